using Seco.Memory;

namespace Seco.Sequential;

/// <summary>The stages of a solve. After the first guess they run: linearize, (verify), precondition, solve, update.</summary>
internal enum Stage
{
    Linearize,
    Verify,
    Precondition,
    Solve,
    Update,
    End,
}

/// <summary>Where a solve stands. All zeros is its beginning.</summary>
internal struct Progress
{
    public Stage Stage;

    /// <summary>How it ends, once the stage is <see cref="Stage.End"/>.</summary>
    public Status Outcome;

    /// <summary>The clock at the beginning, if there is a deadline.</summary>
    public long Started;
    public int Outer;
    public int Inner;

    /// <summary>Whether it began from the stored plan; otherwise which of the model's guesses it began from.</summary>
    public bool IsWarm;
    public int Attempt;

    /// <summary>Whether it gets a second attempt if it fails, and how many subproblems a failed first attempt took.</summary>
    public bool MayStartOver;
    public int OuterBeforeAttempt;

    /// <summary>The reference's largest defect, scaled.</summary>
    public double Defect;

    /// <summary>Iterations done on the current subproblem, and the most that it gets.</summary>
    public int InSubproblem;
    public int SubproblemLimit;
    public double StepRatio;
    public StepSummary Step;
    public PerPhase<double> PreviousDilationSteps;

    /// <summary>Whether the reference is still the first guess.</summary>
    public readonly bool IsFresh => Outer == OuterBeforeAttempt;

    public void End(Status outcome) => (Stage, Outcome) = (Stage.End, outcome);
}
