using HdrHistogram;

namespace Seco.Flight.Cli;

/// <summary>A distribution's extremes, which are exact, and its nearest-rank percentiles, which are good to four digits.</summary>
internal sealed record Percentiles(double Min, double P5, double Median, double P95, double P99, double Max);

/// <summary>Gathers values that are not negative in a histogram of fixed size, however many there are.</summary>
internal sealed class Distribution
{
    /// <summary>The histogram counts whole numbers, so it takes values in millionths.</summary>
    private const double Ticks = 1e6;
    private const long MostTicks = 1L << 60;

    private readonly LongHistogram _histogram = new(MostTicks, numberOfSignificantValueDigits: 4);
    private double _least = double.PositiveInfinity;
    private double _most = double.NegativeInfinity;

    /// <summary>Null if there are no values.</summary>
    public Percentiles? Percentiles => _histogram.TotalCount == 0 ? null : new(_least, At(5), At(50), At(95), At(99), _most);

    /// <summary>NaN is no value.</summary>
    public void Add(double value)
    {
        if (!double.IsNaN(value))
        {
            _histogram.RecordValue(Math.Clamp((long)Math.Round(value * Ticks), 0, MostTicks));
            (_least, _most) = (Math.Min(_least, value), Math.Max(_most, value));
        }
    }

    public double At(double percent)
    {
        // The histogram rounds a rank to the nearest, and the nearest-rank percentile rounds it up.
        double rank = Math.Ceiling(percent * _histogram.TotalCount / 100);
        return Math.Clamp(_histogram.GetValueAtPercentile(100 * rank / _histogram.TotalCount) / Ticks, _least, _most);
    }
}
