namespace Seco.Flight.Native;

/// <summary><c>seco_starship_ignition</c>.</summary>
internal struct SecoStarshipIgnition(in StarshipIgnition ignition)
{
    public int Enabled = ignition.Enabled ? 1 : 0;
    public double MinAltitude = ignition.MinAltitude;
    public double MaxAltitude = ignition.MaxAltitude;
}

/// <summary><c>seco_starship_problem</c>.</summary>
internal struct SecoStarshipProblem(in StarshipProblem problem) : IMirror<SecoStarshipProblem, StarshipProblem>
{
    public nuint Size = 0;
    public StarshipVehicle Vehicle = problem.Vehicle;
    public StarshipEnvironment Environment = problem.Environment;
    public StarshipState Initial = problem.Initial;
    public StarshipTarget Target = problem.Target;
    public StarshipDescent TerminalDescent = problem.TerminalDescent;
    public SecoStarshipIgnition Ignition = new(problem.Ignition);
    public StarshipGrid Grid = problem.Grid;
    public StarshipMargins Margins = problem.Margins;
    public StarshipTolerances Tolerances = problem.Tolerances;
    public AeroTable Aerodynamics = problem.Aerodynamics;

    public static SecoStarshipProblem From(in StarshipProblem value) => new(value);

    public readonly Outcome To(out StarshipProblem value)
    {
        value.Vehicle = Vehicle;
        value.Environment = Environment;
        value.Initial = Initial;
        value.Target = Target;
        value.TerminalDescent = TerminalDescent;
        value.Ignition.Enabled = Ignition.Enabled != 0;
        value.Ignition.MinAltitude = Ignition.MinAltitude;
        value.Ignition.MaxAltitude = Ignition.MaxAltitude;
        value.Grid = Grid;
        value.Margins = Margins;
        value.Tolerances = Tolerances;
        value.Aerodynamics = Aerodynamics;
        return Outcome.Flag(Ignition.Enabled, "ignition.enabled");
    }
}

/// <summary><c>seco_starship_point</c>.</summary>
internal struct SecoStarshipPoint(in StarshipPoint point) : IMirror<SecoStarshipPoint, StarshipPoint>
{
    public nuint Size = 0;
    public StarshipPoint Point = point;

    public static SecoStarshipPoint From(in StarshipPoint value) => new(value);

    public readonly Outcome To(out StarshipPoint value)
    {
        value = Point;
        return Outcome.Flag((int)Point.Hold, "now.hold");
    }
}
