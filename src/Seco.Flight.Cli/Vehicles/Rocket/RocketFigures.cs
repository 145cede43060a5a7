using System.Numerics;
using OxyPlot;

namespace Seco.Flight.Cli;

/// <summary>A rocket's pictures and time histories.</summary>
internal sealed class RocketFigures(Rocket vehicle, ValueSet scenario) : IFigures
{
    private static readonly string[] BodyAxes = ["roll", "pitch", "yaw"];

    private readonly double[] _target = scenario.Vector("target.position_m");

    public IEnumerable<TrajectoryView> Views
    {
        get
        {
            // The side view is the vertical plane through the start and the target.
            Vector3 start = Offset(scenario.Vector("initial.position_m")) with { X = 0 };
            Vector3 toward = start == default ? Vector3.UnitZ : Vector3.Normalize(start);
            int last = Phases.LastOrDefault(p => Trigger(p) is not null);
            TrajectoryView side = View("From the side", "Toward the start, m", "Altitude, m", toward, Vector3.UnitX) with
            {
                TriggerAltitude = Trigger(last),
                Cones = [.. Phases.Where(p => Of(p, "min_elevation_deg") > 0)
                    .Select(p => (double.DegreesToRadians(90 - Of(p, "min_elevation_deg")), Ceiling(p) - _target[0])).Distinct()],
            };
            yield return side;
            yield return View("From above", "Position [1], m", "Position [2], m", Vector3.UnitY, Vector3.UnitZ);
            if (last > 0)
            {
                yield return side with { Title = "Below the last trigger", FirstPhase = last };
            }
        }
    }

    public IEnumerable<Trace> Traces =>
    [
        new("Altitude", Unit.Metre, point => vehicle.Altitude(scenario, point),
            point => new(Floor(point.Phase), Finite(Ceiling(point.Phase)))),
        new("Distance to the side of the target", Unit.Metre, point => (Offset(point) with { X = 0 }).Length()),
        new("Speed", Unit.MetrePerSecond, vehicle.Speed, point => AtMost(point, "max_speed_m_s")),
        new("Elevation from the target", Unit.Degree, point => 90 - Seen(point, Vector3.UnitX, Offset(point)),
            point => new(AtMost(point, "min_elevation_deg").Most)),
        new("Tilt", Unit.Degree, point => Angle(Vector3.UnitX, ToGround(point, Vector3.UnitX)),
            point => AtMost(point, "max_tilt_deg")),
        new("Body rate", Unit.DegreePerSecond, point => Numbers.Length(point.Vector("body_rate_deg_s")),
            point => AtMost(point, "max_body_rate_deg_s")),
        new("Mass", Unit.Kilogram, point => point.Mass, _ => new(scenario["vehicle.dry_mass_kg"])),
        new("Thrust", Unit.Newton, point => point["thrust_n"], point => new(
            Of(point.Phase, "engines") * scenario["vehicle.engine_min_thrust_n"] * (1 + scenario["margins.thrust"]),
            Of(point.Phase, "engines") * scenario["vehicle.engine_max_thrust_n"] * (1 - scenario["margins.thrust"]))),
        new("Gimbal angle", Unit.Degree, point => Numbers.Length(point.Vector("gimbal_deg")), point => new(Most:
            double.MinNumber(
                scenario["vehicle.max_gimbal_deg"], AtMost(point, "max_gimbal_deg").Most) * (1 - scenario["margins.gimbal"]))),
        .. scenario.Vector("vehicle.max_torque_n_m").Index().Where(axis => axis.Item > 0).Select(axis => new Trace(
            $"Thrusters' {BodyAxes[axis.Index]} torque", Unit.Declared("N m"), point => point.Vector("torque_n_m")[axis.Index],
            _ => Bounds.Around(0, axis.Item * (1 - scenario["margins.torque"])))),
        .. Boresight == default ? [] : new Trace[]
        {
            new("Boresight from the target", Unit.Degree, point => Seen(point, ToGround(point, Boresight), -Offset(point)),
                point => AtMost(point, "max_sight_deg")),
        },
    ];

    private IEnumerable<int> Phases => Enumerable.Range(0, scenario.CountOf("phase"));

    private Vector3 Boresight => VectorOf(scenario.Vector("vehicle.boresight"));

    public Scene SceneOf(ValueSet[] samples) => new(
        _target,
        [.. Phases.Select(p => new ScenePhase(
            scenario[scenario.Keys[$"phase[{p}].name"]].Text, HtmlPage.Css(Chart.Colours[p]), Of(p, "min_elevation_deg"),
            Of(p, "max_sight_deg") > 0))],
        [.. samples.Select(point => new SceneFrame(
            point.Time, point.Phase, Parts(Offset(point)),
            Parts(ToGround(point, Vector3.UnitX)), Parts(ToGround(point, Vector3.UnitY)),
            Parts(Thrust(point)), Parts(Boresight == default ? default : ToGround(point, Vector3.Normalize(Boresight)))))]);

    private static float[] Parts(Vector3 vector) => [vector.X, vector.Y, vector.Z];

    private static Vector3 VectorOf(double[] parts) => new((float)parts[0], (float)parts[1], (float)parts[2]);

    private static Vector3 ToGround(ValueSet point, Vector3 body)
    {
        double[] q = point.Vector("attitude");
        return Vector3.Transform(body, new Quaternion(VectorOf(q[1..]), (float)q[0]));
    }

    private static double Angle(Vector3 a, Vector3 b) =>
        double.RadiansToDegrees(Math.Atan2(Vector3.Cross(a, b).Length(), Vector3.Dot(a, b)));

    private static double Finite(double value) => double.IsFinite(value) ? value : double.NaN;

    private double Of(int phase, string key) => scenario[$"phase[{phase}].{key}"];

    private Bounds AtMost(ValueSet point, string key) => Of(point.Phase, key) is > 0 and double most ? new(Most: most) : Bounds.None;

    private double? Trigger(int phase) => Of(phase, "begins_at_altitude_m") is not 0 and double altitude ? altitude : null;

    private double Ceiling(int phase) => Phases.Take(phase + 1).Min(Trigger) ?? double.PositiveInfinity;

    private double Floor(int phase) => Phases.Skip(phase + 1).Max(Trigger) ?? _target[0];

    private Vector3 Offset(double[] position) => VectorOf([.. position.Zip(_target, (own, target) => own - target)]);

    private Vector3 Offset(ValueSet point) => Offset(point.Vector("position_m"));

    /// <summary>Within a few touchdown tolerances of the target an angle to it is only noise, and is left out.</summary>
    private double Seen(ValueSet point, Vector3 direction, Vector3 line) =>
        Offset(point).Length() > 4 * scenario["tolerances.touchdown_position_m"] ? Angle(direction, line) : double.NaN;

    /// <summary>The thrust in ground axes, as a share of the greatest in any phase.</summary>
    private Vector3 Thrust(ValueSet point)
    {
        double[] gimbal = point.Vector("gimbal_deg");
        double swing = Numbers.Length(gimbal), side = swing > 0 ? double.SinPi(swing / 180) / swing : 0;
        double share = point["thrust_n"] / (Phases.Max(p => Of(p, "engines")) * scenario["vehicle.engine_max_thrust_n"]);
        return ToGround(point, VectorOf([double.CosPi(swing / 180), side * gimbal[0], side * gimbal[1]])) * (float)share;
    }

    private TrajectoryView View(string title, string acrossLabel, string upLabel, Vector3 across, Vector3 up)
    {
        DataPoint target = default(DataPoint) + Project(VectorOf(_target));
        return new TrajectoryView(title, acrossLabel, upLabel, target,
            point => new Pose(target + Project(Offset(point)), Project(ToGround(point, Vector3.UnitX)), Project(Thrust(point))));

        DataVector Project(Vector3 vector) => new(Vector3.Dot(vector, across), Vector3.Dot(vector, up));
    }
}
