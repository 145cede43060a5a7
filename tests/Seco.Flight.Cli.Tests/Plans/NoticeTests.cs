namespace Seco.Flight.Cli.Tests;

public sealed class NoticeTests : CommandTest
{
    private const string HeldCoast = "the coast is held by grid.max_interval_s";

    [Test]
    public void A_bound_on_the_intervals_that_binds_is_named_with_or_without_a_plan([Values(2000, 4000)] int altitude)
    {
        string[] command = ["solve", PaperScenario, .. Set($"initial.altitude_m={altitude}")];

        Assert.That(Notices(Run([.. command, "--json"])), Does.Contain(HeldCoast));
        Assert.That(Run(command).Output, Does.Contain($"notice: {HeldCoast}"));
    }

    /// <summary>The best known plans from both heights take 6,717 kg, as the fall reaches its terminal speed.</summary>
    [Test]
    public void Without_a_grid_nothing_binds([Values(2000, 10_000)] int altitude)
    {
        var lines = File.ReadLines(PaperScenario).Where(
            line => !line.Contains("interval") && !line.StartsWith("[grid]", StringComparison.Ordinal));

        Exit exit = Pipe(string.Join('\n', lines), ["solve", "-", "--json", .. Set($"initial.altitude_m={altitude}")]).Succeeded();

        Assert.That(Notices(exit), Is.Empty);
        Assert.That(exit.Json.Number("propellant_kg"), Is.EqualTo(6717).Within(0.5).Percent);
    }

    [Test]
    public void A_shortest_interval_holds_a_burn_but_never_the_landers_coast()
    {
        Exit exit = Run(["solve", WriteExample("mars-free"), "--json", .. Set("grid.min_interval_s=3", "initial.may_coast=true")]);

        Assert.That(Notices(exit.Succeeded()), Has.Some.EndsWith("burn is held by grid.min_interval_s").And.None.Contain("coast"));
    }

    /// <summary>Açıkmeşe and Ploen's first landing goes through the ground, which is why they add a limit.</summary>
    [Test]
    public void A_plan_that_passes_below_its_target_says_so()
    {
        Assert.That(Notices(Run("solve", WriteExample("mars-free"), "--json")),
            Has.One.Contain("below the target").And.One.Contain("limits.stay_above_target"));
        Assert.That(Notices(Run("solve", WriteExample("mars-ground"), "--json")), Is.Empty);
    }

    private static string[] Notices(Exit exit) => [.. exit.Json.List("notices").Select(notice => (string)notice!)];
}
