using static Seco.FieldAttribute;

namespace Seco.Flight;

/// <summary>The lander's mass and engine.</summary>
public struct LanderVehicle
{
    /// <summary>Mass with no propellant.</summary>
    [Field("kg", AtLeast = Tiny)]
    public double DryMass;

    /// <summary>Of the net thrust. That is the engines' own times the cosine of their cant.</summary>
    [Field("s", AtLeast = Tiny)]
    public double SpecificImpulse;

    /// <summary>Least net thrust of all engines.</summary>
    [Field("N", AtLeast = 0)]
    public double MinThrust;

    /// <summary>Greatest net thrust of all engines.</summary>
    [Field("N", AtLeast = Tiny)]
    public double MaxThrust;
}

/// <summary>The planet, flat and airless.</summary>
public struct LanderEnvironment
{
    /// <summary>Local gravity.</summary>
    [Field("m/s^2", AtLeast = 0)]
    public double Gravity;

    /// <summary>Converts specific impulse to exhaust velocity.</summary>
    [Field("m/s^2", AtLeast = Tiny)]
    public double StandardGravity;

    /// <summary>The planet's angular velocity, acting about the frame's origin.</summary>
    [Field("rad/s", Optional = true)]
    public Vector3D Rotation;
}
