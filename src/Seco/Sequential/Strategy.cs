namespace Seco.Sequential;

/// <summary>How one attempt differs from another in the eyes of the <see cref="Policy"/>.</summary>
/// <param name="FirstGoal">A guess opens with PIPG. A reference that nearly flies has no need to.</param>
/// <param name="FirstTrust">The search's first trust level.</param>
/// <param name="Tolerance">The share of the cost that may be left to gain.</param>
/// <param name="MostSubproblems">The search ends as a budget does after so many.</param>
/// <param name="Yields">Whether limits yield.</param>
/// <param name="IsHasty">Whether it gives up sooner on a gap that looks hopeless, as time is short or a like attempt follows.</param>
/// <param name="WeighsStates">Whether states have trust weights from the start, since limits may not hold them.</param>
internal readonly record struct Strategy(
    Goal FirstGoal, double FirstTrust, double Tolerance, int MostSubproblems, bool Yields, bool IsHasty, bool WeighsStates)
{
    /// <summary>Whether it keeps its patience in a solve that looks hopeless, as a falling vehicle has no other answer.</summary>
    public bool Persists { get; init; }

    /// <summary>The search also ends after so many ordinary solves' work.</summary>
    public int MostSolves { get; init; }

    public double StateWeight => Yields ? Tuning.YieldingStateWeight : Tuning.StateWeight;

    public static Strategy Of(Attempt attempt, in Settings settings, bool isInFlight)
    {
        bool yields = attempt.Yields();
        Goal goal = attempt switch
        {
            Attempt.Cold or Attempt.SecondGuess or Attempt.Overhead or Attempt.Lingering or Attempt.YieldingCold => Goal.Open,
            Attempt.Settling => Goal.Correct,
            _ => Goal.Search,
        };
        double trust = attempt switch
        {
            Attempt.Warm => Tuning.LeastTrust,
            Attempt.Cold => Tuning.FirstTrust,
            _ => Tuning.FirstTrust * Tuning.TrustGrowth,
        };
        (double tolerance, int most) = !yields ? (settings.OptimalityTolerance, Tuning.MostSubproblems)
            : settings.BestEffort ? (Settings.Default.OptimalityTolerance, Tuning.YieldingSubproblems)
            : (Tuning.ExplainingTolerance, Tuning.ExplainingSubproblems / (attempt == Attempt.Falling ? 2 : 1));
        return new(
            goal, trust, tolerance, most, yields, IsHasty: (isInFlight && !yields) || attempt == Attempt.Cold,
            WeighsStates: yields || attempt == Attempt.Resumed)
        {
            Persists = attempt == Attempt.Falling || (yields && settings.BestEffort),
            MostSolves = isInFlight ? Tuning.MostSolvesInFlight : int.MaxValue,
        };
    }
}
