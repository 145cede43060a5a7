namespace Seco;

/// <summary>How the control varies over an interval.</summary>
public enum Hold
{
    /// <summary>Linearly, from one node's value to the next (FOH).</summary>
    FirstOrder = 0,

    /// <summary>Not at all: it keeps the first node's value and jumps at the next node (ZOH).</summary>
    ZeroOrder = 1,
}
