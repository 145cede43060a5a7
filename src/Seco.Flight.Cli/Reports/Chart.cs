using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Seco.Flight.Cli;

/// <summary>A captioned plot in the pages' common style.</summary>
internal sealed class Chart
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1c2530");
    public static readonly OxyColor LimitColour = OxyColor.Parse("#d0342c");

    /// <summary>A colour for each phase, from a palette that colour-blind readers can tell apart.</summary>
    public static readonly OxyColor[] Colours =
        [.. new[] { "#7a869a", "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#8c510a", "#332288" }.Select(OxyColor.Parse)];

    public Chart(string title, Axis across, Axis up)
    {
        Title = title;
        (across.Position, up.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (across.AxisTitleDistance, up.AxisTitleDistance) = (8, 12);
        foreach (Axis axis in new[] { across, up })
        {
            axis.MajorGridlineStyle = LineStyle.Solid;
            axis.MajorGridlineColor = OxyColor.FromArgb(22, 0, 0, 0);
            axis.TicklineColor = Model.PlotAreaBorderColor;
            axis.MinorTickSize = 0;
            Model.Axes.Add(axis);
        }
    }

    public string Title { get; }

    public PlotModel Model { get; } = new()
    {
        DefaultFont = "Helvetica, Arial, sans-serif",
        TextColor = Ink,
        PlotAreaBorderColor = OxyColor.Parse("#aab3bd"),
        PlotMargins = new OxyThickness(66, 0, 8, 44),
        Padding = new OxyThickness(8),
    };

    public static LinearAxis Linear(string? title = null) =>
        new() { Title = title, IntervalLength = 50, StringFormat = "0.######" };

    /// <summary>A line, broken wherever a point is NaN.</summary>
    public LineSeries Line(IEnumerable<DataPoint> points, OxyColor colour, LineStyle style = LineStyle.Solid)
    {
        var line = new LineSeries
        {
            Color = colour,
            LineStyle = style,
            StrokeThickness = style == LineStyle.Solid ? 2 : 1.3,
            MarkerFill = colour,
            MarkerSize = 2.5,
            MinimumSegmentLength = 0,
        };
        line.Points.AddRange(points);
        Model.Series.Add(line);
        return line;
    }

    public LineSeries Dots(IEnumerable<DataPoint> points, OxyColor colour)
    {
        LineSeries dots = Line(points, colour, LineStyle.None);
        dots.MarkerType = MarkerType.Circle;
        return dots;
    }
}
