using System.Text.Json;

namespace Seco.Flight.Cli;

/// <summary>
/// The plan in a JSON result. Members that it does not need are passed over, so that later versions can add some.
/// </summary>
internal sealed record StoredPlan(string Source, ValueSet[] Nodes, bool Replanned, double Propellant)
{
    /// <summary>The scenario that a result records, if it does.</summary>
    public static Scenario? ScenarioIn(JsonFile file) =>
        file.Member("scenario") is { } scenario ? Scenario.From(file.Name, file.Entries(scenario)) : null;

    public static StoredPlan Read(JsonFile file, Vehicle vehicle)
    {
        if (ScenarioIn(file)?.Vehicle is { } recorded && recorded != vehicle)
        {
            throw new BadInputException(file.Name, $"the plan is for {recorded.Model}, but the scenario is for {vehicle.Model}");
        }

        if (file.Member("nodes") is not { ValueKind: JsonValueKind.Array } nodes || nodes.GetArrayLength() == 0)
        {
            throw new BadInputException(file.Name, "nodes", "is missing or empty, so the file holds no plan");
        }

        Entry? propellant = file.Scalar("propellant_kg");
        Entry? replanned = file.Scalar("replanned");
        return new StoredPlan(
            file.Name,
            [.. nodes.EnumerateArray().Select(node => ReadNode(file, node, vehicle.PointKeys))],
            replanned is null ? false : replanned.Content as bool? ?? throw replanned.Refuse("must be true or false"),
            propellant?.Content as double?
                ?? throw new BadInputException(propellant?.Origin ?? file.Name, "propellant_kg", "must be a number"));
    }

    /// <summary>
    /// A planner that holds this plan as flown in <paramref name="scenario"/>. A plan that fails its checks is refused.
    /// </summary>
    public Planner Fly(Scenario scenario)
    {
        Planner planner = Planner.For(scenario);
        Report report = planner.Load(this).Report;
        return report.HasNewPlan
            ? planner
            : throw new BadInputException(Source, $"the plan does not fly in its scenario: {Result.Explain(report)}");
    }

    /// <summary>Refuses a time outside the plan, which the library would move to the nearer end.</summary>
    public double RequireWithin(string option, double time)
    {
        (double start, double end) = (Nodes[0].Time, Nodes[^1].Time);
        return time >= start && time <= end
            ? time
            : throw new BadInputException(option, $"{time} s is outside the plan, which runs from {start} to {end} s");
    }

    private static ValueSet ReadNode(JsonFile file, JsonElement node, KeyTable keys)
    {
        var values = new ValueSet(keys, file.OriginOf(node));
        file.Entries(node).Where(entry => keys.Knows(entry.Name)).ToList().ForEach(values.Assign);
        values.RequireComplete();
        return values;
    }
}
