using System.Runtime.CompilerServices;

namespace Seco.Flight;

/// <summary>The landing of a gimballed rocket in three dimensions, in SI units and radians.</summary>
/// <remarks>
/// A rigid body over a flat planet, with its phases given as data. The ground frame is right-handed, with x up. The body's x axis
/// runs from the engine to the nose.
/// </remarks>
[Vehicle("rocket", Defaults = nameof(Blank))]
[BuiltIn(3, "rocket-6dof")]
public partial struct RocketProblem
{
    /// <summary>The capacity in phases.</summary>
    public const int MaxPhases = 8;

    /// <summary>Mass, geometry and actuators.</summary>
    public RocketVehicle Vehicle;

    /// <summary>Gravity, air and wind.</summary>
    public RocketEnvironment Environment;

    /// <summary>The state at time zero.</summary>
    public RocketState Initial;

    /// <summary>Whether the solver chooses the initial attitude, and ignores the one given.</summary>
    [Field(Optional = true, Key = "initial.free_attitude")]
    public bool FreeAttitude;

    /// <summary>Where to touch down: upright, at any roll angle, with the gimbal centred.</summary>
    public RocketTarget Target;

    /// <summary>Phases in use.</summary>
    [Field(AtLeast = 1)]
    public int PhaseCount;

    /// <summary>The phases, in the order flown.</summary>
    [Field(Count = nameof(PhaseCount))]
    public PhaseArray Phase;

    /// <summary>Actuator range left unused, for the tracking controller.</summary>
    public RocketMargins Margins;

    /// <summary>The errors that a plan may have when flown open loop.</summary>
    public RocketTolerances Tolerances;

    /// <summary>An optional table in place of the vehicle's two coefficients.</summary>
    [Field(Optional = true)]
    public AeroTable Aerodynamics;

    private const double Degree = Math.PI / 180;

    /// <summary>The usual tolerances, and zero for everything else.</summary>
    public static RocketProblem Blank => new()
    {
        Tolerances = new()
        {
            TouchdownPosition = 0.48,
            TouchdownHeight = 0.095,
            TouchdownVelocity = 0.19,
            ContactSpeed = 0.48,
            TouchdownTilt = 0.24 * Degree,
            TouchdownBodyRate = 0.095 * Degree,
            PathPosition = 0.48,
            PathSpeed = 0.24,
            PathTilt = 0.24 * Degree,
            PathBodyRate = 0.24 * Degree,
            PathSight = 0.24 * Degree,
        },
    };

    /// <summary>Room for <see cref="MaxPhases"/> phases.</summary>
    [InlineArray(MaxPhases)]
    public struct PhaseArray
    {
        private RocketPhase _first;
    }
}
