using HdrHistogram;

namespace Seco.Flight.Hil;

internal sealed record LatencyBin(double FromUs, double ToUs, long Count);

/// <summary>A distribution of times. The minimum and maximum are exact, and the percentiles good to three digits.</summary>
internal sealed record Latency(
    long Count, double MinUs, double MedianUs, double P99Us, double P999Us, double MaxUs, LatencyBin[] Histogram);

/// <summary>Gathers times in bounded memory.</summary>
internal sealed class LatencyRecorder
{
    private const int BinsPerDecade = 20;
    private const long HourNs = 3600_000_000_000;

    private readonly LongHistogram _histogram = new(HourNs, numberOfSignificantValueDigits: 3);
    private readonly SortedDictionary<int, long> _bins = [];
    private long _least = long.MaxValue;
    private long _most;

    public void Record(double nanoseconds)
    {
        long value = (long)Math.Clamp(nanoseconds, 1, HourNs);
        _histogram.RecordValue(value);
        (_least, _most) = (Math.Min(_least, value), Math.Max(_most, value));
        int bin = (int)(BinsPerDecade * Math.Log10(value));
        _bins[bin] = _bins.GetValueOrDefault(bin) + 1;
    }

    /// <summary>Null if nothing was measured.</summary>
    public Latency? Summarize() => _histogram.TotalCount == 0 ? null : new Latency(
        _histogram.TotalCount, _least / 1e3, Percentile(50), Percentile(99), Percentile(99.9), _most / 1e3,
        [.. _bins.Select(bin => new LatencyBin(EdgeUs(bin.Key), EdgeUs(bin.Key + 1), bin.Value))]);

    private static double EdgeUs(int bin) => Numbers.RoundToDigits(Math.Pow(10, (double)bin / BinsPerDecade) / 1e3, 4);

    private double Percentile(double percent) => Math.Clamp(_histogram.GetValueAtPercentile(percent), _least, _most) / 1e3;
}
