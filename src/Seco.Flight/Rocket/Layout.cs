using static Seco.Flight.Rocket.Variable;
using static Seco.Flight.SharedLimits;

namespace Seco.Flight.Rocket;

/// <summary>A rocket's grid and scales.</summary>
internal static class Layout
{
    /// <summary>The default grid: intervals in a coast, in all burns together, and in any one burn at least.</summary>
    private const int CoastIntervals = 2, BurnIntervals = 21, FewestIntervals = 4;

    // Each scale as a multiple of what the sketch suggests for it. A search over dispersed landings of the examples chose them.
    private const double DurationScale = 1.5;
    private const double ThrustScale = 1.8;
    private const double GimbalScale = 10;
    private const double TorqueScale = 30;
    private const double LengthScale = 0.08;
    private const double SpeedScale = 0.3;
    private const double AngleScale = 1;
    private const double RateScale = 20;

    public static void Describe(in RocketProblem model, Problem problem)
    {
        Span<double> start = stackalloc double[VariableCount];
        start.Clear();
        Write(model.Initial, start);
        if (model.FreeAttitude)
        {
            Write(new QuaternionD { W = 1 }, start);
            problem.FreeAtStart(Attitudes);
        }

        problem.StartAt(start[..StateCount]);
        AddPhasesAndScales(model, problem, new Sketch(model, start, firstPhase: 0, isInFlight: false, isLeisurely: false));
        Constraints.Describe(model, problem);
    }

    /// <summary>
    /// A phase's intervals. The default depends only on which phases burn and which are triggered, so that an update keeps the grid.
    /// </summary>
    public static int IntervalsOf(in RocketProblem model, int phase)
    {
        int shares = 0;
        for (int p = 0; p < model.PhaseCount; p++)
        {
            shares += ShareOf(model.Phase[p]);
        }

        ref readonly RocketPhase own = ref model.Phase[phase];
        return own.Intervals > 0 ? own.Intervals
            : own.Engines == 0 ? CoastIntervals
            : Math.Max(BurnIntervals * ShareOf(own) / shares, FewestIntervals);

        // Below a trigger the limits leave less to choose.
        static int ShareOf(in RocketPhase phase) => phase.Engines == 0 ? 0 : phase.BeginsAtAltitude != 0 ? 2 : 3;
    }

    private static void AddPhasesAndScales(in RocketProblem model, Problem problem, in Sketch sketch)
    {
        // A phase that the sketch makes brief may have to grow.
        double thrust = 0, brief = sketch.BurnTime / (2 * model.PhaseCount);
        for (int p = 0; p < model.PhaseCount; p++)
        {
            ref readonly RocketPhase phase = ref model.Phase[p];
            thrust = Math.Max(thrust, model.GreatestThrust(p));
            problem.Add(new Phase
            {
                Intervals = IntervalsOf(model, p),
                MinDuration = phase.MinDuration,
                MaxDuration = phase.MaxDuration,
                TypicalDuration = Sane(DurationScale * Math.Max(sketch.Arcs[p].Duration, brief)),
                Hold = phase.Engines == 0 ? Hold.ZeroOrder : Hold.FirstOrder,
                EndsWithJump = p + 1 < model.PhaseCount && model.Phase[p + 1].Engines != phase.Engines,
                Parameter = phase.AeroArm,
            });
        }

        problem.LabelIntervals((int)Limit.Duration);
        problem.Maximize(Mass, Sane(sketch.Propellant));

        // An actuator's scale lies between its range and what would turn the body by a radian in a good part of the flight.
        Vec inertia = model.InertiaAt(model.Initial.Mass), range = model.GreatestTorque();
        double time = sketch.BurnTime, turning = 1 / (time * time), push = model.Initial.Mass * sketch.VelocityChange / time;
        double speed = Sane(SpeedScale * sketch.VelocityChange), length = Sane(LengthScale * sketch.VelocityChange * time);
        double rate = Sane(RateScale / time), angle = AngleScale;
        double needed = Math.Sqrt(inertia.Y * inertia.Z) * turning / (push * model.Vehicle.ThrustArm);
        double gimbal = Sane(GimbalScale * Math.Sqrt(model.Vehicle.MaxGimbal * needed));
        problem.Scale(
            Sane(1.4 * sketch.Propellant), length, length, length, speed, speed, speed, angle, angle, angle, angle, rate, rate, rate,
            Sane(ThrustScale * thrust), gimbal, gimbal,
            OfTorque(range.X, inertia.X), OfTorque(range.Y, inertia.Y), OfTorque(range.Z, inertia.Z));

        double OfTorque(double most, double moment) => most > 0 ? Sane(TorqueScale * Math.Sqrt(most * moment * turning)) : 1;
    }
}
