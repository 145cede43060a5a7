using System.Net;
using System.Net.Sockets;

namespace Seco.Flight.Hil;

/// <summary>What ran the agent. Only <see cref="Board"/> gives timings that are a board's.</summary>
internal enum MachineKind { Host, Emulator, Board }

/// <summary>An agent that has answered, wherever it runs.</summary>
internal sealed class Agent : IDisposable
{
    private readonly AgentSetup _setup;

    /// <param name="setup">Where to find it.</param>
    /// <param name="intercept">Stands between the link and its transport, and gives the link its clock.</param>
    public Agent(AgentSetup setup, Func<ITransport, (ITransport, TimeProvider)>? intercept = null)
    {
        _setup = setup;
        Process = setup.Program is null ? null : new AgentProcess(setup);
        try
        {
            (string? device, IPEndPoint? address) = Process?.Location switch
            {
                ["serial", string name] => (name, null),
                ["udp", string host, string port] =>
                    (null, new IPEndPoint(
                        LinkLocal.Reach(host, setup.Board, Process.SshClient, LinkLocal.OwnAddresses), ushort.Parse(port))),
                _ => (setup.Serial, setup.Address),
            };
            ITransport transport = Open(device, address);
            bool isHere = transport is UdpTransport udp ? udp.IsLocal : IsPseudoTerminal(device!);
            transport = setup.Faults > 0 ? new FaultyTransport(transport, setup.Faults, seed: 1) : transport;
            (transport, TimeProvider clock) = intercept?.Invoke(transport) ?? (transport, TimeProvider.System);
            Link = new AgentLink(transport, clock, setup.Timeout, () => Process?.Obituary());
            Medium = device is null ? "udp" : "serial";
            FirstStatus = AskStatus();
            Kind = setup.Emulator.Length > 0 || FirstStatus.Count("emulated") != 0 ? MachineKind.Emulator
                : isHere ? MachineKind.Host
                : MachineKind.Board;
        }
        catch
        {
            Link?.Dispose();
            Process?.Dispose();
            throw;
        }
    }

    /// <summary>Null if the harness did not start it.</summary>
    public AgentProcess? Process { get; }

    public AgentLink Link { get; }

    public string Medium { get; }

    public MachineKind Kind { get; }

    public AgentStatus FirstStatus { get; }

    /// <summary>Says in one line whether this was a board, an emulator or the host.</summary>
    public string Description
    {
        get
        {
            string agent = $"{FirstStatus["architecture"]} agent";
            string? place = _setup.Board ?? _setup.Address?.ToString() ?? _setup.Serial;
            string emulator = _setup.Emulator is [string command, ..] ? Path.GetFileName(command) : "an emulator";
            return Kind switch
            {
                MachineKind.Board => $"{agent} on the board at {place} ({FirstStatus["model"] ?? FirstStatus["cpu"]})",
                MachineKind.Emulator =>
                    $"{agent} under {emulator} {(place is null ? "on this host" : $"at {place}")} (emulated, no board)",
                _ => $"native {agent} on this host{(place is null ? "" : $", at {place}")} (no board)",
            };
        }
    }

    /// <summary>The first release's agent does not say which vehicles it has.</summary>
    public bool IsFirstRelease => FirstStatus["vehicles"] is null;

    public bool Flies(Vehicle vehicle) => vehicle.Id <= (IsFirstRelease ? Vehicle.Lander.Id : FirstStatus.Count("vehicles"));

    public AgentStatus AskStatus() => new(Link.Ask(MessageType.Status, []));

    public void Dispose()
    {
        try
        {
            // It exits on this request, so a lost reply could not be asked for again.
            Link.Send(MessageType.Quit, []);
        }
        catch (AgentException)
        {
            // The line is down, which the run has already reported.
        }

        Process?.Dispose();
        Link.Dispose();
    }

    private static bool IsPseudoTerminal(string device) =>
        (File.ResolveLinkTarget(device, returnFinalTarget: true)?.FullName ?? device)
            .StartsWith("/dev/pts/", StringComparison.Ordinal);

    private ITransport Open(string? device, IPEndPoint? address)
    {
        try
        {
            return device is null ? new UdpTransport(address!) : new SerialTransport(device, _setup.Baud);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or SocketException)
        {
            throw new AgentException($"cannot open {device ?? address?.ToString()}: {(error.InnerException ?? error).Message}");
        }
    }
}
