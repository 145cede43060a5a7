using OxyPlot;

namespace Seco.Flight.Cli;

/// <summary>What a report draws for one vehicle in one scenario.</summary>
internal interface IFigures
{
    IEnumerable<TrajectoryView> Views { get; }

    IEnumerable<Trace> Traces { get; }

    /// <summary>The flight in three dimensions, for a vehicle that has an attitude in them.</summary>
    Scene? SceneOf(ValueSet[] samples) => null;
}

/// <summary>The limits on a quantity at one moment. NaN is no limit.</summary>
internal readonly record struct Bounds(double Least = double.NaN, double Most = double.NaN)
{
    public static Bounds None => new(double.NaN);

    public static Bounds Around(double centre, double reach) => new(centre - reach, centre + reach);
}

/// <summary>A quantity to draw against time, with its limits. Both are functions of a moment of flight.</summary>
internal sealed record Trace(string Title, Unit Unit, Func<ValueSet, double> Value, Func<ValueSet, Bounds>? Limits = null)
{
    /// <summary>Limits that hold at one moment only.</summary>
    public DataPoint[] Marks { get; init; } = [];
}

/// <summary>The vehicle as a view sees it.</summary>
/// <param name="Position">The centre of mass, m.</param>
/// <param name="Nose">The body's unit axis, projected into the view.</param>
/// <param name="Thrust">The thrust as a share of the greatest, projected into the view.</param>
internal readonly record struct Pose(DataPoint Position, DataVector Nose, DataVector Thrust);

/// <summary>A flat view of the path, drawn to equal scales.</summary>
internal sealed record TrajectoryView(string Title, string Across, string Up, DataPoint Target, Func<ValueSet, Pose> PoseOf)
{
    /// <summary>The view leaves out what is flown before this phase.</summary>
    public int? FirstPhase { get; init; }

    public double? TriggerAltitude { get; init; }

    /// <summary>Glideslope cones with their apex at the target: half-angle from the vertical in radians, and height.</summary>
    public (double HalfAngle, double Height)[] Cones { get; init; } = [];

    /// <summary>Other limits, such as a round planet's surface.</summary>
    public DataPoint[][] Curves { get; init; } = [];

    /// <summary>A replan that begins after the first phase is shown whole.</summary>
    public ValueSet[] Shown(ValueSet[] samples) =>
        samples[Math.Max(Array.FindIndex(samples, point => point.Phase == FirstPhase), 0)..];
}
