namespace Seco.Flight.Cli;

/// <summary>One run of a campaign.</summary>
/// <param name="Number">Its place in the campaign, from 1.</param>
/// <param name="Name">The user's name for it, which may be empty.</param>
/// <param name="Values">A value for each varied key. NaN keeps the scenario's.</param>
internal sealed record Case(long Number, string Name, double[] Values)
{
    public Scenario Apply(Scenario scenario, IReadOnlyList<Slot> varied)
    {
        ValueSet values = scenario.Values.Copy();
        foreach (var (slot, value) in varied.Zip(Values).Where(pair => !double.IsNaN(pair.Second)))
        {
            values.Set(slot, value, $"case {Number}");
        }

        return scenario with { Values = values };
    }
}

/// <summary>Where a campaign's cases come from. They are the same on every reading, and are never all in memory.</summary>
/// <param name="Description">Says all that decides the cases, so that equal descriptions mean equal cases.</param>
/// <param name="Varied">The keys that change from case to case.</param>
/// <param name="Count">How many cases there are.</param>
/// <param name="Read">Gives, in order, the cases whose numbers a filter accepts.</param>
internal sealed record CaseSource(string Description, Slot[] Varied, long Count, Func<Func<long, bool>, IEnumerable<Case>> Read)
{
    public const long MaxCases = 1_000_000_000;

    /// <summary>Cases whose values follow from their numbers alone.</summary>
    public static CaseSource Generated(string description, Slot[] varied, long count, Func<long, double[]> valuesOf) => new(
        description, varied, count,
        wanted => Enumerable.Sequence(1L, count, 1L).Where(wanted).Select(number => new Case(number, "", valuesOf(number))));
}
