namespace Seco.Flight.Cli.Tests;

/// <summary>The two shards of a campaign that release 0.1.0 ran.</summary>
public sealed class ReleasedCampaignTests : CampaignTest
{
    private static readonly string[] Command = [Released("dispersed.toml"), "--cases", "20", "--seed", "1"];
    private static readonly string[] First = [.. Command, "--shard", "1/2"];

    [SetUp]
    public void CopyShards()
    {
        foreach (string shard in new[] { "shard-1", "shard-2" })
        {
            Directory.CreateDirectory(PathOf(shard));
            foreach (string file in Directory.GetFiles(Released(shard)))
            {
                Write($"{shard}/{Path.GetFileName(file)}", File.ReadAllBytes(file));
            }
        }
    }

    [Test]
    public void A_finished_shard_is_summed_up_as_it_was_and_not_solved_again([Values(1, 2)] int shard)
    {
        File.Delete(PathOf($"shard-{shard}/summary.json"));
        Exit exit = Campaign($"shard-{shard}", [.. Command, "--shard", $"{shard}/2"]).Succeeded();

        Assert.That(exit.Error, Does.Contain("summing up the results of seco 0.1.0+3c77b12"));
        foreach (var (name, value) in JsonNode.Parse(File.ReadAllText(Released($"shard-{shard}/summary.json")))!.AsObject())
        {
            Assert.That(exit.Json[name]!.ToJsonString(), Is.EqualTo(value!.ToJsonString()), name);
        }

        foreach (string file in new[] { $"shard-{shard}/campaign.json", $"shard-{shard}/results.csv" })
        {
            Assert.That(Read(file), Is.EqualTo(File.ReadAllText(Released(file))));
        }
    }

    [Test]
    public void The_shards_merge_and_the_whole_is_summed_up_with_another_map()
    {
        Assert.That(Merge("shard-2", "shard-1").Succeeded().Json.Number("landed"), Is.EqualTo(20));
        var (odd, even) = (Table(Read("shard-1/results.csv")), Table(Read("shard-2/results.csv")));
        Assert.That(
            Table(Read("all/results.csv")), Is.EqualTo(odd.Zip(even).SelectMany(pair => new[] { pair.First, pair.Second })));

        JsonNode summary = Campaign("all", [.. Command, "--map", "initial.tilt_deg"]).Succeeded().Json;
        Assert.That(summary["map"].List("axes").Single().Text("key"), Is.EqualTo("initial.tilt_deg"));
    }

    [Test]
    public void The_same_seed_still_draws_the_same_cases()
    {
        Campaign("today", First).Succeeded();
        Assert.That(Draws("today"), Is.EqualTo(Draws("shard-1")).And.Length.EqualTo(70));

        string[] Draws(string folder) => [.. Table(Read($"{folder}/results.csv"))
            .SelectMany(row => row.Where(cell => cell.Key.StartsWith("initial.", StringComparison.Ordinal)))
            .Select(cell => cell.Value)];
    }

    [Test]
    public void Keys_added_since_and_the_solvers_changed_defaults_do_not_make_it_another_campaign()
    {
        JsonNode manifest = JsonNode.Parse(Read("shard-1/campaign.json"))!;
        manifest["scenario"]!.AsObject().Remove("margins");
        manifest["scenario"]!["tolerances"]!["path_speed_m_s"] = 0.33;
        Write("shard-1/campaign.json", manifest.ToJsonString());

        Assert.That(Campaign("shard-1", First).Succeeded().Json.Number("cases"), Is.EqualTo(10));
        Campaign("shard-1", [.. First, .. Set("tolerances.path_speed_m_s=0.24")]).Refused("a different scenario");
    }

    [Test]
    public void Two_versions_results_are_never_mixed()
    {
        Campaign("shard-1", [.. First, .. Set("environment.wind_m_s=1")]).Refused("a different scenario");
        Campaign("shard-1", Command).Refused("a different shard");
        Campaign("today", [.. Command, "--shard", "2/2"]).Succeeded();
        Merge("shard-1", "today").Refused("a different version of seco");

        string torn = Read("shard-1/results.csv")[..^5];
        Write("shard-1/results.csv", torn);
        Campaign("shard-1", First).Refused("ran 9 of its 10 cases; finish it with that version");
        Assert.That(Read("shard-1/results.csv"), Is.EqualTo(torn));
    }

    private Exit Merge(params string[] shards) => Run(["merge", .. shards.Select(PathOf), "--out", PathOf("all"), "--json"]);
}
