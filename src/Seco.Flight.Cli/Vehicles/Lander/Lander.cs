namespace Seco.Flight.Cli;

/// <summary>The three-dimensional point-mass lander.</summary>
internal sealed partial class Lander
{
    public override IReadOnlyList<string> Events { get; } = ["ignition", "middle_burn", "last_burn", "trigger", "start"];

    public override double Altitude(ValueSet scenario, ValueSet point) => Altitude(scenario, point.Vector("position_m"));

    public static double Altitude(ValueSet scenario, double[] position) =>
        scenario["environment.planet_radius_m"] is > 0 and double radius
            ? Numbers.Length([position[0] + radius, position[1], position[2]]) - radius
            : position[0];

    public override bool MaySkip(int phase) => phase == (int)LanderPhase.Coast;

    public override double Speed(ValueSet point) => Numbers.Length(point.Vector("velocity_m_s"));

    public override IFigures Figures(ValueSet scenario, ValueSet[] nodes) => new LanderFigures(this, scenario, nodes);
}
