namespace Seco.Flight.Hil;

internal sealed class Starship : Vehicle
{
    public static ProblemLayout<StarshipProblem> Layout { get; } = new(
        StarshipProblem.Paper,
        "vehicle dry_mass_kg specific_impulse_s radius_m height_m thrust_arm_m coast_aero_arm_m powered_aero_arm_m",
        "vehicle reference_area_m2 axial_coefficient normal_coefficient engine_min_thrust_n engine_max_thrust_n",
        "vehicle high_thrust_engines low_thrust_engines max_gimbal_deg max_gimbal_rate_deg_s",
        "environment gravity_m_s2 standard_gravity_m_s2 air_density_kg_m3 scale_height_m wind_m_s",
        "initial mass_kg altitude_m downrange_m vertical_velocity_m_s horizontal_velocity_m_s tilt_deg tilt_rate_deg_s",
        "target altitude_m downrange_m vertical_velocity_m_s horizontal_velocity_m_s tilt_deg tilt_rate_deg_s",
        "terminal_descent trigger_altitude_m glideslope_deg max_speed_m_s max_tilt_deg max_tilt_rate_deg_s max_gimbal_deg",
        "ignition enabled min_altitude_m max_altitude_m",
        "grid coast high_thrust low_thrust terminal_descent min_interval_s max_interval_s",
        "margins thrust gimbal gimbal_rate",
        "tolerances touchdown_position_m touchdown_velocity_m_s touchdown_tilt_deg touchdown_tilt_rate_deg_s",
        "tolerances path_position_m path_speed_m_s path_tilt_deg path_tilt_rate_deg_s");

    /// <summary>The paper's landing, with some of each actuator's range left for the tracker.</summary>
    public static StarshipProblem Nominal { get; } =
        StarshipProblem.Paper with { Margins = new() { Thrust = 0.05, Gimbal = 0.15, GimbalRate = 0.15 } };

    public override string Name => "starship";

    public override byte Id => 1;

    public override Actuators Actuators { get; } =
        new(EngineLag: 0.1, ThrottleRate: 2, SteeringLag: 0.05, Nominal.Vehicle.MaxGimbalRate);

    public override string[] Fields => Layout.Fields;

    public override double[] FlightProblem { get; } = Layout.Pack(Nominal);

    public override double TimeLimit => 90;

    public override Plant Disperse(Dice dispersions, Dice noise) =>
        new StarshipPlant(Nominal, Actuators, StarshipDispersion.Draw(dispersions), noise);

    public override HostGuidance CreateGuidance() => new HostGuidance<StarshipProblem, StarshipPoint>(
        Layout,
        now => new StarshipPoint
        {
            Time = now.Time,
            Phase = (StarshipPhase)now.Phase,
            State = FromValues<StarshipState>(now.State),
            Thrust = now.Controls[0],
            Gimbal = now.Controls[1],
        },
        point => new Moment((byte)point.Phase, point.Time, Values(point.State), [point.Thrust, point.Gimbal, 0]));
}
