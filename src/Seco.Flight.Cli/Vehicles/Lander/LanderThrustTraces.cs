using OxyPlot;

namespace Seco.Flight.Cli;

/// <summary>The time histories of the lander's thrust: its size and direction, and how fast they change.</summary>
/// <param name="scenario">The scenario.</param>
/// <param name="nodes">The plan.</param>
/// <param name="pointing">The pointing limit at a moment, or NaN.</param>
internal sealed class LanderThrustTraces(ValueSet scenario, ValueSet[] nodes, Func<ValueSet, double> pointing)
{
    private const string Thrust = "thrust_n";

    public IEnumerable<Trace> All =>
    [
        new("Thrust", Unit.Newton, Size, point => IsCoasting(point) ? Bounds.None : new(
            scenario["vehicle.min_thrust_n"] * (1 + scenario["margins.thrust"]),
            scenario["vehicle.max_thrust_n"] * (1 - scenario["margins.thrust"]))),
        new("Thrust from the vertical", Unit.Degree, WhileBurning(point => LanderFigures.FromVertical(point.Vector(Thrust))),
            point => new(Most: pointing(point)))
        {
            Marks = [.. PointingAtEnds()],
        },
        new("Thrust over mass", Unit.Declared("m/s^2"), point => Size(point) / point.Mass,
            _ => new(Most: Limit("limits.max_acceleration_m_s2"))),
        new("Turn rate of the thrust", Unit.DegreePerSecond, WhileBurning(point => Rates(point).Turn),
            _ => new(Most: Limit("limits.max_turn_rate_deg_s"))),
        new("Throttle rate", Unit.Declared("N/s"), WhileBurning(point => Rates(point).Throttle),
            _ => Bounds.Around(0, Limit("limits.max_throttle_rate_n_s"))),
    ];

    private static double Size(ValueSet point) => Numbers.Length(point.Vector(Thrust));

    private static bool IsCoasting(ValueSet point) => point.Phase == (int)LanderPhase.Coast;

    private static Func<ValueSet, double> WhileBurning(Func<ValueSet, double> value) =>
        point => IsCoasting(point) ? double.NaN : value(point);

    private double Limit(string key) => scenario[key] > 0 ? scenario[key] : double.NaN;

    private IEnumerable<DataPoint> PointingAtEnds()
    {
        double[] direction = scenario.Vector("initial.thrust_direction");
        ValueSet ignition = nodes.First(node => !IsCoasting(node));
        if (Numbers.Length(direction) > 0 && (ignition != nodes[0] || ignition.Time == 0))
        {
            yield return new(ignition.Time, LanderFigures.FromVertical(direction));
        }

        if (scenario["target.max_pointing_deg"] is > 0 and double angle)
        {
            yield return new(nodes[^1].Time, angle);
        }
    }

    /// <summary>The thrust's rate of change in the interval that holds a moment, across the thrust and along it.</summary>
    private (double Turn, double Throttle) Rates(ValueSet point)
    {
        int interval = Math.Clamp(Array.FindLastIndex(nodes, node => node.Time <= point.Time), 0, nodes.Length - 2);
        (ValueSet from, ValueSet to) = (nodes[interval], nodes[interval + 1]);
        double ramp = from[PlanPoint.HoldKey] == (int)Hold.FirstOrder ? 1 / (to.Time - from.Time) : 0, size = Size(point);
        double[] change = [.. to.Vector(Thrust).Zip(from.Vector(Thrust), (last, first) => (last - first) * ramp)];
        double along = change.Zip(point.Vector(Thrust), (a, b) => a * b).Sum() / size;
        double across = Numbers.Length(change.Zip(point.Vector(Thrust), (a, b) => a - along * b / size));
        return (double.RadiansToDegrees(across / size), along);
    }
}
