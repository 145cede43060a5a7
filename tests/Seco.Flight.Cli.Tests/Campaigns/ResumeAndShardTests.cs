using System.Diagnostics;

namespace Seco.Flight.Cli.Tests;

public sealed class ResumeAndShardTests : CampaignTest
{
    private static readonly string[] Few = ["--cases", "7", .. Dispersed];

    [Test]
    public void A_killed_campaign_resumes_with_nothing_lost_or_doubled()
    {
        // The case count only has to outlast the kills. The budget keeps each case short.
        string[] campaign =
            ["campaign", "--cases", "8000", "--max-iterations", "400", "--max-failure-files", "5", .. Dispersed, "--out"];
        Execute(NativeSeco, [.. campaign, "whole"]).Succeeded();

        var results = new FileInfo(PathOf("killed/results.csv"));
        long step = new FileInfo(PathOf("whole/results.csv")).Length / 20;
        for (int kill = 1; kill <= 2; kill++)
        {
            using Process process = Start(NativeSeco, [.. campaign, "killed", "--threads", "1"]);
            while (!process.WaitForExit(1) && !(results.Exists && results.Length > kill * step))
            {
                results.Refresh();
            }

            process.Kill();
            process.WaitForExit();
        }

        Assert.That(PathOf("killed/summary.json"), Does.Not.Exist);
        string kept = Read("killed/results.csv");
        Assert.That(Execute(NativeSeco, [.. campaign, "killed"]).Succeeded().Error, Does.Contain("resuming after"));
        Assert.That(Read("killed/results.csv"), Does.StartWith(kept[..kept.LastIndexOf('\n')]));
        Assert.That(Findings("killed"), Is.EqualTo(Findings("whole")));
    }

    [Test]
    public void A_last_line_torn_anywhere_is_solved_again()
    {
        string rows = Write("rows.csv", "name,vehicle.dry_mass_kg\nfirst,200000\n\"Zoë, \"\"second\"\"\",300000\n");
        Campaign("run", "--rows", rows).Succeeded();
        byte[] whole = File.ReadAllBytes(PathOf("run/results.csv"));

        int lastLine = whole.AsSpan(..^1).LastIndexOf((byte)'\n') + 1;
        foreach (int length in Enumerable.Range(lastLine, 24).Append(whole.Length - 1))
        {
            Write("run/results.csv", whole[..length]);
            Campaign("run", "--rows", rows).Succeeded();
            Assert.That(File.ReadAllBytes(PathOf("run/results.csv")), Is.EqualTo(whole), $"cut to {length} bytes");
        }
    }

    [Test]
    public void A_folder_that_holds_anything_else_is_refused_and_left_whole()
    {
        Campaign("run", Few).Succeeded();
        string[] before = Findings("run");
        Campaign("run", [.. Few, "--seed", "1"]).Refused("a different set of cases");
        Campaign("run", [.. Few, .. Set("vehicle.radius_m=4")]).Refused("a different scenario");
        Campaign("run", [.. Few, "--shard", "1/2"]).Refused("a different shard");
        using (CampaignFolder.Lock(PathOf("run")))
        {
            Campaign("run", Few).Refused("another seco is working");
        }

        Assert.That(Findings("run"), Is.EqualTo(before));

        string edited = string.Join('\n', Read("run/results.csv").Split('\n').Where((_, line) => line != 3));
        Write("run/results.csv", edited);
        Campaign("run", Few).Refused("results.csv:4", "not as seco wrote it");
        Assert.That(Read("run/results.csv"), Is.EqualTo(edited));

        Write("results.csv", "mine");
        Campaign("", Few).Refused("results.csv is here already");
        Assert.That(Read("results.csv"), Is.EqualTo("mine"));
    }

    [Test]
    public void Shards_run_by_GNU_parallel_merge_into_the_single_run()
    {
        Write("mixed.toml", File.ReadAllText(PaperScenario) + """

            [dispersions]
            vehicle.dry_mass_kg.uniform = [90000, 95000]
            initial.downrange_m.sigma = 20
            """);
        Shell("""
            seco campaign mixed.toml --cases 41 --seed 5 --out single
            parallel seco campaign mixed.toml --cases 41 --seed 5 --threads 1 --shard {}/3 --out shards/{} ::: 1 2 3
            seco merge shards/3 shards/1 shards/2 --out merged
            """).Succeeded();

        Assert.That(Table(Read("shards/2/results.csv")), Has.Length.EqualTo(14));
        Assert.That(Findings("merged"), Is.EqualTo(Findings("single")).And.Length.GreaterThan(3));
    }

    [Test]
    public void More_shards_than_cases_leave_some_empty()
    {
        string[] sweep = ["--sweep", "initial.downrange_m=90:110:2"];
        string[] shards = [.. Enumerable.Range(1, 3).Select(index => PathOf($"{index}"))];
        Assert.That(Enumerable.Range(1, 3)
            .Select(index => Campaign($"{index}", [.. sweep, "--shard", $"{index}/3"]).Json.Number("cases")),
            Is.EqualTo(new double[] { 1, 1, 0 }));
        Assert.That(Run(["merge", .. shards, "--out", PathOf("all"), "--json"]).Json.Number("landed"), Is.EqualTo(2));
    }

    [Test]
    public void A_merge_refuses_shards_that_are_missing_doubled_foreign_or_unfinished()
    {
        Campaign("a", [.. Few, "--shard", "1/2"]).Succeeded();
        Campaign("b", [.. Few, "--shard", "2/2"]).Succeeded();
        Campaign("foreign", [.. Few, "--shard", "2/2", "--seed", "1"]).Succeeded();

        Merge("a").Refused("these are missing: 2");
        Merge("a", "a").Refused("shard 1/2 is given twice");
        Merge("a", "foreign").Refused("a different set of cases");
        Merge("a", "").Refused("has no campaign.json");
        Write("b/results.csv", Read("b/results.csv")[..^5]);
        Merge("a", "b").Refused("shard 2/2 has 2 of its 3 cases");
        Assert.That(PathOf("all"), Does.Not.Exist);

        Exit Merge(params string[] shards) => Run(["merge", .. shards.Select(PathOf), "--out", PathOf("all")]);
    }
}
