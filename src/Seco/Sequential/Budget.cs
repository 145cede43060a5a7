using System.Diagnostics;

namespace Seco.Sequential;

/// <summary>A solve's iterations and time: what it may use, and what it has. The clock is read only if there is a deadline.</summary>
internal struct Budget
{
    public int Outer;
    public int Inner;

    /// <summary>The work so far in the units of a step, and the part of it that went into iterates which strained a limit.</summary>
    public long Work;
    private long _strained;

    /// <summary>An ordinary solve's work, and this one's when the present attempt began.</summary>
    private long _ordinary;
    private long _workBefore;

    /// <summary>The ordinary solves' work that the attempt may do without finding a plan, or zero for any.</summary>
    private int _allowance;

    private int _mostOuter;
    private int _mostInner;
    private long _started;
    private double _deadline;

    public readonly int InnerLeft => _mostInner - Inner;

    public readonly bool IsOverdue => ClockShare >= 1;

    public readonly bool IsSpent => Inner >= _mostInner || Outer >= _mostOuter;

    /// <summary>Whether the solve has been strained for longer than those that find a plan are.</summary>
    public readonly bool LooksHopeless => _strained > Tuning.MostStrainedSolves * _ordinary;

    /// <summary>The present attempt's work in ordinary solves, and as a share of its allowance.</summary>
    public readonly double AttemptSolves => (double)(Work - _workBefore) / _ordinary;

    public readonly double AllowanceShare => _allowance > 0 ? AttemptSolves / _allowance : 0;

    private readonly double ClockShare =>
        _deadline > 0 ? (Stopwatch.GetTimestamp() - _started) / (Stopwatch.Frequency * _deadline) : 0;

    public static Budget Start(in Settings settings, int usualInner, long ordinaryWork) => new()
    {
        _ordinary = ordinaryWork,
        _mostOuter = settings.MaxOuterIterations > 0 ? settings.MaxOuterIterations : int.MaxValue,
        _mostInner = settings.MaxInnerIterations > 0 ? settings.MaxInnerIterations : usualInner,
        _started = settings.Deadline > 0 ? Stopwatch.GetTimestamp() : 0,
        _deadline = settings.Deadline,
    };

    /// <summary>The cold attempt is not hurried by a warm one's strain, so a replan lands wherever it would with no plan.</summary>
    public void BeginAttempt(Attempt attempt, int allowance)
    {
        (_workBefore, _allowance) = (Work, allowance);
        _strained = attempt == Attempt.Cold ? 0 : _strained;
    }

    /// <summary>Lifts the allowance, since an attempt that has found a plan is not hopeless.</summary>
    public void NotePlan() => _allowance = 0;

    public void Charge(long work, bool isStrained) => (Work, _strained) = (Work + work, _strained + (isStrained ? work : 0));

    /// <summary>The status of the budget that is down to a reserve, or <see cref="Status.Unsolved"/> if none is.</summary>
    /// <param name="subproblems">The reserve.</param>
    /// <param name="iterations">What each of them takes.</param>
    public readonly Status RunningOut(int subproblems, int iterations)
    {
        if (InnerLeft <= (subproblems + 1) * iterations || _mostOuter - Outer <= subproblems)
        {
            return Status.IterationLimit;
        }

        // Verification takes about as long as another subproblem.
        return ClockShare * (Outer + subproblems + 1) >= Outer ? Status.TimeLimit : Status.Unsolved;
    }
}
