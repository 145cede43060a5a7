namespace Seco.Flight.Cli.Tests;

/// <summary>Scenarios and results that release 0.1.0 wrote. Nothing here depends on the digits of today's plans.</summary>
public sealed class ReleasedPlanTests : CommandTest
{
    private static readonly string[] Plans = ["starship", "divert", "lander", "low", "high"];

    // The best known plan of the paper's landing, and the published one of the Mars landing.
    [TestCase("starship", 6774.9)]
    [TestCase("dispersed", 6774.9)]
    [TestCase("lander", 399.5)]
    public void A_scenario_still_lands(string name, double propellant)
    {
        JsonNode result = Run("solve", Released($"{name}.toml"), "--json").Succeeded().Json;
        Assert.That(result.Text("status"), Is.EqualTo("converged"));
        Assert.That(result.Number("propellant_kg"), Is.EqualTo(propellant).Within(1).Percent);
    }

    [TestCase("starship")]
    [TestCase("lander")]
    public void A_result_still_has_every_member(string name)
    {
        JsonNode result = Run("solve", Released($"{name}.toml"), "--json").Succeeded().Json;
        Assert.That(Members(Stored(name), ""), Is.SubsetOf(Members(result, "")));

        static HashSet<string> Members(JsonNode? node, string path) => node switch
        {
            JsonObject members => [.. members.SelectMany(member => Members(member.Value, $"{path}.{member.Key}")), path],
            JsonArray items => [.. items.SelectMany(item => Members(item, path)), path],
            _ => [path],
        };
    }

    [TestCaseSource(nameof(Plans))]
    public void A_plan_samples_through_its_stored_nodes_to_its_end(string name)
    {
        foreach (JsonNode node in Stored(name).List("nodes"))
        {
            JsonNode point = Run("sample", PlanPath(name), "--at", $"{node.Number("time_s")}").Succeeded().Json;
            Assert.That(Position(point), Is.EqualTo(Position(node)).Within(0.01));
            Assert.That(point.Number("mass_kg"), Is.EqualTo(node.Number("mass_kg")).Within(0.1));
        }

        Assert.That(Table(Run("sample", PlanPath(name), "--rate", "10").Succeeded().Output), Has.Length.GreaterThan(150));
    }

    [TestCaseSource(nameof(Plans))]
    public void A_plan_replans_to_its_own_target(string name)
    {
        JsonNode stored = Stored(name);
        JsonNode[] nodes = Run("replan", "--plan", PlanPath(name), "--at", "5", "--json").Succeeded().Json.List("nodes");
        Assert.That(nodes[0].Number("time_s"), Is.EqualTo(5));
        Assert.That(Position(nodes[^1]), Is.EqualTo(Position(stored["scenario"]!["target"]!)).Within(0.5));
        Assert.That(nodes[^1].Number("mass_kg"),
            Is.EqualTo(stored.List("nodes")[^1].Number("mass_kg")).Within(0.03 * stored.Number("propellant_kg")));
    }

    /// <summary>A later version may ask more of a touchdown, and of nothing else.</summary>
    [TestCase("starship")]
    [TestCase("lander")]
    public void A_plan_keeps_the_limits_that_it_kept(string name)
    {
        Exit exit = Run("verify", Released($"{name}.toml"), PlanPath(name), "--json");
        Assert.That(exit.Code, Is.AnyOf(0, 1), exit.Error);
        Assert.That(
            Passed(Stored(name)).Where(limit => limit != "ground" && !limit.StartsWith("touchdown_", StringComparison.Ordinal)),
            Is.Not.Empty.And.SubsetOf(Passed(exit.Json)));

        static IEnumerable<string> Passed(JsonNode result) =>
            result.List("checks").Where(check => (bool)check["passed"]!).Select(check => check.Text("limit"));
    }

    private static string PlanPath(string name) => Released($"{name}-plan.json");

    private static JsonNode Stored(string name) => JsonNode.Parse(File.ReadAllText(PlanPath(name)))!;

    private static double[] Position(JsonNode point) =>
        point["position_m"] is null ? [point.Number("altitude_m"), point.Number("downrange_m")] : point.Vector("position_m");
}
