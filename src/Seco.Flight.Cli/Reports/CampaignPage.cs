using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Seco.Flight.Cli;

/// <summary>A campaign's report.html.</summary>
internal static class CampaignPage
{
    private const int ChartWidth = 570;

    public static string Render(CampaignFolder folder, Summary summary)
    {
        string shard = folder.Shard == Shard.Whole ? "" : $", shard {folder.Shard}";
        var page = new HtmlPage($"Campaign ({folder.Scenario.Vehicle.Model}{shard})");
        page.Banner(SummaryText.Headline(summary), summary.Landed == summary.Cases);
        page.Paragraph(folder.Manifest.Source);
        foreach (TextTable table in SummaryText.Tables(summary))
        {
            page.Table(table);
        }

        if (summary.Map is { } map)
        {
            page.Heading("Reachable region");
            page.Paragraph("A blank bin has no case to show.");
            page.Charts(Maps(map, summary.Landed > 0), ChartWidth, map.Axes.Length == 1 ? 200 : 440);
        }

        if (summary.Landed > 0)
        {
            page.Heading("Distributions");
            page.Charts([Cumulative("Propellant, kg", summary.Propellants), Cumulative("Solve time, ms", summary.SolveTimes)],
                ChartWidth, 280);
        }

        if (summary.FirstFailures.Count > 0)
        {
            page.Heading("Failures");
            page.Paragraph($"{summary.FirstFailures.Count} of {summary.Cases - summary.Landed}; seco solve reruns any.");
            page.Table(new TextTable(
                ["case", "name", "status", "cause", "scenario"],
                [.. summary.FirstFailures.Select(failure => new[]
                {
                    $"{failure.Case.Number}", failure.Case.Name, failure.Status, failure.Message,
                    FailureFiles.NameOf(folder, failure.Case),
                })]));
        }

        page.Listing("Scenario", ScenarioToml.Text(folder.Scenario, "The scenario that the cases vary."));
        return page.ToString();
    }

    private static IEnumerable<Chart> Maps(RegionMap map, bool anyLanded)
    {
        var share = OxyPalette.Interpolate(64, Chart.LimitColour, OxyColor.Parse("#f3e7c3"), Chart.Colours[2]);
        yield return Map("Cases that landed, %", map, new() { Palette = share, Minimum = 0, Maximum = 100 },
            cell => 100.0 * cell.Landed / cell.Cases);
        if (anyLanded)
        {
            yield return Map(
                "Mean propellant, kg", map, new() { Palette = OxyPalettes.Viridis(64) }, cell => cell.MeanPropellantKg);
        }
    }

    private static Chart Map(string title, RegionMap map, LinearColorAxis colours, Func<MapCell, double?> valueOf)
    {
        MapAxis across = map.Axes[0], up = map.Axes.ElementAtOrDefault(1) ?? new MapAxis("", [0, 1]);
        var chart = new Chart(title, AxisOf(across), AxisOf(up));
        (colours.Position, colours.MinorTickSize) = (AxisPosition.Right, 0);
        chart.Model.Axes.Add(colours);
        chart.Model.PlotMargins = chart.Model.PlotMargins.Include(new OxyThickness(0, 0, 70, 0));

        var bins = new RectangleSeries();
        foreach (MapCell cell in map.Cells)
        {
            if (valueOf(cell) is { } value)
            {
                (int x, int y) = (cell.Bin[0], cell.Bin.ElementAtOrDefault(1));
                bins.Items.Add(new RectangleItem(across.Edges[x], across.Edges[x + 1], up.Edges[y], up.Edges[y + 1], value));
            }
        }

        chart.Model.Series.Add(bins);
        return chart;
    }

    private static LinearAxis AxisOf(MapAxis side)
    {
        LinearAxis axis = Chart.Linear(side.Key);
        (axis.Minimum, axis.Maximum, axis.IsAxisVisible) = (side.Edges[0], side.Edges[^1], side.Key != "");
        return axis;
    }

    private static Chart Cumulative(string title, Distribution distribution)
    {
        var chart = new Chart(title, Chart.Linear(), Chart.Linear("Cases at or below, %"));
        chart.Line(Enumerable.Range(0, 201).Select(step => new DataPoint(distribution.At(step / 2.0), step / 2.0)), Chart.Ink);
        return chart;
    }
}
