namespace Seco.Modeling;

internal enum Place : byte
{
    /// <summary>At every moment of a range of phases.</summary>
    Throughout,

    /// <summary>At the node where a phase begins.</summary>
    PhaseStart,

    /// <summary>At the last node.</summary>
    End,

    /// <summary>The first node, wherever the solve starts.</summary>
    Start,
}

internal enum Purpose : byte
{
    /// <summary>Steered by and verified.</summary>
    Limit,

    /// <summary>Only verified, since the optimum meets it if any plan does.</summary>
    CostBound,

    /// <summary>A limit that means nothing unless it also holds between the nodes.</summary>
    Guard,

    /// <summary>A limit on a rate that lets the controls jump out of its last phase.</summary>
    UntilJump,

    /// <summary>Neither steered by nor verified, since a last resort has given it up.</summary>
    Waived,
}

/// <summary>A set, where it applies, and how it is judged.</summary>
internal struct Constraint
{
    public Set Set;

    /// <summary>The largest excess that passes, and the largest that the solver steers for.</summary>
    public double Tolerance;
    public double Aim;
    public int FirstPhase;
    public int LastPhase;
    public int Label;
    public Place Place;
    public Purpose Purpose;
    public Rank Rank;

    /// <summary>Whether the set is carried along with a target that yields.</summary>
    public bool MovesWithTarget;
    public bool HasStates;
    public bool HasControls;

    /// <summary>How far a plan may miss the aim.</summary>
    public readonly double Slack => Tolerance - Aim;

    /// <summary>A convex set of controls that holds at both ends of an interval holds all through it; nothing else need.</summary>
    public readonly bool CanPeakBetweenNodes => HasStates || Set.IsPath;

    /// <summary>Whether it only bounds or fixes controls, which every iterate then meets exactly.</summary>
    public readonly bool IsControlBox => Set.Kind is SetKind.Box or SetKind.Fixed && !HasStates;
}
