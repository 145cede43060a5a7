namespace Seco.Flight;

/// <summary>The lander's mass and engine.</summary>
public struct LanderVehicle
{
    /// <summary>Mass with no propellant, kg.</summary>
    public double DryMass;

    /// <summary>Specific impulse of the net thrust, s: the engines' own times the cosine of their cant.</summary>
    public double SpecificImpulse;

    /// <summary>Least net thrust, N.</summary>
    public double MinThrust;

    /// <summary>Greatest net thrust, N.</summary>
    public double MaxThrust;
}

/// <summary>The planet, flat and airless.</summary>
public struct LanderEnvironment
{
    /// <summary>Local gravity, m/s².</summary>
    public double Gravity;

    /// <summary>Converts specific impulse to exhaust velocity, m/s².</summary>
    public double StandardGravity;

    /// <summary>The planet's angular velocity, rad/s, acting about the frame's origin.</summary>
    public Vector3D Rotation;
}
