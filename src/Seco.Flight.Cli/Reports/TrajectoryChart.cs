using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace Seco.Flight.Cli;

/// <summary>Draws the path, with the vehicle's attitude and plume along it.</summary>
internal static class TrajectoryChart
{
    /// <summary>The least distance between two drawings of the vehicle, in its lengths.</summary>
    private const double Spacing = 1.3;

    public static readonly OxyColor Plume = OxyColor.Parse("#ff6a2b");

    /// <summary>The body's outline in body lengths: across, and along the axis from the centre of mass.</summary>
    private static readonly (double Across, double Along)[] Hull =
        [(0, 0.55), (0.06, 0.44), (0.085, 0.3), (0.085, -0.24), (0.16, -0.36), (0.16, -0.45)];

    public static Chart Draw(TrajectoryView view, ValueSet[] samples, int width, int height)
    {
        ValueSet[] shown = view.Shown(samples);
        Pose[] poses = [.. shown.Select(view.PoseOf)];
        var chart = new Chart(view.Title, Chart.Linear(view.Across), Chart.Linear(view.Up));
        double size = Frame(chart.Model, [.. poses.Select(pose => pose.Position)], width, height);

        if (view.TriggerAltitude is { } trigger)
        {
            Axis across = chart.Model.Axes[0];
            chart.Line([new(across.Minimum, trigger), new(across.Maximum, trigger)], Chart.LimitColour, LineStyle.Dash);
        }

        foreach (DataPoint[] curve in view.Curves)
        {
            chart.Line(curve, Chart.LimitColour, LineStyle.Dash);
        }

        foreach (var (halfAngle, coneHeight) in view.Cones)
        {
            double side = Math.Min(coneHeight / Math.Cos(halfAngle), 50 * size);
            (double sin, double cos) = Math.SinCos(halfAngle);
            DataPoint Rim(int sign) => view.Target + new DataVector(sign * sin, cos) * side;
            chart.Line([Rim(-1), view.Target, Rim(1)], Chart.LimitColour, LineStyle.Dash);
        }

        foreach (var phase in shown.Zip(poses).GroupBy(pair => pair.First.Phase, pair => pair.Second.Position))
        {
            chart.Line(phase, Chart.Colours[phase.Key]);
        }

        // The two ends are always drawn, and between them as many as do not overlap.
        List<Pose> drawn = [poses[^1]];
        foreach (Pose pose in poses.Reverse().Prepend(poses[0]))
        {
            if (drawn.All(other => (pose.Position - other.Position).Length > Spacing * size))
            {
                drawn.Add(pose);
            }
        }

        drawn.ForEach(pose => DrawVehicle(chart.Model, pose, size));
        return chart;
    }

    /// <summary>Sets both axes to one scale that holds the path, and gives a length at which to draw the vehicle.</summary>
    private static double Frame(PlotModel model, DataPoint[] path, int width, int height)
    {
        OxyRect area = new OxyRect(0, 0, width, height).Deflate(model.Padding).Deflate(model.PlotMargins);
        (double left, double right) = (path.Min(point => point.X), path.Max(point => point.X));
        (double bottom, double top) = (path.Min(point => point.Y), path.Max(point => point.Y));
        const double VehiclePixels = 36, BorderPixels = 3 * VehiclePixels, LeastMetresAPixel = 0.005;
        double fitting = Math.Max((right - left) / (area.Width - BorderPixels), (top - bottom) / (area.Height - BorderPixels));
        double scale = Math.Max(LeastMetresAPixel, fitting);
        Centre(model.Axes[0], (left + right) / 2, area.Width * scale);
        Centre(model.Axes[1], (bottom + top) / 2, area.Height * scale);
        return VehiclePixels * scale;
    }

    private static void Centre(Axis axis, double centre, double span) =>
        (axis.Minimum, axis.Maximum) = (centre - span / 2, centre + span / 2);

    private static void DrawVehicle(PlotModel model, Pose pose, double size)
    {
        // A body that points at the viewer is foreshortened, but keeps its width.
        DataVector side = pose.Nose.Length > 0 ? new DataVector(pose.Nose.Y, -pose.Nose.X) * (size / pose.Nose.Length) : default;
        DataPoint At(double across, double along) => pose.Position + side * across + pose.Nose * (along * size);

        if (pose.Thrust.Length > 0)
        {
            double tail = Hull[^1].Along;
            AddShape(
                model, [At(-0.08, tail), At(0, tail) - pose.Thrust * (1.3 * size), At(0.08, tail)], Plume, OxyColors.Undefined);
        }

        var outline = Hull.Concat(Hull.Reverse().Select(corner => corner with { Across = -corner.Across }));
        AddShape(model, outline.Select(corner => At(corner.Across, corner.Along)), OxyColor.Parse("#dfe4ea"), Chart.Ink);
    }

    private static void AddShape(PlotModel model, IEnumerable<DataPoint> corners, OxyColor fill, OxyColor stroke)
    {
        var shape = new PolygonAnnotation { Fill = fill, Stroke = stroke, StrokeThickness = 0.8, MinimumSegmentLength = 0 };
        shape.Points.AddRange(corners);
        model.Annotations.Add(shape);
    }
}
