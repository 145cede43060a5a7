namespace Seco.Flight.Cli.Tests;

public sealed class ReplanTests : CommandTest
{
    [TestCase("starship", 3, "coast")]
    [TestCase("starship", 8, "high_thrust")]
    [TestCase("starship", 11.5, "low_thrust")]
    [TestCase("starship", 16, "terminal_descent")]
    [TestCase("mars-glideslope", 5, "first_burn")]
    [TestCase("coast-and-burn", 3, "coast")]
    [TestCase("lunar-descent", 60, "first_burn")]
    public void A_replan_on_the_plan_continues_it_and_lands_with_the_same_mass(string example, double time, string phase)
    {
        string plan = Solve(example);
        JsonNode now = Run("sample", plan, "--at", $"{time}").Json;

        Exit exit = Run("replan", "--plan", plan, "--at", $"{time}", "--json").Succeeded();

        JsonNode[] nodes = exit.Json.List("nodes");
        JsonNode first = JsonNode.Parse(File.ReadAllText(plan))!;
        Assert.That((nodes[0].Number("time_s"), nodes[0].Text("phase")), Is.EqualTo((time, phase)));
        Assert.That(Thrust(nodes[0]), Is.EqualTo(Thrust(now)).Within(1));
        Assert.That(nodes[^1].Number("mass_kg"),
            Is.EqualTo(first.List("nodes")[^1].Number("mass_kg")).Within(0.01 * first.Number("propellant_kg")));
        Pipe(exit.Output, "verify", PathOf($"{example}.toml"), "-").Succeeded();

        static double[] Thrust(JsonNode point) =>
            point["thrust_n"] is JsonArray ? point.Vector("thrust_n") : [point.Number("thrust_n")];
    }

    [Test]
    public void A_divert_lands_on_the_new_target_and_the_next_replan_keeps_it()
    {
        Run(["replan", "--plan", Solve("starship"), "--at", "4", "--out", PathOf("divert.json"),
            .. Set("target.downrange_m=-30")]).Succeeded();
        JsonNode next = Run("replan", "--plan", PathOf("divert.json"), "--at", "9", "--json").Succeeded().Json;

        Assert.That(next.List("nodes")[^1].Number("downrange_m"), Is.EqualTo(-30).Within(0.5));
    }

    [Test]
    public void The_stored_plan_is_a_warm_start()
    {
        string plan = Solve("starship");
        string state = Write("now.json", Run("sample", plan, "--at", "8").Output);

        JsonNode warm = Run("replan", "--state", state, "--plan", plan, "--json").Succeeded().Json;
        JsonNode cold = Run("replan", "--state", state, "--json").Succeeded().Json;

        Assert.That(warm.Number("inner_iterations"), Is.LessThan(cold.Number("inner_iterations")));
    }

    [Test]
    public void A_start_just_outside_a_limit_gets_a_plan_and_is_reported()
    {
        string plan = Solve("starship");
        string[] replan = ["replan", "--plan", plan, "--at", "14", "--now", "vertical_velocity_m_s=-20.3"];
        double speed = double.Hypot(20.3, Run("sample", plan, "--at", "14").Json.Number("horizontal_velocity_m_s"));
        JsonNode violation = Run([.. replan, "--json"]).Succeeded().Json["start_violation"]!;

        Assert.That((violation.Text("limit"), violation.Text("unit")), Is.EqualTo(("speed", "m/s")));
        Assert.That(violation.Number("excess"), Is.EqualTo(speed - 20).Within(1e-6));
        Assert.That(Run(replan).Output, Does.Contain($"at the start: the speed limit is exceeded by {speed - 20:g4} m/s"));
    }

    [Test]
    public void A_failed_replan_does_not_pass_off_the_old_plan()
    {
        Exit exit = Run(["replan", "--plan", Solve("starship"), "--at", "16", "--json", .. Set("target.downrange_m=5000")]);
        Assert.That((exit.Code, (bool)exit.Json["has_plan"]!, exit.Json.List("nodes").Length), Is.EqualTo((1, false, 0)));
    }

    [Test]
    public void A_present_moment_that_is_incomplete_or_wrong_is_refused()
    {
        string plan = Solve("starship");
        Run("replan", "--now", "time_s=3").Refused("phase, mass_kg, altitude_m", "are missing");
        Run("replan", "--at", "3").Refused("--at: it needs --plan");
        Run("replan", "--plan", plan, "--at", "3", "--now", "mas_kg=1").Refused("did you mean mass_kg?");
        Run("replan", "--plan", plan, "--at", "3", "--now", "mass_kg=-1").Refused("--now: mass_kg must");
        Run("replan", "--plan", plan, "--at", "3", "--set", "grid.intervals[1]=9").Refused("--set: grid.intervals");
        Run("replan", "--plan", plan, "--at", "3", "--out", plan).Refused("is another input or output");
    }

    private string Solve(string example)
    {
        Run("solve", WriteExample(example), "--out", PathOf("plan.json")).Succeeded();
        return PathOf("plan.json");
    }
}
