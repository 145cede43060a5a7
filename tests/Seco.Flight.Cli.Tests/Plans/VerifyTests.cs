namespace Seco.Flight.Cli.Tests;

public sealed class VerifyTests : CommandTest
{
    private static readonly string Best = File.ReadAllText(BestKnownPlan);

    [Test]
    public void An_independent_optimum_verifies_with_its_own_propellant()
    {
        JsonNode verdict = Verify(Best).Succeeded().Json;

        Assert.That(verdict.Number("propellant_kg"), Is.EqualTo(6774.866).Within(0.01));
        Assert.That(verdict.List("checks").Select(check => check.Text("limit")),
            Does.Contain("stored_propellant").And.Contain("stored_tilt_rate"));
    }

    [Test]
    public void A_solved_plan_verifies([Values("starship", "mars-glideslope")] string example)
    {
        string scenario = WriteExample(example);
        Run("solve", scenario, "--out", PathOf("plan.json")).Succeeded();
        Assert.That(Run("verify", scenario, PathOf("plan.json")).Succeeded().Output, Does.StartWith("verified"));
    }

    [TestCase("thrust_n", -200_000, "touchdown_position")]
    [TestCase("altitude_m", 3, "stored_altitude")]
    [TestCase("mass_kg", 10, "stored_mass")]
    [TestCase("tilt_deg", 1, "stored_tilt")]
    public void A_changed_node_fails(string key, double change, string limit)
    {
        JsonNode plan = JsonNode.Parse(Best)!, node = plan["nodes"]![8]!;
        node[key] = node.Number(key) + change;
        Assert.That(Failed(Verify(plan.ToJsonString())), Does.Contain(limit));
    }

    [Test]
    public void A_false_propellant_figure_fails() =>
        Assert.That(Failed(Verify(Best.Replace("6774.865985284414", "6700"))), Is.EqualTo(new[] { "stored_propellant" }));

    [Test]
    public void A_plan_fails_in_a_scenario_whose_target_has_moved()
    {
        Exit exit = Verify(Best, Set("target.downrange_m=3"));
        JsonNode miss = exit.Json.List("checks").Single(check => check.Text("limit") == "touchdown_position");

        Assert.That(Failed(exit), Does.Contain("touchdown_position"));
        Assert.That(miss.Number("excess"), Is.EqualTo(3).Within(0.05));
    }

    [Test]
    public void A_plan_that_keeps_a_limit_only_at_its_nodes_passes_only_the_paper_profile()
    {
        // The optimum rides the speed limit at two nodes in a row, and bulges over it between them.
        string[] strict = Set("tolerances.path_speed_m_s=0.01");
        Exit exit = Verify(Best, strict);

        Assert.That(Failed(exit), Is.EqualTo(new[] { "speed" }));
        Assert.That(exit.Error, Does.Contain("the limits hold at the nodes"));
        Verify(Best, [.. strict, "--profile", "paper"]).Succeeded();
    }

    [TestCaseSource(typeof(SavedForms), nameof(SavedForms.Names))]
    public void A_result_may_be_saved_in_any_encoding(string form) =>
        Run("verify", PaperScenario, Write("saved.json", SavedForms.Save(form, Best))).Succeeded();

    [TestCase("\"status\"", "\"format_version\": 2, \"status\"", "<stdin>:2: format_version must be the number 1")]
    [TestCase("\"nodes\"", "\"knots\"", "nodes is missing or empty")]
    [TestCase("\"mass_kg\": 100000.0", "\"weight_kg\": 100000.0", "<stdin>:6: mass_kg is missing")]
    [TestCase("\"mass_kg\": 100000.0", "\"mass_kg\": 1e999", "<stdin>:10: mass_kg must be a finite number")]
    [TestCase("\"mass_kg\": 100000.0", "\"mass_kg\": 1, \"mass_kg\": 2", "mass_kg is given twice")]
    [TestCase("\"coast\"", "\"cruise\"", "<stdin>:8: phase must be one of coast, high_thrust")]
    [TestCase("\"coast\"", "\"\\ud800\"", "not valid JSON")]
    [TestCase("\"coast\"", "coast", "<stdin>:8: not valid JSON")]
    [TestCase("\"coast\"", "[[[[[[[[[[[[[[[[[[[[", "depth of 16")]
    [TestCase("\"time_s\": 0.0", "\"time_s\": 99", "<stdin>")]
    public void A_damaged_result_is_refused(string clean, string damaged, string message) =>
        Verify(Best.Replace(clean, damaged)).Refused(message);

    [Test]
    public void A_plan_for_another_grid_or_vehicle_is_refused()
    {
        Verify(Best, Set("grid.intervals=[1, 5, 5, 5]")).Refused("nodes");
        Pipe(Run("solve", WriteExample("mars-free"), "--json").Output, "verify", PaperScenario, "-")
            .Refused("the plan is for lander-3dof");
    }

    private static Exit Verify(string plan, params string[] options) =>
        Pipe(plan, ["verify", PaperScenario, "-", "--json", .. options]);

    private static string[] Failed(Exit exit)
    {
        Assert.That((exit.Code, (bool)exit.Json["passed"]!), Is.EqualTo((1, false)));
        return [.. exit.Json.List("checks").Where(check => !(bool)check["passed"]!).Select(check => check.Text("limit"))];
    }
}
