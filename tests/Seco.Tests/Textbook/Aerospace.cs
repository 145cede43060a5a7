namespace Seco.Tests.Textbook;

/// <summary>
/// Goddard's rocket climbs as high as it can (COPS 3.0, problem 10): full thrust, a singular arc, a coast. It may be given a limit
/// that never binds.
/// </summary>
internal readonly record struct SoundingRocket(int Intervals, bool HasIdleLimit = false) : IModel<SoundingRocket>
{
    public const double Answer = -0.01283;
    private const int Radius = 0, Speed = 1, Mass = 2, Thrust = 3;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static void Dynamics<T>(in SoundingRocket model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        T density = RealMath.Exp((1.0 - x[Radius]) * 500.0);
        rates[Radius] = x[Speed];
        rates[Speed] = (x[Thrust] - density * x[Speed] * x[Speed] * 310.0) / x[Mass] - 1.0 / (x[Radius] * x[Radius]);
        rates[Mass] = -x[Thrust] / 0.5;
    }

    public static T PathConstraint<T>(in SoundingRocket model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T> => x[Speed] - 10.0;

    public static void Describe(in SoundingRocket model, Problem problem)
    {
        problem.Add(new Phase { Intervals = model.Intervals, TypicalDuration = 0.2, MaxDuration = 1 });
        problem.Scale(0.01, 0.1, 0.4, 3.5);
        problem.StartAt(1, 0, 1);
        problem.Maximize(Radius, 0.01);
        problem.Always.Keep(Set.Box(Thrust, 0, 3.5));
        problem.Always.Keep(Set.Box(Speed, 0, double.PositiveInfinity), 1e-4);
        problem.AtEnd.Keep(Set.Fixed([Mass], [0.6]), 1e-4);
        if (model.HasIdleLimit)
        {
            problem.Always.Keep(Set.Path(0, [Speed]), 1e-4);
        }
    }
}

/// <summary>
/// The Space Shuttle glides in to the highest latitude (Betts, Practical Methods for Optimal Control, example 6.1), in feet and slugs.
/// The controls are the angles of attack and bank.
/// </summary>
internal readonly record struct Reentry(int Intervals) : IModel<Reentry>
{
    public const double Answer = -34.1412 * Degree;
    private const int Altitude = 0, Latitude = 1, Speed = 2, Climb = 3, Heading = 4, Attack = 5, Bank = 6;
    private const double Degree = Math.PI / 180;

    public static int StateCount => 5;

    public static int ControlCount => 2;

    public static void Dynamics<T>(in Reentry model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        T radius = x[Altitude] + 20_902_900.0, gravity = 1.4076539e16 / radius / radius, speed = x[Speed], attack = x[Attack] / Degree;
        T pressure = RealMath.Exp(x[Altitude] / -23_800.0) * speed * speed * (0.002378 / 2 * 2690 * 32.174 / 203_000);
        T lift = pressure * (attack * 0.029244 - 0.20704), drag = pressure * ((attack * 0.621408e-3 - 0.61592e-2) * attack + 0.07854);
        ((T sinClimb, T cosClimb), (T sinHeading, T cosHeading)) = (T.SinCos(x[Climb]), T.SinCos(x[Heading]));
        ((T sinBank, T cosBank), (T sinLatitude, T cosLatitude)) = (T.SinCos(x[Bank]), T.SinCos(x[Latitude]));
        rates[Altitude] = speed * sinClimb;
        rates[Latitude] = speed / radius * cosClimb * cosHeading;
        rates[Speed] = -drag - gravity * sinClimb;
        rates[Climb] = lift * cosBank / speed + cosClimb * (speed / radius - gravity / speed);
        rates[Heading] = lift * sinBank / (speed * cosClimb) + speed / radius * cosClimb * sinHeading * sinLatitude / cosLatitude;
    }

    public static void Describe(in Reentry model, Problem problem)
    {
        problem.Add(new Phase { Intervals = model.Intervals, TypicalDuration = 2000 });
        problem.Scale(1e5, 0.5, 1e4, 0.1, 1, 0.3, 1);
        problem.StartAt(260_000, 0, 25_600, -1 * Degree, 90 * Degree);
        problem.Maximize(Latitude, 0.5);
        problem.Always.Keep(Set.Box(Attack, -90 * Degree, 90 * Degree));
        problem.Always.Keep(Set.Box(Bank, -89 * Degree, 1 * Degree));
        problem.AtEnd.Keep(Set.Fixed([Altitude], [80_000]), 10);
        problem.AtEnd.Keep(Set.Fixed([Speed], [2500]), 1);
        problem.AtEnd.Keep(Set.Fixed([Climb], [-5 * Degree]), 1e-3);
    }

    public static void ImproveGuess(in Reentry model, Guess guess)
    {
        for (int k = 0; k < guess.NodeCount; k++)
        {
            (guess[k][Attack], guess[k][Bank]) = (17 * Degree, -75 * Degree * (1 - (double)k / guess.NodeCount));
        }
    }
}

/// <summary>
/// Benson's launcher climbs to a transfer orbit in four phases, dropping boosters and a stage (MIT thesis, 2005), for the least mass
/// lost. The guess pitches over from the vertical toward the east, with a time constant.
/// </summary>
internal readonly record struct Ascent(int Intervals, double PitchTime = 100) : IModel<Ascent>
{
    public const double Liftoff = 301_454, Payload = 7529.712, Answer = Liftoff - Payload;
    private const int Velocity = 3, Mass = 6, Aim = 7;
    private const double Mu = 3.986012e14, Radius = 6_378_145, Spin = 7.29211585e-5, Degree = Math.PI / 180;
    private const double SemiMajorAxis = 24_361_140, Eccentricity = 0.7308, Inclination = 28.5 * Degree;
    private const double Node = 269.8 * Degree, Perigee = 130.5 * Degree;

    public static int StateCount => 7;

    public static int ControlCount => 3;

    /// <summary>The parameter counts the boosters that burn, and is −1 for the upper stage.</summary>
    public static void Dynamics<T>(in Ascent model, ReadOnlySpan<T> x, T boosters, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        T thrust = T.IfLess(boosters, default, 110_094.0, boosters * 628_500.0 + 1_083_100.0), radius = T.Sqrt(Dot(x, x));
        ReadOnlySpan<T> air = [x[Velocity] + x[1] * Spin, x[Velocity + 1] - x[0] * Spin, x[Velocity + 2]];
        T drag = RealMath.Exp(T.Min(Radius - radius, default) / 7200.0) * T.Sqrt(Dot(air, air)) * (1.225 * Math.PI);
        rates[Mass] = T.IfLess(boosters, default, -16_820 / 700.0, boosters * (-17_010 / 75.2) - 95_550 / 261.0);
        for (int i = 0; i < 3; i++)
        {
            rates[i] = x[Velocity + i];
            rates[Velocity + i] = (thrust * x[Aim + i] - drag * air[i]) / x[Mass] - x[i] / radius * (Mu / (radius * radius));
        }
    }

    /// <summary>
    /// The errors of the angular momentum's three parts and of the eccentricity's two, and then the depth underground.
    /// </summary>
    public static T PathConstraint<T>(in Ascent model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T>
    {
        ReadOnlySpan<T> v = x[Velocity..], axis = [Axis(index % 3, 0), Axis(index % 3, 1), Axis(index % 3, 2)];
        ReadOnlySpan<T> momentum = [x[1] * v[2] - x[2] * v[1], x[2] * v[0] - x[0] * v[2], x[0] * v[1] - x[1] * v[0]];
        T radius = T.Sqrt(Dot(x, x));
        return index switch
        {
            < 3 => Dot(momentum, axis) / Math.Sqrt(Mu * SemiMajorAxis * (1 - Eccentricity * Eccentricity)) - (index == 2 ? 1.0 : 0.0),
            < 5 => (Dot(v, v) / Mu - 1.0 / radius) * Dot(x, axis) - Dot(x, v) / Mu * Dot(v, axis) - (index == 3 ? Eccentricity : 0),
            _ => Radius - radius,
        };
    }

    public static void Describe(in Ascent model, Problem problem)
    {
        problem.Add(Phases.Lasting(75.2, model.Intervals) with { Parameter = 6 });
        problem.Jump(problem.Add(Phases.Lasting(75.2, model.Intervals) with { Parameter = 3 }), Mass, -6 * 2280);
        problem.Jump(problem.Add(Phases.Lasting(110.6, model.Intervals)), Mass, -3 * 2280);
        var upperStage = new Phase { Intervals = 2 * model.Intervals, TypicalDuration = 650, MaxDuration = 700, Parameter = -1 };
        problem.Jump(problem.Add(upperStage), Mass, -8830);
        problem.Scale(1e6, 1e6, 1e6, 3000, 3000, 3000, 15_000, 1, 1, 1);
        (double north, double outward) = Math.SinCos(28.5 * Degree);
        problem.StartAt(Radius * outward, 0, Radius * north, 0, Radius * outward * Spin, 0, Liftoff);
        problem.Maximize(Mass, 15_000);
        problem.Always.Keep(Set.Ball([Aim, Aim + 1, Aim + 2], 1));
        problem.Always.Keep(Set.Path(5, [0, 1, 2]), 10);
        for (int element = 0; element < 5; element++)
        {
            problem.AtEnd.Keep(Set.PathEquality(element, [0, 1, 2, 3, 4, 5]), 1e-4);
        }
    }

    public static void ImproveGuess(in Ascent model, Guess guess)
    {
        ReadOnlySpan<double> durations = [75.2, 75.2, 110.6, 650];
        double time = 0;
        for (int phase = 0, k = 0; k < guess.NodeCount; k++)
        {
            Span<double> from = guess[Math.Max(k - 1, 0)];
            (double up, double east) = Math.SinCos(Math.PI / 2 * Math.Exp(-time / model.PitchTime));
            (double flat, double radius) = (double.Hypot(from[0], from[1]), double.Hypot(double.Hypot(from[0], from[1]), from[2]));
            guess[k][Aim] = up * from[0] / radius - east * from[1] / flat;
            guess[k][Aim + 1] = up * from[1] / radius + east * from[0] / flat;
            guess[k][Aim + 2] = up * from[2] / radius;
            guess.Fly(model, k - 1);

            // A guess that dives into the air would not be worth flying on from.
            double lift = Math.Max(Radius + 100 * time, double.Hypot(double.Hypot(guess[k][0], guess[k][1]), guess[k][2]))
                / double.Hypot(double.Hypot(guess[k][0], guess[k][1]), guess[k][2]);
            (guess[k][0], guess[k][1], guess[k][2]) = (guess[k][0] * lift, guess[k][1] * lift, guess[k][2] * lift);
            phase += phase < 3 && k == guess.StartOf(phase + 1) ? 1 : 0;
            time += durations[phase] / (guess.StartOf(phase + 1) - guess.StartOf(phase));
        }
    }

    /// <summary>One part of the orbit's axes: toward the perigee, ahead of it, and along the angular momentum.</summary>
    private static double Axis(int axis, int part)
    {
        ((double sinNode, double cosNode), (double sinTilt, double cosTilt)) = (Math.SinCos(Node), Math.SinCos(Inclination));
        (double across, double along) = Math.SinCos(Perigee + axis * Math.PI / 2);
        ReadOnlySpan<double> node = [cosNode, sinNode, 0], beyond = [-sinNode * cosTilt, cosNode * cosTilt, sinTilt];
        ReadOnlySpan<double> normal = [sinNode * sinTilt, -cosNode * sinTilt, cosTilt];
        return axis == 2 ? normal[part] : along * node[part] + across * beyond[part];
    }

    private static T Dot<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
        where T : unmanaged, IReal<T> => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
