namespace Seco;

/// <summary>The roles of a model's variables in flight. The default value declares none.</summary>
public readonly struct Airframe
{
    /// <summary>
    /// The thrust of all lit engines: one control, or a vector of two or three. Its bounds and rate are one engine's.
    /// </summary>
    public Actuator Engine { get; init; }

    /// <summary>One or two gimbal angles, whose size is bounded. With none, its rate is that of a thrust vector's direction.</summary>
    public Actuator Steering { get; init; }

    /// <summary>
    /// The states of altitude and of its rate, if the flight ends on the ground. The tracker then asks for plans that end a little
    /// above it (<see cref="Revision.Rise"/>), descends gently from there and shuts down the <see cref="Engine"/>.
    /// </summary>
    public (int Altitude, int Climb)? Landing { get; init; }
}

/// <summary>Consecutive controls that move together, and what the hardware allows them in every phase.</summary>
public readonly struct Actuator
{
    /// <summary>The number of the first variable.</summary>
    public int First { get; init; }

    /// <summary>How many there are.</summary>
    public int Count { get; init; }

    /// <summary>An engine's least thrust.</summary>
    public double Least { get; init; }

    /// <summary>The greatest size.</summary>
    public double Greatest { get; init; }

    /// <summary>The greatest change in a second. 0 is no limit.</summary>
    public double MaxRate { get; init; }
}
