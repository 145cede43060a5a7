namespace Seco.Flight;

/// <summary>Starship's phases, in the order flown.</summary>
public enum StarshipPhase
{
    /// <summary>Unpowered, before ignition.</summary>
    Coast = 0,

    /// <summary>From ignition to downselection.</summary>
    HighThrust = 1,

    /// <summary>From downselection to the trigger altitude.</summary>
    LowThrust = 2,

    /// <summary>From the trigger altitude to touchdown.</summary>
    TerminalDescent = 3,
}

/// <summary>Starship's state.</summary>
public struct StarshipState
{
    /// <summary>Total mass, kg.</summary>
    public double Mass;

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

/// <summary>A moment of flight: a node of a plan, a sample of one, or the present moment to replan from.</summary>
public struct StarshipPoint
{
    /// <summary>Time, s. A solve starts at zero, and a replan at the time it is given.</summary>
    public double Time;

    /// <summary>The phase flown from this moment on.</summary>
    public StarshipPhase Phase;

    /// <summary>How the controls vary from this moment on. A replan ignores it.</summary>
    public Hold Hold;

    /// <summary>The state.</summary>
    public StarshipState State;

    /// <summary>Total thrust, N.</summary>
    public double Thrust;

    /// <summary>Gimbal angle, rad.</summary>
    public double Gimbal;
}
