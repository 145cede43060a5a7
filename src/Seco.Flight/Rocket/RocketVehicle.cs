using static Seco.FieldAttribute;

namespace Seco.Flight;

/// <summary>A rocket's mass, geometry and actuators. Its vectors are along the body's axes.</summary>
public struct RocketVehicle
{
    /// <summary>Mass with no propellant.</summary>
    [Field("kg", AtLeast = Tiny)]
    public double DryMass;

    /// <summary>Specific impulse.</summary>
    [Field("s", AtLeast = Tiny)]
    public double SpecificImpulse;

    /// <summary>The part of the principal moments of inertia that is constant.</summary>
    [Field("kg m^2", AtLeast = 0, Optional = true)]
    public Vector3D Inertia;

    /// <summary>The part of them that is multiplied by the total mass.</summary>
    [Field("m^2", AtLeast = 0, Optional = true)]
    public Vector3D InertiaPerMass;

    /// <summary>From the centre of mass back to the gimbal hinge.</summary>
    [Field("m", AtLeast = Tiny)]
    public double ThrustArm;

    /// <summary>Least thrust of one engine.</summary>
    [Field("N", AtLeast = 0)]
    public double EngineMinThrust;

    /// <summary>Greatest thrust of one engine.</summary>
    [Field("N", AtLeast = Tiny)]
    public double EngineMaxThrust;

    /// <summary>Greatest rate of change of one engine's thrust. 0 is no limit.</summary>
    [Field("N/s", AtLeast = 0, Optional = true)]
    public double MaxThrottleRate;

    /// <summary>Greatest angle of the thrust from the body's axis.</summary>
    [Field("rad", AtLeast = Tiny, Below = Math.PI / 2)]
    public double MaxGimbal;

    /// <summary>Greatest gimbal rate, in any direction. 0 is no limit.</summary>
    [Field("rad/s", AtLeast = 0, Optional = true)]
    public double MaxGimbalRate;

    /// <summary>Greatest torque of the attitude thrusters about each axis, or 0 where there are none. They burn nothing.</summary>
    [Field("N m", AtLeast = 0, Optional = true)]
    public Vector3D MaxTorque;

    /// <summary>Aerodynamic reference area.</summary>
    [Field("m^2", AtLeast = 0, Optional = true)]
    public double ReferenceArea;

    /// <summary>Force coefficient along the body.</summary>
    [Field(AtLeast = 0, Optional = true)]
    public double AxialCoefficient;

    /// <summary>Force coefficient across the body.</summary>
    [Field(AtLeast = 0, Optional = true)]
    public double NormalCoefficient;

    /// <summary>The direction in which a sensor looks, of any length.</summary>
    [Field(Optional = true)]
    public Vector3D Boresight;
}

/// <summary>Gravity, air and wind.</summary>
public struct RocketEnvironment
{
    /// <summary>Local gravity.</summary>
    [Field("m/s^2", AtLeast = Tiny)]
    public double Gravity;

    /// <summary>Converts specific impulse to exhaust velocity.</summary>
    [Field("m/s^2", AtLeast = Tiny)]
    public double StandardGravity;

    /// <summary>Air density at altitude zero.</summary>
    [Field("kg/m^3", AtLeast = 0, Optional = true)]
    public double AirDensity;

    /// <summary>The height over which density falls by a factor of e. 0 keeps density constant.</summary>
    [Field("m", AtLeast = 0, Optional = true)]
    public double ScaleHeight;

    /// <summary>Known steady wind: up, then the two level axes.</summary>
    [Field("m/s", Optional = true)]
    public Vector3D Wind;
}
