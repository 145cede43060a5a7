namespace Seco.Sequential;

/// <summary>
/// What an attempt starts from, in the order in which they are made. From <see cref="YieldingWarm"/> on, limits yield.
/// </summary>
internal enum Attempt
{
    /// <summary>No attempt follows.</summary>
    None,

    /// <summary>Out of turn: from a plan that was free to give limits up, and turned out not to need to.</summary>
    Resumed,
    Warm,
    Cold,
    SecondGuess,
    YieldingWarm,

    /// <summary>From the stored plan again, with only the target free to yield. Enough distance outweighs any limit.</summary>
    Diverting,

    /// <summary>From a guess that lands straight below the start.</summary>
    Overhead,

    /// <summary>From the nearest landing so far, slowed down. Braking first and crossing afterwards may go further.</summary>
    Lingering,

    /// <summary>From the model's guess of a landing somewhat beyond the nearest so far, or else on the target.</summary>
    YieldingCold,

    /// <summary>From the guessed controls, flown until they meet the ground. No guess of a landing is near a crash.</summary>
    Falling,

    /// <summary>The least change to that fall which flies, with no limit left but those that are never given up.</summary>
    Settling,
}

internal static class Attempts
{
    public static bool Yields(this Attempt attempt) => attempt >= Attempt.YieldingWarm;
}

/// <summary>Chooses a solve's attempts. A local method's failure may be its first reference's fault, so it has several.</summary>
/// <param name="IsWarm">Whether the start lies on the stored plan.</param>
/// <param name="IsOutdated">Whether the problem has changed since that plan was made.</param>
/// <param name="Adapts">See <see cref="Formulation.Adapts"/>. The paper's method makes one attempt.</param>
/// <param name="WantsBestEffort">See <see cref="Settings.BestEffort"/>.</param>
internal readonly record struct Agenda(bool IsWarm, bool IsOutdated, bool Adapts, bool WantsBestEffort)
{
    public Attempt First => IsWarm ? Attempt.Warm : Attempt.Cold;

    /// <summary>
    /// The ordinary solves' work in which an attempt must find a plan of its own, or zero for no bound. Whoever plans before the
    /// flight can wait, and a falling vehicle has nothing but its best effort to wait for.
    /// </summary>
    public int AllowanceOf(Attempt attempt, bool isInFlight) =>
        !attempt.Yields() ? isInFlight && Adapts && attempt != Attempt.Resumed ? Tuning.SolvesPerAttempt : 0
        : WantsBestEffort ? 0 : Tuning.SolvesPerExplanation / (attempt == Attempt.Falling ? 2 : 1);

    /// <param name="last">The attempt that has ended.</param>
    /// <param name="converged">Whether it converged.</param>
    /// <param name="hasPlan">Whether any has found a plan.</param>
    /// <param name="loss">What that plan gives up.</param>
    /// <param name="isOnlyShort">Whether one met everything but a bound on the cost, which then needs no further explaining.</param>
    /// <param name="isStrained">Whether the last one left a gap in a limit that could not yield.</param>
    public Attempt After(Attempt last, bool converged, bool hasPlan, in Loss loss, bool isOnlyShort, bool isStrained)
    {
        // The old plan's grid and optimum may not suit a new problem, so the best of several plans is taken. One search in which
        // the limits did yield explains a failure, and only a plan that is to be flown is worth bettering. That search may find a
        // landing after all, so a diverted replan makes the one that it would make with no stored plan.
        bool explains = !isOnlyShort && (!last.Yields() || isStrained);
        bool isDiverted = IsWarm && IsOutdated, needsAny = !hasPlan && (WantsBestEffort || explains);
        bool needsBetter = WantsBestEffort && hasPlan && last.Yields(), losesMore = needsBetter && loss.Rank > Rank.Target;
        for (Attempt next = last + 1; next <= Attempt.Settling && Adapts && last != Attempt.Resumed; next++)
        {
            bool isWanted = next switch
            {
                Attempt.Cold => isDiverted || !hasPlan,
                Attempt.SecondGuess => !hasPlan || (isDiverted && !converged),
                Attempt.YieldingWarm => IsWarm && needsAny && (WantsBestEffort || !isDiverted),
                Attempt.Diverting => isDiverted && WantsBestEffort && (needsAny || losesMore),
                Attempt.Overhead => (needsAny && (WantsBestEffort || !IsWarm || isDiverted)) || (isDiverted && losesMore),
                Attempt.Lingering => isDiverted && needsBetter && !losesMore,
                Attempt.YieldingCold => (needsAny && WantsBestEffort) || (needsBetter && (isDiverted || !IsWarm)),
                Attempt.Falling => needsAny,
                _ => needsAny && WantsBestEffort,
            };
            if (isWanted)
            {
                return next;
            }
        }

        return Attempt.None;
    }
}
