using static Seco.FieldAttribute;

namespace Seco.Flight;

/// <summary>A vector in the surface-fixed, right-handed frame whose first axis points up.</summary>
[Vector("vector3")]
public struct Vector3D
{
    /// <summary>The upward component.</summary>
    public double X;

    /// <summary>The first horizontal component.</summary>
    public double Y;

    /// <summary>The second horizontal component.</summary>
    public double Z;
}

/// <summary>
/// The lander's phases. They are flown in the order of their numbers, but any coast comes first. The three burns have the same
/// limits; their free durations let the thrust switch where it should.
/// </summary>
public enum LanderPhase
{
    /// <summary>Usually at greatest thrust.</summary>
    FirstBurn = 0,

    /// <summary>Usually at least thrust.</summary>
    MiddleBurn = 1,

    /// <summary>Usually at greatest thrust.</summary>
    LastBurn = 2,

    /// <summary>From the trigger altitude to touchdown, if enabled.</summary>
    TerminalDescent = 3,

    /// <summary>Before ignition, if the problem allows it.</summary>
    Coast = 4,
}

/// <summary>The lander's state.</summary>
public struct LanderState
{
    /// <summary>Total mass.</summary>
    [Field("kg", AtLeast = Tiny)]
    public double Mass;

    /// <summary>Position: up, then the two level axes.</summary>
    [Field("m")]
    public Vector3D Position;

    /// <summary>Velocity over the ground.</summary>
    [Field("m/s")]
    public Vector3D Velocity;
}

/// <summary>A moment of flight: a node of a plan, a sample of one, or the present moment to replan from.</summary>
public struct LanderPoint
{
    /// <summary>Time. A solve starts at zero, and a replan at the time it is given.</summary>
    [Field("s")]
    public double Time;

    /// <summary>The phase flown from this moment on.</summary>
    public LanderPhase Phase;

    /// <summary>How the thrust varies from this moment on. A replan ignores it.</summary>
    public Hold Hold;

    /// <summary>The state.</summary>
    public LanderState State;

    /// <summary>Net thrust.</summary>
    [Field("N")]
    public Vector3D Thrust;
}
