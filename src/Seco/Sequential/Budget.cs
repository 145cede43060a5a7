using System.Diagnostics;

namespace Seco.Sequential;

/// <summary>What is left of a solve's iterations and time. The clock is read only if there is a deadline.</summary>
internal static unsafe class Budget
{
    /// <summary>
    /// Subproblems kept back from the search, so that a budget's end finds a plan that flies instead of a better one that does
    /// not.
    /// </summary>
    private const int Reserve = 4;

    public static long ReadClock(in Settings settings) => settings.Deadline > 0 ? Stopwatch.GetTimestamp() : 0;

    public static bool IsOverdue(Workspace* workspace) => ClockShare(workspace) >= 1;

    public static bool IsSpent(Workspace* workspace) =>
        workspace->Progress.Inner >= workspace->Schedule.InnerBudget || workspace->Progress.Outer >= workspace->Schedule.OuterBudget;

    /// <summary>The status of the budget that is down to its reserve, or <see cref="Status.Unsolved"/> if none is.</summary>
    public static Status RunningOut(Workspace* workspace)
    {
        ref Progress progress = ref workspace->Progress;
        ref Schedule schedule = ref workspace->Schedule;
        if (schedule.InnerBudget - progress.Inner <= (Reserve + 1) * schedule.Correct.Iterations
            || schedule.OuterBudget - progress.Outer <= Reserve)
        {
            return Status.IterationLimit;
        }

        // Verification takes about as long as another subproblem.
        return ClockShare(workspace) * (progress.Outer + Reserve + 1) >= progress.Outer ? Status.TimeLimit : Status.Unsolved;
    }

    private static double ClockShare(Workspace* workspace) => workspace->Settings.Deadline > 0
        ? (Stopwatch.GetTimestamp() - workspace->Progress.Started) / (Stopwatch.Frequency * workspace->Settings.Deadline)
        : 0;
}
