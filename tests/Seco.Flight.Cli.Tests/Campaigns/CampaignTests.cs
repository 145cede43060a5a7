namespace Seco.Flight.Cli.Tests;

public sealed class CampaignTests : CampaignTest
{
    [Test]
    public void A_sweep_maps_where_the_propellant_suffices()
    {
        // The best known plan burns 6775 kg of the 100 t, and 110 t of dry mass is no vehicle at all.
        JsonNode summary =
            Campaign("run", "--sweep", "vehicle.dry_mass_kg=80000:110000:3", "--sweep", "initial.downrange_m=99.9:100.1:3").Json;
        JsonNode shortfall = Campaign("short", "--sweep", "vehicle.dry_mass_kg=92000:95000:4").Json;

        var rows = Table(Read("run/results.csv"));
        Assert.That(rows.Take(4).Select(row => $"{row["vehicle.dry_mass_kg"]} {row["initial.downrange_m"]}"),
            Is.EqualTo(new[] { "80000 99.9", "80000 100", "80000 100.1", "95000 99.9" }));
        Assert.That(summary["statuses"]!.ToJsonString(), Is.EqualTo("""{"converged":3,"infeasible":3,"invalid":3}"""));
        Assert.That(summary.Number("success_rate"), Is.EqualTo(1 / 3.0));
        Assert.That(summary["propellant_kg"].Number("median"), Is.EqualTo(6774.9).Within(0.25).Percent);
        Assert.That(summary["map"].List("axes")[0].Vector("edges"), Is.EqualTo(new double[] { 72_500, 87_500, 102_500, 117_500 }));
        Assert.That(summary["map"].List("cells").Select(cell => cell.Number("landed")),
            Is.EqualTo(new double[] { 1, 1, 1, 0, 0, 0, 0, 0, 0 }));
        Assert.That(shortfall["map"].List("cells").Select(cell => cell.Number("landed")), Is.EqualTo(new double[] { 1, 1, 0, 0 }));
        Assert.That(shortfall["unmet_limits"].Number("propellant"), Is.EqualTo(2));
    }

    [Test]
    public void Each_failure_is_a_scenario_that_fails_the_same_way()
    {
        Campaign("run", ["--cases", "12", .. Dispersed]).Succeeded();
        var failures = Table(Read("run/results.csv")).Where(row => row["status"] != "converged").ToArray();

        Assert.That(failures, Is.Not.Empty.And.Length.LessThan(12));
        Assert.That(Directory.GetFiles(PathOf("run/failures")), Has.Length.EqualTo(failures.Length));
        foreach (var row in failures)
        {
            JsonNode rerun = Run("solve", PathOf($"run/failures/case-{row["case"].PadLeft(2, '0')}.toml"), "--json").Json;
            Assert.That(
                (rerun.Text("message"), $"{rerun["inner_iterations"]}"), Is.EqualTo((row["message"], row["inner_iterations"])));
        }
    }

    [Test]
    public void Results_depend_on_the_seed_and_not_on_the_threads()
    {
        string scenario = Write("mars.toml", Run("example", "mars-glideslope").Output + """
            [dispersions]
            initial."position_m[1]".sigma = 100
            "initial.velocity_m_s[2]" = { uniform = [80, 100] }
            """);
        Campaign("one", scenario, "--cases", "12", "--seed", "7", "--threads", "1").Succeeded();
        Campaign("five", scenario, "--cases", "12", "--seed", "7", "--threads", "5").Succeeded();
        Campaign("other", scenario, "--cases", "12", "--seed", "8").Succeeded();

        Assert.That(Findings("five"), Is.EqualTo(Findings("one")));
        Assert.That(Findings("other")[1], Is.Not.EqualTo(Findings("one")[1]));
    }

    [Test]
    public void Draws_have_the_moments_of_their_distributions_and_are_independent()
    {
        const int Count = 40_000;
        Scenario scenario = Example.Default.Scenario.With([
            Entry.FromOption("--set", "dispersions.initial.altitude_m.sigma=50"),
            Entry.FromOption("--set", "dispersions.initial.downrange_m.uniform=[-30, 90]")]);
        Case[] cases = [.. DispersedCases.From(scenario, Count, seed: 3).Read(_ => true)];
        double[] normal = [.. cases.Select(run => (run.Values[0] - 1000) / 50)];
        double[] uniform = [.. cases.Select(run => (run.Values[1] - 30) / (120 / Math.Sqrt(12)))];

        // Both are now standardized, and each bound is four standard errors or more.
        double error = 4 / Math.Sqrt(Count);
        Assert.That(new[] { normal.Average(), uniform.Average(), normal.Zip(uniform, (a, b) => a * b).Average() },
            Has.All.Zero.Within(error));
        Assert.That(new[] { normal.Average(x => x * x), uniform.Average(x => x * x) }, Has.All.EqualTo(1).Within(1.5 * error));
        Assert.That(normal.Count(x => Math.Abs(x) < 1) / (double)Count, Is.EqualTo(0.6827).Within(error / 2));
        Assert.That(cases.Select(run => run.Values[1]), Has.All.InRange(-30.0, 90.0));
    }

    [Test]
    public void Percentiles_are_the_nearest_ranks([Values(1, 7, 1001)] int count)
    {
        var random = new Random(count);
        double[] values = [.. Enumerable.Range(0, count).Select(_ => 5000 + 3000 * random.NextDouble())];
        var distribution = new Distribution();
        Array.ForEach(values, distribution.Add);
        Array.Sort(values);

        Percentiles found = distribution.Percentiles!;
        Assert.That((found.Min, found.Max), Is.EqualTo((values[0], values[^1])));
        Assert.That(new[] { found.P5, found.Median, found.P95, found.P99 },
            Is.EqualTo(new[] { 5, 50, 95, 99 }.Select(percent => values[(percent * count + 99) / 100 - 1])).Within(0.01).Percent);
    }

    [Test]
    public void Many_cases_fit_in_a_heap_that_could_not_hold_their_results()
    {
        // Cases that the library refuses cost no solve. Keeping all of their results would overflow these 32 MiB.
        JsonNode summary = Shell("""
            DOTNET_GCHeapHardLimit=0x2000000 seco campaign --out run --json --threads 2 --max-failure-files 3 \
                --sweep vehicle.dry_mass_kg=200000:300000:200000
            """).Succeeded().Json;

        Assert.That(summary["statuses"].Number("invalid"), Is.EqualTo(200_000));
        Assert.That(Directory.GetFiles(PathOf("run/failures")), Has.Length.EqualTo(3));
    }

    [Test]
    public void The_progress_bar_is_shown_on_a_terminal_only()
    {
        const string Command = "seco campaign --json --sweep initial.downrange_m=90:110:4 --out";
        Exit onTerminal = Shell($"TERM=xterm script -qec 'stty cols 100; {Command} a > summary' /dev/null < /dev/null");

        Assert.That(onTerminal.Succeeded().Output, Does.Contain("100%"));
        Assert.That(JsonNode.Parse(Read("summary")).Number("landed"), Is.EqualTo(4));
        Assert.That(Shell($"TERM=xterm {Command} b").Succeeded().Error, Does.Not.Contain("%"));
    }

    [TestCase("", "give exactly one of")]
    [TestCase("--cases 5 --rows a.csv", "give exactly one of")]
    [TestCase("--cases 5", "needs a [dispersions] table")]
    [TestCase("--cases 0", "--cases must be a whole number")]
    [TestCase("--cases 5 --set dispersions.initial.altitude.sigma=1", "did you mean initial.altitude_m?")]
    [TestCase("--cases 5 --set dispersions.initial.altitude_m=1", "must be a key followed by .uniform")]
    [TestCase("--cases 5 --set dispersions.initial.altitude_m.uniform=[2,1]", "must be [least, most]")]
    [TestCase("--cases 5 --set dispersions.initial.altitude_m.sigma=-1", "not negative")]
    [TestCase("--cases 5 --set dispersions.ignition.min_altitude_m.sigma=1", "ignition.max_altitude_m is missing")]
    [TestCase("--sweep initial.altitude_m=900:1100", "FIRST:LAST:COUNT")]
    [TestCase("--sweep grid.intervals=1:3:3", "vary one element")]
    [TestCase("--sweep grid.intervals[1]=4:7:3", "must be a whole number")]
    [TestCase("--sweep initial.mass_kg=1:2:2 --sweep initial.mass_kg=1:2:2", "two different ones")]
    [TestCase("--sweep initial.mass_kg=1:2:2 --shard 0/4", "with I from 1 to N")]
    [TestCase("--sweep initial.mass_kg=1:2:2 --map initial.tilt_deg", "of the varied keys: initial.mass_kg")]
    [TestCase("--sweep initial.mass_kg=1:2:2 --set vehicle.radius_m=-1", "vehicle.radius_m must")]
    public void A_mistaken_campaign_is_refused_before_it_writes(string options, string message)
    {
        Campaign("run", options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refused(message);
        Assert.That(PathOf("run"), Does.Not.Exist);
    }
}
