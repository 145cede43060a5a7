namespace Seco.Flight.Cli;

/// <summary>The planar four-phase landing.</summary>
internal sealed partial class Starship
{
    public override IReadOnlyList<string> Events { get; } = ["start", "ignition", "downselection", "trigger"];

    public override double Altitude(ValueSet scenario, ValueSet point) => point["altitude_m"];

    public override double Speed(ValueSet point) => double.Hypot(point["vertical_velocity_m_s"], point["horizontal_velocity_m_s"]);

    public override IFigures Figures(ValueSet scenario, ValueSet[] nodes) => new StarshipFigures(this, scenario);
}
