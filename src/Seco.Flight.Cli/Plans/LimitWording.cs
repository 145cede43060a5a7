namespace Seco.Flight.Cli;

/// <summary>Each limit's unit in files, and the words for breaking it. The generator gives Python the same words.</summary>
internal static class LimitWording
{
    public static (Unit Unit, string Fault) Of(Limit limit) => limit switch
    {
        Limit.Propellant => (Unit.Kilogram, "propellant is short"),
        Limit.TouchdownPosition => (Unit.Metre, "the target is missed"),
        Limit.TouchdownVelocity => (Unit.MetrePerSecond, "the touchdown velocity is off"),
        Limit.TouchdownTilt => (Unit.Degree, "the touchdown tilt is off"),
        Limit.TouchdownTiltRate => (Unit.DegreePerSecond, "the touchdown tilt rate is off"),
        Limit.TriggerAltitude => (Unit.Metre, "the path is on the wrong side of the trigger altitude"),
        Limit.Ground => (Unit.Metre, "the path is below the target"),
        Limit.Glideslope => (Unit.Metre, "the path is outside the glideslope cone"),
        Limit.Speed => (Unit.MetrePerSecond, "the speed limit is exceeded"),
        Limit.Tilt => (Unit.Degree, "the tilt limit is exceeded"),
        Limit.TiltRate => (Unit.DegreePerSecond, "the tilt-rate limit is exceeded"),
        Limit.Thrust => (Unit.Newton, "the thrust is outside its bounds"),
        Limit.Gimbal => (Unit.Degree, "the gimbal limit is exceeded"),
        Limit.GimbalRate => (Unit.Degree, "the gimbal travels further than its rate allows"),
        Limit.IgnitionAltitude => (Unit.Metre, "ignition is outside its window"),
        Limit.Pointing => (Unit.Newton, "the thrust is outside its pointing cone"),
        Limit.Interval => (Unit.Second, "an interval is outside the grid's bounds"),
        Limit.FlightTime => (Unit.Second, "the flight time is off"),
        Limit.TouchdownHeight => (Unit.Metre, "the touchdown height is off"),
        Limit.ContactSpeed => (Unit.MetrePerSecond, "the ground is met too fast"),
        Limit.ThrottleRate => (Unit.Newton, "the thrust changes faster than its rate allows"),
        Limit.TurnRate => (Unit.Degree, "the thrust turns further than its rate allows"),
        Limit.Acceleration => (Unit.Declared("m/s^2"), "the acceleration limit is exceeded"),
        Limit.IgnitionDirection => (Unit.Degree, "the thrust is off its direction at ignition"),
        Limit.TouchdownPointing => (Unit.Newton, "the thrust is outside its pointing cone at touchdown"),
        Limit.BodyRate => (Unit.DegreePerSecond, "the body-rate limit is exceeded"),
        Limit.TouchdownBodyRate => (Unit.DegreePerSecond, "the body is turning at touchdown"),
        Limit.Sight => (Unit.Degree, "the target is out of sight"),
        Limit.Torque => (Unit.Declared("N m"), "the torque limit is exceeded"),
        Limit.Duration => (Unit.Second, "a phase's duration is outside its bounds"),
        Limit.AttitudeLength => (Unit.Declared("1"), "the free attitude is not of unit length"),
        _ => throw new ArgumentOutOfRangeException(nameof(limit), limit, "The limit has no description."),
    };

    /// <summary>The words for the limit that stands between a scenario and its landing.</summary>
    /// <param name="limit">The limit.</param>
    /// <param name="amount">Its excess with the unit, such as "382 m".</param>
    public static string Cause(Limit limit, string amount) => limit switch
    {
        Limit.TouchdownPosition => $"the target is {amount} out of reach",
        Limit.TouchdownVelocity => $"no soft landing: at best {amount}",
        _ => $"{Of(limit).Fault} by {amount}",
    };
}
