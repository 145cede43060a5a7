global using LanderComputer = Seco.Flight.Tests.Computer<Seco.Flight.LanderProblem, Seco.Flight.LanderPoint>;
global using RocketComputer = Seco.Flight.Tests.Computer<Seco.Flight.RocketProblem, Seco.Flight.RocketPoint>;
global using StarshipComputer = Seco.Flight.Tests.Computer<Seco.Flight.StarshipProblem, Seco.Flight.StarshipPoint>;

namespace Seco.Flight.Tests;

/// <summary>Guidance that owns its workspace, so that tests can keep it in a lambda.</summary>
internal sealed class Computer<TProblem, TPoint>
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
{
    private readonly byte[] _workspace;

    public Computer(in TProblem problem, Settings? settings = null)
    {
        _workspace = new byte[Guidance<TProblem, TPoint>.WorkspaceSize(problem)];
        InputError error = Guidance.Setup(problem, settings ?? Settings.Default);
        Assert.That(error.Field, Is.Null, error.Reason);
    }

    private Computer(byte[] workspace) => _workspace = workspace;

    public Guidance<TProblem, TPoint> Guidance => new(_workspace);

    public Report Report => Guidance.Report;

    public TPoint[] Plan => [.. Enumerable.Range(0, Guidance.NodeCount).Select(k => Guidance.Node(k))];

    /// <summary>A computer with a converged plan.</summary>
    public static Computer<TProblem, TPoint> Solved(in TProblem problem, Settings? settings = null)
    {
        var computer = new Computer<TProblem, TPoint>(problem, settings);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.Converged),
            $"{(Limit)computer.Report.Unmet.Label} {computer.Report.Unmet.Excess}");
        return computer;
    }

    public Computer<TProblem, TPoint> Copy() => new([.. _workspace]);

    public Status Replan(in TPoint now)
    {
        Assert.That(Guidance.BeginReplan(now).Field, Is.Null);
        return Guidance.Finish();
    }
}

internal static class Statistics
{
    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted[(int)Math.Round(share * (sorted.Length - 1))];
    }

    /// <summary>A draw from the standard normal distribution.</summary>
    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
