namespace Seco.Flight.Hil;

/// <summary>How many solver iterations a board can afford in one cycle.</summary>
internal static class SliceSize
{
    /// <summary>The rest is for the estimator, the tracker and the link, and for slices that cost more than the average.</summary>
    public const double ShareOfCycle = 0.25;

    /// <summary>Odd, for a median.</summary>
    private const int Repeats = 5;

    /// <summary>Times cold solves of each vehicle, and sizes the slice for the slowest. It never exceeds the default.</summary>
    /// <param name="vehicles">Those that will fly.</param>
    /// <param name="solve">Has the agent solve, and gives its own measurement.</param>
    public static int Measure(IEnumerable<Vehicle> vehicles, Func<SolveRequest, SolveRecord> solve)
    {
        double nanoseconds = vehicles.Max(vehicle => Enumerable.Range(0, Repeats)
            .Select(_ => solve(new SolveRequest(vehicle.Id, Replan: false, MaxIterations: 0, vehicle.NoMoment, vehicle.FlightProblem)))
            .Select(record => (double)record.DurationNs / Math.Max(1, record.Outcome.Iterations))
            .Order()
            .ElementAt(Repeats / 2));
        return (int)Math.Clamp(ShareOfCycle * FlightSettings.Cycle * 1e9 / nanoseconds, 1, new FlightSettings().SliceIterations);
    }
}
