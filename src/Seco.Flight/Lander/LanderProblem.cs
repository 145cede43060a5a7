namespace Seco.Flight;

/// <summary>A powered descent of a point mass in three dimensions. Units are SI and radians; the first axis points up.</summary>
public partial struct LanderProblem
{
    /// <summary>Mass and engine.</summary>
    public LanderVehicle Vehicle;

    /// <summary>Gravity and rotation.</summary>
    public LanderEnvironment Environment;

    /// <summary>The state at ignition, at time zero.</summary>
    public LanderState Initial;

    /// <summary>The state at touchdown.</summary>
    public LanderTarget Target;

    /// <summary>Limits over the whole flight.</summary>
    public LanderLimits Limits;

    /// <summary>An optional altitude-triggered final phase.</summary>
    public LanderDescent TerminalDescent;

    /// <summary>Intervals in each burn, bounds on their length, and the flight time.</summary>
    public LanderGrid Grid;

    /// <summary>Thrust left unused, for the tracking controller.</summary>
    public LanderMargins Margins;

    /// <summary>The errors that a flown plan may have.</summary>
    public LanderTolerances Tolerances;

    /// <summary>
    /// The Mars landing of Açıkmeşe and Ploen (2007) with no path limit and a free flight time.
    /// The dry mass is 100 kg below theirs, so that the propellant load does not bind.
    /// </summary>
    public static LanderProblem Mars => new()
    {
        Vehicle = new() { DryMass = 1405, SpecificImpulse = 200.4765, MinThrust = 4972, MaxThrust = 13_260 },
        Environment = new() { Gravity = 3.7114, StandardGravity = 9.807 },
        Initial = new() { Mass = 1905, Position = new() { X = 1500, Z = 2000 }, Velocity = new() { X = -75, Z = 100 } },
        Limits = new() { MaxPointing = Math.PI },
        TerminalDescent = new() { MaxPointing = Math.PI },
        Grid = new() { FirstBurn = 7, MiddleBurn = 10, LastBurn = 6, MinInterval = 0.05, MaxInterval = 200 },
        Tolerances = new() { TouchdownPosition = 0.48, TouchdownVelocity = 0.1, PathPosition = 0.48, PathSpeed = 0.24 },
    };
}
