namespace Seco.Flight.Cli;

/// <summary>
/// One of <paramref name="Count"/> parts of a campaign, numbered from 1. Cases are dealt in turn, which evens the load.
/// </summary>
internal sealed record Shard(int Index, int Count)
{
    public static readonly Shard Whole = new(1, 1);

    public static Shard Parse(string option, string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out int index) && int.TryParse(second, out int count)
        && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new BadInputException(option, UserText.Quote(text), "must be I/N, with I from 1 to N");

    public bool Owns(long caseNumber) => (caseNumber - 1) % Count == Index - 1;

    /// <summary>How many of a campaign's cases this shard owns.</summary>
    public long ShareOf(long cases) => (cases - Index + Count) / Count;

    /// <summary>The number of the case that follows the shard's first <paramref name="done"/>.</summary>
    public long CaseAfter(long done) => Index + done * Count;

    public override string ToString() => $"{Index}/{Count}";
}
