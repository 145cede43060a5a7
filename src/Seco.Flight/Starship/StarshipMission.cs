using static Seco.FieldAttribute;

namespace Seco.Flight;

/// <summary>The state to reach at touchdown.</summary>
public struct StarshipTarget
{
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

    /// <summary>Angle of the body from the vertical.</summary>
    [Field("rad")]
    public double Tilt;

    /// <summary>Rate of tilt.</summary>
    [Field("rad/s")]
    public double TiltRate;
}

/// <summary>The terminal descent: its trigger, and the limits that hold below it.</summary>
public struct StarshipDescent
{
    /// <summary>The altitude at which it begins, from the same datum as the others.</summary>
    [Field("m")]
    public double TriggerAltitude;

    /// <summary>Half-angle of a cone about the vertical with its apex at the target.</summary>
    [Field("rad", AtLeast = Tiny, Below = Math.PI / 2)]
    public double Glideslope;

    /// <summary>Greatest speed over the ground.</summary>
    [Field("m/s", AtLeast = Tiny)]
    public double MaxSpeed;

    /// <summary>Greatest tilt.</summary>
    [Field("rad", AtLeast = Tiny)]
    public double MaxTilt;

    /// <summary>Greatest tilt rate.</summary>
    [Field("rad/s", AtLeast = Tiny)]
    public double MaxTiltRate;

    /// <summary>Greatest gimbal angle.</summary>
    [Field("rad", AtLeast = Tiny, Below = Math.PI / 2)]
    public double MaxGimbal;
}

/// <summary>A window for the ignition altitude. Equal bounds pin it.</summary>
public struct StarshipIgnition
{
    /// <summary>Whether the window applies.</summary>
    [Field(Switch = true)]
    public bool Enabled;

    /// <summary>Lowest ignition altitude.</summary>
    [Field("m")]
    public double MinAltitude;

    /// <summary>Highest ignition altitude.</summary>
    [Field("m")]
    public double MaxAltitude;
}

/// <summary>The time grid. Intervals are equally long within a phase, and number at most 511 in all.</summary>
public struct StarshipGrid
{
    /// <summary>Intervals in the coast.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int Coast;

    /// <summary>Intervals in the high-thrust burn. The last holds the controls for downselection.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int HighThrust;

    /// <summary>Intervals in the low-thrust burn.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int LowThrust;

    /// <summary>Intervals in the terminal descent.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int TerminalDescent;

    /// <summary>Shortest interval. A replan may go shorter in the phase it starts in. 0 is no bound.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    [ExampleOnly]
    public double MinInterval;

    /// <summary>Longest interval. 0 is no bound.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    [ExampleOnly]
    public double MaxInterval;
}

/// <summary>Shares of the actuators' range that plans leave unused, each from 0 to less than 1.</summary>
public struct StarshipMargins
{
    /// <summary>The least thrust is raised, and the greatest lowered, by this share of itself.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double Thrust;

    /// <summary>Each gimbal angle limit is lowered by this share.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double Gimbal;

    /// <summary>The gimbal rate limit is lowered by this share.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double GimbalRate;
}

/// <summary>The errors that a plan may have when flown open loop.</summary>
public struct StarshipTolerances
{
    /// <summary>Distance from the target.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double TouchdownPosition;

    /// <summary>Velocity error at touchdown.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double TouchdownVelocity;

    /// <summary>Tilt error at touchdown.</summary>
    [Field("rad", Above = 0, Optional = true)]
    public double TouchdownTilt;

    /// <summary>Tilt-rate error at touchdown.</summary>
    [Field("rad/s", Above = 0, Optional = true)]
    public double TouchdownTiltRate;

    /// <summary>Excess over the trigger, ground and glideslope limits.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double PathPosition;

    /// <summary>Excess over the speed limit.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double PathSpeed;

    /// <summary>Excess over the tilt limit.</summary>
    [Field("rad", Above = 0, Optional = true)]
    public double PathTilt;

    /// <summary>Excess over the tilt-rate limit.</summary>
    [Field("rad/s", Above = 0, Optional = true)]
    public double PathTiltRate;

    /// <summary>Distance above or below the target at touchdown. 0 stands for 0.1 m.</summary>
    [Field("m", AtLeast = 0, Optional = true, Since = "0.2")]
    public double TouchdownHeight;

    /// <summary>Velocity error on first meeting the ground. 0 stands for 0.5 m/s.</summary>
    [Field("m/s", AtLeast = 0, Optional = true, Since = "0.2")]
    public double ContactSpeed;
}
