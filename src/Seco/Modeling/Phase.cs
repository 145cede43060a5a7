namespace Seco;

/// <summary>A stretch of flight with a free duration, cut into equally long intervals.</summary>
public readonly struct Phase
{
    /// <summary>The number of intervals, at least 1. All phases together have at most 511.</summary>
    public required int Intervals { get; init; }

    /// <summary>The shortest interval, s. Zero sets no bound.</summary>
    public double MinInterval { get; init; }

    /// <summary>The longest interval, s. Zero sets no bound.</summary>
    public double MaxInterval { get; init; }

    /// <summary>The shortest duration of the whole phase, s. Zero sets no bound.</summary>
    public double MinDuration { get; init; }

    /// <summary>The longest duration of the whole phase, s. Zero sets no bound. A replan counts what is already flown.</summary>
    public double MaxDuration { get; init; }

    /// <summary>A typical duration of the whole phase, s. It is the first guess, and scales changes of duration.</summary>
    public required double TypicalDuration { get; init; }

    /// <summary>How the controls vary over each interval.</summary>
    public Hold Hold { get; init; }

    /// <summary>
    /// Whether the last interval holds the controls whatever <see cref="Hold"/> is, so that they may jump into the next phase.
    /// </summary>
    public bool EndsWithJump { get; init; }

    /// <summary>A number that the dynamics receive during this phase.</summary>
    public double Parameter { get; init; }

    /// <summary>
    /// For phases that only divide one stretch of flight among themselves: the solver keeps each one's intervals at least this share
    /// of their mean. One that shrank to nothing would take its nodes with it, and not come back. Plans are not verified against this.
    /// </summary>
    internal float LeastShare { get; init; }
}
