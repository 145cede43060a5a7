namespace Seco.Flight;

/// <summary>A Starship landing, in SI units and radians.</summary>
/// <remarks>
/// A planar four-phase landing. Frame: fixed to the ground, altitude up and downrange level. Tilt is the body's angle from the
/// vertical. A positive tilt or gimbal angle turns the thrust toward negative downrange.
/// </remarks>
[Vehicle("starship", Defaults = nameof(Paper))]
[BuiltIn(1, "starship-planar")]
public partial struct StarshipProblem
{
    /// <summary>Mass, geometry and actuators.</summary>
    public StarshipVehicle Vehicle;

    /// <summary>Gravity, air and wind.</summary>
    public StarshipEnvironment Environment;

    /// <summary>The state at the start of the coast, at time zero.</summary>
    public StarshipState Initial;

    /// <summary>The state to reach at touchdown.</summary>
    public StarshipTarget Target;

    /// <summary>The limits that the trigger altitude switches on.</summary>
    public StarshipDescent TerminalDescent;

    /// <summary>An optional window for the ignition altitude.</summary>
    [Field(Optional = true)]
    public StarshipIgnition Ignition;

    /// <summary>Intervals, at most 511 in all, and bounds on their length.</summary>
    public StarshipGrid Grid;

    /// <summary>Actuator range left unused, for the tracking controller.</summary>
    public StarshipMargins Margins;

    /// <summary>The errors that a plan may have when flown open loop.</summary>
    public StarshipTolerances Tolerances;

    /// <summary>An optional table in place of the vehicle's two coefficients.</summary>
    [Field(Optional = true)]
    public AeroTable Aerodynamics;

    private const double Degree = Math.PI / 180;

    /// <summary>The landing of the SeCO paper's "Numerical results" section.</summary>
    public static StarshipProblem Paper => new()
    {
        Vehicle = new()
        {
            DryMass = 85_000,
            SpecificImpulse = 330,
            Radius = 4.5,
            Height = 50,
            ThrustArm = 20,
            CoastAeroArm = 0,
            PoweredAeroArm = 10,
            ReferenceArea = 545,
            AxialCoefficient = 0.0522,
            NormalCoefficient = 0.4068,
            EngineMinThrust = 880_000,
            EngineMaxThrust = 2_200_000,
            HighThrustEngines = 3,
            LowThrustEngines = 1,
            MaxGimbal = 10 * Degree,
            MaxGimbalRate = 15 * Degree,
        },
        Environment = new() { Gravity = 9.81, StandardGravity = 9.81, AirDensity = 1.225 },
        Initial = new() { Mass = 100_000, Altitude = 1000, Downrange = 100, VerticalVelocity = -90, Tilt = 90 * Degree },
        TerminalDescent = new()
        {
            TriggerAltitude = 100,
            Glideslope = 5 * Degree,
            MaxSpeed = 20,
            MaxTilt = 5 * Degree,
            MaxTiltRate = 2.5 * Degree,
            MaxGimbal = 1 * Degree,
        },
        Grid = new() { Coast = 1, HighThrust = 5, LowThrust = 5, TerminalDescent = 4, MinInterval = 0.6, MaxInterval = 10 },
        Tolerances = new()
        {
            TouchdownPosition = 0.48,
            TouchdownVelocity = 0.19,
            TouchdownTilt = 0.24 * Degree,
            TouchdownTiltRate = 0.095 * Degree,
            PathPosition = 0.48,
            PathSpeed = 0.24,
            PathTilt = 0.24 * Degree,
            PathTiltRate = 0.24 * Degree,
        },
    };
}
