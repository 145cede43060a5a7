using static Seco.Flight.Cli.BoundKey<Seco.Flight.LanderProblem>;
using static Seco.Flight.Cli.Need;
using PointKey = Seco.Flight.Cli.BoundKey<Seco.Flight.LanderPoint>;

namespace Seco.Flight.Cli;

/// <summary>The lander's keys. Reading, overrides, suggestions, examples and exports all work from these tables.</summary>
internal static class LanderKeys
{
    public static readonly KeyTable Scenario = new(
    [
        Real("vehicle.dry_mass_kg", (ref p) => ref p.Vehicle.DryMass),
        Real("vehicle.specific_impulse_s", (ref p) => ref p.Vehicle.SpecificImpulse, note: "times the cosine of the engines' cant"),
        Real("vehicle.min_thrust_n", (ref p) => ref p.Vehicle.MinThrust, note: "net, of all engines"),
        Real("vehicle.max_thrust_n", (ref p) => ref p.Vehicle.MaxThrust),

        Real("environment.gravity_m_s2", (ref p) => ref p.Environment.Gravity),
        Real("environment.standard_gravity_m_s2", (ref p) => ref p.Environment.StandardGravity, note: "for the exhaust velocity"),
        Vector("environment.rotation_deg_s", (ref p) => ref p.Environment.Rotation, Optional, "the planet's angular velocity"),

        Real("initial.mass_kg", (ref p) => ref p.Initial.Mass),
        Vector("initial.position_m", (ref p) => ref p.Initial.Position, note: "up, then the two horizontal axes"),
        Vector("initial.velocity_m_s", (ref p) => ref p.Initial.Velocity),

        Vector("target.position_m", (ref p) => ref p.Target.Position),
        Vector("target.velocity_m_s", (ref p) => ref p.Target.Velocity),

        Real("limits.max_pointing_deg", (ref p) => ref p.Limits.MaxPointing, Optional, "thrust from the vertical; 180 is no limit"),
        Real("limits.min_elevation_deg", (ref p) => ref p.Limits.MinElevation, Optional, "the glideslope; 0 is no limit"),
        Real("limits.max_speed_m_s", (ref p) => ref p.Limits.MaxSpeed, Optional, "0 is no limit"),
        Flag("limits.stay_above_target", (ref p) => ref p.Limits.StayAboveTarget, Optional),

        Integer("terminal_descent.intervals", (ref p) => ref p.TerminalDescent.Intervals, WithTable),
        Real("terminal_descent.trigger_altitude_m", (ref p) => ref p.TerminalDescent.TriggerAltitude, WithTable),
        Real("terminal_descent.max_pointing_deg", (ref p) => ref p.TerminalDescent.MaxPointing, Optional),
        Real("terminal_descent.min_elevation_deg", (ref p) => ref p.TerminalDescent.MinElevation, Optional),
        Real("terminal_descent.max_speed_m_s", (ref p) => ref p.TerminalDescent.MaxSpeed, Optional),

        Integers(
            "grid.intervals",
            Optional,
            ("first_burn", (ref p) => ref p.Grid.FirstBurn),
            ("middle_burn", (ref p) => ref p.Grid.MiddleBurn),
            ("last_burn", (ref p) => ref p.Grid.LastBurn)),
        Real("grid.min_interval_s", (ref p) => ref p.Grid.MinInterval, Optional),
        Real("grid.max_interval_s", (ref p) => ref p.Grid.MaxInterval, Optional),
        Real("grid.flight_time_s", (ref p) => ref p.Grid.FlightTime, Optional, "0 leaves it free"),

        Real("margins.thrust", (ref p) => ref p.Margins.Thrust, Optional, "share of the range left to the tracking controller"),

        Real("tolerances.touchdown_position_m", (ref p) => ref p.Tolerances.TouchdownPosition, Optional),
        Real("tolerances.touchdown_velocity_m_s", (ref p) => ref p.Tolerances.TouchdownVelocity, Optional),
        Real("tolerances.path_position_m", (ref p) => ref p.Tolerances.PathPosition, Optional),
        Real("tolerances.path_speed_m_s", (ref p) => ref p.Tolerances.PathSpeed, Optional),

        .. SettingsKeys.All,
    ]);

    public static readonly KeyTable Point = new(
        PointKey.Real(PlanPoint.TimeKey, (ref p) => ref p.Time),
        PointKey.Choice(PlanPoint.PhaseKey, (ref p) => ref p.Phase),
        PointKey.Choice(PlanPoint.HoldKey, (ref p) => ref p.Hold, choices: PlanPoint.Holds),
        PointKey.Real(PlanPoint.MassKey, (ref p) => ref p.State.Mass),
        PointKey.Vector("position_m", (ref p) => ref p.State.Position),
        PointKey.Vector("velocity_m_s", (ref p) => ref p.State.Velocity),
        PointKey.Vector("thrust_n", (ref p) => ref p.Thrust));
}
