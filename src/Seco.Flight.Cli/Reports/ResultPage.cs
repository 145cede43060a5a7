namespace Seco.Flight.Cli;

/// <summary>The page that <c>--report</c> writes. Without a plan it still shows what stood in the way.</summary>
internal static class ResultPage
{
    private const int PageWidth = 1140;
    private const int ViewHeight = 520;
    private const int SampleCount = 240;

    public static string Render(Result result, Scenario scenario, Planner planner)
    {
        var page = new HtmlPage($"{Path.GetFileName(scenario.Values.Source)} ({scenario.Vehicle.Model})");
        page.Banner($"{result.Status}: {result.Message}", result.HasPlan && result.Unmet is null);
        foreach (string fact in ResultText.Facts(result))
        {
            page.Paragraph(fact);
        }

        if (result.HasPlan)
        {
            AddPlan(page, result, scenario.Vehicle.Figures(scenario.Values, result.Plan), Samples(planner, result.Plan));
        }

        page.Heading("Margins");
        page.Paragraph(
            $"The {(result.HasPlan ? "plan" : "last iterate")}, flown open loop. The margin is the least distance inside a limit; "
            + "a limit holds unless it is exceeded by more than its tolerance.");
        page.Table(Margins(result.Checks));

        page.Heading("Convergence");
        page.Charts(ResultCharts.Convergence(result.Iterations), PageWidth / 3, 240);
        page.Listing("Scenario", ScenarioToml.Text(scenario, "The scenario of this report."));
        return page.ToString();
    }

    private static void AddPlan(HtmlPage page, Result result, IFigures figures, ValueSet[] samples)
    {
        var phases = result.Plan.PhaseStarts()
            .Select(node => (node.Word(PlanPoint.PhaseKey).Replace('_', ' '), Chart.Colours[node.Phase]));

        // A replan may begin after a view's first phase, and two views would then be the same.
        TrajectoryView[] views =
            [.. figures.Views.Reverse().DistinctBy(view => (view.Across, view.Shown(samples).Length)).Reverse()];
        int width = PageWidth / views.Length;
        page.Heading("Trajectory");
        page.ColourKey(
            [.. phases, ("plume, in proportion to thrust", TrajectoryChart.Plume), ("limits (dashed)", Chart.LimitColour)]);
        if (figures.SceneOf(samples) is { } scene)
        {
            page.Scene(scene);
        }

        page.Charts(views.Select(view => TrajectoryChart.Draw(view, samples, width, ViewHeight)), width, ViewHeight);
        page.Paragraph("The path is that of the centre of mass. The vehicle is not drawn to scale.");
        page.Table(ResultText.Events(result));

        page.Heading("States and controls");
        page.ColourKey([.. phases, ("limits (dashed)", Chart.LimitColour)]);
        page.Charts(figures.Traces.Select(trace => ResultCharts.AgainstTime(trace, samples, result.Plan)), PageWidth / 2, 220);

        page.Heading("Nodes");
        page.Table(ResultText.Points(result.Plan));
    }

    /// <summary>Evenly spaced moments, and both sides of each node, so that a jump in a control is drawn upright.</summary>
    private static ValueSet[] Samples(Planner planner, ValueSet[] nodes)
    {
        (double start, double end) = (nodes[0].Time, nodes[^1].Time);
        var even = Enumerable.Range(0, SampleCount).Select(index => double.Lerp(start, end, (double)index / SampleCount));
        var atNodes = nodes.Skip(1).SelectMany(node => new[] { node.Time - 1e-6 * (end - start), node.Time });
        return [.. even.Concat(atNodes).Order().Select(planner.Sample)];
    }

    private static TextTable Margins(LimitCheck[] checks) => new(
        ["limit", "margin", "tolerance", "unit", "state"],
        [.. checks.Select(check => new[]
        {
            check.Limit, Numbers.Brief(-check.Excess), Numbers.Brief(check.Tolerance), check.Unit,
            !check.Passed ? "BROKEN" : check.Excess >= -check.Tolerance ? "met, within tolerance" : "met, with room",
        })]);
}
