namespace Seco.Flight;

/// <summary>The state to reach at touchdown.</summary>
public struct StarshipTarget
{
    /// <summary>Altitude, m.</summary>
    public double Altitude;

    /// <summary>Horizontal position, m.</summary>
    public double Downrange;

    /// <summary>Rate of climb, m/s.</summary>
    public double VerticalVelocity;

    /// <summary>Velocity toward positive downrange, m/s.</summary>
    public double HorizontalVelocity;

    /// <summary>Angle of the body from the vertical, rad.</summary>
    public double Tilt;

    /// <summary>Rate of tilt, rad/s.</summary>
    public double TiltRate;
}

/// <summary>The terminal descent: its trigger, and the limits that hold below it.</summary>
public struct StarshipDescent
{
    /// <summary>The altitude at which it begins, m, from the same datum as the others.</summary>
    public double TriggerAltitude;

    /// <summary>Half-angle of a cone about the vertical with its apex at the target, rad.</summary>
    public double Glideslope;

    /// <summary>Greatest speed over the ground, m/s.</summary>
    public double MaxSpeed;

    /// <summary>Greatest tilt, rad.</summary>
    public double MaxTilt;

    /// <summary>Greatest tilt rate, rad/s.</summary>
    public double MaxTiltRate;

    /// <summary>Greatest gimbal angle, rad.</summary>
    public double MaxGimbal;
}

/// <summary>A window for the ignition altitude. Equal bounds pin it.</summary>
public struct StarshipIgnition
{
    /// <summary>Whether the window applies.</summary>
    public bool Enabled;

    /// <summary>Lowest ignition altitude, m.</summary>
    public double MinAltitude;

    /// <summary>Highest ignition altitude, m.</summary>
    public double MaxAltitude;
}

/// <summary>The time grid. Intervals are equally long within a phase, and number at most 511 in all.</summary>
public struct StarshipGrid
{
    /// <summary>Intervals in the coast.</summary>
    public int Coast;

    /// <summary>Intervals in the high-thrust burn. The last one holds the controls for downselection.</summary>
    public int HighThrust;

    /// <summary>Intervals in the low-thrust burn.</summary>
    public int LowThrust;

    /// <summary>Intervals in the terminal descent.</summary>
    public int TerminalDescent;

    /// <summary>Shortest interval, s. A replan may go shorter in the phase it starts in.</summary>
    public double MinInterval;

    /// <summary>Longest interval, s.</summary>
    public double MaxInterval;
}

/// <summary>Shares of the actuators' range that plans leave unused, each from 0 to less than 1.</summary>
public struct StarshipMargins
{
    /// <summary>The least thrust is raised, and the greatest lowered, by this share of itself.</summary>
    public double Thrust;

    /// <summary>Each gimbal angle limit is lowered by this share.</summary>
    public double Gimbal;

    /// <summary>The gimbal rate limit is lowered by this share.</summary>
    public double GimbalRate;
}

/// <summary>The errors that a plan may have when flown open loop.</summary>
public struct StarshipTolerances
{
    /// <summary>Distance from the target, m.</summary>
    public double TouchdownPosition;

    /// <summary>Velocity error at touchdown, m/s.</summary>
    public double TouchdownVelocity;

    /// <summary>Tilt error at touchdown, rad.</summary>
    public double TouchdownTilt;

    /// <summary>Tilt-rate error at touchdown, rad/s.</summary>
    public double TouchdownTiltRate;

    /// <summary>Excess over the trigger, ground and glideslope limits, m.</summary>
    public double PathPosition;

    /// <summary>Excess over the speed limit, m/s.</summary>
    public double PathSpeed;

    /// <summary>Excess over the tilt limit, rad.</summary>
    public double PathTilt;

    /// <summary>Excess over the tilt-rate limit, rad/s.</summary>
    public double PathTiltRate;
}
