using static Seco.FieldAttribute;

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
    /// <summary>Total mass.</summary>
    [Field("kg", AtLeast = Tiny)]
    public double Mass;

    /// <summary>Altitude.</summary>
    [Field("m")]
    public double Altitude;

    /// <summary>Horizontal position.</summary>
    [Field("m")]
    public double Downrange;

    /// <summary>Rate of climb.</summary>
    [Field("m/s")]
    public double VerticalVelocity;

    /// <summary>Velocity toward positive downrange.</summary>
    [Field("m/s")]
    public double HorizontalVelocity;

    /// <summary>Angle of the body from the vertical. Whole turns make no difference.</summary>
    [Field("rad")]
    public double Tilt;

    /// <summary>Rate of tilt.</summary>
    [Field("rad/s")]
    public double TiltRate;
}

/// <summary>A moment of flight: a node of a plan, a sample of one, or the present moment to replan from.</summary>
public struct StarshipPoint
{
    /// <summary>Time. A solve starts at zero, and a replan at the time it is given.</summary>
    [Field("s")]
    public double Time;

    /// <summary>The phase flown from this moment on.</summary>
    public StarshipPhase Phase;

    /// <summary>How the controls vary from this moment on. A replan ignores it.</summary>
    public Hold Hold;

    /// <summary>The state.</summary>
    public StarshipState State;

    /// <summary>Thrust of all lit engines.</summary>
    [Field("N", AtLeast = 0)]
    public double Thrust;

    /// <summary>Gimbal angle from the body's axis.</summary>
    [Field("rad")]
    public double Gimbal;
}
