namespace Seco.Flight.Cli;

/// <summary>What a campaign found. Its public properties are the members of summary.json, in order.</summary>
internal sealed class Summary
{
    private const int FailuresListed = 50;

    /// <summary>Goes through the results without keeping them.</summary>
    public Summary(CampaignFolder folder, int[] mapColumns)
    {
        foreach (CaseResult result in folder.Results())
        {
            Cases++;
            Statuses[result.Status] = Statuses.GetValueOrDefault(result.Status) + 1;
            SolveTimes.Add(result.Milliseconds);
            if (result.Landed)
            {
                Landed++;
                Propellants.Add(result.Propellant);
            }
            else if (FirstFailures.Count < FailuresListed)
            {
                FirstFailures.Add(result);
            }

            if (result.UnmetLimit != "")
            {
                UnmetLimits[result.UnmetLimit] = UnmetLimits.GetValueOrDefault(result.UnmetLimit) + 1;
            }
        }

        Map = Cases > 0 ? RegionMap.Of(folder, mapColumns) : null;
    }

    public int FormatVersion { get; } = Cli.FormatVersion.Current;

    public long Cases { get; }

    /// <summary>Cases that converged.</summary>
    public long Landed { get; }

    public double SuccessRate => (double)Landed / Cases;

    public SortedDictionary<string, long> Statuses { get; } = new(StringComparer.Ordinal);

    public SortedDictionary<string, long> UnmetLimits { get; } = new(StringComparer.Ordinal);

    /// <summary>Over the cases that landed.</summary>
    public Percentiles? PropellantKg => Propellants.Percentiles;

    /// <summary>Over all the cases that were solved, failures included.</summary>
    public Percentiles? SolveTimeMs => SolveTimes.Percentiles;

    public RegionMap? Map { get; }

    internal Distribution Propellants { get; } = new();

    internal Distribution SolveTimes { get; } = new();

    internal List<CaseResult> FirstFailures { get; } = [];
}
