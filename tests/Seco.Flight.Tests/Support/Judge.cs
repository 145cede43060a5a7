namespace Seco.Flight.Tests;

/// <summary>
/// What the vehicles' judges share. They share nothing with the solver: they have their own equations, libm's functions and
/// Kutta's 3/8 rule, and take only a plan's times, holds and controls.
/// </summary>
internal abstract class Judge
{
    /// <summary>Steps to an interval. Over a long flight they may be wrong by half a millimetre.</summary>
    public const int UsualSteps = 50;

    /// <summary>The seconds for which the manual lets a replan stay as far outside a limit as its start is.</summary>
    private const double Grace = 2;

    private readonly Dictionary<string, double> _startExcesses = [];

    /// <summary>Each limit that the flight broke, once.</summary>
    public SortedDictionary<string, double> Faults { get; } = [];

    /// <summary>The states after each step of an interval. The rates get the share of the interval flown, and the state.</summary>
    public static IEnumerable<(double Share, double[] State)> Fly(
        double[] x, double duration, int steps, Func<double, double[], double[]> rates)
    {
        double h = duration / steps;
        for (int step = 0; step < steps; step++)
        {
            double[] from = x;
            double[] Move(Func<int, double> slope)
            {
                double[] moved = new double[from.Length];
                for (int i = 0; i < moved.Length; i++)
                {
                    moved[i] = from[i] + h * slope(i);
                }

                return moved;
            }

            double[] a = rates((double)step / steps, from);
            double[] b = rates((step + 1 / 3.0) / steps, Move(i => a[i] / 3));
            double[] c = rates((step + 2 / 3.0) / steps, Move(i => b[i] - a[i] / 3));
            double[] d = rates((step + 1.0) / steps, Move(i => a[i] - b[i] + c[i]));
            x = Move(i => (a[i] + 3 * b[i] + 3 * c[i] + d[i]) / 8);
            yield return ((step + 1.0) / steps, x);
        }
    }

    /// <summary>
    /// If a step goes from one height above the ground to one below it, holds the velocity's error there to 0.5 m/s.
    /// </summary>
    protected void MeetGround(double before, double after, double[] from, double[] to, Func<double[], double> error)
    {
        if (before > 0 && after <= 0)
        {
            Require("contact speed", error([.. from.Zip(to, (a, b) => double.Lerp(a, b, before / (before - after)))]), 0.5);
        }
    }

    /// <summary>Requires a limit on the path, so long after the start. At a time of zero it only notes a replan's start.</summary>
    protected void Keep(string name, double excess, double tolerance, double time)
    {
        if (time == 0)
        {
            _startExcesses[name] = Math.Max(_startExcesses.GetValueOrDefault(name), excess);
            return;
        }

        Require(name, excess - (time < Grace ? _startExcesses.GetValueOrDefault(name) : 0), tolerance);
    }

    protected void Require(string name, double excess, double tolerance)
    {
        if (!(excess <= tolerance))
        {
            Faults[name] = Math.Max(Faults.GetValueOrDefault(name), excess);
        }
    }
}
