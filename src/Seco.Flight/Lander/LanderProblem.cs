namespace Seco.Flight;

/// <summary>A powered descent of a point mass in three dimensions, in SI units and radians.</summary>
/// <remarks>A point mass over a flat or round planet. Frame: fixed to the surface and right-handed, with x up.</remarks>
[Vehicle("lander", Defaults = nameof(Mars))]
[BuiltIn(2, "lander-3dof")]
public partial struct LanderProblem
{
    /// <summary>Mass, engine and drag.</summary>
    public LanderVehicle Vehicle;

    /// <summary>Gravity, rotation and air.</summary>
    public LanderEnvironment Environment;

    /// <summary>The state at time zero.</summary>
    public LanderState Initial;

    /// <summary>The state to reach at touchdown.</summary>
    public LanderTarget Target;

    /// <summary>Limits over the whole flight.</summary>
    public LanderLimits Limits;

    /// <summary>An optional altitude-triggered final phase.</summary>
    [Field(Optional = true)]
    public LanderDescent TerminalDescent;

    /// <summary>Intervals, at most 511 in all, their bounds, and the flight time.</summary>
    public LanderGrid Grid;

    /// <summary>Thrust left unused, for the tracking controller.</summary>
    public LanderMargins Margins;

    /// <summary>The errors that a plan may have when flown open loop.</summary>
    public LanderTolerances Tolerances;

    /// <summary>Whether the solver chooses when to ignite. If not, the engine burns from time zero.</summary>
    [Field(Key = "initial.may_coast", Optional = true, Since = "0.2")]
    public bool MayCoast;

    /// <summary>Where the thrust points at ignition, as a vector of any length. Zeros leave it free.</summary>
    [Field(Key = "initial.thrust_direction", Optional = true, Since = "0.2")]
    public Vector3D ThrustDirection;

    /// <summary>
    /// The Mars landing of Acikmese and Ploen (2007) with no path limit and a free flight time.
    /// The dry mass is 100 kg below theirs, so that the propellant load does not bind.
    /// </summary>
    public static LanderProblem Mars => new()
    {
        Vehicle = new() { DryMass = 1405, SpecificImpulse = 200.4765, MinThrust = 4972, MaxThrust = 13_260 },
        Environment = new() { Gravity = 3.7114, StandardGravity = 9.807 },
        Initial = new() { Mass = 1905, Position = new() { X = 1500, Z = 2000 }, Velocity = new() { X = -75, Z = 100 } },
        Limits = new() { MaxPointing = Math.PI },
        TerminalDescent = new() { MaxPointing = Math.PI },
        Grid = new() { FirstBurn = 7, MiddleBurn = 10, LastBurn = 6 },
        Tolerances = new() { TouchdownPosition = 0.48, TouchdownVelocity = 0.1, PathPosition = 0.48, PathSpeed = 0.24 },
    };
}
