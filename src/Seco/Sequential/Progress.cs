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
    public Findings Findings;
}
