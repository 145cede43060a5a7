using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Seco.Flight.Hil.Tests;

/// <summary>A flight that release 0.1.0 logged. Nothing here depends on the digits of today's plans.</summary>
internal sealed class ReleasedLogTests : Bench
{
    private static readonly string Log = Path.Join(Root, "tests/data/released/starship-flight.jsonl.gz");

    [Test]
    public void It_opens_and_replays()
    {
        var (code, output, error) = Harness("replay", Log);
        Assert.That(code, Is.Zero, output + error);
        Assert.That(output, Does.Match("all 31 solves give the same plans|the solver has changed .* Of 31 solves"));
    }

    [Test]
    public void Its_requests_still_mean_the_same_problem()
    {
        SolveRecord first = FlightLog.Read(Log).Solves[0];
        SolveOutcome today = Vehicle.Starship.CreateGuidance().Solve(first.Request);
        Assert.That(today.HasNewPlan);
        Assert.That(today.Propellant, Is.EqualTo(first.Outcome.Propellant).Within(2).Percent);
    }

    [Test]
    public void Other_plans_are_put_down_to_a_changed_solver_only_if_another_version_wrote_the_log()
    {
        JsonNode[] lines = Lines();
        lines.First(line => line["solve"] is not null)["solve"]!["outcome"]!["plan_checksum"] = 0;

        Assert.That(Replay(), Does.Match("^0 .*the solver has changed since an earlier seco wrote this log. Of 31 solves"));
        lines[0]["header"]!["seco_version"] = "9.9.9";
        Assert.That(Replay(), Does.Match("^0 .*the solver has changed since seco 9.9.9 wrote"));
        lines[0]["header"]!["seco_version"] = FlightLog.SecoVersion;
        Assert.That(Replay(), Does.Match("^1 .*solve 1 differs"));

        string Replay()
        {
            var (code, output, error) = Harness("replay", Write("log", [.. lines.Select(line => line.ToJsonString())]));
            return $"{code} {output}{error}";
        }
    }

    /// <summary>
    /// The release's agent refuses a problem with more values than it knows, and its commands end with their controls.
    /// </summary>
    [Test]
    public void The_harness_speaks_so_that_the_releases_agent_can_fly()
    {
        JsonNode header = Lines()[0]["header"]!;
        Assert.That(
            Vehicle.Starship.FlightProblem, Is.EqualTo(header["orders"]!["problem"]!.AsArray().Select(value => (double)value!)));
        Assert.That(Vehicle.Lander.FlightProblem, Has.Length.EqualTo(42));
        Command command = Command.Decode([1, 3, 2, 0, 0, 0, .. new byte[8], 2, .. BitConverter.GetBytes(5e6), .. new byte[8]]);
        Assert.That((command.Engines, command.Plan, command.Controls[0], command.Conditions), Is.EqualTo(((byte)3, 2u, 5e6, 0u)));
    }

    /// <summary>Its orders end with the problem, and its fixes with the state.</summary>
    [TestCase("starship")]
    [TestCase("lander")]
    public void The_agent_lands_on_the_releases_frames(string name)
    {
        using var agent = new Agent(Native);
        var flight = new Flight(Named(name), FlightMode.Lockstep, 1, new FlightSettings());
        agent.Link.Ask(MessageType.Start, (flight.Orders with { Noise = [] }).Encode()[..^1]);
        for (int cycle = 0; !flight.Plant.IsDown && cycle < 10_000; flight.Plant.AdvanceTo(++cycle * 0.02))
        {
            byte[] fix = new Navigation(cycle * 0.02, flight.Plant.Sense(0.02)).Encode()[..^1];
            flight.Plant.Apply(Command.Decode(agent.Link.Ask(MessageType.Navigation, fix)));
        }

        Assert.That(flight.Plant.Touchdown.Landed, $"{flight.Plant.Touchdown}");
    }

    [Test]
    public void A_damaged_archive_is_refused()
    {
        File.WriteAllBytes(InFolder("short.gz"), File.ReadAllBytes(Log)[..50_000]);
        Assert.That(Harness("replay", InFolder("short.gz")).Code, Is.EqualTo(2));
        Assert.That(Harness("replay", Write("text.gz", "plain text")).Error, Does.Contain("gzip"));
    }

    private static JsonNode[] Lines()
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(Log), CompressionMode.Decompress));
        return [.. text.ReadToEnd().TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
    }
}
