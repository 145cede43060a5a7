namespace Seco.Flight.Cli;

/// <summary>The three-dimensional point-mass lander.</summary>
internal sealed class Lander : Vehicle
{
    public override string Model => "lander-3dof";

    public override string CStruct => "seco_lander_problem";

    public override ValueSet Defaults { get; } =
        new ValueSet(LanderKeys.Scenario, "default").ReadFrom(LanderProblem.Mars).ReadFrom(Settings.Default);

    public override KeyTable PointKeys => LanderKeys.Point;

    public override IReadOnlyList<string> Events { get; } = ["start", "middle_burn", "last_burn", "trigger"];

    public static LanderProblem ProblemOf(ValueSet scenario) => scenario.WriteOver(LanderProblem.Mars);

    public override double Altitude(ValueSet point) => point.Vector("position_m")[0];

    public override double Speed(ValueSet point) => Numbers.Length(point.Vector("velocity_m_s"));

    public override Planner CreatePlanner() => new Planner<LanderProblem, LanderPoint>(ProblemOf, PointKeys);

    public override IFigures Figures(ValueSet scenario) => new LanderFigures(this, scenario);
}
