using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Seco.Flight.Hil;

internal static class ReportCharts
{
    private const double Reach = Touchdown.MaxMissM;

    public static OxyColor ColourOf(FlightMode mode) =>
        Chart.Colours[mode switch { FlightMode.OpenLoop => 0, FlightMode.RealTime => 1, FlightMode.NoReplan => 3, _ => 2 }];

    /// <summary>One vehicle's touchdowns and trajectories. Open-loop errors are too large to share axes with the rest.</summary>
    public static IEnumerable<Chart> Flights(Series[] all)
    {
        Series[] closed = [.. all.Where(series => series.Mode != FlightMode.OpenLoop)], open = [.. all.Except(closed)];
        bool isPlanar = all.All(series => series.Results.All(result => result.Touchdown.CrossrangeM == 0));
        foreach (var (name, group) in new[] { ("closed loop", closed), ("open loop", open) }.Where(pair => pair.Item2.Length > 0))
        {
            yield return Scatter(
                $"Touchdown speed, {name}", group, "speed, m/s", touchdown => touchdown.SpeedMS, Box(0, Touchdown.MaxSpeedMS));
            yield return isPlanar
                ? Scatter(
                    $"Touchdown tilt, {name}", group, "tilt, deg", touchdown => touchdown.TiltDeg,
                    Box(-Touchdown.MaxTiltDeg, Touchdown.MaxTiltDeg))
                : Scatter($"Touchdown place, {name}", group, "crossrange, m", touchdown => touchdown.CrossrangeM, Circle());
            yield return Trajectories($"First trajectories, {name}", group);
        }
    }

    /// <summary>Both axes are logarithmic, so that a single late sample shows.</summary>
    public static Chart Histogram(string name, Latency times)
    {
        const double Floor = 0.5;
        var chart = new Chart(
            ReportText.Words(name),
            Logarithmic(null, DecadeBelow(times.Histogram[0].FromUs), 17 * DecadeBelow(times.Histogram[^1].ToUs), Duration),
            Logarithmic("samples", Floor, 10 * DecadeBelow(times.Histogram.Max(bin => bin.Count)), count => $"{count:0}"));
        var bars = new RectangleBarSeries { FillColor = ColourOf(FlightMode.Lockstep), StrokeThickness = 0 };
        foreach (LatencyBin bin in times.Histogram)
        {
            bars.Items.Add(new RectangleBarItem(bin.FromUs, Floor, bin.ToUs, bin.Count));
        }

        chart.Model.Series.Add(bars);
        return chart;
    }

    private static double DecadeBelow(double value) => Math.Pow(10, Math.Floor(Math.Log10(value)));

    /// <summary>Only the powers of ten are labelled: the ticks between them crowd together.</summary>
    private static LogarithmicAxis Logarithmic(string? title, double least, double most, Func<double, string> label) => new()
    {
        Title = title,
        Minimum = least,
        Maximum = most,
        IntervalLength = 30,
        LabelFormatter = value => Math.Abs(Math.IEEERemainder(Math.Log10(value), 1)) < 1e-6 ? label(value) : "",
    };

    private static string Duration(double microseconds) => microseconds < 999
        ? $"{microseconds:0.###} µs"
        : $"{microseconds / 1e3:0} ms";

    private static Chart Scatter(string title, Series[] group, string name, Func<Touchdown, double> value, DataPoint[] limit)
    {
        var chart = new Chart(title, Padded("downrange, m"), Padded(name));
        foreach (Series series in group)
        {
            var points = series.Results.Select(result => new DataPoint(result.Touchdown.DownrangeM, value(result.Touchdown)));
            LineSeries dots = chart.Dots(points, OxyColor.FromAColor(170, ColourOf(series.Mode)));
            dots.MarkerSize = series.Mode == FlightMode.RealTime ? 3.5 : 2;
        }

        chart.Line(limit, Chart.LimitColour, LineStyle.Dash);
        return chart;
    }

    private static DataPoint[] Box(double low, double high) =>
        [new(-Reach, low), new(Reach, low), new(Reach, high), new(-Reach, high), new(-Reach, low)];

    private static DataPoint[] Circle() =>
        [.. Enumerable.Range(0, 65).Select(step => double.SinCosPi(step / 32.0))
            .Select(turn => new DataPoint(Reach * turn.CosPi, Reach * turn.SinPi))];

    private static Chart Trajectories(string title, Series[] group)
    {
        var chart = new Chart(title, Padded("downrange, m"), Padded("altitude, m"));
        foreach (Series series in group)
        {
            series.Trajectories.ForEach(track =>
                chart.Line(track.Select(point => new DataPoint(point[0], point[1])), ColourOf(series.Mode)).StrokeThickness = 0.8);
        }

        return chart;
    }

    private static LinearAxis Padded(string title)
    {
        LinearAxis axis = Chart.Linear(title);
        axis.MinimumPadding = axis.MaximumPadding = 0.04;
        return axis;
    }
}
