using System.Diagnostics;

namespace Seco.Sequential;

/// <summary>What is left of a solve's iterations and time. The clock is read only if there is a deadline.</summary>
internal static unsafe class Budget
{
    public static long ReadClock(in Settings settings) => settings.Deadline > 0 ? Stopwatch.GetTimestamp() : 0;

    public static bool IsOverdue(Workspace* workspace) => ClockShare(workspace) >= 1;

    public static bool IsSpent(Workspace* workspace) =>
        workspace->Progress.Inner >= workspace->Schedule.InnerBudget || workspace->Progress.Outer >= workspace->Schedule.OuterBudget;

    /// <summary>The status of the budget that is down to its reserve, or <see cref="Status.Unsolved"/> if none is.</summary>
    /// <param name="workspace">The solve.</param>
    /// <param name="reserve">
    /// Subproblems kept back from the search, so that a budget's end finds a plan that flies instead of a better one that does not.
    /// </param>
    /// <param name="iterations">What one of them takes.</param>
    public static Status RunningOut(Workspace* workspace, int reserve, int iterations)
    {
        ref Progress progress = ref workspace->Progress;
        ref Schedule schedule = ref workspace->Schedule;
        if (schedule.InnerBudget - progress.Inner <= (reserve + 1) * iterations
            || schedule.OuterBudget - progress.Outer <= reserve)
        {
            return Status.IterationLimit;
        }

        // Verification takes about as long as another subproblem.
        return ClockShare(workspace) * (progress.Outer + reserve + 1) >= progress.Outer ? Status.TimeLimit : Status.Unsolved;
    }

    private static double ClockShare(Workspace* workspace) => workspace->Settings.Deadline > 0
        ? (Stopwatch.GetTimestamp() - workspace->Progress.Started) / (Stopwatch.Frequency * workspace->Settings.Deadline)
        : 0;
}
