using static Seco.Flight.Cli.BoundKey<Seco.Flight.StarshipProblem>;
using static Seco.Flight.Cli.Need;
using PointKey = Seco.Flight.Cli.BoundKey<Seco.Flight.StarshipPoint>;

namespace Seco.Flight.Cli;

/// <summary>Starship's keys. Reading, overrides, suggestions, examples and exports all work from these tables.</summary>
internal static class StarshipKeys
{
    public static readonly KeyTable Scenario = new(
    [
        Real("vehicle.dry_mass_kg", (ref p) => ref p.Vehicle.DryMass),
        Real("vehicle.specific_impulse_s", (ref p) => ref p.Vehicle.SpecificImpulse),
        Real("vehicle.radius_m", (ref p) => ref p.Vehicle.Radius),
        Real("vehicle.height_m", (ref p) => ref p.Vehicle.Height),
        Real("vehicle.thrust_arm_m", (ref p) => ref p.Vehicle.ThrustArm),
        Real("vehicle.coast_aero_arm_m", (ref p) => ref p.Vehicle.CoastAeroArm),
        Real("vehicle.powered_aero_arm_m", (ref p) => ref p.Vehicle.PoweredAeroArm),
        Real("vehicle.reference_area_m2", (ref p) => ref p.Vehicle.ReferenceArea),
        Real("vehicle.axial_coefficient", (ref p) => ref p.Vehicle.AxialCoefficient),
        Real("vehicle.normal_coefficient", (ref p) => ref p.Vehicle.NormalCoefficient),
        Real("vehicle.engine_min_thrust_n", (ref p) => ref p.Vehicle.EngineMinThrust),
        Real("vehicle.engine_max_thrust_n", (ref p) => ref p.Vehicle.EngineMaxThrust),
        Integer("vehicle.high_thrust_engines", (ref p) => ref p.Vehicle.HighThrustEngines),
        Integer("vehicle.low_thrust_engines", (ref p) => ref p.Vehicle.LowThrustEngines),
        Real("vehicle.max_gimbal_deg", (ref p) => ref p.Vehicle.MaxGimbal),
        Real("vehicle.max_gimbal_rate_deg_s", (ref p) => ref p.Vehicle.MaxGimbalRate),

        Real("environment.gravity_m_s2", (ref p) => ref p.Environment.Gravity),
        Real("environment.standard_gravity_m_s2", (ref p) => ref p.Environment.StandardGravity, note: "for the exhaust velocity"),
        Real("environment.air_density_kg_m3", (ref p) => ref p.Environment.AirDensity, note: "at altitude zero"),
        Real("environment.scale_height_m", (ref p) => ref p.Environment.ScaleHeight, Optional, "0 keeps the density constant"),
        Real("environment.wind_m_s", (ref p) => ref p.Environment.Wind, Optional, "toward positive downrange"),

        Real("initial.mass_kg", (ref p) => ref p.Initial.Mass),
        Real("initial.altitude_m", (ref p) => ref p.Initial.Altitude),
        Real("initial.downrange_m", (ref p) => ref p.Initial.Downrange),
        Real("initial.vertical_velocity_m_s", (ref p) => ref p.Initial.VerticalVelocity),
        Real("initial.horizontal_velocity_m_s", (ref p) => ref p.Initial.HorizontalVelocity),
        Real("initial.tilt_deg", (ref p) => ref p.Initial.Tilt, note: "from the vertical, nose toward negative downrange"),
        Real("initial.tilt_rate_deg_s", (ref p) => ref p.Initial.TiltRate),

        Real("target.altitude_m", (ref p) => ref p.Target.Altitude),
        Real("target.downrange_m", (ref p) => ref p.Target.Downrange),
        Real("target.vertical_velocity_m_s", (ref p) => ref p.Target.VerticalVelocity),
        Real("target.horizontal_velocity_m_s", (ref p) => ref p.Target.HorizontalVelocity),
        Real("target.tilt_deg", (ref p) => ref p.Target.Tilt),
        Real("target.tilt_rate_deg_s", (ref p) => ref p.Target.TiltRate),

        Real("terminal_descent.trigger_altitude_m", (ref p) => ref p.TerminalDescent.TriggerAltitude),
        Real("terminal_descent.glideslope_deg", (ref p) => ref p.TerminalDescent.Glideslope, note: "half-angle from the vertical"),
        Real("terminal_descent.max_speed_m_s", (ref p) => ref p.TerminalDescent.MaxSpeed),
        Real("terminal_descent.max_tilt_deg", (ref p) => ref p.TerminalDescent.MaxTilt),
        Real("terminal_descent.max_tilt_rate_deg_s", (ref p) => ref p.TerminalDescent.MaxTiltRate),
        Real("terminal_descent.max_gimbal_deg", (ref p) => ref p.TerminalDescent.MaxGimbal),

        Real("ignition.min_altitude_m", (ref p) => ref p.Ignition.MinAltitude, WithTable),
        Real("ignition.max_altitude_m", (ref p) => ref p.Ignition.MaxAltitude, WithTable),

        Integers(
            "grid.intervals",
            Always,
            ("coast", (ref p) => ref p.Grid.Coast),
            ("high_thrust", (ref p) => ref p.Grid.HighThrust),
            ("low_thrust", (ref p) => ref p.Grid.LowThrust),
            ("terminal_descent", (ref p) => ref p.Grid.TerminalDescent)),
        Real("grid.min_interval_s", (ref p) => ref p.Grid.MinInterval),
        Real("grid.max_interval_s", (ref p) => ref p.Grid.MaxInterval),

        Real("margins.thrust", (ref p) => ref p.Margins.Thrust, Optional, "shares of each range left to the tracking controller"),
        Real("margins.gimbal", (ref p) => ref p.Margins.Gimbal, Optional),
        Real("margins.gimbal_rate", (ref p) => ref p.Margins.GimbalRate, Optional),

        Real("tolerances.touchdown_position_m", (ref p) => ref p.Tolerances.TouchdownPosition, Optional),
        Real("tolerances.touchdown_velocity_m_s", (ref p) => ref p.Tolerances.TouchdownVelocity, Optional),
        Real("tolerances.touchdown_tilt_deg", (ref p) => ref p.Tolerances.TouchdownTilt, Optional),
        Real("tolerances.touchdown_tilt_rate_deg_s", (ref p) => ref p.Tolerances.TouchdownTiltRate, Optional),
        Real("tolerances.path_position_m", (ref p) => ref p.Tolerances.PathPosition, Optional),
        Real("tolerances.path_speed_m_s", (ref p) => ref p.Tolerances.PathSpeed, Optional),
        Real("tolerances.path_tilt_deg", (ref p) => ref p.Tolerances.PathTilt, Optional),
        Real("tolerances.path_tilt_rate_deg_s", (ref p) => ref p.Tolerances.PathTiltRate, Optional),

        .. AeroKeys.All,
        .. SettingsKeys.All,
    ]);

    public static readonly KeyTable Point = new(
        PointKey.Real(PlanPoint.TimeKey, (ref p) => ref p.Time),
        PointKey.Choice(PlanPoint.PhaseKey, (ref p) => ref p.Phase),
        PointKey.Choice(PlanPoint.HoldKey, (ref p) => ref p.Hold, choices: PlanPoint.Holds),
        PointKey.Real(PlanPoint.MassKey, (ref p) => ref p.State.Mass),
        PointKey.Real("altitude_m", (ref p) => ref p.State.Altitude),
        PointKey.Real("downrange_m", (ref p) => ref p.State.Downrange),
        PointKey.Real("vertical_velocity_m_s", (ref p) => ref p.State.VerticalVelocity),
        PointKey.Real("horizontal_velocity_m_s", (ref p) => ref p.State.HorizontalVelocity),
        PointKey.Real("tilt_deg", (ref p) => ref p.State.Tilt),
        PointKey.Real("tilt_rate_deg_s", (ref p) => ref p.State.TiltRate),
        PointKey.Real("thrust_n", (ref p) => ref p.Thrust),
        PointKey.Real("gimbal_deg", (ref p) => ref p.Gimbal));
}
