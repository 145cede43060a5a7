using System.Diagnostics;

namespace Seco.Benchmarks;

/// <summary>
/// A deterministic computation to be timed in pieces. Every run does the same arithmetic and other work on the machine can only
/// add time, so each piece counts with its shortest run. Short pieces keep a long computation from suffering more than a short one.
/// </summary>
/// <param name="run">Does the computation once, and returns the seconds that each piece took.</param>
internal sealed class Contender(Func<IReadOnlyList<double>> run)
{
    private double[]? _shortest;

    public IReadOnlyList<double> Pieces => _shortest ?? throw new InvalidOperationException("The contender has not run.");

    public double Seconds => Pieces.Sum();

    /// <summary>One piece, after a preparation that is not timed.</summary>
    public static Contender Whole(Action action, Action? prepare = null) => new(() =>
    {
        prepare?.Invoke();
        long started = Stopwatch.GetTimestamp();
        action();
        return [SecondsSince(started)];
    });

    public static double SecondsSince(long timestamp) => (double)(Stopwatch.GetTimestamp() - timestamp) / Stopwatch.Frequency;

    /// <summary>Runs the contenders in turn, so that a slow spell of the machine falls on all of them.</summary>
    public static void Race(int rounds, params IReadOnlyList<Contender> contenders)
    {
        for (int round = 0; round < rounds; round++)
        {
            foreach (Contender contender in contenders)
            {
                // The second run finds the caches as its own first left them, not as a rival did.
                contender.Run();
                contender.Run();
            }
        }
    }

    /// <summary>Runs each contender once in a round, so that none finds the branch predictor trained by a run of its own.</summary>
    public static void Rotate(int rounds, params IReadOnlyList<Contender> contenders)
    {
        for (int round = 0; round < rounds; round++)
        {
            foreach (Contender contender in contenders)
            {
                contender.Run();
            }
        }
    }

    private void Run()
    {
        IReadOnlyList<double> pieces = run();
        _shortest = _shortest is null ? [.. pieces]
            : _shortest.Length == pieces.Count ? [.. _shortest.Zip(pieces, Math.Min)]
            : throw new InvalidOperationException("Two runs of one contender did different work.");
    }
}
