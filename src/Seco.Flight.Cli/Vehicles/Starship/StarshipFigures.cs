using OxyPlot;

namespace Seco.Flight.Cli;

/// <summary>Starship's pictures and time histories. Actuator limits are the planned ones, inside the margins.</summary>
internal sealed class StarshipFigures(Starship vehicle, ValueSet scenario) : IFigures
{
    private readonly StarshipProblem _problem = Starship.ProblemOf(scenario);

    public IEnumerable<TrajectoryView> Views =>
    [
        View("Whole flight", StarshipPhase.Coast),
        View("From ignition", StarshipPhase.HighThrust),
        View("Terminal descent", StarshipPhase.TerminalDescent),
    ];

    public IEnumerable<Trace> Traces =>
    [
        Of("Altitude", "altitude_m", point => InDescent(point) ? new(_problem.Target.Altitude, Trigger) : new(Trigger)),
        Of("Downrange", "downrange_m", WhileDescending(point => Bounds.Around(_problem.Target.Downrange, ConeRadius(point)))),
        Of("Vertical velocity", "vertical_velocity_m_s"),
        Of("Horizontal velocity", "horizontal_velocity_m_s"),
        new("Speed", Unit.MetrePerSecond, vehicle.Speed, WhileDescending(_ => new(Most: _problem.TerminalDescent.MaxSpeed))),
        Of("Mass", PlanPoint.MassKey, _ => new(_problem.Vehicle.DryMass)),
        Of("Tilt", "tilt_deg", WhileDescending(_ => Bounds.Around(0, scenario["terminal_descent.max_tilt_deg"]))),
        Of("Tilt rate", "tilt_rate_deg_s",
            WhileDescending(_ => Bounds.Around(0, scenario["terminal_descent.max_tilt_rate_deg_s"]))),
        Of("Thrust", "thrust_n", ThrustLimits),
        Of("Gimbal", "gimbal_deg", GimbalLimits),
    ];

    private double Trigger => _problem.TerminalDescent.TriggerAltitude;

    private static Trace Of(string title, string key, Func<ValueSet, Bounds>? limits = null) =>
        new(title, StarshipKeys.Point[key].Unit, point => point[key], limits);

    private static bool InDescent(ValueSet point) => point.Phase == (int)StarshipPhase.TerminalDescent;

    private static Func<ValueSet, Bounds> WhileDescending(Func<ValueSet, Bounds> limits) =>
        point => InDescent(point) ? limits(point) : Bounds.None;

    /// <summary>The unit vector at an angle from the vertical, which is positive toward negative downrange.</summary>
    private static DataVector Direction(double degrees) => new(-double.SinPi(degrees / 180), double.CosPi(degrees / 180));

    private double ConeRadius(ValueSet point) =>
        Math.Tan(_problem.TerminalDescent.Glideslope) * (point["altitude_m"] - _problem.Target.Altitude);

    private Bounds ThrustLimits(ValueSet point)
    {
        StarshipVehicle ship = _problem.Vehicle;
        int engines = point.Phase == (int)StarshipPhase.HighThrust ? ship.HighThrustEngines : ship.LowThrustEngines;
        return point.Phase == (int)StarshipPhase.Coast
            ? Bounds.None
            : new(engines * ship.EngineMinThrust * (1 + _problem.Margins.Thrust),
                engines * ship.EngineMaxThrust * (1 - _problem.Margins.Thrust));
    }

    private Bounds GimbalLimits(ValueSet point)
    {
        double limit = scenario[InDescent(point) ? "terminal_descent.max_gimbal_deg" : "vehicle.max_gimbal_deg"];
        return Bounds.Around(0, limit * (1 - _problem.Margins.Gimbal));
    }

    private TrajectoryView View(string title, StarshipPhase first) =>
        new(title, "Downrange, m", "Altitude, m", new DataPoint(_problem.Target.Downrange, _problem.Target.Altitude), PoseOf)
        {
            FirstPhase = (int)first,
            TriggerAltitude = Trigger,
            Cones = [(_problem.TerminalDescent.Glideslope, Trigger - _problem.Target.Altitude)],
        };

    private Pose PoseOf(ValueSet point) => new(
        new DataPoint(point["downrange_m"], point["altitude_m"]),
        Direction(point["tilt_deg"]),
        Direction(point["tilt_deg"] + point["gimbal_deg"])
            * (point["thrust_n"] / (_problem.Vehicle.HighThrustEngines * _problem.Vehicle.EngineMaxThrust)));
}
