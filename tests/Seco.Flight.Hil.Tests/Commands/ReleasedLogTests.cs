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
        using var text = new StreamReader(new GZipStream(File.OpenRead(Log), CompressionMode.Decompress));
        JsonNode[] lines = [.. text.ReadToEnd().TrimEnd().Split('\n').Select(line => JsonNode.Parse(line)!)];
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

    [Test]
    public void A_damaged_archive_is_refused()
    {
        File.WriteAllBytes(InFolder("short.gz"), File.ReadAllBytes(Log)[..50_000]);
        Assert.That(Harness("replay", InFolder("short.gz")).Code, Is.EqualTo(2));
        Assert.That(Harness("replay", Write("text.gz", "plain text")).Error, Does.Contain("gzip"));
    }
}
