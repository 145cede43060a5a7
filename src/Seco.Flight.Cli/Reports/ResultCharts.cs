using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Seco.Flight.Cli;

/// <summary>The charts of one solve, other than its trajectory.</summary>
internal static class ResultCharts
{
    /// <summary>A quantity against time, with its limits dashed, its nodes dotted and the phases shaded.</summary>
    public static Chart AgainstTime(Trace trace, ValueSet[] samples, ValueSet[] nodes)
    {
        LinearAxis time = Chart.Linear("Time, s"), value = Chart.Linear();
        (time.Minimum, time.Maximum) = (nodes[0].Time, nodes[^1].Time);

        // Without a least range, rounding noise in a constant would fill the chart.
        (value.MinimumPadding, value.MaximumPadding, value.MinimumRange, value.IntervalLength) = (0.06, 0.06, 1, 30);
        var chart = new Chart($"{trace.Title}, {trace.Unit.Symbol}", time, value);

        ValueSet[] starts = [.. nodes.PhaseStarts(), nodes[^1]];
        foreach (var (start, end) in starts.Zip(starts.Skip(1)))
        {
            chart.Model.Annotations.Add(new RectangleAnnotation
            {
                MinimumX = start.Time,
                MaximumX = end.Time,
                Fill = OxyColor.FromAColor(36, Chart.Colours[start.Phase]),
                Layer = AnnotationLayer.BelowAxes,
            });
        }

        if (trace.Limits is { } limits)
        {
            foreach (var phase in samples.GroupBy(point => point.Phase))
            {
                chart.Line(Points(phase, point => limits(point).Least), Chart.LimitColour, LineStyle.Dash);
                chart.Line(Points(phase, point => limits(point).Most), Chart.LimitColour, LineStyle.Dash);
            }
        }

        if (trace.Marks.Length > 0)
        {
            chart.Dots(trace.Marks, Chart.LimitColour);
        }

        chart.Line(Points(samples, trace.Value), Chart.Ink);
        chart.Dots(Points(nodes, trace.Value), Chart.Ink);
        return chart;
    }

    public static IEnumerable<Chart> Convergence(IterationRow[] history) =>
    [
        ByIteration("Propellant, kg", Chart.Linear(), history.Select(row => row.PropellantKg)),
        ByIteration("Defect of the dynamics, scaled", Logarithmic(), history.Select(row => Positive(row.Defect))),
        ByIteration("Gap to the virtual state, scaled", Logarithmic(), history.Select(row => Positive(row.Gap))),
    ];

    private static IEnumerable<DataPoint> Points(IEnumerable<ValueSet> points, Func<ValueSet, double> value) =>
        points.Select(point => new DataPoint(point.Time, value(point)));

    private static LogarithmicAxis Logarithmic() => new() { StringFormat = "0e0", IntervalLength = 30 };

    private static double Positive(double value) => value > 0 ? value : double.NaN;

    private static Chart ByIteration(string title, Axis up, IEnumerable<double> values)
    {
        LinearAxis across = Chart.Linear("Subproblem");
        (across.Minimum, across.MinimumMajorStep, up.MinimumPadding, up.MaximumPadding) = (0, 1, 0.06, 0.06);
        var chart = new Chart(title, across, up);
        var points = values.Select((value, index) => new DataPoint(index + 1, double.IsFinite(value) ? value : double.NaN));
        chart.Line(points, Chart.Ink).MarkerType = MarkerType.Circle;
        return chart;
    }
}
