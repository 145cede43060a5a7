namespace Seco.Sequential;

/// <summary>What an attempt starts from, and whether its limits yield.</summary>
internal enum Attempt
{
    /// <summary>No attempt follows.</summary>
    None,
    Warm,
    Cold,
    SecondGuess,
    YieldingWarm,
    YieldingCold,

    /// <summary>From a guess that lands straight below the start.</summary>
    Overhead,

    /// <summary>The least change to the stored plan that flies, wherever that lands.</summary>
    Holding,

    /// <summary>From a plan that was free to give limits up, and turned out not to need to.</summary>
    Resumed,
}

internal static class Attempts
{
    public static bool Yields(this Attempt attempt) =>
        attempt is Attempt.YieldingWarm or Attempt.YieldingCold or Attempt.Overhead or Attempt.Holding;
}

/// <summary>The order of a solve's attempts. A local method's failure may be its first reference's fault, so it has several.</summary>
/// <param name="IsWarm">Whether the start lies on the stored plan.</param>
/// <param name="IsOutdated">Whether the problem has changed since that plan was made.</param>
/// <param name="Adapts">See <see cref="Formulation.Adapts"/>. The paper's method makes one attempt.</param>
/// <param name="WantsBestEffort">See <see cref="Settings.BestEffort"/>.</param>
internal readonly record struct Agenda(bool IsWarm, bool IsOutdated, bool Adapts, bool WantsBestEffort)
{
    public Attempt First => IsWarm ? Attempt.Warm : Attempt.Cold;

    /// <param name="last">The attempt that has ended.</param>
    /// <param name="converged">Whether it converged.</param>
    /// <param name="hasPlan">Whether any has found a plan.</param>
    /// <param name="loss">What that plan gives up.</param>
    /// <param name="isOnlyShort">Whether one met everything but a bound on the cost, which then needs no further explaining.</param>
    public Attempt After(Attempt last, bool converged, bool hasPlan, in Loss loss, bool isOnlyShort) => last switch
    {
        _ when !Adapts => Attempt.None,

        // The old plan's grid and optimum may not suit the new problem, so the better of two plans is taken.
        Attempt.Warm when IsOutdated || !hasPlan => Attempt.Cold,
        Attempt.Cold when (IsWarm && IsOutdated && !converged) || (!IsWarm && !hasPlan) => Attempt.SecondGuess,
        Attempt.Cold or Attempt.SecondGuess when !hasPlan && (WantsBestEffort || !isOnlyShort) =>
            IsWarm ? Attempt.YieldingWarm : Attempt.YieldingCold,

        // One least bad plan explains a failure. Only one that is to be flown is worth bettering.
        Attempt.YieldingWarm when !hasPlan || (WantsBestEffort && IsOutdated) => Attempt.YieldingCold,
        Attempt.YieldingCold when !hasPlan || (WantsBestEffort && loss.Rank > Rank.Target) =>
            IsWarm ? Attempt.Holding : Attempt.Overhead,
        _ => Attempt.None,
    };
}
