namespace Seco;

/// <summary>Where a node or sample lies in a plan.</summary>
public readonly struct Moment
{
    /// <summary>The time, s.</summary>
    public double Time { get; init; }

    /// <summary>The phase flown from this moment on.</summary>
    public int Phase { get; init; }

    /// <summary>How the controls vary from this moment on.</summary>
    public Hold Hold { get; init; }
}
