namespace Seco.Flight.Cli;

/// <summary>The planar four-phase landing.</summary>
internal sealed class Starship : Vehicle
{
    public override string Model => "starship-planar";

    public override string CStruct => "seco_starship_problem";

    public override ValueSet Defaults { get; } =
        new ValueSet(StarshipKeys.Scenario, "default").ReadFrom(StarshipProblem.Paper).ReadFrom(Settings.Default);

    public override KeyTable PointKeys => StarshipKeys.Point;

    public override IReadOnlyList<string> Events { get; } = ["start", "ignition", "downselection", "trigger"];

    public static StarshipProblem ProblemOf(ValueSet scenario)
    {
        StarshipProblem problem = scenario.WriteOver(StarshipProblem.Paper);
        problem.Ignition.Enabled = scenario.HasTable("ignition");
        return problem;
    }

    public override double Altitude(ValueSet point) => point["altitude_m"];

    public override double Speed(ValueSet point) => double.Hypot(point["vertical_velocity_m_s"], point["horizontal_velocity_m_s"]);

    public override Planner CreatePlanner() => new Planner<StarshipProblem, StarshipPoint>(ProblemOf, PointKeys);

    public override IFigures Figures(ValueSet scenario) => new StarshipFigures(this, scenario);

    public override IEnumerable<(string Field, int Value)> DerivedFields(ValueSet scenario)
    {
        StarshipProblem problem = ProblemOf(scenario);
        yield return ("ignition.enabled", problem.Ignition.Enabled ? 1 : 0);
        yield return ("aerodynamics.angle_count", problem.Aerodynamics.AngleCount);
        yield return ("aerodynamics.speed_count", problem.Aerodynamics.SpeedCount);
    }

    public override void CheckShapes(ValueSet scenario) => AeroKeys.CheckShapes(scenario);
}
