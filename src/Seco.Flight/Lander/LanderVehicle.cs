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

    /// <summary>Least net thrust of all engines. If it equals the greatest, plans stay within 0.2% below that.</summary>
    [Field("N", AtLeast = 0)]
    public double MinThrust;

    /// <summary>Greatest net thrust of all engines.</summary>
    [Field("N", AtLeast = Tiny)]
    public double MaxThrust;

    /// <summary>Drag coefficient times its reference area.</summary>
    [Field("m^2", AtLeast = 0, Optional = true, Since = "0.2")]
    public double DragArea;
}

/// <summary>The planet and its air.</summary>
public struct LanderEnvironment
{
    /// <summary>Gravity at altitude zero.</summary>
    [Field("m/s^2", AtLeast = 0)]
    public double Gravity;

    /// <summary>Converts specific impulse to exhaust velocity.</summary>
    [Field("m/s^2", AtLeast = Tiny)]
    public double StandardGravity;

    /// <summary>The planet's angular velocity, acting about its centre or, if it is flat, the frame's origin.</summary>
    [Field("rad/s", Optional = true)]
    public Vector3D Rotation;

    /// <summary>Makes the planet round, with its centre this far below the frame's origin. 0 is flat.</summary>
    [Field("m", AtLeast = 0, Optional = true, Since = "0.2")]
    public double PlanetRadius;

    /// <summary>Air density at altitude zero.</summary>
    [Field("kg/m^3", AtLeast = 0, Optional = true, Since = "0.2")]
    public double AirDensity;

    /// <summary>The height over which density falls by a factor of e. 0 keeps density constant.</summary>
    [Field("m", AtLeast = 0, Optional = true, Since = "0.2")]
    public double ScaleHeight;

    /// <summary>Known steady wind: the air's velocity over the ground.</summary>
    [Field("m/s", Optional = true, Since = "0.2")]
    public Vector3D Wind;
}
