using System.Text;

namespace Seco.Flight.Hil;

/// <summary>Requests and replies over a transport that may lose either.</summary>
/// <param name="transport">Owned by the link.</param>
/// <param name="clock">Times the waits.</param>
/// <param name="timeout">The silence after which the agent counts as dead.</param>
/// <param name="obituary">Says why the agent is gone, or null while it may still be there.</param>
internal sealed class AgentLink(ITransport transport, TimeProvider clock, TimeSpan timeout, Func<string?> obituary) : IDisposable
{
    /// <summary>One for each kind of request, since on a serial line a round trip takes as long as its frames are.</summary>
    private readonly Dictionary<MessageType, ResendTimer> _timers = [];
    private readonly FrameReceiver _receiver = new();
    private readonly long _opened = clock.GetTimestamp();
    private uint _sequence;
    private uint _request;
    private (uint Request, ResendTimer Timer)? _answered;
    private TimeSpan? _unansweredSince;

    public LinkCounts Counts => _receiver.Counts;

    /// <summary>Requests sent again because no reply had come.</summary>
    public long Resent { get; private set; }

    public TimeSpan Now => clock.GetElapsedTime(_opened);

    /// <summary>The payload of a reply that is still awaited, unless it is a refusal.</summary>
    public static byte[] Answer(Frame reply) =>
        reply.Version != Frame.CurrentVersion
            ? throw new AgentException($"the agent speaks version {reply.Version} of the protocol, not {Frame.CurrentVersion}")
            : reply.Type == MessageType.Refusal
            ? throw new AgentException($"the agent refused a request: {Encoding.UTF8.GetString(reply.Payload)}")
            : reply.Payload;

    /// <summary>Sends a request once, and returns the number that its reply will carry.</summary>
    public uint Send(MessageType type, byte[] payload)
    {
        Transmit(type, ++_request, payload);
        return _request;
    }

    /// <summary>The next reply to any request, or null once <see cref="Now"/> has reached <paramref name="until"/>.</summary>
    public Frame? Receive(TimeSpan until)
    {
        for (TimeSpan left; (left = until - Now) > TimeSpan.Zero;)
        {
            if (transport.Receive(left) is { } packet && _receiver.Accept(packet) is { } reply)
            {
                _unansweredSince = null;
                return reply;
            }
        }

        string? death = obituary();
        return death is not null ? throw new AgentException(death)
            : Now - _unansweredSince > timeout
                ? throw new AgentException($"the agent has not answered for {timeout.TotalSeconds} s")
            : null;
    }

    /// <summary>Sends a request until its reply comes. The agent carries it out once however often it arrives.</summary>
    public byte[] Ask(MessageType type, byte[] payload)
    {
        ResendTimer timer = _timers[type] = _timers.GetValueOrDefault(type) ?? new ResendTimer();
        TimeSpan sent = Now;
        long resentBefore = Resent;
        uint request = Send(type, payload);
        for (TimeSpan patience = timer.Patience; ; patience = timer.After(patience))
        {
            TimeSpan until = Now + patience;
            while (Receive(until) is { } reply)
            {
                if (reply.Request == request)
                {
                    // After a resend it measures nothing, as it may answer either copy.
                    if (Resent == resentBefore)
                    {
                        timer.Measure(Now - sent);
                    }

                    _answered = (request, timer);
                    return Answer(reply);
                }

                if (reply.Request == _answered?.Request)
                {
                    _answered.Value.Timer.BackOff();
                }
            }

            Resent++;
            Transmit(type, request, payload);
        }
    }

    public void Dispose() => transport.Dispose();

    private void Transmit(MessageType type, uint request, byte[] payload)
    {
        _unansweredSince ??= Now;
        transport.Send(new Frame(type, ++_sequence, request, payload).Encode());
    }
}
