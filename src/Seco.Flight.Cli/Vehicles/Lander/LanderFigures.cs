using OxyPlot;

namespace Seco.Flight.Cli;

/// <summary>
/// The lander's pictures and time histories. A point mass has no attitude, so its body is drawn along the thrust.
/// </summary>
internal sealed class LanderFigures(Lander vehicle, ValueSet scenario, ValueSet[] nodes) : IFigures
{
    private static readonly double[] Up = [1, 0, 0];

    private readonly double[] _target = scenario.Vector("target.position_m");

    public IEnumerable<TrajectoryView> Views
    {
        get
        {
            // The side view is the vertical plane through the start and the target.
            double[] start = scenario.Vector("initial.position_m");
            (double sin, double cos) = Math.SinCos(Math.Atan2(start[2] - _target[2], start[1] - _target[1]));
            double? trigger = scenario["terminal_descent.intervals"] > 0 ? scenario["terminal_descent.trigger_altitude_m"] : null;
            (bool isRound, double ground) = (scenario["environment.planet_radius_m"] > 0, Lander.Altitude(scenario, _target));
            double[] across = [0, cos, sin], levels = trigger is { } level ? [ground, level] : [ground];
            TrajectoryView side =
                View("From the side", "Toward the start, m", isRound ? "Position [0], m" : "Altitude, m", across, Up) with
                {
                    TriggerAltitude = isRound ? null : trigger,
                    Curves = isRound ? [.. levels.Select(altitude => Arc(altitude, across))] : [],
                    Cones =
                [
                    .. Cone("limits", double.PositiveInfinity),
                    .. trigger is null ? [] : Cone("terminal_descent", trigger.Value - ground),
                ],
                };
            yield return side;
            yield return View("From above", "Position [1], m", "Position [2], m", [0, 1, 0], [0, 0, 1]);
            if (trigger is not null)
            {
                yield return side with { Title = "Terminal descent", FirstPhase = (int)LanderPhase.TerminalDescent };
            }
        }
    }

    public IEnumerable<Trace> Traces =>
    [
        new("Altitude", Unit.Metre, Altitude, AltitudeLimits),
        new("Vertical velocity", Unit.MetrePerSecond, Climb),
        .. Enumerable.Range(1, 2).SelectMany(axis => new Trace[]
        {
            new($"Position [{axis}]", Unit.Metre, point => point.Vector("position_m")[axis]),
            new($"Velocity [{axis}]", Unit.MetrePerSecond, point => point.Vector("velocity_m_s")[axis]),
        }),
        new("Speed", Unit.MetrePerSecond, vehicle.Speed, point => new(Most: Limits(point, "max_speed_m_s", off: 0).Min())),
        new("Mass", Unit.Kilogram, point => point.Mass, _ => new(scenario["vehicle.dry_mass_kg"])),
        .. new LanderThrustTraces(scenario, nodes, point => Limits(point, "max_pointing_deg", off: 180).Min()).All,
        new("Elevation from the target", Unit.Degree, Elevation, point => new(Limits(point, "min_elevation_deg", off: 0).Max())),
        .. AirTraces(),
    ];

    public static double FromVertical(double[] vector) =>
        double.RadiansToDegrees(Math.Atan2(double.Hypot(vector[1], vector[2]), vector[0]));

    private static bool InDescent(ValueSet point) => point.Phase == (int)LanderPhase.TerminalDescent;

    private IEnumerable<Trace> AirTraces()
    {
        (double area, double density) = (scenario["vehicle.drag_area_m2"], scenario["environment.air_density_kg_m3"]);
        double height = scenario["environment.scale_height_m"] is > 0 and double given ? given : double.PositiveInfinity;
        double Airspeed(ValueSet point) =>
            Numbers.Length(point.Vector("velocity_m_s").Zip(scenario.Vector("environment.wind_m_s"), (own, wind) => own - wind));
        double Drag(ValueSet point) => density * Math.Exp(-Altitude(point) / height) * area * Math.Pow(Airspeed(point), 2) / 2;
        return area * density > 0 ? [new("Airspeed", Unit.MetrePerSecond, Airspeed), new("Drag", Unit.Newton, Drag)] : [];
    }

    private double Altitude(ValueSet point) => vehicle.Altitude(scenario, point);

    /// <summary>The altitude's rate, which over a round planet is not the velocity along the first axis.</summary>
    private double Climb(ValueSet point)
    {
        (double[] position, double radius) = (point.Vector("position_m"), scenario["environment.planet_radius_m"]);
        double[] up = radius > 0 ? [position[0] + radius, position[1], position[2]] : Up;
        return point.Vector("velocity_m_s").Zip(up, (a, b) => a * b).Sum() / Numbers.Length(up);
    }

    /// <summary>A round planet's surface at an altitude, as far either way from the target as the plan goes.</summary>
    private DataPoint[] Arc(double altitude, double[] across)
    {
        double radius = scenario["environment.planet_radius_m"], centre = _target[1] * across[1] + _target[2] * across[2];
        double aside = _target[1] * across[2] - _target[2] * across[1];
        double reach = 1.5 * nodes.Max(node => Numbers.Length(node.Vector("position_m").Zip(_target, (a, b) => a - b)));

        // The points crowd toward the target, which a view of the terminal descent magnifies.
        return [.. Enumerable.Range(-100, 201).Select(step => centre + reach * Math.Pow(step / 100.0, 3)).Select(along =>
            new DataPoint(along, Math.Sqrt(Math.Pow(radius + altitude, 2) - aside * aside - along * along) - radius))];
    }

    /// <summary>Within a few touchdown tolerances of the target the angle is only noise, and is left out.</summary>
    private double Elevation(ValueSet point)
    {
        double[] offset = [.. point.Vector("position_m").Zip(_target, (position, target) => position - target)];
        return Numbers.Length(offset) > 4 * scenario["tolerances.touchdown_position_m"] ? 90 - FromVertical(offset) : double.NaN;
    }

    private Bounds AltitudeLimits(ValueSet point)
    {
        double ground = scenario["limits.stay_above_target"] != 0 ? Lander.Altitude(scenario, _target) : double.NaN;
        double trigger = scenario["terminal_descent.trigger_altitude_m"];
        bool isTakingOff = (LanderPhase)point.Phase is LanderPhase.Coast or LanderPhase.FirstBurn
            && Lander.Altitude(scenario, scenario.Vector("initial.position_m")) <= trigger;
        return InDescent(point) ? new(ground, trigger)
            : new(scenario["terminal_descent.intervals"] > 0 && !isTakingOff ? trigger : ground);
    }

    /// <summary>The values of a limit that apply at a moment, or NaN alone if none does.</summary>
    private IEnumerable<double> Limits(ValueSet point, string key, double off) =>
        new[] { scenario[$"limits.{key}"], InDescent(point) ? scenario[$"terminal_descent.{key}"] : off }
            .Where(limit => limit != off)
            .DefaultIfEmpty(double.NaN);

    private (double HalfAngle, double Height)[] Cone(string table, double height) =>
        scenario[$"{table}.min_elevation_deg"] is > 0 and double elevation
            ? [(double.DegreesToRadians(90 - elevation), height)]
            : [];

    private TrajectoryView View(string title, string acrossLabel, string upLabel, double[] across, double[] up)
    {
        return new TrajectoryView(title, acrossLabel, upLabel, default(DataPoint) + Project(_target), point =>
        {
            double[] thrust = point.Vector("thrust_n");
            return new Pose(
                default(DataPoint) + Project(point.Vector("position_m")),
                Numbers.Length(thrust) is > 0 and double size ? Project(thrust) * (1 / size) : Project(Up),
                Project(thrust) * (1 / scenario["vehicle.max_thrust_n"]));
        });

        DataVector Project(double[] vector) =>
            new(vector.Zip(across, (a, b) => a * b).Sum(), vector.Zip(up, (a, b) => a * b).Sum());
    }
}
