using System.Runtime.CompilerServices;

namespace Seco.Flight;

/// <summary>The position and velocity to reach at touchdown.</summary>
public struct RocketTarget
{
    /// <summary>Position: up, then the two level axes. The path never goes below it.</summary>
    [Field("m")]
    public Vector3D Position;

    /// <summary>Velocity.</summary>
    [Field("m/s")]
    public Vector3D Velocity;
}

/// <summary>A stretch of flight with one count of engines and one set of limits. The solver chooses its duration.</summary>
public struct RocketPhase
{
    /// <summary>What results call it. The solver does not read it.</summary>
    public PhaseName Name;

    /// <summary>Engines lit. 0 is a coast.</summary>
    [Field(AtLeast = 0, AtMost = 100)]
    public int Engines;

    /// <summary>Equally long intervals of the grid, at most 511 in all phases. 0 leaves their number to the solver.</summary>
    [Field(AtLeast = 0, Optional = true)]
    public int Intervals;

    /// <summary>Shortest duration.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    public double MinDuration;

    /// <summary>Longest duration. 0 is no limit.</summary>
    [Field("s", AtLeast = 0, Optional = true)]
    public double MaxDuration;

    /// <summary>From the centre of mass toward the nose, to the centre of pressure.</summary>
    [Field("m", Optional = true)]
    public double AeroArm;

    /// <summary>Earlier phases stay above this altitude, and this and later ones below. 0 is no trigger.</summary>
    [Field("m", Optional = true)]
    public double BeginsAtAltitude;

    /// <summary>Greatest angle of the body from the vertical. 0 is no limit.</summary>
    [Field("rad", AtLeast = 0, AtMost = Math.PI, Optional = true)]
    public double MaxTilt;

    /// <summary>Greatest size of the body rate. 0 is no limit.</summary>
    [Field("rad/s", AtLeast = 0, Optional = true)]
    public double MaxBodyRate;

    /// <summary>Greatest speed over the ground. 0 is no limit.</summary>
    [Field("m/s", AtLeast = 0, Optional = true)]
    public double MaxSpeed;

    /// <summary>Least elevation above the target's horizon (the glideslope).</summary>
    [Field("rad", AtLeast = 0, Below = Math.PI / 2, Optional = true)]
    public double MinElevation;

    /// <summary>Greatest gimbal angle, if less than the vehicle's. 0 leaves the vehicle's.</summary>
    [Field("rad", AtLeast = 0, Optional = true)]
    public double MaxGimbal;

    /// <summary>Greatest angle between the boresight and the line to the target. 0 is no limit.</summary>
    [Field("rad", AtLeast = 0, AtMost = Math.PI, Optional = true)]
    public double MaxSight;

    /// <summary>UTF-8 that ends in a zero.</summary>
    [InlineArray(48)]
    public struct PhaseName
    {
        private byte _first;
    }
}

/// <summary>Shares of the actuators' range that plans leave unused, each from 0 to less than 1.</summary>
public struct RocketMargins
{
    /// <summary>The least thrust is raised, and the greatest lowered, by this share of itself.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double Thrust;

    /// <summary>The throttle rate limit is lowered by this share.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double ThrottleRate;

    /// <summary>Each gimbal angle limit is lowered by this share.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double Gimbal;

    /// <summary>The gimbal rate limit is lowered by this share.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double GimbalRate;

    /// <summary>Each thruster's greatest torque is lowered by this share.</summary>
    [Field(AtLeast = 0, Below = 1, Optional = true)]
    public double Torque;
}

/// <summary>The errors that a plan may have when flown open loop.</summary>
public struct RocketTolerances
{
    /// <summary>Distance from the target.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double TouchdownPosition;

    /// <summary>Distance above or below the target at touchdown.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double TouchdownHeight;

    /// <summary>Velocity error at touchdown.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double TouchdownVelocity;

    /// <summary>Velocity error on first meeting the ground.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double ContactSpeed;

    /// <summary>Tilt at touchdown.</summary>
    [Field("rad", Above = 0, Optional = true)]
    public double TouchdownTilt;

    /// <summary>Body rate at touchdown. Roll counts only if there are roll thrusters.</summary>
    [Field("rad/s", Above = 0, Optional = true)]
    public double TouchdownBodyRate;

    /// <summary>Excess over the trigger, ground and glideslope limits.</summary>
    [Field("m", Above = 0, Optional = true)]
    public double PathPosition;

    /// <summary>Excess over the speed limits.</summary>
    [Field("m/s", Above = 0, Optional = true)]
    public double PathSpeed;

    /// <summary>Excess over the tilt limits.</summary>
    [Field("rad", Above = 0, Optional = true)]
    public double PathTilt;

    /// <summary>Excess over the body rate limits.</summary>
    [Field("rad/s", Above = 0, Optional = true)]
    public double PathBodyRate;

    /// <summary>Excess over the line-of-sight limits.</summary>
    [Field("rad", Above = 0, Optional = true)]
    public double PathSight;
}
