namespace Seco.Flight.Hil.Tests;

/// <summary>
/// Passes requests to a real agent and delivers its replies on a clock of its own, so that real-time flights can be tested
/// at full speed and with the same result every time.
/// </summary>
/// <param name="delayOf">How long each request's reply takes, or null if it never comes.</param>
internal sealed class ScriptedLink(Func<Frame, TimeSpan?> delayOf) : TimeProvider, ITransport
{
    private readonly PriorityQueue<byte[], TimeSpan> _replies = new();
    private ITransport? _agent;
    private TimeSpan _now;

    /// <summary>What each byte of a request and of its reply adds to the delay.</summary>
    public TimeSpan ByteTime { get; init; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public (ITransport, TimeProvider) Intercept(ITransport agent)
    {
        _agent = agent;
        return (this, this);
    }

    public override long GetTimestamp() => _now.Ticks;

    public void Send(byte[] packet)
    {
        Frame.Decode(packet, out Frame? request);
        if (delayOf(request!) is { } delay)
        {
            _agent!.Send(packet);
            byte[] reply = _agent.Receive(TimeSpan.FromMinutes(1))!;
            _replies.Enqueue(reply, _now + delay + (ByteTime * (packet.Length + reply.Length)));
        }
    }

    public byte[]? Receive(TimeSpan patience)
    {
        bool arrives = _replies.TryPeek(out _, out TimeSpan due) && due <= _now + patience;
        _now = arrives ? due : _now + patience;
        return arrives ? _replies.Dequeue() : null;
    }

    public void Dispose() => _agent?.Dispose();
}
