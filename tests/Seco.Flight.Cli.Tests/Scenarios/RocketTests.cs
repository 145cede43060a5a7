namespace Seco.Flight.Cli.Tests;

/// <summary>What is new to the commands with a rocket: phases as a list with names, and an attitude in two forms.</summary>
public sealed class RocketTests : CommandTest
{
    private const string Level = "attitude = [0.70710678, 0, 0.70710678, 0]";

    private string Starship => WriteExample("starship-3d");

    [TestCase("starship-3d", 6777.6)]
    [TestCase("lunar", 136.9)]
    [TestCase("lunar-scan", 54.08)]
    [TestCase("booster", 2744.1)]
    [TestCase("hopper", 4.43)]
    public void An_example_solves_verifies_samples_and_replans(string example, double best)
    {
        (string scenario, string plan) = (WriteExample(example), PathOf("plan.json"));
        JsonNode result = Run("solve", scenario, "--json", "--out", plan).Succeeded().Json;
        Run("verify", scenario, plan).Succeeded();
        string state = Write("state.json", Run("sample", plan, "--at", "2").Succeeded().Output);
        JsonNode divert =
            Run("replan", "--plan", plan, "--state", state, "--json", "--set", "target.position_m[1]=3").Succeeded().Json;

        Assert.That(result.Number("propellant_kg"), Is.EqualTo(best).Within(0.6).Percent);
        Assert.That(
            result.List("nodes").Select(node => node.Text("phase")).Distinct(),
            Is.EqualTo(result["scenario"]!.List("phase").Select(phase => phase.Text("name"))));
        Assert.That(divert.List("nodes")[^1].Vector("position_m")[1], Is.EqualTo(3).Within(0.5));
    }

    [Test]
    public void Angles_stand_in_for_the_quaternion_in_files_and_options()
    {
        double[] Attitude(params string[] arguments) =>
            Run(["solve", "--json", .. arguments]).Succeeded().Json.List("nodes")[0].Vector("attitude");
        double half = Math.Sqrt(0.5);

        Assert.That(Attitude(Edited(Level, "attitude_deg = [0, 90, 0]")), Is.EqualTo(new[] { half, 0, half, 0 }).Within(1e-12));
        Assert.That(
            Attitude([Starship, .. Set("initial.attitude_deg[2]=90")]), Is.EqualTo(new[] { 0.5, 0.5, 0.5, -0.5 }).Within(1e-8));
    }

    [TestCase(Level, "attitude = [0, 90, 0, 0]", "initial.attitude", "[w, x, y, z]")]
    [TestCase(Level, "", "initial.attitude", "must be given")]
    [TestCase(Level, Level + "\nattitude_deg = [0, 90, 0]", "initial.attitude_deg", "second time")]
    [TestCase("name = \"flip\"", "name = \"Coast\"", "phase[1].name", "must differ")]
    [TestCase("name = \"flip\"", "", "phase[1].name", "missing")]
    [TestCase("engines = 3", "engines = 3\nbegins_at_altitude_m = 50", "phase[3].begins_at_altitude_m", "earlier trigger")]
    [TestCase("engines = 3", "engines = 3\nmax_duration_s = 1", "phase[1].min_duration_s", "longest")]
    [TestCase("engines = 3", "engines = 3\nmax_sight_deg = 5", "vehicle.boresight", "line of sight")]
    [TestCase("[10.125, ", "[0, ", "vehicle.inertia_kg_m2", "each axis")]
    public void A_slip_is_refused_by_its_key(string old, string replacement, string key, string cause) =>
        Run("solve", Edited(old, replacement)).Refused(key, cause);

    [Test]
    public void A_name_in_a_legacy_code_page_is_refused_but_a_comment_is_not()
    {
        string Saved(string line) =>
            Write("latin.toml", System.Text.Encoding.Latin1.GetBytes(File.ReadAllText(Starship).Replace("name = \"flip\"", line)));
        Run("export", Saved("name = \"arrêt\"")).Refused("phase[1].name", "UTF-8");
        Run("export", Saved("name = \"flip?\" # arrêt")).Succeeded();
    }

    [Test]
    public void A_trigger_at_zero_counts_if_the_target_is_below_it()
    {
        string[] lowered = Set("initial.position_m[0]=900", "target.position_m[0]=-100", "phase[3].begins_at_altitude_m=0");
        JsonNode result = Run(["solve", Starship, "--json", .. lowered]).Succeeded().Json;
        Assert.That(result.List("events")[3].Number("altitude_m"), Is.Zero.Within(0.5));
    }

    [Test]
    public void Verify_notices_a_stored_attitude_that_was_not_flown()
    {
        JsonNode result = Run("solve", Starship, "--json").Succeeded().Json;
        result["nodes"]![4]!["attitude"] = new JsonArray(0, 0, 1, 0);
        Exit verdict = Run("verify", Starship, Write("plan.json", result.ToJsonString()), "--json");

        Assert.That(verdict.Json.List("checks").Where(check => !(bool)check["passed"]!).Select(check => check.Text("limit")),
            Is.EqualTo(new[] { "stored_attitude" }));
    }

    [Test]
    public void A_phases_name_stays_text_in_a_plans_table()
    {
        string plan = PathOf("plan.json");
        Run("solve", Edited("name = \"flip\"", "name = '=Flip, \"now\"'"), "--out", plan).Succeeded();
        Assert.That(Run("sample", plan, "--rate", "1").Succeeded().Output, Does.Contain("\n8,\"'=Flip, \"\"now\"\"\",foh,"));
    }

    [Test]
    public void Sweeps_rows_and_dispersions_reach_a_phases_keys_and_the_angles()
    {
        double[] Column(string name, params string[] arguments)
        {
            string folder = PathOf(Path.GetRandomFileName());
            Run(["campaign", .. arguments, "--out", folder]).Succeeded();
            return [.. Table(File.ReadAllText(Path.Join(folder, "results.csv"))).Select(row => double.Parse(row[name]))];
        }

        string rows = Write("rows.csv", "phase[3].max_speed_m_s,initial.attitude_deg[1]\n20,90\n20,80\n10,80\n");
        string dispersed = Write("dispersed.toml", File.ReadAllText(Starship) + """
            [dispersions]
            "initial.attitude_deg[1]".sigma = 2
            "phase[3].max_speed_m_s".uniform = [15, 20]
            """);
        double[] listed = Column("propellant_kg", Starship, "--rows", rows);

        // A slower descent burns more.
        Assert.That(Column("propellant_kg", Starship, "--sweep", "phase[3].max_speed_m_s=10:20:3"), Is.Ordered.Descending.And.Unique);
        Assert.That(listed[1], Is.Not.EqualTo(listed[0]).And.LessThan(listed[2]));
        Assert.That(Column("initial.attitude_deg[1]", dispersed, "--cases", "8"), Is.Unique.And.All.InRange(80, 100));
    }

    private string Edited(string old, string replacement) =>
        Write("edited.toml", File.ReadAllText(Starship).Replace(old, replacement));
}
