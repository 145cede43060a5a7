namespace Seco.Flight;

/// <summary>
/// A planar four-phase landing. Units are SI and radians. Altitude points up. Tilt is measured from
/// the vertical, and a positive tilt or gimbal angle turns the thrust toward negative downrange.
/// </summary>
public partial struct StarshipProblem
{
    /// <summary>Mass, geometry and actuators.</summary>
    public StarshipVehicle Vehicle;

    /// <summary>Gravity, air and wind.</summary>
    public StarshipEnvironment Environment;

    /// <summary>The state at the start of the coast, at time zero.</summary>
    public StarshipState Initial;

    /// <summary>The state at touchdown.</summary>
    public StarshipTarget Target;

    /// <summary>The limits that the trigger altitude switches on.</summary>
    public StarshipDescent TerminalDescent;

    /// <summary>An optional window for the ignition altitude.</summary>
    public StarshipIgnition Ignition;

    /// <summary>Intervals in each phase, and bounds on their length.</summary>
    public StarshipGrid Grid;

    /// <summary>Actuator range left unused, for the tracking controller.</summary>
    public StarshipMargins Margins;

    /// <summary>The errors that a flown plan may have.</summary>
    public StarshipTolerances Tolerances;

    /// <summary>Optional tabulated coefficients that replace the vehicle's constant ones.</summary>
    public AeroTable Aerodynamics;

    private const double Degree = Math.PI / 180;

    /// <summary>The landing of the paper's "Numerical results" section.</summary>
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
