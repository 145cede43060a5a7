namespace Seco.Tests.Textbook;

internal static class Phases
{
    public static Phase Lasting(double duration, int intervals) =>
        new() { Intervals = intervals, TypicalDuration = duration, MinDuration = duration, MaxDuration = duration };
}

/// <summary>Bryson and Denham's reversal before a wall at 1/9, for the least ∫u²/2. The closed form is 4 / (9 × wall).</summary>
internal readonly record struct Wall(int Intervals) : IModel<Wall>
{
    public const double Answer = 4;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in Wall model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T> => (rates[0], rates[1], rates[2]) = (x[1], x[3], x[3] * x[3] * 0.5);

    public static void Describe(in Wall model, Problem problem)
    {
        problem.Add(Phases.Lasting(1, model.Intervals));
        problem.Scale(0.2, 1, 4, 5);
        problem.StartAt(0, 1, 0);
        problem.Minimize(2, 4);
        problem.Always.Keep(Set.Box(0, double.NegativeInfinity, 1.0 / 9), 1e-5);
        problem.AtEnd.Keep(Set.Fixed([0, 1], [0, -1]), 1e-4);
    }
}

/// <summary>
/// The widest circular orbit that a low thrust reaches in a given time (Bryson and Ho, section 2.5). The states are the radius, its
/// rate, the speed across it and the mass.
/// </summary>
internal readonly record struct OrbitRaising(int Intervals) : IModel<OrbitRaising>
{
    public const double Answer = 1 - 1.5252;

    public static int StateCount => 4;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in OrbitRaising model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        (T sin, T cos) = T.SinCos(x[4]);
        T push = 0.1405 / x[3];
        (rates[0], rates[3]) = (x[1], -0.0749);
        rates[1] = (x[2] * x[2] - 1.0 / x[0]) / x[0] + push * sin;
        rates[2] = push * cos - x[1] * x[2] / x[0];
    }

    public static T PathConstraint<T>(in OrbitRaising model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T> => x[2] * x[2] * x[0] - 1.0;

    public static void Describe(in OrbitRaising model, Problem problem)
    {
        problem.Add(Phases.Lasting(3.32, model.Intervals));
        problem.Scale(0.5, 0.3, 0.3, 0.25, 2);
        problem.StartAt(1, 0, 1, 1);
        problem.Maximize(0, 0.5);
        problem.AtEnd.Keep(Set.Fixed([1], [0]), 1e-4);
        problem.AtEnd.Keep(Set.PathEquality(0, [0, 2]), 1e-4);
    }

    public static void ImproveGuess(in OrbitRaising model, Guess guess)
    {
        for (int k = 0; k < guess.NodeCount; k++)
        {
            guess[k][4] = Math.Tau * k / guess.NodeCount;
            guess.Fly(model, k - 1);
        }
    }
}

/// <summary>
/// Two catalysts are mixed along a reactor for the greatest yield (COPS 3.0, problem 14). The optimum has a singular arc.
/// </summary>
internal readonly record struct CatalystMixing(int Intervals) : IModel<CatalystMixing>
{
    public const double Answer = -0.048055;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in CatalystMixing model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        rates[0] = x[3] * (x[1] * 10.0 - x[0]);
        rates[2] = (1.0 - x[3]) * x[1];
        rates[1] = -rates[0] - rates[2];
    }

    public static void Describe(in CatalystMixing model, Problem problem)
    {
        problem.Add(Phases.Lasting(1, model.Intervals));
        problem.Scale(0.1, 0.1, 0.05, 1);
        problem.StartAt(1, 0, 0);
        problem.Maximize(2, 0.05);
        problem.Always.Keep(Set.Box(3, 0, 1));
    }
}

/// <summary>
/// A chain of length 4 hangs between heights of 1 and 3, a unit apart (COPS 3.0, problem 4). The states are the height, the energy and
/// the length, and the control is the slope.
/// </summary>
internal readonly record struct HangingChain(int Intervals) : IModel<HangingChain>
{
    public const double Answer = 5.06848;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in HangingChain model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        T stretch = T.Sqrt(x[3] * x[3] + 1.0);
        (rates[0], rates[1], rates[2]) = (x[3], x[0] * stretch, stretch);
    }

    public static void Describe(in HangingChain model, Problem problem)
    {
        problem.Add(Phases.Lasting(1, model.Intervals));
        problem.Scale(2, 5, 4, 8);
        problem.StartAt(1, 0, 0);
        problem.Minimize(1, 5);
        problem.AtEnd.Keep(Set.Fixed([0, 2], [3, 4]), 1e-4);
    }

    public static void ImproveGuess(in HangingChain model, Guess guess)
    {
        for (int k = 0; k < guess.NodeCount; k++)
        {
            guess[k][3] = 8 * ((double)k / guess.NodeCount - 0.25);
            guess.Fly(model, k - 1);
        }
    }
}

/// <summary>
/// The regulator ẋ = x + u from x = 1, for the least ∫(x² + u²) in 5 s. It is unstable, so an error in the controls grows 150-fold.
/// </summary>
internal readonly record struct Regulator(int Intervals) : IModel<Regulator>
{
    /// <summary>From the scalar Riccati equation.</summary>
    public static double Answer => 1 / (Math.Sqrt(2) / Math.Tanh(5 * Math.Sqrt(2)) - 1);

    public static int StateCount => 2;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in Regulator model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T> => (rates[0], rates[1]) = (x[0] + x[2], x[0] * x[0] + x[2] * x[2]);

    public static void Describe(in Regulator model, Problem problem)
    {
        problem.Add(Phases.Lasting(5, model.Intervals));
        problem.Scale(1, 2, 2);
        problem.StartAt(1, 0);
        problem.Minimize(1, 2);
    }
}

/// <summary>
/// The quadrotor of Malyuta and others (IEEE Control Systems 42(5), 2022) passes two pillars, for the least mean squared thrust.
/// Further pillars stand far away and change nothing. The answer is SLSQP's on 29 intervals.
/// </summary>
internal readonly record struct Pillars(int Intervals, int FarPillars = 0) : IModel<Pillars>
{
    public const double Answer = 1.250143;
    private const int Effort = 6, Push = 7;
    private const double Gravity = 9.81;

    public static int StateCount => 7;

    public static int ControlCount => 3;

    public static void Dynamics<T>(in Pillars model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        rates[Effort] = default;
        for (int i = 0; i < 3; i++)
        {
            (rates[i], rates[3 + i]) = (x[3 + i], x[Push + i] - (i == 0 ? Gravity : 0));
            rates[Effort] += x[Push + i] * x[Push + i] / (2.5 * Gravity * Gravity);
        }
    }

    public static T PathConstraint<T>(in Pillars model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T>
    {
        (double east, double north, double radius) = index switch { 0 => (1, 2, 0.5), 1 => (2, 5, 2 / 3.0), _ => (-50, index, 1.0) };
        return radius - T.Sqrt((x[1] - east) * (x[1] - east) + (x[2] - north) * (x[2] - north));
    }

    public static void Describe(in Pillars model, Problem problem)
    {
        problem.Add(Phases.Lasting(2.5, model.Intervals));
        problem.Scale(3, 3, 3, 3, 3, 3, 1, 10, 10, 10);
        problem.StartAt(0, 0, 0, 0, 0, 0, 0);
        problem.Minimize(Effort, 1);
        problem.Always.Keep(Set.ConeWithBall([Push, Push + 1, Push + 2], Math.PI / 3, 23.2));
        for (int pillar = model.FarPillars + 1; pillar >= 0; pillar--)
        {
            problem.Always.Keep(Set.Path(pillar, [1, 2]), 5e-4);
        }

        problem.AtEnd.Keep(Set.Fixed([0, 1, 2, 3, 4, 5], [0, 2.5, 6, 0, 0, 0]), 1e-3);
    }

    public static void ImproveGuess(in Pillars model, Guess guess)
    {
        for (int k = 0; k < guess.NodeCount; k++)
        {
            guess[k][Push] = Gravity;
        }
    }
}
