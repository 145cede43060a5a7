namespace Seco.Flight.Cli;

/// <summary>The rigid body whose phases are data.</summary>
internal sealed partial class Rocket
{
    public override double Altitude(ValueSet scenario, ValueSet point) => point.Vector("position_m")[0];

    public override double Speed(ValueSet point) => Numbers.Length(point.Vector("velocity_m_s"));

    public override IFigures Figures(ValueSet scenario, ValueSet[] nodes) => new RocketFigures(this, scenario);

    /// <summary>The library numbers the phases, and files name them.</summary>
    public override KeyTable PointKeysOf(ValueSet scenario)
    {
        List<string> names = [];
        for (int p = 0; p < scenario.CountOf("phase"); p++)
        {
            Key key = scenario.Keys[$"phase[{p}].name"];
            string name = scenario[key].Text;
            names.Add(string.IsNullOrWhiteSpace(name) ? throw scenario.Refuse(key, "must not be empty")
                : names.Exists(earlier => Key.IsSameWord(earlier, name))
                ? throw scenario.Refuse(key, "must differ from the other phases'")
                : name);
        }

        Key phase = Binding<RocketPoint>.Named((ref point) => ref point.Phase, [.. names]).Key(PlanPoint.PhaseKey, "", Need.Always);
        return new KeyTable([.. PointKeys.All.Select(key => key.Name == phase.Name ? phase : key)]);
    }
}
