using Seco.Simd;
using static Seco.Flight.Lander.Variable;
using static Seco.Flight.SharedLimits;

namespace Seco.Flight.Lander;

/// <summary>The lander's phases, scales and limits.</summary>
internal static class Constraints
{
    public const int LastBurn = (int)LanderPhase.LastBurn;
    public const int Descent = (int)LanderPhase.TerminalDescent;

    /// <summary>The nonconvex constraints: the least thrust, and pointing cones wider than a halfspace.</summary>
    private const int LeastThrust = 0;
    private const int WidePointing = 1;
    private const int WideDescentPointing = 2;

    /// <summary>Linearized limits are aimed inside by this share of the greatest thrust, so that plans keep them exactly.</summary>
    private const double Clearance = 1e-3;

    public static (double Least, double Greatest) ThrustRange(in LanderProblem model) =>
        (model.Vehicle.MinThrust * (1 + model.Margins.Thrust), model.Vehicle.MaxThrust * (1 - model.Margins.Thrust));

    public static int LastPhase(in LanderProblem model) => model.TerminalDescent.Intervals > 0 ? Descent : LastBurn;

    public static T ThrustSize<T>(ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T> =>
            T.Sqrt(x[Thrust] * x[Thrust] + x[Thrust + 1] * x[Thrust + 1] + x[Thrust + 2] * x[Thrust + 2]);

    public static T Nonconvex<T>(in LanderProblem model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T>
    {
        if (index == LeastThrust)
        {
            return ThrustRange(model).Least - ThrustSize(x);
        }

        double angle = index == WidePointing ? model.Limits.MaxPointing : model.TerminalDescent.MaxPointing;
        return ThrustSize(x) * Scalar.SinCos(angle).Cos.Value - x[Thrust];
    }

    public static void Describe(in LanderProblem model, Problem problem)
    {
        Span<double> start = stackalloc double[StateCount];
        Write(model.Initial, start);
        problem.StartAt(start);
        AddPhasesAndScales(model, problem, new Sketch(model, start, 0), new Gate(model, start));
        (double least, double greatest) = ThrustRange(model);

        // The thrust's size has no slope at zero, so plans keep a sliver of it even if the engine can do without.
        double clearance = Math.Min(Math.Max(Clearance * least, Clearance * greatest - least), (greatest - least) / 2);
        problem.Always.Keep(Set.Path(LeastThrust, Thrusts, clearance), label: (int)Limit.Thrust);

        ref readonly LanderLimits limits = ref model.Limits;
        if (limits.StayAboveTarget)
        {
            Set above = Set.Box(Position, model.Target.Position.X, double.PositiveInfinity);
            problem.Always.Keep(above, model.Tolerances.PathPosition, (int)Limit.Ground);
        }

        LimitPath(model, problem.During(0, LastBurn), limits, WidePointing);
        ref readonly LanderDescent descent = ref model.TerminalDescent;
        if (descent.Intervals > 0)
        {
            Scope triggered = problem.When(
                Position, Crossing.FallsTo, descent.TriggerAltitude, Descent, model.Tolerances.PathPosition,
                    (int)Limit.TriggerAltitude);
            var tighter = new LanderLimits
            {
                MaxPointing = Math.Min(limits.MaxPointing, descent.MaxPointing),
                MinElevation = Math.Max(limits.MinElevation, descent.MinElevation),
                MaxSpeed = descent.MaxSpeed == 0 || (limits.MaxSpeed > 0 && limits.MaxSpeed < descent.MaxSpeed) ? limits.MaxSpeed
                    : descent.MaxSpeed,
            };
            LimitPath(model, triggered, tighter, limits.MaxPointing < descent.MaxPointing ? WidePointing : WideDescentPointing);
        }

        Land(model, problem);
    }

    private static void AddPhasesAndScales(in LanderProblem model, Problem problem, in Sketch sketch, in Gate gate)
    {
        ReadOnlySpan<int> intervals =
            [model.Grid.FirstBurn, model.Grid.MiddleBurn, model.Grid.LastBurn, model.TerminalDescent.Intervals];
        for (int phase = 0; phase <= LastPhase(model); phase++)
        {
            problem.Add(new Phase
            {
                Intervals = intervals[phase],
                MinInterval = model.Grid.MinInterval,
                MaxInterval = model.Grid.MaxInterval,
                TypicalDuration = Sane(phase == Descent ? 2 * gate.Duration : 0.5 * sketch.Duration),
                EndsWithJump = phase < LastPhase(model),
            });
        }

        problem.LabelIntervals((int)Limit.Interval);
        if (model.Grid.FlightTime > 0)
        {
            problem.EndAt(model.Grid.FlightTime, (int)Limit.FlightTime);
        }

        problem.Maximize(Mass, Sane(sketch.Propellant));
        double speed = 0.3 * sketch.VelocityChange, length = Sane(0.085 * sketch.VelocityChange * sketch.Duration);
        double thrust = 0.6 * model.Vehicle.MaxThrust;
        problem.Scale(Sane(sketch.Propellant), length, length, length, speed, speed, speed, thrust, thrust, thrust);
    }

    private static void LimitPath(in LanderProblem model, Scope scope, in LanderLimits limits, int widePointing)
    {
        double greatest = ThrustRange(model).Greatest;
        if (limits.MaxPointing <= Math.PI / 2)
        {
            scope.Verify(Set.Ball(Thrusts, greatest), label: (int)Limit.Thrust);
            scope.Keep(Set.ConeWithBall(Thrusts, limits.MaxPointing, greatest), label: (int)Limit.Pointing);
        }
        else
        {
            scope.Keep(Set.Ball(Thrusts, greatest), label: (int)Limit.Thrust);
            if (limits.MaxPointing < Math.PI)
            {
                scope.Keep(Set.Path(widePointing, Thrusts, Clearance * greatest), label: (int)Limit.Pointing);
            }
        }

        if (limits.MinElevation > 0)
        {
            ref readonly Vector3D apex = ref model.Target.Position;
            Set glideslope = Set.Cone(Positions, Math.PI / 2 - limits.MinElevation, [apex.X, apex.Y, apex.Z]);
            scope.Keep(glideslope, model.Tolerances.PathPosition, (int)Limit.Glideslope);
        }

        if (limits.MaxSpeed > 0)
        {
            scope.Keep(Set.Ball(Velocities, limits.MaxSpeed), model.Tolerances.PathSpeed, (int)Limit.Speed);
        }
    }

    private static void Land(in LanderProblem model, Problem problem)
    {
        (Vector3D position, Vector3D velocity) = (model.Target.Position, model.Target.Velocity);
        Scope end = problem.AtEnd;
        FloorMass(end, Mass, model.Vehicle.DryMass);
        end.Keep(Set.Fixed(Positions, [position.X, position.Y, position.Z]), model.Tolerances.TouchdownPosition,
            (int)Limit.TouchdownPosition);
        end.Keep(Set.Fixed(Velocities, [velocity.X, velocity.Y, velocity.Z]), model.Tolerances.TouchdownVelocity,
            (int)Limit.TouchdownVelocity);
        EndOnGround(end, Position, position.X, model.Tolerances.TouchdownHeight);

        // Without a limit that keeps the flight above the target, there is no ground to meet. The first burn may skim it,
        // as published optima do.
        bool hasGround = model.Limits.StayAboveTarget || model.Limits.MinElevation > 0;
        if (hasGround || (LastPhase(model) == Descent && model.TerminalDescent.MinElevation > 0))
        {
            MeetGroundSoftly(
                problem.During(hasGround ? (int)LanderPhase.MiddleBurn : Descent, Descent),
                [Position, Velocity, Velocity + 1, Velocity + 2], [position.X, velocity.X, velocity.Y, velocity.Z],
                ThrustRange(model).Greatest / model.Vehicle.DryMass, model.Tolerances.ContactSpeed);
        }
    }
}
