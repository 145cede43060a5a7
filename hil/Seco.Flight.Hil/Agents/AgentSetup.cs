using System.Net;

namespace Seco.Flight.Hil;

/// <summary>
/// Where the agent runs and how it is reached. One of <see cref="Program"/>, <see cref="Address"/> and <see cref="Serial"/>
/// is set.
/// </summary>
internal sealed record AgentSetup
{
    /// <summary>An agent for the harness to start.</summary>
    public string? Program { get; init; }

    /// <summary>The words of a command that runs <see cref="Program"/>.</summary>
    public string[] Emulator { get; init; } = [];

    /// <summary>The agent's own options.</summary>
    public string[] Arguments { get; init; } = [];

    /// <summary>An ssh destination to start <see cref="Program"/> on.</summary>
    public string? Board { get; init; }

    public string? SshConfig { get; init; }

    /// <summary>Of an agent that is already running.</summary>
    public IPEndPoint? Address { get; init; }

    /// <summary>The port of an agent that is already running.</summary>
    public string? Serial { get; init; }

    public int Baud { get; init; } = 921_600;

    /// <summary>The share of frames to spoil.</summary>
    public double Faults { get; init; }

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(10);
}
