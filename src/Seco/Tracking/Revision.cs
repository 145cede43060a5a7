namespace Seco;

/// <summary>How a tracker would have a model changed. A zero asks for no change.</summary>
public readonly struct Revision
{
    /// <summary>The share of the actuators' margins to give up, to at most 1.</summary>
    public double MarginCut { get; internal init; }

    /// <summary>To add to the target's altitude, m.</summary>
    public double Rise { get; internal init; }

    /// <summary>To take from the target's rate of climb, m/s.</summary>
    public double Sink { get; internal init; }

    /// <summary>How much of the cost to keep in hand: for a rocket, kilograms to add to the dry mass.</summary>
    public double Reserve { get; internal init; }

    /// <summary>The share by which to raise the least and greatest thrust.</summary>
    public double ThrustError { get; internal init; }

    /// <summary>The share by which to raise all aerodynamic forces.</summary>
    public double DragError { get; internal init; }

    /// <summary>The share by which to raise the force along the body, beyond that.</summary>
    public double AxialDragError { get; internal init; }

    /// <summary>To add to the wind along the first level axis, m/s.</summary>
    public double WindY { get; internal init; }

    /// <summary>To add to the wind along the second level axis, if there is one, m/s.</summary>
    public double WindZ { get; internal init; }
}
