namespace Seco.Flight.Hil;

/// <summary>How long to wait for the reply to one kind of request. It follows the measured round trip, as TCP's does.</summary>
internal sealed class ResendTimer
{
    /// <summary>Allows for the hosts' scheduling, however steady the link has been.</summary>
    private static readonly TimeSpan LeastMargin = TimeSpan.FromMilliseconds(10);

    /// <summary>Enough for the longest frame each way at 115200 baud.</summary>
    private static readonly TimeSpan Unmeasured = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan LongestGuess = TimeSpan.FromSeconds(1);

    private TimeSpan? _mean;
    private TimeSpan _deviation;

    public TimeSpan Patience { get; private set; } = Unmeasured;

    /// <summary>The wait after one that ran out. It stays short enough for many tries before the agent counts as dead.</summary>
    public TimeSpan After(TimeSpan wait) => Shorter(2 * wait, Longer(Patience, Unmeasured));

    /// <summary>Learns from a request that was sent once.</summary>
    public void Measure(TimeSpan roundTrip)
    {
        _deviation = _mean is { } before ? _deviation + (((roundTrip - before).Duration() - _deviation) / 4) : roundTrip / 2;
        _mean = _mean is { } mean ? mean + ((roundTrip - mean) / 8) : roundTrip;
        Patience = _mean.Value + Longer(LeastMargin, 4 * _deviation);
    }

    /// <summary>Learns from a second reply to one request: nothing was lost, so the link has slowed.</summary>
    public void BackOff() => Patience = Longer(Patience, Shorter(2 * Patience, LongestGuess));

    private static TimeSpan Shorter(TimeSpan first, TimeSpan second) => first < second ? first : second;

    private static TimeSpan Longer(TimeSpan first, TimeSpan second) => first > second ? first : second;
}
