namespace Seco.Flight.Cli;

/// <summary>A campaign's summary in words and tables, for the terminal and for its page.</summary>
internal static class SummaryText
{
    public static void Write(TextWriter output, Summary summary)
    {
        output.WriteLine(Headline(summary));
        foreach (TextTable table in Tables(summary))
        {
            table.Write(output);
        }
    }

    /// <summary>The share is rounded down, so that 100% always means every case.</summary>
    public static string Headline(Summary summary) =>
        $"{summary.Landed} of {summary.Cases} cases landed ({summary.Landed * 10_000 / Math.Max(1, summary.Cases) / 100.0:0.##}%)";

    public static IEnumerable<TextTable> Tables(Summary summary) => new[]
    {
        new TextTable(
            ["", "min", "5%", "median", "95%", "99%", "max"],
            [.. Spread("propellant_kg", summary.PropellantKg, 1), .. Spread("solve_time_ms", summary.SolveTimeMs, 2)]),
        Counts("status", summary.Statuses),
        Counts("unmet limit", summary.UnmetLimits),
    }.Where(table => table.Rows.Count > 0);

    private static TextTable Counts(string title, SortedDictionary<string, long> counts) =>
        new([title, "cases"],
            [.. counts.OrderByDescending(pair => pair.Value).Select(pair => new[] { pair.Key, $"{pair.Value}" })]);

    private static IEnumerable<string[]> Spread(string name, Percentiles? spread, int decimals)
    {
        if (spread is not null)
        {
            double[] values = [spread.Min, spread.P5, spread.Median, spread.P95, spread.P99, spread.Max];
            yield return [name, .. values.Select(value => Numbers.Fixed(value, decimals))];
        }
    }
}
