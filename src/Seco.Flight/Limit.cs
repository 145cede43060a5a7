namespace Seco.Flight;

/// <summary>The labels of the vehicles' checks (<see cref="Check.Label"/>), each with the unit of its excess.</summary>
public enum Limit
{
    /// <summary>No limit.</summary>
    None = 0,

    /// <summary>Mass below the dry mass, kg.</summary>
    Propellant = 1,

    /// <summary>Distance from the target at touchdown, m.</summary>
    TouchdownPosition = 2,

    /// <summary>Velocity error at touchdown, m/s.</summary>
    TouchdownVelocity = 3,

    /// <summary>Tilt error at touchdown, rad.</summary>
    TouchdownTilt = 4,

    /// <summary>Tilt-rate error at touchdown, rad/s.</summary>
    TouchdownTiltRate = 5,

    /// <summary>Distance on the wrong side of the trigger altitude, m.</summary>
    TriggerAltitude = 6,

    /// <summary>Depth below the target's altitude, m.</summary>
    Ground = 7,

    /// <summary>Distance outside the glideslope cone, m.</summary>
    Glideslope = 8,

    /// <summary>Speed, m/s.</summary>
    Speed = 9,

    /// <summary>Tilt, rad.</summary>
    Tilt = 10,

    /// <summary>Tilt rate, rad/s.</summary>
    TiltRate = 11,

    /// <summary>Thrust outside its bounds, N.</summary>
    Thrust = 12,

    /// <summary>Gimbal angle, rad.</summary>
    Gimbal = 13,

    /// <summary>Gimbal travel over one interval beyond what its rate allows, rad.</summary>
    GimbalRate = 14,

    /// <summary>Distance outside the ignition window, m.</summary>
    IgnitionAltitude = 15,

    /// <summary>Distance of the thrust vector outside its pointing cone, N.</summary>
    Pointing = 16,

    /// <summary>Interval length outside the grid's bounds, s.</summary>
    Interval = 17,

    /// <summary>Touchdown time outside its window, s.</summary>
    FlightTime = 18,

    /// <summary>Distance above or below the target's altitude at touchdown, m.</summary>
    TouchdownHeight = 19,

    /// <summary>
    /// Speed relative to the target's velocity on meeting the ground, m/s. Height excuses speed: with the usual tolerance,
    /// at least 0.5 m/s for each centimetre.
    /// </summary>
    ContactSpeed = 20,

    /// <summary>Change of thrust over one interval beyond what the throttle's rate allows, N.</summary>
    ThrottleRate = 21,

    /// <summary>Turn of the thrust over one interval beyond what its rate allows, rad.</summary>
    TurnRate = 22,

    /// <summary>Thrust over mass, m/s^2.</summary>
    Acceleration = 23,

    /// <summary>Angle of the thrust from its given direction at ignition, rad.</summary>
    IgnitionDirection = 24,

    /// <summary>Distance of the thrust vector outside its pointing cone at touchdown, N.</summary>
    TouchdownPointing = 25,

    /// <summary>Size of the body rate, rad/s.</summary>
    BodyRate = 30,

    /// <summary>Body rate at touchdown, rad/s.</summary>
    TouchdownBodyRate = 31,

    /// <summary>Angle between the boresight and the line to the target, rad.</summary>
    Sight = 32,

    /// <summary>Torque of the attitude thrusters, N m.</summary>
    Torque = 33,

    /// <summary>A phase's duration outside its bounds, s.</summary>
    Duration = 34,

    /// <summary>Error in the length of a free initial attitude's quaternion.</summary>
    AttitudeLength = 35,
}
