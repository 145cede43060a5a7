using static Seco.FieldAttribute;

namespace Seco.Flight;

/// <summary>Starship's mass, geometry and actuators.</summary>
public struct StarshipVehicle
{
    /// <summary>Mass with no propellant.</summary>
    [Field("kg", AtLeast = Tiny)]
    public double DryMass;

    /// <summary>Specific impulse.</summary>
    [Field("s", AtLeast = Tiny)]
    public double SpecificImpulse;

    /// <summary>Radius of the cylinder that gives the inertia.</summary>
    [Field("m", AtLeast = Tiny)]
    public double Radius;

    /// <summary>Height of that cylinder.</summary>
    [Field("m", AtLeast = Tiny)]
    public double Height;

    /// <summary>From the centre of mass to the gimbal hinge.</summary>
    [Field("m", AtLeast = Tiny)]
    public double ThrustArm;

    /// <summary>From the centre of mass to the centre of pressure while coasting.</summary>
    [Field("m")]
    public double CoastAeroArm;

    /// <summary>From the centre of mass to the centre of pressure after ignition.</summary>
    [Field("m")]
    public double PoweredAeroArm;

    /// <summary>Aerodynamic reference area.</summary>
    [Field("m^2", AtLeast = 0)]
    public double ReferenceArea;

    /// <summary>Force coefficient along the body.</summary>
    [Field(AtLeast = 0)]
    public double AxialCoefficient;

    /// <summary>Force coefficient across the body.</summary>
    [Field(AtLeast = 0)]
    public double NormalCoefficient;

    /// <summary>Least thrust of one engine.</summary>
    [Field("N", AtLeast = 0)]
    public double EngineMinThrust;

    /// <summary>Greatest thrust of one engine.</summary>
    [Field("N", AtLeast = Tiny)]
    public double EngineMaxThrust;

    /// <summary>Engines lit from ignition to downselection.</summary>
    [Field(AtLeast = 1, AtMost = 100)]
    public int HighThrustEngines;

    /// <summary>Engines lit after downselection.</summary>
    [Field(AtLeast = 1, AtMost = 100)]
    public int LowThrustEngines;

    /// <summary>Greatest gimbal angle.</summary>
    [Field("rad", AtLeast = Tiny, Below = Math.PI / 2)]
    public double MaxGimbal;

    /// <summary>Greatest gimbal rate.</summary>
    [Field("rad/s", AtLeast = Tiny)]
    public double MaxGimbalRate;
}

/// <summary>Gravity, air and wind.</summary>
public struct StarshipEnvironment
{
    /// <summary>Local gravity.</summary>
    [Field("m/s^2", AtLeast = Tiny)]
    public double Gravity;

    /// <summary>Converts specific impulse to exhaust velocity.</summary>
    [Field("m/s^2", AtLeast = Tiny)]
    public double StandardGravity;

    /// <summary>Air density at altitude zero.</summary>
    [Field("kg/m^3", AtLeast = 0)]
    public double AirDensity;

    /// <summary>The height over which density falls by a factor of e. 0 keeps density constant.</summary>
    [Field("m", AtLeast = 0, Optional = true)]
    public double ScaleHeight;

    /// <summary>Known steady wind toward positive downrange.</summary>
    [Field("m/s", Optional = true)]
    public double Wind;
}
