namespace Seco;

/// <summary>How a solve ended. The zero value is never a success.</summary>
public enum Status
{
    /// <summary>No solve has begun.</summary>
    Unsolved = 0,

    /// <summary>A solve has begun and needs more steps.</summary>
    Running = 1,

    /// <summary>The plan is locally optimal, and its controls met every tolerance when flown open loop.</summary>
    Converged = 2,

    /// <summary>The iterations settled on a path that breaks a limit. This is a local finding, not a proof.</summary>
    Infeasible = 3,

    /// <summary>
    /// The iteration budget ran out, or the search did not settle. <see cref="Report.HasNewPlan"/> says whether a verified plan was
    /// found first.
    /// </summary>
    IterationLimit = 4,

    /// <summary>The deadline passed. <see cref="Report.HasNewPlan"/> says whether a verified plan was found first.</summary>
    TimeLimit = 5,

    /// <summary>The arithmetic left the finite numbers.</summary>
    NumericalError = 6,

    /// <summary>
    /// Not every limit can be met, and <see cref="Settings.BestEffort"/> asked for the least bad plan. It was flown open loop like any
    /// other, and the checks that fail are what it gives up.
    /// </summary>
    BestEffort = 7,
}
