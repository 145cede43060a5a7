namespace Seco.Flight.Native;

/// <summary><c>seco_lander_limits</c>.</summary>
internal struct SecoLanderLimits(in LanderLimits limits)
{
    public double MaxPointing = limits.MaxPointing;
    public double MinElevation = limits.MinElevation;
    public double MaxSpeed = limits.MaxSpeed;
    public int StayAboveTarget = limits.StayAboveTarget ? 1 : 0;
}

/// <summary><c>seco_lander_problem</c>.</summary>
internal struct SecoLanderProblem(in LanderProblem problem) : IMirror<SecoLanderProblem, LanderProblem>
{
    public nuint Size = 0;
    public LanderVehicle Vehicle = problem.Vehicle;
    public LanderEnvironment Environment = problem.Environment;
    public LanderState Initial = problem.Initial;
    public LanderTarget Target = problem.Target;
    public SecoLanderLimits Limits = new(problem.Limits);
    public LanderDescent TerminalDescent = problem.TerminalDescent;
    public LanderGrid Grid = problem.Grid;
    public LanderMargins Margins = problem.Margins;
    public LanderTolerances Tolerances = problem.Tolerances;

    public static SecoLanderProblem From(in LanderProblem value) => new(value);

    public readonly Outcome To(out LanderProblem value)
    {
        value.Vehicle = Vehicle;
        value.Environment = Environment;
        value.Initial = Initial;
        value.Target = Target;
        value.Limits.MaxPointing = Limits.MaxPointing;
        value.Limits.MinElevation = Limits.MinElevation;
        value.Limits.MaxSpeed = Limits.MaxSpeed;
        value.Limits.StayAboveTarget = Limits.StayAboveTarget != 0;
        value.TerminalDescent = TerminalDescent;
        value.Grid = Grid;
        value.Margins = Margins;
        value.Tolerances = Tolerances;
        return Outcome.Flag(Limits.StayAboveTarget, "limits.stay_above_target");
    }
}

/// <summary><c>seco_lander_point</c>.</summary>
internal struct SecoLanderPoint(in LanderPoint point) : IMirror<SecoLanderPoint, LanderPoint>
{
    public nuint Size = 0;
    public LanderPoint Point = point;

    public static SecoLanderPoint From(in LanderPoint value) => new(value);

    public readonly Outcome To(out LanderPoint value)
    {
        value = Point;
        return Outcome.Flag((int)Point.Hold, "now.hold");
    }
}
