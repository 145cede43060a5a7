namespace Seco.Flight;

/// <summary>Starship's mass, geometry and actuators.</summary>
public struct StarshipVehicle
{
    /// <summary>Mass with no propellant, kg.</summary>
    public double DryMass;

    /// <summary>Specific impulse, s.</summary>
    public double SpecificImpulse;

    /// <summary>Radius of the cylinder that gives the inertia, m.</summary>
    public double Radius;

    /// <summary>Height of that cylinder, m.</summary>
    public double Height;

    /// <summary>From the centre of mass to the gimbal hinge, m.</summary>
    public double ThrustArm;

    /// <summary>From the centre of mass to the centre of pressure while coasting, m.</summary>
    public double CoastAeroArm;

    /// <summary>The same after ignition, m.</summary>
    public double PoweredAeroArm;

    /// <summary>Aerodynamic reference area, m².</summary>
    public double ReferenceArea;

    /// <summary>Force coefficient along the body.</summary>
    public double AxialCoefficient;

    /// <summary>Force coefficient across the body.</summary>
    public double NormalCoefficient;

    /// <summary>Least thrust of one engine, N.</summary>
    public double EngineMinThrust;

    /// <summary>Greatest thrust of one engine, N.</summary>
    public double EngineMaxThrust;

    /// <summary>Engines lit from ignition to downselection.</summary>
    public int HighThrustEngines;

    /// <summary>Engines lit after downselection.</summary>
    public int LowThrustEngines;

    /// <summary>Greatest gimbal angle, rad.</summary>
    public double MaxGimbal;

    /// <summary>Greatest gimbal rate, rad/s.</summary>
    public double MaxGimbalRate;
}

/// <summary>Gravity, air and wind.</summary>
public struct StarshipEnvironment
{
    /// <summary>Local gravity, m/s².</summary>
    public double Gravity;

    /// <summary>Converts specific impulse to exhaust velocity, m/s².</summary>
    public double StandardGravity;

    /// <summary>Air density at altitude zero, kg/m³.</summary>
    public double AirDensity;

    /// <summary>The height over which density falls by a factor of e, m. Zero keeps density constant.</summary>
    public double ScaleHeight;

    /// <summary>Known steady wind toward positive downrange, m/s.</summary>
    public double Wind;
}
