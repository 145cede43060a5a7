namespace Seco.Flight.Cli;

/// <summary>The rigid body whose phases are data.</summary>
internal sealed partial class Rocket
{
    public override double Altitude(ValueSet scenario, ValueSet point) => point.Vector("position_m")[0];

    public override double Speed(ValueSet point) => Numbers.Length(point.Vector("velocity_m_s"));

    public override IFigures Figures(ValueSet scenario, ValueSet[] nodes) => new RocketFigures(this, scenario);

    /// <summary>To the library an altitude of zero is no trigger. One that is given, and lies above the target, is meant.</summary>
    public override void Translate(ValueSet scenario)
    {
        for (int p = 1; p < scenario.CountOf("phase") && scenario["target.position_m"] < 0; p++)
        {
            Key trigger = scenario.Keys[$"phase[{p}].begins_at_altitude_m"];
            if (scenario.Has(trigger) && scenario[trigger.Name] == 0)
            {
                scenario.Set(new Slot(trigger), FieldAttribute.Tiny, scenario.Source);
            }
        }
    }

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
