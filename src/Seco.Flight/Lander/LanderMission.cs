namespace Seco.Flight;

/// <summary>The state to reach at touchdown.</summary>
public struct LanderTarget
{
    /// <summary>Position, m.</summary>
    public Vector3D Position;

    /// <summary>Velocity, m/s.</summary>
    public Vector3D Velocity;
}

/// <summary>Limits over the whole flight.</summary>
public struct LanderLimits
{
    /// <summary>Greatest angle of the thrust from the vertical, rad. π means no limit.</summary>
    public double MaxPointing;

    /// <summary>Least elevation above the target's horizon, rad (the glideslope). Zero means no limit.</summary>
    public double MinElevation;

    /// <summary>Greatest speed, m/s. Zero means no limit.</summary>
    public double MaxSpeed;

    /// <summary>Whether the altitude must stay at or above the target's.</summary>
    public bool StayAboveTarget;
}

/// <summary>An optional final phase: its trigger, and further limits that hold below it.</summary>
public struct LanderDescent
{
    /// <summary>Intervals in the phase. Zero leaves the phase out.</summary>
    public int Intervals;

    /// <summary>The altitude at which it begins, m, from the same datum as the positions.</summary>
    public double TriggerAltitude;

    /// <summary>Greatest angle of the thrust from the vertical, rad. π means no limit.</summary>
    public double MaxPointing;

    /// <summary>Least elevation above the target's horizon, rad (the glideslope). Zero means no limit.</summary>
    public double MinElevation;

    /// <summary>Greatest speed, m/s. Zero means no limit.</summary>
    public double MaxSpeed;
}

/// <summary>The time grid. Intervals are equally long within a phase, and number at most 511 in all.</summary>
public struct LanderGrid
{
    /// <summary>Intervals in the first burn.</summary>
    public int FirstBurn;

    /// <summary>Intervals in the middle burn.</summary>
    public int MiddleBurn;

    /// <summary>Intervals in the last burn.</summary>
    public int LastBurn;

    /// <summary>Shortest interval, s. A replan may go shorter in the phase it starts in.</summary>
    public double MinInterval;

    /// <summary>Longest interval, s.</summary>
    public double MaxInterval;

    /// <summary>The time of touchdown, s. Zero leaves it free.</summary>
    public double FlightTime;
}

/// <summary>Shares of the engine's range that plans leave unused, each from 0 to less than 1.</summary>
public struct LanderMargins
{
    /// <summary>The least thrust is raised, and the greatest lowered, by this share of itself.</summary>
    public double Thrust;
}

/// <summary>The errors that a plan may have when flown open loop.</summary>
public struct LanderTolerances
{
    /// <summary>Distance from the target, m.</summary>
    public double TouchdownPosition;

    /// <summary>Velocity error at touchdown, m/s.</summary>
    public double TouchdownVelocity;

    /// <summary>Excess over the trigger, ground and glideslope limits, m.</summary>
    public double PathPosition;

    /// <summary>Excess over the speed limits, m/s.</summary>
    public double PathSpeed;
}
