namespace Seco.Flight;

/// <summary>The state to reach at touchdown.</summary>
public struct LanderTarget
{
    /// <summary>Position: up, then the two level axes.</summary>
    [Field("m")]
    public Vector3D Position;

    /// <summary>Velocity.</summary>
    [Field("m/s")]
    public Vector3D Velocity;

    /// <summary>Greatest angle of the thrust from the vertical. 0 is no limit, so give a small angle to land upright.</summary>
    [Field("rad", AtLeast = 0, AtMost = Math.PI, Optional = true, Since = "0.2")]
    public double MaxPointing;
}

/// <summary>Limits over the whole flight.</summary>
public struct LanderLimits
{
    /// <summary>Greatest angle of the thrust from the vertical. A half turn is no limit.</summary>
    [Field("rad", AtLeast = 1e-3, AtMost = Math.PI, Optional = true)]
    public double MaxPointing;

    /// <summary>Least elevation above the target's horizon (the glideslope). 0 is no limit.</summary>
    [Field("rad", AtLeast = 0, Below = Math.PI / 2, Optional = true)]
    public double MinElevation;

    /// <summary>Greatest speed. 0 is no limit.</summary>
    [Field("m/s", AtLeast = 0, Optional = true)]
    public double MaxSpeed;

    /// <summary>Whether the altitude must stay at or above the target's.</summary>
    [Field(Optional = true)]
    public bool StayAboveTarget;

    /// <summary>Fastest turn of the thrust's direction, which then never jumps. 0 is no limit.</summary>
    [Field("rad/s", AtLeast = 0, Optional = true, Since = "0.2")]
    public double MaxTurnRate;

    /// <summary>Fastest change of the thrust's size, which then never jumps after ignition. 0 is no limit.</summary>
    [Field("N/s", AtLeast = 0, Optional = true, Since = "0.2")]
    public double MaxThrottleRate;

    /// <summary>Greatest thrust over mass. 0 is no limit.</summary>
    [Field("m/s^2", AtLeast = 0, Optional = true, Since = "0.2")]
    public double MaxAcceleration;
}

/// <summary>An optional final phase: its trigger, and further limits that hold below it.</summary>
public struct LanderDescent
{
    /// <summary>Intervals in the phase. 0 leaves the phase out.</summary>
    [Field(AtLeast = 0)]
    public int Intervals;

    /// <summary>The altitude at which it begins. A start below it climbs above it in the first burn.</summary>
    [Field("m")]
    public double TriggerAltitude;

    /// <summary>Greatest angle of the thrust from the vertical. A half turn is no limit.</summary>
    [Field("rad", Optional = true)]
    public double MaxPointing;

    /// <summary>Least elevation above the target's horizon (the glideslope). 0 is no limit.</summary>
    [Field("rad", AtLeast = 0, Below = Math.PI / 2, Optional = true)]
    public double MinElevation;

    /// <summary>Greatest speed. 0 is no limit.</summary>
    [Field("m/s", AtLeast = 0, Optional = true)]
    public double MaxSpeed;
}

/// <summary>The time grid. Intervals are equally long within a phase, and number at most 511 in all.</summary>
public struct LanderGrid
{
    /// <summary>Intervals in the first burn.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int FirstBurn;

    /// <summary>Intervals in the middle burn.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int MiddleBurn;

    /// <summary>Intervals in the last burn.</summary>
    [Field(AtLeast = 1, Key = "intervals", Optional = true)]
    public int LastBurn;

    /// <summary>Shortest interval of a burn. A replan may go shorter in the phase it starts in. 0 is no bound.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    public double MinInterval;

    /// <summary>Longest interval. 0 is no bound.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    public double MaxInterval;

    /// <summary>The time of touchdown, on the clock of replans. 0 leaves it free.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    public double FlightTime;
}

/// <summary>Shares of the engine's range that plans leave unused, each from 0 to less than 1.</summary>
public struct LanderMargins
{
    /// <summary>The least thrust is raised, and the greatest lowered, by this share of itself.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double Thrust;
}

/// <summary>The errors that a plan may have when flown open loop.</summary>
public struct LanderTolerances
{
    /// <summary>Distance from the target.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double TouchdownPosition;

    /// <summary>Velocity error at touchdown.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double TouchdownVelocity;

    /// <summary>Excess over the trigger, ground and glideslope limits.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double PathPosition;

    /// <summary>Excess over the speed limits.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double PathSpeed;

    /// <summary>Distance above or below the target at touchdown. 0 stands for 0.1 m.</summary>
    [Field("m", AtLeast = 0, Optional = true, Since = "0.2")]
    public double TouchdownHeight;

    /// <summary>Velocity error on first meeting the ground. 0 stands for 0.5 m/s.</summary>
    [Field("m/s", AtLeast = 0, Optional = true, Since = "0.2")]
    public double ContactSpeed;
}
