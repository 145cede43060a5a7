namespace Seco.Flight.Hil;

/// <summary>The sentences and tables that the terminal and the page share.</summary>
internal static class ReportText
{
    public static void Write(Summary summary, TextWriter output)
    {
        output.WriteLine($"Run by the {summary.Board}.");
        Array.ForEach(Findings(summary), output.WriteLine);
        if (summary.Series.Count > 0)
        {
            Landings(summary).Write(output);
        }

        output.WriteLine($"\n{TimingCaveat(summary)}");
        Latencies(summary).Write(output);
    }

    /// <summary>What makes the run a failure, if anything does. Missed landings are results, not failures.</summary>
    public static string? Failure(Summary summary) =>
        summary.Error
        ?? (summary.Twin?.Identical != summary.Twin?.Flights ? "the twin's flights differ from the agent's"
            : summary.Cases?.SameAsHost != summary.Cases?.Solves ? "the agent's plans differ from the host's"
            : null);

    public static string Words(FlightMode mode) => mode == FlightMode.Lockstep ? "closed loop" : Words(Json.NameOf(mode));

    public static string Words(string name) => name.Replace('_', ' ');

    public static string TimingCaveat(Summary summary) => summary.Machine.Kind switch
    {
        MachineKind.Board => "These times were measured on the board.",
        MachineKind.Emulator => "These times are an emulator's. They say nothing of any board.",
        _ => "These times are this host's, which also ran the simulation. They are not a board's.",
    };

    public static string[] Findings(Summary summary) =>
    [
        .. new[]
        {
            summary.Flights == 0 ? null
                : $"Starship landed {summary.Landed} of {summary.Flights} flights in closed loop, "
                    + $"and {summary.OpenLoopLanded} in open loop.",
            summary.RealTimeCycles == 0 ? null
                : $"Deadline misses: {summary.DeadlineMisses} in {summary.RealTimeCycles} real-time cycles "
                    + $"of {FlightSettings.Cycle * 1e3} ms.",
            summary.Twin is not { } twin ? null
                : $"{twin.Identical} of {twin.Flights} flights are the same bit for bit with the {twin.Board}.",
            summary.Cases is not { } cases ? null
                : $"{cases.Planned} of {cases.Count} cases gave a plan; "
                    + $"{cases.SameAsHost} of {cases.Solves} solves ended as on the host.",
        }.OfType<string>(),
        .. summary.Series.Where(series => series.LandedWithoutReplanning is not null).Select(series =>
            $"{series.Name}: {series.Landed} of {series.Flights} landed with replanning, and {series.LandedWithoutReplanning} without."
            + (series.ReplanCostPercentMedian is null ? ""
                : $" Where both did, it cost {series.ReplanCostPercentMedian:F2}% of the propellant at the median "
                    + $"and {series.ReplanCostPercentP99:F2}% at the 99th percentile.")),
    ];

    public static TextTable Landings(Summary summary) => new(
        [
            "vehicle", "mode", "flights", "landed", "worst miss, m", "speed, m/s", "tilt, deg", "least propellant, kg",
            "burnt over plan, %", "plans", "failed solves",
        ],
        [
            .. summary.Series.Select(series => new[]
            {
                series.Vehicle, Words(series.Mode), $"{series.Flights}", $"{series.Landed}",
                $"{series.Results.Max(result => result.Touchdown.MissM):F2}",
                $"{series.Results.Max(result => result.Touchdown.SpeedMS):F2}",
                $"{series.Results.Max(result => Math.Abs(result.Touchdown.TiltDeg)):F2}",
                $"{series.Results.Min(result => result.Touchdown.PropellantKg):F0}",
                $"{series.BurntOverPlanPercentMedian:F1}",
                $"{series.Results.Sum(result => result.Plans)}", $"{series.Results.Sum(result => result.FailedSolves)}",
            }),
        ]);

    public static TextTable Latencies(Summary summary) => new(
        ["microseconds", "samples", "min", "median", "p99", "p99.9", "observed max"],
        [
            .. summary.Latency.Select<KeyValuePair<string, Latency?>, string[]>(entry => entry.Value is { } times
                ?
                [
                    Words(entry.Key), $"{times.Count}",
                    .. new[] { times.MinUs, times.MedianUs, times.P99Us, times.P999Us, times.MaxUs }.Select(time => $"{time:F1}"),
                ]
                : [Words(entry.Key), "0", "", "", "", "", ""]),
        ]);
}
