using Seco.Simd;
using static Seco.Flight.Lander.Planet;
using static Seco.Flight.Lander.Variable;
using static Seco.Flight.LanderPhase;
using static Seco.Flight.SharedLimits;

namespace Seco.Flight.Lander;

/// <summary>The lander's phases, scales, and the limits on its path. Those on its thrust are the <see cref="Engine"/>'s.</summary>
internal static class Constraints
{
    public static void Describe(in LanderProblem model, Problem problem)
    {
        Span<double> start = stackalloc double[StateCount];
        Write(model.Initial, start);
        problem.StartAt(start);
        AddPhasesAndScales(model, problem);
        Engine.Describe(model, problem);

        ref readonly LanderLimits limits = ref model.Limits;
        if (limits.StayAboveTarget)
        {
            Set above = IsRound(model) ? Set.Path(PathFunctions.AboveTarget, Positions)
                : Set.Box(Position, model.Target.Position.X, double.PositiveInfinity);
            problem.Always.Ranked(Rank.Never).Keep(above, model.Tolerances.PathPosition, (int)Limit.Ground);
        }
        else if (limits.MinElevation > 0)
        {
            // The glideslope keeps the flight off the ground, unless a best effort gives it up.
            Set above = Set.Box(Position, model.Target.Position.X, double.PositiveInfinity);
            problem.Always.Verify(
                above, model.Tolerances.PathPosition / Scalar.SinCos(limits.MinElevation).Cos.Value, (int)Limit.Ground);
        }

        LimitPath(model, problem.During(model, Coast, LastBurn), limits.MinElevation, limits.MaxSpeed);
        if (Phases.Last(model) == TerminalDescent)
        {
            double elevation = Math.Max(limits.MinElevation, model.TerminalDescent.MinElevation);
            LimitPath(model, Trigger(model, problem), elevation, DescentSpeed(model));
        }

        Land(model, problem);
    }

    /// <summary>The tighter of the two speed limits, or zero if there is none.</summary>
    public static double DescentSpeed(in LanderProblem model)
    {
        (double always, double below) = (model.Limits.MaxSpeed, model.TerminalDescent.MaxSpeed);
        return below == 0 || (always > 0 && always < below) ? always : below;
    }

    public static double FunnelSlope(in LanderProblem model) =>
        SharedLimits.FunnelSlope(Engine.Range(model).Greatest / model.Vehicle.DryMass, model.Tolerances.ContactSpeed);

    /// <summary>A fixed flight time says nothing of the scales, since only a replan tells what the clock reads.</summary>
    private static void AddPhasesAndScales(in LanderProblem model, Problem problem)
    {
        var gate = new Gate(model, model.Initial, FirstBurn);
        Sketch sketch = Sketch.Draw(model, model.Initial, model.MayCoast, timeLeft: 0);
        if (model.MayCoast)
        {
            problem.Add(new Phase
            {
                Intervals = Phases.CoastIntervals,
                MinInterval = Instant(model.Grid.MaxInterval),
                MaxInterval = model.Grid.MaxInterval,
                TypicalDuration = Sane(0.5 * sketch.Duration),
                Hold = Hold.ZeroOrder,
            });
        }

        ReadOnlySpan<int> intervals =
            [model.Grid.FirstBurn, model.Grid.MiddleBurn, model.Grid.LastBurn, model.TerminalDescent.Intervals];
        for (LanderPhase phase = FirstBurn; phase <= Phases.Last(model); phase++)
        {
            problem.Add(new Phase
            {
                Intervals = intervals[(int)phase],
                MinInterval = model.Grid.MinInterval,
                MaxInterval = model.Grid.MaxInterval,
                TypicalDuration = Sane(phase == TerminalDescent ? 2 * gate.Duration : 0.5 * sketch.Duration),
                Hold = phase < LastBurn && Engine.TurnsInSteps(model) ? Hold.ZeroOrder : Hold.FirstOrder,
                EndsWithJump = phase < Phases.Last(model) && Engine.MayJump(model),
                LeastShare = phase == TerminalDescent ? 0 : Engine.MayJump(model) ? 0.2f : 0.5f,
            });
        }

        problem.LabelIntervals((int)Limit.Interval);
        if (model.Grid.FlightTime > 0)
        {
            problem.EndAt(model.Grid.FlightTime, (int)Limit.FlightTime);
        }

        problem.Maximize(Mass, Sane(sketch.Propellant));
        double speed = 0.3 * sketch.VelocityChange, length = Sane(0.085 * sketch.VelocityChange * sketch.Duration);
        double thrust = Sane(0.6 * Engine.Greatest(model, model.Initial.Mass));
        problem.Scale(Sane(sketch.Propellant), length, length, length, speed, speed, speed, thrust, thrust, thrust);
    }

    /// <summary>A start below the trigger has the first burn to climb above it.</summary>
    private static Scope Trigger(in LanderProblem model, Problem problem)
    {
        (double level, double tolerance) = (model.TerminalDescent.TriggerAltitude, model.Tolerances.PathPosition);
        int armed = Altitude(model, model.Initial.Position) > level ? 0 : Phases.PlaceOf(model, MiddleBurn);
        return problem.When(
            IsRound(model) ? Set.Path(PathFunctions.AboveTrigger, Positions) : Set.Box(Position, level, double.PositiveInfinity),
            IsRound(model) ? Set.PathEquality(PathFunctions.BelowTrigger, Positions) : Set.Fixed([Position], [level]),
            IsRound(model) ? Set.Path(PathFunctions.BelowTrigger, Positions) : Set.Box(Position, double.NegativeInfinity, level),
            armed, Phases.PlaceOf(model, TerminalDescent), tolerance, (int)Limit.TriggerAltitude);
    }

    private static void LimitPath(in LanderProblem model, Scope scope, double elevation, double speed)
    {
        if (elevation > 0)
        {
            ref readonly Vector3D apex = ref model.Target.Position;
            Set glideslope = Set.Cone(Positions, Math.PI / 2 - elevation, [apex.X, apex.Y, apex.Z]);
            scope.Keep(glideslope, model.Tolerances.PathPosition, (int)Limit.Glideslope);
        }

        if (speed > 0)
        {
            scope.Keep(Set.Ball(Velocities, speed), model.Tolerances.PathSpeed, (int)Limit.Speed);
        }
    }

    private static void Land(in LanderProblem model, Problem problem)
    {
        (Vector3D position, Vector3D velocity) = (model.Target.Position, model.Target.Velocity);
        Scope end = problem.AtEnd;
        FloorMass(end, Mass, model.Vehicle.DryMass);
        end.Ranked(Rank.Target).Keep(Set.Fixed(Positions, [position.X, position.Y, position.Z]), model.Tolerances.TouchdownPosition,
            (int)Limit.TouchdownPosition);
        end.Keep(Set.Fixed(Velocities, [velocity.X, velocity.Y, velocity.Z]), model.Tolerances.TouchdownVelocity,
            (int)Limit.TouchdownVelocity);
        EndOnGround(end, Position, position.X, model.Tolerances.TouchdownHeight);
        if (FirstToMeetGround(model) is { } first)
        {
            double slope = FunnelSlope(model);
            Set funnel = IsRound(model)
                ? Set.PathFunnel(
                    PathFunctions.Contact, [Position, Position + 1, Position + 2, Velocity, Velocity + 1, Velocity + 2], slope)
                : Set.Funnel(
                    [Position, Velocity, Velocity + 1, Velocity + 2], slope, [position.X, velocity.X, velocity.Y, velocity.Z]);
            MeetGroundSoftly(problem.During(model, first, Phases.Last(model)), funnel, model.Tolerances.ContactSpeed);
        }
    }

    /// <summary>
    /// Without a limit that keeps the flight above the target, there is no ground to meet. A glideslope keeps it away until the target
    /// is near, and a take-off may leave it at any speed.
    /// </summary>
    private static LanderPhase? FirstToMeetGround(in LanderProblem model)
    {
        double height = Altitude(model, model.Initial.Position) - Altitude(model, model.Target.Position);
        bool isClear = height * FunnelSlope(model) >= Vectors.Length(model.Initial.Velocity - model.Target.Velocity);
        return model.Limits.MinElevation > 0 ? MiddleBurn
            : model.Limits.StayAboveTarget ? isClear ? Coast : MiddleBurn
            : Phases.Last(model) == TerminalDescent && model.TerminalDescent.MinElevation > 0 ? TerminalDescent
            : null;
    }
}
