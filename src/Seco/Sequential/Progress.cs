namespace Seco.Sequential;

/// <summary>The stages of a solve. <see cref="MainLoop{TModel}"/> has a method for each.</summary>
internal enum Stage
{
    Guess,
    Probe,
    Linearize,
    Prepare,
    Solve,
    Update,
    Fly,
    Verify,
    Blame,
    Conclude,
    Concede,
    Done,
}

/// <summary>Where a solve stands.</summary>
internal struct Progress
{
    public Stage Stage;

    /// <summary>The stage that is waiting for the present flight.</summary>
    public Stage AfterFlight;
    public Start Start;
    public Agenda Agenda;
    public Attempt Attempt;

    /// <summary>The next column of the Hessian to probe, and the RK4 steps that this reference has turned out to need.</summary>
    public int Column;
    public int StableSteps;
    public int LaneCount;

    /// <summary>Why the attempt is ending, or <see cref="Status.Running"/>.</summary>
    public Status Ending;

    /// <summary>Whether the best plan so far is this attempt's.</summary>
    public bool OwnsBest;

    /// <summary>How the solve ends if no further attempt does better.</summary>
    public Status Verdict;

    /// <summary>What the best plan gives up, if that is a best effort.</summary>
    public Loss Loss;
}
