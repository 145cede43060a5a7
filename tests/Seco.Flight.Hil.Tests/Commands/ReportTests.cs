using System.Text;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Seco.Flight.Hil.Tests;

internal sealed class ReportTests : Bench
{
    [Test]
    public void Percentiles_of_one_to_ten_thousand_microseconds()
    {
        var recorder = new LatencyRecorder();
        Assert.That(recorder.Summarize(), Is.Null);
        Enumerable.Range(1, 10_000).Reverse().ToList().ForEach(microseconds => recorder.Record(microseconds * 1e3));

        Latency times = recorder.Summarize()!;
        Assert.That((times.Count, times.MinUs, times.MaxUs), Is.EqualTo((10_000L, 1.0, 10_000.0)));
        Assert.That(
            new[] { times.MedianUs, times.P99Us, times.P999Us }, Is.EqualTo(new[] { 5000, 9900, 9990 }).Within(0.1).Percent);
        Assert.That(times.Histogram.Sum(bin => bin.Count), Is.EqualTo(10_000));
        Assert.That(
            times.Histogram.Single(bin => bin.FromUs == 1000).Count, Is.EqualTo(123), "1000 to 1122, which is 1000 * 10^(1/20)");
    }

    [Test]
    public void The_page_is_self_contained_and_shows_each_chart()
    {
        FlyCommand(2, 1, 0, "--agent", NativeAgent);
        IHtmlDocument page = new HtmlParser().ParseDocument(File.ReadAllText(InFolder("report.html")));

        Assert.That(page.QuerySelectorAll("script, link, [src], [href]"), Is.Empty);
        Assert.That(page.Body!.TextContent, Does.Contain("Starship landed 2 of 2 flights in closed loop, and 0 in open loop"));
        Assert.That(
            page.QuerySelectorAll("figure:has(svg) figcaption").Select(caption => caption.TextContent),
            Does.Contain("Touchdown tilt, closed loop").And.Contain("Touchdown place, open loop")
                .And.Contain("First trajectories, closed loop").And.Contain("look ahead"));
    }

    [TestCase(MachineKind.Board, "measured on the board")]
    [TestCase(MachineKind.Emulator, "They say nothing of any board")]
    [TestCase(MachineKind.Host, "They are not a board's")]
    public void The_page_says_whose_times_it_shows_and_the_boards_words_stay_text(MachineKind kind, string caveat)
    {
        const string Markup = "<script>alert(1)</script>";
        var status = new AgentStatus(
            Encoding.UTF8.GetBytes($"cpu={Markup}\ngovernor=performance\ntemperature_millicelsius=51500\nminor_faults=10"));
        IHtmlDocument page = new HtmlParser().ParseDocument(ReportPage.Render(Empty with
        {
            Board = Markup,
            Error = Markup,
            Machine = MachineSummary.Of(kind, status, new AgentStatus("minor_faults=17"u8.ToArray())),
        }));

        Assert.That(page.Scripts, Is.Empty);
        Assert.That(page.Body!.TextContent.Split(Markup), Has.Length.EqualTo(4));
        Assert.That(page.Body.TextContent,
            Does.Contain(caveat).And.Contain("performance").And.Contain("start, °C51.5").And.Contain("7 minor"));
    }

    [Test]
    public void A_difference_between_machines_fails_the_run()
    {
        Assert.That(
            ReportText.Failure(Empty with { Twin = new TwinSummary("", 3, 3), Cases = new CaseSummary(1, 0, 9, 9) }), Is.Null);
        Assert.That(ReportText.Failure(Empty with { Twin = new TwinSummary("", 3, 2) }), Does.Contain("twin"));
        Assert.That(ReportText.Failure(Empty with { Cases = new CaseSummary(1, 1, 9, 8) }), Does.Contain("host"));
    }

    [Test]
    public void Replannings_cost_is_taken_over_the_flights_that_land_either_way()
    {
        static Series Of(FlightMode mode, Func<int, double> burnt, int crash) => new("starship", mode)
        {
            Results =
            [
                .. Enumerable.Range(1, 202).Select(number =>
                    new FlightResult(number, new(number != crash, 20, 0, 0, 0, 0, 1), 1, 0, "", null, burnt(number), FirstPlanKg: 50)),
            ],
        };
        Series on = Of(FlightMode.Lockstep, number => 100 + number, crash: 202), off = Of(FlightMode.NoReplan, _ => 100, crash: 201);

        Series compared = on.Beside([on, off]);
        Assert.That(
            new[] { compared.ReplanCostPercentMedian, compared.ReplanCostPercentP99 }, Is.EqualTo(new[] { 100, 198 }).Within(1e-9));
        Assert.That((compared.LandedWithoutReplanning, off.BurntOverPlanPercentMedian, off.Name),
            Is.EqualTo((201, 100.0, "starship-no-replan")));
    }

    private static Summary Empty => new()
    {
        Board = "",
        Machine = MachineSummary.Of(MachineKind.Host, new AgentStatus([]), null),
        Link = new LinkSummary("udp", 0, default, null, null),
        Latency = [],
        Series = [],
    };
}
