using static Seco.FieldAttribute;

namespace Seco.Flight;

/// <summary>A deflection of the thrust. Its size is the angle from the body's axis.</summary>
[Vector("vector2")]
public struct Vector2D
{
    /// <summary>Toward the body's y axis.</summary>
    public double Y;

    /// <summary>Toward the body's z axis.</summary>
    public double Z;
}

/// <summary>A rocket's state.</summary>
public struct RocketState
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

    /// <summary>A unit quaternion, w first, that turns body vectors into ground vectors.</summary>
    [Field(Optional = true)]
    public QuaternionD Attitude;

    /// <summary>Angular velocity about the body's axes.</summary>
    [Field("rad/s")]
    public Vector3D BodyRate;
}

/// <summary>A moment of flight: a node of a plan, a sample of one, or the present moment to replan from.</summary>
public struct RocketPoint
{
    /// <summary>Time. A solve starts at zero, and a replan at the time it is given.</summary>
    [Field("s")]
    public double Time;

    /// <summary>The index of the phase flown from this moment on.</summary>
    public int Phase;

    /// <summary>How the controls vary from this moment on. A replan ignores it.</summary>
    public Hold Hold;

    /// <summary>The state.</summary>
    public RocketState State;

    /// <summary>Thrust of all lit engines.</summary>
    [Field("N", AtLeast = 0)]
    public double Thrust;

    /// <summary>The thrust's deflection from the body's axis.</summary>
    [Field("rad")]
    public Vector2D Gimbal;

    /// <summary>Torque of the attitude thrusters.</summary>
    [Field("N m", Optional = true)]
    public Vector3D Torque;
}
