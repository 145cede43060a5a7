using System.Text.Json.Serialization;

namespace Seco.Flight.Hil;

internal sealed record FlightResult(
    int Number, Touchdown Touchdown, int Plans, int FailedSolves, string Digest, string? Log, double BurntKg, double? FirstPlanKg);

/// <summary>One vehicle's flights in one mode.</summary>
internal sealed record Series(string Vehicle, FlightMode Mode)
{
    /// <summary>The closed-loop series has the bare name.</summary>
    public string Name => Mode == FlightMode.Lockstep ? Vehicle : $"{Vehicle}-{Json.NameOf(Mode).Replace('_', '-')}";

    public int Flights => Results.Count;

    public int Landed => Results.Count(result => result.Touchdown.Landed);

    /// <summary>Of the flights that landed: by how much they burnt more than their first plan, which ends above the ground.</summary>
    public double? BurntOverPlanPercentMedian => Percentile(BurntOverPlan, 50);

    public double? BurntOverPlanPercentP99 => Percentile(BurntOverPlan, 99);

    /// <summary>Of the same flights with replanning off, if they were flown.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? LandedWithoutReplanning { get; init; }

    /// <summary>Of the flights that landed either way: by how much they burnt more with replanning than without.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ReplanCostPercentMedian { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? ReplanCostPercentP99 { get; init; }

    public List<FlightResult> Results { get; init; } = [];

    /// <summary>Of the first flights, as pairs of downrange and altitude.</summary>
    public List<double[][]> Trajectories { get; init; } = [];

    private IEnumerable<double> BurntOverPlan => Results.Where(result => result.Touchdown.Landed && result.FirstPlanKg > 0)
        .Select(result => 100 * ((result.BurntKg / result.FirstPlanKg!.Value) - 1));

    /// <summary>The other modes are flown only for comparison.</summary>
    public static bool ShouldLand(FlightMode mode) => mode is FlightMode.Lockstep or FlightMode.RealTime;

    /// <summary>Adds to a closed-loop series its comparison with the same flights without replanning.</summary>
    public Series Beside(IEnumerable<Series> all)
    {
        if (Mode != FlightMode.Lockstep
            || all.FirstOrDefault(other => (other.Vehicle, other.Mode) == (Vehicle, FlightMode.NoReplan)) is not { } off)
        {
            return this;
        }

        double[] costs =
        [
            .. Results.Zip(off.Results).Where(pair => pair.First.Touchdown.Landed && pair.Second.Touchdown.Landed)
                .Select(pair => 100 * ((pair.First.BurntKg / pair.Second.BurntKg) - 1)),
        ];
        return this with
        {
            LandedWithoutReplanning = off.Landed,
            ReplanCostPercentMedian = Percentile(costs, 50),
            ReplanCostPercentP99 = Percentile(costs, 99),
        };
    }

    /// <summary>The least value that so many percent of them do not exceed.</summary>
    private static double? Percentile(IEnumerable<double> values, int percent) =>
        values.Order().ToArray() is [_, ..] sorted ? sorted[((sorted.Length * percent) + 99) / 100 - 1] : null;
}
