using System.Text.Json.Nodes;

namespace Seco.Flight.Hil.Tests;

internal sealed class FlyCommandTests : Bench
{
    [Test]
    public void Emulated_ARM64_flights_match_native_ones_and_the_report_says_which_is_which()
    {
        var (code, _, error) =
            FlyCommand(3, 1, 0, "--agent", NativeAgent, "--twin", Arm64Agent, "--twin-emulator", Qemu, "--twin-flights", "1");

        Assert.That(code, Is.Zero, error);
        Assert.That(((int)Summary["flights"]!, (int)Summary["landed"]!, (int)Summary["open_loop_landed"]!), Is.EqualTo((3, 3, 0)));
        Assert.That(((int)Summary["twin"]!["flights"]!, (int)Summary["twin"]!["identical"]!), Is.EqualTo((2, 2)));
        Assert.That((string?)Summary["board"], Does.StartWith("native").And.EndWith("(no board)"));
        Assert.That(
            (string?)Summary["twin"]!["board"], Is.EqualTo("aarch64 agent under qemu-aarch64 on this host (emulated, no board)"));
        Assert.That(Summary["latency"]!["round_trip"], Is.Null);
    }

    [Test]
    public void An_emulated_rigid_flight_matches_the_native_one()
    {
        using var native = new Agent(Native);
        using var emulated = new Agent(new AgentSetup { Program = Arm64Agent, Emulator = Qemu.Split(' ') });
        Assert.That(Fly(emulated, Named("hopper")).Digest, Is.EqualTo(Fly(native, Named("hopper")).Digest));
    }

    [Test]
    public void The_summary_names_each_series_and_sets_replanning_beside_its_absence()
    {
        var (code, output, error) = FlyCommand(2, 1, 0, "--agent", NativeAgent, "--rigid-flights", "2");
        JsonArray series = Summary["series"]!.AsArray();
        JsonNode Series(string name) => series.Single(entry => (string?)entry!["name"] == name)!;

        Assert.That(code, Is.Zero, error);
        Assert.That(
            series.Where(entry => (string?)entry!["mode"] == "lockstep").Select(entry => $"{entry!["name"]} {entry["landed"]}"),
            Is.EqualTo(new[] { "starship 2", "lander 1", "starship-3d 2", "lunar-scan 2", "booster 2", "hopper 2", "divert 2",
                "engine-out 2" }));
        Assert.That((int)Series("divert-no-replan")["landed"]!, Is.Zero);
        Assert.That(output, Does.Contain("divert: 2 of 2 landed with replanning, and 0 without."));
        Assert.That((double)series[0]!["replan_cost_percent_p99"]!, Is.LessThan(3));
        Assert.That((double)Series("hopper")["results"]![0]!["burnt_kg"]!,
            Is.GreaterThan((double)Series("hopper")["results"]![0]!["first_plan_kg"]!));
    }

    /// <summary>
    /// The one flight that keeps to the wall clock. How late anything was is the machine's business, and is not judged.
    /// </summary>
    [Test]
    public void A_real_time_flight_measures_every_latency()
    {
        var (code, output, error) = FlyCommand(0, 0, 1, "--agent", NativeAgent, "--seed", "4");

        Assert.That(code, Is.Zero, error);
        Assert.That(output, Does.Contain("They are not a board's"));
        Assert.That((int)Summary["real_time_cycles"]!, Is.GreaterThan(300));
        string[] kinds = ["wake_up", "cold_solve", "control", "look_ahead", "round_trip"];
        Assert.That(kinds.Select(kind => (long)Summary["latency"]![kind]!["count"]!), Is.All.Positive);
    }

    [Test]
    public void An_agent_that_was_started_by_hand_is_reached_and_an_emulator_is_still_noticed()
    {
        using var process = new AgentProcess(Native with { Arguments = ["--serial", "/dev/ptmx"] });
        Assert.That(FlyCommand(0, 0, 0, "--serial", process.Location[1], "--baud", "115200").Code, Is.Zero);
        Assert.That((string?)Summary["link"]!["medium"], Is.EqualTo("serial"));

        Assume.That(NativeAgent, Is.Not.EqualTo(Arm64Agent));
        using var emulated = new AgentProcess(new AgentSetup { Program = Arm64Agent, Emulator = Qemu.Split(' ') });
        Assert.That(
            FlyCommand(0, 0, 0, "--connect", string.Join(':', emulated.Location[1..])).Output, Does.Contain("an emulator's"));
    }

    [Test]
    public void A_logged_flight_replays_to_the_same_plans_and_an_altered_one_does_not()
    {
        FlyCommand(1, 1, 0, "--agent", NativeAgent, "--rigid-flights", "1");
        string divert = InFolder("logs/divert-lockstep-0001.jsonl");
        var (code, output, _) = Harness(["replay", .. Directory.GetFiles(InFolder("logs"), "*-lockstep-*")]);
        Assert.That(code, Is.Zero, output);
        Assert.That(output, Does.Match(@"^(.*: all \d+ solves give the same plans\n){8}$"));

        string[] lines = File.ReadAllLines(divert);
        int second = Array.FindIndex(lines, line => line.StartsWith("{\"solve\"", StringComparison.Ordinal)) + 1;
        JsonNode solve = JsonNode.Parse(lines[second])!;
        JsonNode state = solve["solve"]!["request"]!["now"]!["state"]!;
        state[Plant.Altitude] = (double)state[Plant.Altitude]! + 1e-9;
        (code, output, _) =
            Harness("replay", Write("altered", [.. lines[..second], solve.ToJsonString(), .. lines[(second + 1)..]]));
        Assert.That(code, Is.EqualTo(1));
        Assert.That(output, Does.Contain("solve 2 differs"));

        Assert.That(Harness("replay", Write("grown", [lines[0], "{\"weather\": 1}", .. lines[1..]])).Code, Is.Zero);
        Assert.That(Harness("replay", Write("short", lines[..^1])).Error, Does.Contain("cut short"));
        Assert.That(Harness("replay", Write("torn", lines[0], lines[second][..200])).Error, Does.Contain("torn:2: solve.request"));
        Assert.That(Harness("replay", Write("later", "{\"header\": {\"format_version\": 2}}")).Error,
            Does.Contain("format_version must be 1"));
    }

    [TestCase("--flights must be a whole number", "--flights", "1.5")]
    [TestCase("--faults must be a number from 0 to 0.5", "--faults", "NaN")]
    [TestCase("--board: \"-oProxyCommand=x\" must be user@host", "--board=-oProxyCommand=x")]
    [TestCase("--ssh-config: it needs --board", "--ssh-config", "config")]
    [TestCase("--twin: there is no file", "--twin", "missing")]
    [TestCase("exactly one of", "--serial", "/dev/null")]
    [TestCase("--flihgts", "--flihgts", "1")]
    public void Bad_input_is_named_and_the_last_report_stays(string message, params string[] options)
    {
        string report = Write("summary.json", "earlier");
        var (code, _, error) = Harness(["fly", "--agent", NativeAgent, "--out", Folder, .. options]);
        Assert.That(code, Is.EqualTo(2));
        Assert.That(error, Does.Contain(message));
        Assert.That(File.ReadAllLines(report), Is.EqualTo(new[] { "earlier" }));
    }

    [TestCase("no-such-emulator", "cannot run no-such-emulator")]
    [TestCase("false", "cannot start the agent: the agent's process ended with status 1")]
    public void An_agent_that_does_not_start_is_a_clear_error(string emulator, string message)
    {
        var (code, _, error) = FlyCommand(1, 0, 0, "--agent", NativeAgent, "--emulator", emulator);
        Assert.That(code, Is.EqualTo(1));
        Assert.That(error, Does.Contain(message));
    }
}
