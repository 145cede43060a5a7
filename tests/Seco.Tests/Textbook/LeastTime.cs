namespace Seco.Tests.Textbook;

/// <summary>
/// A bead slides from rest to a point 10 across and 5 down, in any unit of length. The control is its angle from straight down.
/// </summary>
internal readonly record struct Brachistochrone(int Intervals, double Metre = 1) : IModel<Brachistochrone>
{
    private const double Gravity = 9.80665;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    /// <summary>The cycloid's time, from bisection on the angle that its wheel rolls through.</summary>
    public static double Answer
    {
        get
        {
            (double low, double high) = (0.1, 6);
            for (int i = 0; i < 60; i++)
            {
                double angle = (low + high) / 2;
                (low, high) = (angle - Math.Sin(angle)) / (1 - Math.Cos(angle)) < 2 ? (angle, high) : (low, angle);
            }

            return low * Math.Sqrt(5 / (1 - Math.Cos(low)) / Gravity);
        }
    }

    public static void Dynamics<T>(in Brachistochrone model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        (T sin, T cos) = T.SinCos(x[3]);
        (rates[0], rates[1], rates[2]) = (x[2] * sin, x[2] * cos, cos * (Gravity * model.Metre));
    }

    public static void Describe(in Brachistochrone model, Problem problem)
    {
        double length = 10 * model.Metre;
        problem.Add(new Phase { Intervals = model.Intervals, TypicalDuration = 2 });
        problem.Scale(length, length, length, 1);
        problem.StartAt(0, 0, 0);
        problem.MinimizeTime(2);
        problem.AtEnd.Keep(Set.Fixed([0, 1], [length, length / 2]), 1e-4 * length);
    }

    public static void ImproveGuess(in Brachistochrone model, Guess guess)
    {
        for (int k = 0; k < guess.NodeCount; k++)
        {
            guess[k][3] = 0.8;
            guess.Fly(model, k - 1);
        }
    }
}

/// <summary>
/// A particle with a thrust of fixed size is steered to a height of 5 and a level speed of 45 (COPS 3.0, problem 9).
/// </summary>
internal readonly record struct Steering(int Intervals) : IModel<Steering>
{
    public const double Answer = 0.554571;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in Steering model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        (T sin, T cos) = T.SinCos(x[3]);
        (rates[0], rates[1], rates[2]) = (x[2], cos * 100.0, sin * 100.0);
    }

    public static void Describe(in Steering model, Problem problem)
    {
        problem.Add(new Phase { Intervals = model.Intervals, TypicalDuration = 1 });
        problem.Scale(5, 45, 20, 1);
        problem.StartAt(0, 0, 0);
        problem.MinimizeTime(1);
        problem.Always.Keep(Set.Box(3, -Math.PI / 2, Math.PI / 2));
        problem.AtEnd.Keep(Set.Fixed([0, 1, 2], [5, 45, 0]), 1e-3);
    }
}

/// <summary>A robot's arm swings through 120° with bounded forces (COPS 3.0, problem 8). Every control is bang-bang.</summary>
internal readonly record struct RobotArm(int Intervals) : IModel<RobotArm>
{
    public const double Answer = 9.14093;

    public static int StateCount => 6;

    public static int ControlCount => 3;

    public static void Dynamics<T>(in RobotArm model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        T behind = 5.0 - x[0], inertia = (behind * behind * behind + x[0] * x[0] * x[0]) / 3.0, sin = T.SinCos(x[2]).Sin;
        x[3..6].CopyTo(rates);
        (rates[3], rates[4], rates[5]) = (x[6] / 5.0, x[7] / (inertia * sin * sin), x[8] / inertia);
    }

    public static void Describe(in RobotArm model, Problem problem)
    {
        problem.Add(new Phase { Intervals = model.Intervals, TypicalDuration = 10, Hold = Hold.ZeroOrder });
        problem.Scale(2, 2, 1, 0.5, 0.5, 0.2, 1, 1, 1);
        problem.StartAt(4.5, 0, Math.PI / 4, 0, 0, 0);
        problem.MinimizeTime(10);
        for (int control = 6; control < 9; control++)
        {
            problem.Always.Keep(Set.Box(control, -1, 1));
        }

        problem.AtEnd.Keep(Set.Fixed([0, 1, 2, 3, 4, 5], [4.5, 2 * Math.PI / 3, Math.PI / 4, 0, 0, 0]), 1e-4);
    }
}

/// <summary>
/// Szmuk and Açıkmeşe's rigid-body landing (AIAA 2018-0617), with its free initial attitude. The states are mass, position, velocity,
/// a quaternion and the body's rate; the first axis is up, and the body's long one.
/// </summary>
internal readonly record struct RigidLanding(int Intervals) : IModel<RigidLanding>
{
    public const double Answer = 3.39;
    private const int Position = 1, Velocity = 4, Attitude = 7, Rate = 11, Thrust = 14;
    private const double Degree = Math.PI / 180;

    public static int StateCount => 14;

    public static int ControlCount => 3;

    public static void Dynamics<T>(in RigidLanding model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        ReadOnlySpan<T> axis = x[(Attitude + 1)..], rate = x[Rate..], thrust = x[Thrust..];
        Span<T> twist = stackalloc T[3];
        rates[0] = Size(thrust) * -0.01;
        rates[Attitude] = (axis[0] * rate[0] + axis[1] * rate[1] + axis[2] * rate[2]) * -0.5;
        for (int i = 0; i < 3; i++)
        {
            twist[i] = Cross(axis, thrust, i) + x[Attitude] * thrust[i];
        }

        for (int i = 0; i < 3; i++)
        {
            rates[Position + i] = x[Velocity + i];
            rates[Velocity + i] = (thrust[i] + Cross<T>(axis, twist, i) * 2.0) / x[0] - (i == 0 ? 1.0 : 0.0);
            rates[Attitude + 1 + i] = (x[Attitude] * rate[i] + Cross(axis, rate, i)) * 0.5;
        }

        // The body's inertia is the same about every axis, and equals the engine's arm.
        (rates[Rate], rates[Rate + 1], rates[Rate + 2]) = (default, thrust[2], -thrust[1]);
    }

    public static T PathConstraint<T>(in RigidLanding model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T> =>
        index == 0 ? 0.3 - Size(x[Thrust..])
            : x[Attitude] * x[Attitude] + x[Attitude + 2] * x[Attitude + 2] + x[Attitude + 3] * x[Attitude + 3] - 1.0;

    public static void Describe(in RigidLanding model, Problem problem)
    {
        problem.Add(new Phase { Intervals = model.Intervals, TypicalDuration = 4 });
        problem.Scale(0.2, 4, 4, 4, 4, 4, 4, 1, 1, 1, 1, 1, 1, 1, 5, 5, 5);
        problem.StartAt(2, 4, 4, 0, 0, -4, 0, 1, 0, 0, 0, 0, 0, 0);
        problem.FreeAtStart(Attitude, Attitude + 2, Attitude + 3);
        problem.AtStartOf(0).Keep(Set.PathEquality(1, [Attitude, Attitude + 2, Attitude + 3]), 1e-4);
        problem.MinimizeTime(4);
        problem.Always.Keep(Set.ConeWithBall([Thrust, Thrust + 1, Thrust + 2], 20 * Degree, 5));
        problem.Always.Keep(Set.Path(0, [Thrust, Thrust + 1, Thrust + 2]), 0.01);
        problem.Always.Keep(Set.Cone([Position, Position + 1, Position + 2], 70 * Degree), 1e-3);
        problem.Always.Keep(Set.Ball([Attitude + 2, Attitude + 3], Math.Sin(45 * Degree)), 1e-3);
        problem.Always.Keep(Set.Ball([Rate, Rate + 1, Rate + 2], 60 * Degree), 1e-3);
        problem.AtEnd.Keep(Set.Fixed([1, 2, 3, 4, 5, 6], [0, 0, 0, -0.1, 0, 0]), 1e-3);
        problem.AtEnd.Keep(Set.Fixed([8, 9, 10, 11, 12, 13], [0, 0, 0, 0, 0, 0]), 1e-3);
        problem.AtEnd.Keep(Set.Fixed([Thrust + 1, Thrust + 2], [0, 0]));
    }

    public static void ImproveGuess(in RigidLanding model, Guess guess)
    {
        for (int k = 0; k < guess.NodeCount; k++)
        {
            guess[k][Thrust] = 2;
        }
    }

    private static T Cross<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, int i)
        where T : unmanaged, IReal<T> => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3];

    private static T Size<T>(ReadOnlySpan<T> v)
        where T : unmanaged, IReal<T> => T.Sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
}
