namespace Seco.Flight.Cli;

/// <summary>The three-dimensional point-mass lander.</summary>
internal sealed partial class Lander
{
    public override IReadOnlyList<string> Events { get; } = ["start", "middle_burn", "last_burn", "trigger"];

    public override double Altitude(ValueSet point) => point.Vector("position_m")[0];

    public override double Speed(ValueSet point) => Numbers.Length(point.Vector("velocity_m_s"));

    public override IFigures Figures(ValueSet scenario) => new LanderFigures(this, scenario);
}
