namespace Seco.Flight.Cli;

/// <summary>Cases on an even grid over one or two keys. The last key changes fastest.</summary>
internal static class SweptCases
{
    private const string Option = "--sweep";

    public static CaseSource From(KeyTable keys, string[] assignments)
    {
        Sweep[] sweeps = [.. assignments.Select(assignment => Parse(keys, assignment))];
        if (sweeps.Length > 2 || sweeps.DistinctBy(sweep => sweep.Slot).Count() < sweeps.Length)
        {
            throw new BadInputException(
                Option, "it takes one key or two different ones; for more, list the cases in a file for --rows");
        }

        long count = sweeps.Aggregate(1L, (product, sweep) => product * sweep.Count);
        if (count > CaseSource.MaxCases)
        {
            throw new BadInputException(Option, $"{count} cases are more than the limit of {CaseSource.MaxCases}");
        }

        return CaseSource.Generated(
            $"sweep: {string.Join("; ", sweeps.Select(sweep => sweep.Description))}",
            [.. sweeps.Select(sweep => sweep.Slot)],
            count,
            number => sweeps is [var slow, var fast]
                ? [slow.At((number - 1) / fast.Count), fast.At((number - 1) % fast.Count)]
                : [sweeps[0].At(number - 1)]);
    }

    private static Sweep Parse(KeyTable keys, string assignment)
    {
        string[] parts = assignment.Split('=', 2);
        var entry = new Entry(parts[0], null, Option);
        Slot slot = keys.FindNumber(entry);
        double[] numbers =
            [.. parts[^1].Split(':').Select(text => Numbers.TryParse(text, out double number) ? number : double.NaN)];
        if (numbers is not [var first, var last, >= 2 and <= CaseSource.MaxCases and var count]
            || !double.IsFinite(last - first) || !double.IsInteger(count))
        {
            throw entry.Refuse("must be followed by =FIRST:LAST:COUNT, with a whole count of at least 2");
        }

        var sweep = new Sweep(slot, first, last, (long)count);
        foreach (long index in new[] { 0, 1, sweep.Count - 1 })
        {
            slot.Key.ParseItem(entry, sweep.At(index));
        }

        return sweep;
    }

    private sealed record Sweep(Slot Slot, double First, double Last, long Count)
    {
        public string Description => $"{Slot.Name} from {Numbers.Exact(First)} to {Numbers.Exact(Last)} in {Count} values";

        /// <summary>
        /// In decimal arithmetic where it fits, so that 0 to 1 in eleven values passes 0.3 and not 0.30000000000000004.
        /// </summary>
        public double At(long index) => Math.Abs(First) + Math.Abs(Last) is > 1e-9 and < 1e15
            ? (double)((decimal)First + ((decimal)Last - (decimal)First) * index / (Count - 1))
            : double.Lerp(First, Last, (double)index / (Count - 1));
    }
}
