using System.Runtime.InteropServices;

namespace Seco.Flight.Cli.Tests;

public sealed class SolveTests : CommandTest
{
    [Test]
    public void The_papers_landing_is_near_the_best_known_and_has_its_format()
    {
        Exit exit = Run("solve", "--json").Succeeded();
        JsonNode result = exit.Json, best = JsonNode.Parse(File.ReadAllText(BestKnownPlan))!;

        Assert.That(exit.Error, Is.Empty);
        Assert.That((result.Number("format_version"), result.Text("status")), Is.EqualTo((1.0, "converged")));
        Assert.That(result.Number("propellant_kg"), Is.EqualTo(best.Number("propellant_kg")).Within(0.25).Percent);
        Assert.That(result.Number("inner_iterations"), Is.GreaterThan(result.Number("outer_iterations")));
        Assert.That(result.List("nodes").Select(Outline), Is.EqualTo(best.List("nodes").Select(Outline)));
        Assert.That(result.List("nodes")[0].Number("tilt_deg"), Is.EqualTo(90));
        Assert.That(result.List("checks").Select(check => check.Text("limit")),
            Does.Contain("touchdown_position").And.Contain("glideslope"));
        Assert.That(result.List("checks").Select(check => (bool)check["passed"]!), Has.All.True);

        static string Outline(JsonNode node) =>
            $"{node["phase"]} {node["hold"]} {string.Join(' ', node.AsObject().Select(member => member.Key))}";
    }

    [Test]
    public void Pinned_ignition_is_an_event_at_the_papers_altitude_and_speed()
    {
        JsonNode[] events = Run(["solve", "--json", .. Set("ignition.min_altitude_m=490.34", "ignition.max_altitude_m=490.34")])
            .Json.List("events");

        Assert.That(events.Select(moment => moment.Text("name")),
            Is.EqualTo(new[] { "start", "ignition", "downselection", "trigger", "touchdown" }));
        Assert.That(events[1].Number("altitude_m"), Is.EqualTo(490.34).Within(0.5));
        Assert.That(events[1].Number("speed_m_s"), Is.EqualTo(86.28).Within(0.02));
        Assert.That(events[3].Number("altitude_m"), Is.EqualTo(100).Within(0.5));
    }

    [TestCase("mars-free", 387.9, 72)]
    [TestCase("mars-ground", 390.4, 75)]
    [TestCase("mars-glideslope", 399.5, 81)]
    public void The_Mars_examples_reach_the_published_propellant(string name, double published, double flightTime)
    {
        JsonNode result = Pipe(Run("example", name).Output, "solve", "-", "--json").Succeeded().Json;

        Assert.That(result.Number("propellant_kg"), Is.EqualTo(published).Within(0.5).Percent);
        Assert.That(result.List("nodes")[0].Vector("position_m"), Is.EqualTo(new double[] { 1500, 0, 2000 }));
        Assert.That(result.List("nodes")[^1].Number("time_s"), Is.EqualTo(flightTime).Within(0.01));
    }

    [TestCase("lunar-descent", "start middle_burn last_burn trigger touchdown", 15_000, "Throttle rate")]
    [TestCase("coast-and-burn", "start ignition middle_burn last_burn touchdown", 4500, "Airspeed")]
    public void The_examples_of_real_engines_land_upright_without_a_jump(string name, string events, double altitude, string chart)
    {
        JsonNode result = Run("solve", WriteExample(name), "--json", "--report", PathOf("report.html")).Succeeded().Json;

        double[] thrust = result.List("nodes")[^1].Vector("thrust_n");
        Assert.That(string.Join(' ', result.List("events").Select(moment => moment.Text("name"))), Is.EqualTo(events));
        Assert.That(result.List("events")[0].Number("altitude_m"), Is.EqualTo(altitude).Within(10));
        Assert.That(result.List("nodes").Where(node => node.Text("phase") != "coast").Select(node => node.Text("hold")),
            Has.All.EqualTo("foh"));
        Assert.That(double.Hypot(thrust[1], thrust[2]) / thrust[0], Is.InRange(0, 0.035));
        Assert.That(File.ReadAllText(PathOf("report.html")), Does.Contain("Turn rate of the thrust").And.Contain(chart));
    }

    [Test]
    public void Text_has_the_events_the_checks_and_the_nodes_and_verbose_adds_each_iteration()
    {
        JsonNode result = Run("solve", "--json", "--verbose").Json;
        string[] blocks = Run("solve", "--verbose").Succeeded().Output.TrimEnd().Split("\n\n");

        Assert.That(blocks[0], Does.StartWith("converged").And.Contain($"propellant: {result.Number("propellant_kg"):F2} kg"));
        Assert.That(blocks.Skip(1).Select(block => block.Split('\n').Length - 1),
            Is.EqualTo(new[] { result.Number("outer_iterations"), 5, result.List("checks").Length, 1 + 16 }));
        Assert.That(result.List("history").Sum(row => row.Number("inner_iterations")),
            Is.EqualTo(result.Number("inner_iterations")));
        Assert.That(Run("solve").Output, Does.Not.Contain("defect"));
    }

    [Test]
    public void An_impossible_landing_says_which_limit_and_by_how_much()
    {
        // 5750 kg are aboard, and the best known plan burns 6775 kg.
        Exit exit = Run(["solve", "--json", .. Set("vehicle.dry_mass_kg=94250")]);
        JsonNode unmet = exit.Json["unmet"]!;

        Assert.That((exit.Code, exit.Json.Text("status"), exit.Json["propellant_kg"], exit.Json.List("nodes").Length),
            Is.EqualTo((1, "infeasible", (JsonNode?)null, 0)));
        Assert.That((unmet.Text("limit"), unmet.Text("unit")), Is.EqualTo(("propellant", "kg")));
        Assert.That(unmet.Number("excess"), Is.EqualTo(1025).Within(10).Percent);
        Assert.That(exit.Error, Does.Contain($"propellant is short by {unmet.Number("excess"):F0}"));
        Assert.That(Run(["solve", .. Set("vehicle.dry_mass_kg=94250")]).Output, Does.Contain("not a proof"));
    }

    [TestCase("--max-iterations", "20", "iteration_limit")]
    [TestCase("--deadline", "1e-9", "time_limit")]
    public void A_budget_that_ends_early_gives_a_result_with_no_plan(string option, string budget, string status)
    {
        Exit exit = Run("solve", "--json", option, budget);

        Assert.That((exit.Code, exit.Json.Text("status"), (bool)exit.Json["has_plan"]!), Is.EqualTo((1, status, false)));
        Assert.That(exit.Json.Text("message"), Does.Contain("before any plan was verified"));
    }

    [Test]
    public void A_budget_that_ends_late_says_that_it_carries_a_verified_plan()
    {
        string[] exacting = ["solve", "--json", .. Set("settings.optimality_tolerance=1e-7")];
        Exit exit =
            Run([.. exacting, .. Set($"settings.max_outer_iterations={Run(exacting).Json.Number("outer_iterations") - 1}")]);

        Assert.That((exit.Code, exit.Json.Text("status"), (bool)exit.Json["has_plan"]!), Is.EqualTo((1, "iteration_limit", true)));
        Assert.That(exit.Json.Text("message"), Does.Contain("the plan is verified"));
        Pipe(exit.Output, "verify", PaperScenario, "-").Succeeded();
    }

    [Test]
    public void The_native_binary_gives_the_same_plan_in_any_locale()
    {
        JsonNode native = Shell("seco example starship | LC_ALL=de_DE.UTF-8 seco solve - --json").Succeeded().Json;
        Assert.That(native["nodes"]!.ToJsonString(), Is.EqualTo(Run("solve", "--json").Json["nodes"]!.ToJsonString()));
    }

    [Test]
    public void A_processor_without_AVX2_gets_a_message()
    {
        Assume.That(RuntimeInformation.OSArchitecture, Is.EqualTo(Architecture.X64));
        Execute("qemu-x86_64", "-cpu", "Nehalem", NativeSeco, "solve").Refused("needs a processor with", "AVX2");
    }

    [TestCase("solve --jsno", "--jsno: not expected here; did you mean --json?")]
    [TestCase("slove", "did you mean solve?")]
    [TestCase("solve a.toml b.toml", "b.toml: not expected here")]
    [TestCase("solve --profile", "--profile")]
    [TestCase("solve --deadline -1", "--deadline: settings.deadline_s must not be negative")]
    [TestCase("solve --rate 5", "no effect without --csv")]
    [TestCase("solve --csv plan.csv --rate 2,5", "--rate must be a number above zero")]
    [TestCase("example venus", "is not one of starship, mars-free")]
    [TestCase("verify", "verify")]
    public void A_mistaken_command_is_bad_input(string command, string message) => Run(command.Split(' ')).Refused(message);
}
