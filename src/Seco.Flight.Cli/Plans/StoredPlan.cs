using System.Text.Json;

namespace Seco.Flight.Cli;

/// <summary>
/// The plan in a JSON result. Members that it does not need are passed over, so that later versions can add some.
/// </summary>
internal sealed record StoredPlan(string Source, ValueSet[] Nodes, bool Replanned, double Propellant)
{
    /// <summary>
    /// Whether the result was verified without the checks of touchdown height and contact speed, as those of 0.1 were.
    /// </summary>
    public bool PredatesGroundChecks { get; private init; }

    /// <summary>The scenario that a result records, if it does.</summary>
    public static Scenario? ScenarioIn(JsonFile file) =>
        file.Member("scenario") is { } scenario ? Scenario.From(file.Name, file.Entries(scenario)) : null;

    public static StoredPlan Read(JsonFile file, Scenario scenario)
    {
        Vehicle vehicle = scenario.Vehicle;
        if (ScenarioIn(file)?.Vehicle is { } recorded && recorded != vehicle)
        {
            throw new BadInputException(file.Name, $"the plan is for {recorded.Model}, but the scenario is for {vehicle.Model}");
        }

        if (file.Member("nodes") is not { ValueKind: JsonValueKind.Array } nodes || nodes.GetArrayLength() == 0)
        {
            throw new BadInputException(file.Name, "nodes", "is missing or empty, so the file holds no plan");
        }

        KeyTable keys = vehicle.PointKeysOf(scenario.Values);
        Entry? propellant = file.Scalar("propellant_kg");
        Entry? replanned = file.Scalar("replanned");
        return new StoredPlan(
            file.Name,
            [.. nodes.EnumerateArray().Select(node => ReadNode(file, node, keys))],
            replanned is null ? false : replanned.Content as bool? ?? throw replanned.Refuse("must be true or false"),
            propellant?.Content as double?
                ?? throw new BadInputException(propellant?.Origin ?? file.Name, "propellant_kg", "must be a number"))
        {
            PredatesGroundChecks = file.Member("checks") is { ValueKind: JsonValueKind.Array } checks && checks.GetArrayLength() > 0
                && !checks.EnumerateArray().Any(IsHeightCheck),
        };
    }

    /// <summary>The scenario with the tolerances that this plan was made to, so that it keeps opening.</summary>
    public Scenario AsPromised(Scenario scenario) => !PredatesGroundChecks ? scenario : scenario.With(
    [
        new Entry("tolerances.touchdown_height_m", scenario.Values["tolerances.touchdown_position_m"], Source),
        new Entry("tolerances.contact_speed_m_s", 1e6, Source),
    ]);

    /// <summary>
    /// A planner that holds this plan as flown in <paramref name="scenario"/>. A plan that fails its checks is refused.
    /// </summary>
    public Planner Fly(Scenario scenario)
    {
        Planner planner = Planner.For(AsPromised(scenario));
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

    private static bool IsHeightCheck(JsonElement check) =>
        check.ValueKind == JsonValueKind.Object && check.TryGetProperty("limit", out JsonElement limit)
        && limit.ValueKind == JsonValueKind.String && limit.ValueEquals(JsonOutput.NameOf(Limit.TouchdownHeight));

    private static ValueSet ReadNode(JsonFile file, JsonElement node, KeyTable keys)
    {
        var values = new ValueSet(keys, file.OriginOf(node));
        file.Entries(node).Where(entry => keys.Knows(entry.Name)).ToList().ForEach(values.Assign);
        values.RequireComplete();
        return values;
    }
}
