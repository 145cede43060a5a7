using Seco.Modeling;
using static Seco.Flight.SharedLimits;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight.Starship;

/// <summary>Starship's phases, scales and limits (the paper's equations 20 to 31).</summary>
internal static class Constraints
{
    public const int Coast = (int)StarshipPhase.Coast;
    public const int HighThrust = (int)StarshipPhase.HighThrust;
    public const int LowThrust = (int)StarshipPhase.LowThrust;
    public const int Descent = (int)StarshipPhase.TerminalDescent;

    /// <summary>Surplus gimbal travel over one interval that passes, rad: 0.018°.</summary>
    private const double SlewTolerance = 0.018 * Math.PI / 180;

    /// <summary>An ignition altitude outside its window by this many metres passes.</summary>
    private const double IgnitionTolerance = 0.05;

    public static int EnginesIn(in StarshipProblem model, int phase) =>
        phase == Coast ? 0 : phase == HighThrust ? model.Vehicle.HighThrustEngines : model.Vehicle.LowThrustEngines;

    /// <summary>The total thrust that plans may use in a phase.</summary>
    public static (double Least, double Greatest) ThrustRange(in StarshipProblem model, int phase)
    {
        int engines = EnginesIn(model, phase);
        return (
            engines * model.Vehicle.EngineMinThrust * (1 + model.Margins.Thrust),
            engines * model.Vehicle.EngineMaxThrust * (1 - model.Margins.Thrust));
    }

    /// <summary>Within half a turn of upright, which the tilt limit is measured from.</summary>
    public static double TargetTilt(in StarshipProblem model) => Description.Unwound(model.Target.Tilt, 0);

    public static void Describe(in StarshipProblem model, Problem problem)
    {
        Span<double> start = stackalloc double[StateCount];
        Write(model.Initial, start);
        start[Tilt] = Description.Unwound(start[Tilt], TargetTilt(model));
        problem.StartAt(start);
        problem.MarkAngle(Tilt);
        AddPhasesAndScales(model, problem, new Sketch(model, start, Coast, isLeisurely: false));
        LimitControls(model, problem);
        LimitDescent(model, problem);
        Land(model, problem);
        if (model.Ignition.Enabled)
        {
            Set window = Set.Box(Altitude, model.Ignition.MinAltitude, model.Ignition.MaxAltitude);
            problem.AtStartOf(HighThrust).Keep(window, IgnitionTolerance, (int)Limit.IgnitionAltitude);
        }
    }

    private static void AddPhasesAndScales(in StarshipProblem model, Problem problem, in Sketch sketch)
    {
        double time = sketch.Height / sketch.Speed;
        ReadOnlySpan<double> typical =
            [1.3 * time, 0.7 * sketch.Durations[HighThrust], 0.6 * sketch.Durations[LowThrust], sketch.Durations[Descent]];
        ReadOnlySpan<int> intervals = [model.Grid.Coast, model.Grid.HighThrust, model.Grid.LowThrust, model.Grid.TerminalDescent];
        for (int phase = Coast; phase <= Descent; phase++)
        {
            problem.Add(new Phase
            {
                Intervals = intervals[phase],
                MinInterval = phase == Coast && model.Grid.MinInterval == 0 ? Instant(model.Grid.MaxInterval) : model.Grid.MinInterval,
                MaxInterval = model.Grid.MaxInterval,
                TypicalDuration = Sane(typical[phase]),
                Hold = phase == Coast ? Hold.ZeroOrder : Hold.FirstOrder,
                EndsWithJump = phase == HighThrust,
                Parameter = phase == Coast ? model.Vehicle.CoastAeroArm : model.Vehicle.PoweredAeroArm,
            });
        }

        problem.LabelIntervals((int)Limit.Interval);
        problem.Maximize(Mass, Sane(sketch.Propellant));

        // An agile vehicle turns faster, for less gimbal. The factors came from a search over thousands of random landings.
        double agility = Math.Sqrt(Math.Sqrt(Motion.Agility(model.Vehicle) * model.Vehicle.ThrustArm * sketch.Height));
        problem.Scale(
            Sane(1.4 * sketch.Propellant),
            Sane(sketch.Height),
            Sane(0.36 * Math.Max(sketch.Height, sketch.Offset)),
            Sane(0.6 * sketch.Speed),
            Sane(0.6 * sketch.Speed),
            1.45,
            Sane(2.2 * agility / time),
            Sane(5.2 * model.Initial.Mass * sketch.Speed / time),
            Sane(2.3 / agility));
    }

    private static void LimitControls(in StarshipProblem model, Problem problem)
    {
        for (int phase = Coast; phase <= LowThrust; phase++)
        {
            (double least, double greatest) = ThrustRange(model, phase);
            problem.During(phase, phase == LowThrust ? Descent : phase)
                .Keep(Set.Box(Thrust, least, greatest), label: (int)Limit.Thrust);
        }

        problem.Always.Keep(Within(Gimbal, model.Vehicle.MaxGimbal * (1 - model.Margins.Gimbal)), label: (int)Limit.Gimbal);

        // The interval before downselection is a zero-order hold, which makes this the gimbal hold there.
        Set slew = Set.Rate(Gimbal, model.Vehicle.MaxGimbalRate * (1 - model.Margins.GimbalRate));
        problem.During(HighThrust, Descent).Keep(slew, SlewTolerance, (int)Limit.GimbalRate);
    }

    private static void LimitDescent(in StarshipProblem model, Problem problem)
    {
        ref readonly StarshipDescent limits = ref model.TerminalDescent;
        ref readonly StarshipTolerances tolerances = ref model.Tolerances;
        Scope descent = problem.When(
            Altitude, Crossing.FallsTo, limits.TriggerAltitude, Descent, tolerances.PathPosition, (int)Limit.TriggerAltitude);

        // The cone's excess is measured square to its side; this tolerance is the same one measured horizontally.
        Set glideslope = Set.Cone([Altitude, Downrange], limits.Glideslope, [model.Target.Altitude, model.Target.Downrange]);
        descent.Keep(glideslope, tolerances.PathPosition * glideslope.Cos, (int)Limit.Glideslope);
        descent.Ranked(Rank.Never).Keep(
            Set.Box(Altitude, model.Target.Altitude, double.PositiveInfinity), tolerances.PathPosition, (int)Limit.Ground);
        descent.Keep(Set.Ball([Climb, Drift], limits.MaxSpeed), tolerances.PathSpeed, (int)Limit.Speed);
        descent.Keep(Within(Tilt, limits.MaxTilt), tolerances.PathTilt, (int)Limit.Tilt);
        descent.Keep(Within(TiltRate, limits.MaxTiltRate), tolerances.PathTiltRate, (int)Limit.TiltRate);
        descent.Keep(Within(Gimbal, limits.MaxGimbal * (1 - model.Margins.Gimbal)), label: (int)Limit.Gimbal);
    }

    private static void Land(in StarshipProblem model, Problem problem)
    {
        ref readonly StarshipTarget target = ref model.Target;
        ref readonly StarshipTolerances tolerances = ref model.Tolerances;
        Scope end = problem.AtEnd;
        FloorMass(end, Mass, model.Vehicle.DryMass);
        end.Ranked(Rank.Target).Keep(
            Set.Fixed([Altitude, Downrange], [target.Altitude, target.Downrange]), tolerances.TouchdownPosition,
                (int)Limit.TouchdownPosition);
        end.Keep(
            Set.Fixed([Climb, Drift], [target.VerticalVelocity, target.HorizontalVelocity]), tolerances.TouchdownVelocity,
                (int)Limit.TouchdownVelocity);
        EndOnGround(end, Altitude, target.Altitude, tolerances.TouchdownHeight);
        MeetGroundSoftly(
            problem.During(Descent, Descent), [Altitude, Climb, Drift],
            [target.Altitude, target.VerticalVelocity, target.HorizontalVelocity],
            ThrustRange(model, Descent).Greatest / model.Vehicle.DryMass, tolerances.ContactSpeed);
        end.Keep(Set.Fixed([Tilt], [TargetTilt(model)]), tolerances.TouchdownTilt, (int)Limit.TouchdownTilt);
        end.Keep(Set.Fixed([TiltRate], [target.TiltRate]), tolerances.TouchdownTiltRate, (int)Limit.TouchdownTiltRate);
        end.Keep(Set.Fixed([Gimbal], [0]), label: (int)Limit.Gimbal);
    }

    private static Set Within(int variable, double limit) => Set.Box(variable, -limit, limit);
}
