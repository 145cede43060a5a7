namespace Seco.Sequential;

/// <summary>The stages of a solve. <see cref="MainLoop{TModel}"/> has a method for each.</summary>
internal enum Stage
{
    Guess,
    Yield,
    Refine,
    Linearize,
    Integrate,
    Assemble,
    List,
    Curve,
    Prepare,
    Retry,
    Solve,
    Update,
    Fly,
    Verify,
    Abandon,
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

    /// <summary>A large but sensible move of the landing point, by the scales of the last attempt whose limits yielded.</summary>
    public double LandingScale;

    /// <summary>The columns of the Hessian that have been measured about this reference.</summary>
    public int Probes;
    public int LaneCount;

    /// <summary>Why the attempt is ending, or <see cref="Status.Running"/>.</summary>
    public Status Ending;
    public Findings Findings;
}
