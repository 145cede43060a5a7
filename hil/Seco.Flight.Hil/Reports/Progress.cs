namespace Seco.Flight.Hil;

/// <summary>Says every few seconds how far a run is and how long it will yet take, in whole lines that suit a log.</summary>
/// <param name="output">Where to say it.</param>
/// <param name="clock">Times the run.</param>
/// <param name="work">All that goes as fast as the link and the agent allow, in any unit.</param>
/// <param name="pacedSeconds">All that keeps to the clock.</param>
internal sealed class Progress(TextWriter output, TimeProvider clock, double work, double pacedSeconds = 0)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private readonly long _started = clock.GetTimestamp();
    private TimeSpan _lastSaid;
    private double _workDone, _pacedDone, _secondsPerWork;

    /// <summary>Counts one piece as done. The unpaced ones must all come first.</summary>
    public void Advance(string position, double amount, bool paced = false)
    {
        TimeSpan now = clock.GetElapsedTime(_started);
        if (paced)
        {
            _pacedDone += amount;
        }
        else
        {
            _workDone += amount;
            _secondsPerWork = now.TotalSeconds / _workDone;
        }

        double left = ((work - _workDone) * _secondsPerWork) + pacedSeconds - _pacedDone;
        if (now - _lastSaid >= Interval && left >= 1)
        {
            _lastSaid = now;
            output.WriteLine($"  {position}; about {Words(left)} left in all");
        }
    }

    private static string Words(double seconds) => (long)Math.Round(seconds / 60) switch
    {
        < 2 => $"{seconds:F0} s",
        < 60 and var minutes => $"{minutes} min",
        var minutes => $"{minutes / 60} h {minutes % 60} min",
    };
}
