namespace Seco;

/// <summary>
/// What a <see cref="Tracker{TModel}"/> needs to know beyond the model: how the actuators respond, and how wrong the model may be.
/// Lags are first-order time constants, and errors are standard deviations. Start from <see cref="Default"/>.
/// </summary>
public struct TrackerSettings
{
    /// <summary>The time between two commands, s.</summary>
    public double Cycle;

    /// <summary>The engines' lag, s.</summary>
    public double EngineLag;

    /// <summary>
    /// An engine's fastest change of thrust, start and shutdown included, in greatest thrusts a second. 0 is no limit.
    /// </summary>
    public double ThrottleRate;

    /// <summary>The lag of the gimbal or of the thrust's direction, s.</summary>
    public double SteeringLag;

    /// <summary>Their fastest turn, rad/s. 0 leaves the model's own limit, if it has one.</summary>
    public double SteeringRate;

    /// <summary>The lag of every other control, such as attitude thrusters, s.</summary>
    public double OtherLag;

    /// <summary>The steady error of thrust over mass, as a share of it.</summary>
    public double ThrustError;

    /// <summary>The steady error of the thrust's direction, rad.</summary>
    public double Misalignment;

    /// <summary>The error of the aerodynamic coefficients, as a share of them.</summary>
    public double DragError;

    /// <summary>The error of the steady wind, m/s.</summary>
    public double WindError;

    /// <summary>Gusts about the steady wind, m/s.</summary>
    public double Gusts;

    /// <summary>
    /// The least time between two replans that are made for tracking errors, s. 0 never replans, even after an update.
    /// </summary>
    public double ReplanPeriod;

    /// <summary>The iterations of a solve in one cycle, as for <see cref="Solver{TModel}.Step"/>.</summary>
    public int SliceIterations;

    /// <summary>A 50 Hz loop, with the lags and errors of a usual rocket.</summary>
    public static TrackerSettings Default => new()
    {
        Cycle = 0.02,
        EngineLag = 0.1,
        ThrottleRate = 2,
        SteeringLag = 0.05,
        OtherLag = 0.05,
        ThrustError = 0.015,
        Misalignment = 0.003,
        DragError = 0.06,
        WindError = 3,
        Gusts = 1.5,
        ReplanPeriod = 0.5,
        SliceIterations = 1500,
    };

    /// <summary>Finds the first field that is out of range.</summary>
    public readonly InputError Validate()
    {
        const string Lag = "must be from 0 to 10 s", Share = "must be from 0 to 0.5";
        var check = default(InputCheck);
        check.That(Cycle is >= 1e-4 and <= 1, "tracking.cycle", "must be from 0.0001 to 1 s");
        check.That(EngineLag is >= 0 and <= 10, "tracking.engine_lag", Lag);
        check.NonNegative(ThrottleRate, "tracking.throttle_rate");
        check.That(SteeringLag is >= 0 and <= 10, "tracking.steering_lag", Lag);
        check.NonNegative(SteeringRate, "tracking.steering_rate");
        check.That(OtherLag is >= 0 and <= 10, "tracking.other_lag", Lag);
        check.That(ThrustError is >= 0 and <= 0.5, "tracking.thrust_error", Share);
        check.That(Misalignment is >= 0 and <= 0.5, "tracking.misalignment", Share);
        check.That(DragError is >= 0 and <= 0.5, "tracking.drag_error", Share);
        check.NonNegative(WindError, "tracking.wind_error");
        check.NonNegative(Gusts, "tracking.gusts");
        check.NonNegative(ReplanPeriod, "tracking.replan_period");
        check.That(SliceIterations >= 1, "tracking.slice_iterations", "must be at least 1");
        return check.Error;
    }
}
