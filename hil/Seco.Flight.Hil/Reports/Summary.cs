namespace Seco.Flight.Hil;

/// <summary>A run's results, as summary.json holds them and the page shows them. docs/hil.md describes each member.</summary>
internal sealed record Summary
{
    public int FormatVersion { get; init; } = Json.FormatVersion;

    public required string Board { get; init; }

    /// <summary>Why the run ended early, if it did.</summary>
    public string? Error { get; init; }

    /// <summary>Starship's closed-loop flights in lockstep, as are the next two.</summary>
    public int Flights => Find(Vehicle.Starship, FlightMode.Lockstep)?.Flights ?? 0;

    public int Landed => Find(Vehicle.Starship, FlightMode.Lockstep)?.Landed ?? 0;

    public int OpenLoopLanded => Find(Vehicle.Starship, FlightMode.OpenLoop)?.Landed ?? 0;

    public int DeadlineMisses { get; init; }

    public int RealTimeCycles { get; init; }

    public FlightSettings? Settings { get; init; }

    public TwinSummary? Twin { get; init; }

    public CaseSummary? Cases { get; init; }

    public required MachineSummary Machine { get; init; }

    public required LinkSummary Link { get; init; }

    public required Dictionary<string, Latency?> Latency { get; init; }

    public required List<Series> Series { get; init; }

    private Series? Find(Vehicle vehicle, FlightMode mode) =>
        Series.Find(series => series.Vehicle == vehicle.Name && series.Mode == mode);
}

/// <summary>Flights that a second agent flew again, and how many were the same bit for bit.</summary>
internal sealed record TwinSummary(string Board, int Flights, int Identical);

/// <summary>A latency-only run: its solves, and how many ended as they do on the host.</summary>
internal sealed record CaseSummary(int Count, int Planned, int Solves, int SameAsHost);

/// <summary>
/// The page faults are the agent's between its warm-up and the end of the run. What the machine does not report is null.
/// </summary>
internal sealed record MachineSummary(
    MachineKind Kind, string? Architecture, string? Model, string? Cpu, string? Kernel, string? Governor,
    double? TemperatureStartC, double? TemperatureEndC, string? Library, string? SchedFifo, string? CpuAffinity, string? MemoryLock,
    long? MinorPageFaults, long? MajorPageFaults)
{
    public static MachineSummary Of(MachineKind kind, AgentStatus first, AgentStatus? last) => new(
        kind, first["architecture"], first["model"], first["cpu"], first["kernel"], first["governor"],
        first.TemperatureCelsius, last?.TemperatureCelsius, first["library"],
        first["sched_fifo"], first["cpu_affinity"], first["memory_lock"],
        last?.Count("minor_faults") - first.Count("minor_faults"), last?.Count("major_faults") - first.Count("major_faults"));
}

/// <summary>What each end received. The agent's part is null if it died.</summary>
internal sealed record LinkSummary(string Medium, long Resent, LinkCounts AtHarness, LinkCounts? AtAgent, long? ForeignAtAgent);
