namespace Seco.Tracking;

/// <summary>
/// What the tracker minds, for every model alike. Each is the deviation that costs one unit when it lasts a second, as a multiple of
/// something that the model declares.
/// </summary>
internal static class Preferences
{
    /// <summary>
    /// A state's, in its tolerances at the end. It widens with the time to go, so that early errors are mended slowly.
    /// </summary>
    public const double StateAtEnd = 0.7;
    public const double StatePerSecond = 3;

    /// <summary>
    /// The time in which one state should be able to mend another, s, and the most that its tolerance grows for that.
    /// </summary>
    public const double MendingTime = 1.5;
    public const double MostWidening = 8;

    /// <summary>The last point's cost stands for this many seconds of flight.</summary>
    public const double EndDuration = 1;

    /// <summary>The thrust's, as a share of the greatest. Any other control's, as a share of its range to either side.</summary>
    public const double Thrust = 0.15;
    public const double Control = 0.5;

    /// <summary>A thrust vector's direction's, rad.</summary>
    public const double Direction = 0.05;

    /// <summary>A rate's is the control's in this many seconds, or else this share of the rate's limit.</summary>
    public const double RateTime = 0.25;
    public const double RateShare = 0.5;

    /// <summary>How much slower than real time the plan's clock runs, as a share; and the bound on that either way.</summary>
    public const double Delay = 0.1;
    public const double MostDelay = 0.6;

    /// <summary>An excess over an actuator's limit, as a share of the deviation above.</summary>
    public const double Excess = 0.05;

    /// <summary>The cost of following a plan to its end at which a new plan is better.</summary>
    public const double OffCourse = 200;
}
