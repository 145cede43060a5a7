namespace Seco.Flight.Hil;

/// <summary>A summary as one self-contained page.</summary>
internal static class ReportPage
{
    private const int ChartWidth = 370;
    private const int ChartHeight = 280;
    private const int ListedFailures = 50;
    private const string Unknown = "not reported";

    public static string Render(Summary summary)
    {
        var page = new HtmlPage("Seco.Flight hardware-in-the-loop report");
        page.Paragraph($"Run by the {summary.Board}.");
        if (ReportText.Failure(summary) is { } failure)
        {
            page.Banner($"The run failed: {failure}", good: false);
        }

        Array.ForEach(ReportText.Findings(summary), page.Paragraph);
        if (summary.Series.Count > 0)
        {
            AddLandings(page, summary);
        }

        page.Heading("Latency");
        page.Banner(ReportText.TimingCaveat(summary), good: summary.Machine.Kind == MachineKind.Board);
        page.Table(ReportText.Latencies(summary));
        var measured = summary.Latency.Where(entry => entry.Value is not null);
        page.Charts(measured.Select(entry => ReportCharts.Histogram(entry.Key, entry.Value!)), ChartWidth, ChartHeight);
        page.Heading("Machine");
        page.Table(Machine(summary.Machine));
        page.Heading($"Link: {summary.Link.Medium}");
        page.Table(Link(summary.Link));
        page.Paragraph(
            $"Requests sent again: {summary.Link.Resent}. Datagrams from other peers: {Known(summary.Link.ForeignAtAgent)}.");
        return page.ToString();
    }

    private static void AddLandings(HtmlPage page, Summary summary)
    {
        page.Heading("Landings");
        page.Paragraph(
            $"A flight has landed if it touches down within {Touchdown.MaxMissM} m, {Touchdown.MaxSpeedMS} m/s "
            + $"and {Touchdown.MaxTiltDeg}° with propellant left, and then stays standing if it has legs. "
            + $"Dashes show the limits. The seed is {summary.Settings?.Seed}.");
        page.Table(ReportText.Landings(summary));
        foreach (Series[] ofVehicle in summary.Series.GroupBy(series => series.Vehicle).Select(group => group.ToArray()))
        {
            page.Heading($"Flights: {ofVehicle[0].Vehicle}");
            page.ColourKey(ofVehicle.Select(series => (ReportText.Words(series.Mode), ReportCharts.ColourOf(series.Mode))));
            page.Charts(ReportCharts.Flights(ofVehicle), ChartWidth, ChartHeight);
        }

        string[][] failures =
        [
            .. summary.Series.Where(series => Series.ShouldLand(series.Mode)).SelectMany(series => series.Results)
                .Where(result => !result.Touchdown.Landed).Take(ListedFailures)
                .Select(result => new[]
                {
                    result.Log!, $"{result.Touchdown.MissM:F2}", $"{result.Touchdown.SpeedMS:F2}", $"{result.Touchdown.TiltDeg:F2}",
                    $"{result.Touchdown.PropellantKg:F0}", $"{result.Plans}",
                }),
        ];
        if (failures.Length > 0)
        {
            page.Heading($"Closed-loop flights that did not land (at most {ListedFailures})");
            page.Table(new TextTable(["log", "miss, m", "speed, m/s", "tilt, deg", "propellant, kg", "plans"], failures));
        }
    }

    private static TextTable Machine(MachineSummary machine) => new(
        ["as the agent reports it", machine.Kind == MachineKind.Emulator ? "the machine under the emulator" : ""],
        [
            ["agent", $"{machine.Architecture}, with libseco {machine.Library}"],
            ["model", Known(machine.Model)],
            ["CPU", Known(machine.Cpu)],
            ["kernel", Known(machine.Kernel)],
            ["governor", Known(machine.Governor)],
            ["temperature at the start, °C", Known(machine.TemperatureStartC)],
            ["temperature at the end, °C", Known(machine.TemperatureEndC)],
            ["SCHED_FIFO", Known(machine.SchedFifo)],
            ["CPU affinity", Known(machine.CpuAffinity)],
            ["mlockall", Known(machine.MemoryLock)],
            ["page faults after warm-up", $"{Known(machine.MinorPageFaults)} minor, {Known(machine.MajorPageFaults)} major"],
        ]);

    private static TextTable Link(LinkSummary link) => new(
        ["frames at the", "accepted", "lost", "repeated", "reordered", "truncated", "corrupt"],
        [LinkRow("harness", link.AtHarness), LinkRow("agent", link.AtAgent)]);

    private static string[] LinkRow(string end, LinkCounts? counts) =>
    [
        end,
        .. new[] { counts?.Accepted, counts?.Lost, counts?.Repeated, counts?.Reordered, counts?.Truncated, counts?.Corrupt }
            .Select(count => Known(count)),
    ];

    private static string Known(object? value) => value?.ToString() ?? Unknown;
}
