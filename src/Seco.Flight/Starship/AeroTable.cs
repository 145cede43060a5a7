using System.Runtime.CompilerServices;

namespace Seco.Flight;

/// <summary>
/// Axial and normal force coefficients against angle of attack and airspeed. They are interpolated by
/// cubics with a continuous slope, and keep the edge's value outside the table.
/// </summary>
public struct AeroTable
{
    /// <summary>The capacity in angles.</summary>
    public const int MaxAngles = 16;

    /// <summary>The capacity in speeds.</summary>
    public const int MaxSpeeds = 8;

    /// <summary>Angles in use. 0 turns the table off.</summary>
    public int AngleCount;

    /// <summary>Speeds in use.</summary>
    public int SpeedCount;

    /// <summary>Increasing angles of attack. 0 is nose first, and a half turn tail first.</summary>
    [Field("rad", AtLeast = 0, AtMost = Math.PI, Count = nameof(AngleCount))]
    public AngleArray Angles;

    /// <summary>Increasing airspeeds.</summary>
    [Field("m/s", AtLeast = 0, Count = nameof(SpeedCount))]
    public SpeedArray Speeds;

    /// <summary>Coefficients along the body, in a row for each angle.</summary>
    /// <remarks>The index is <c>angle * MaxSpeeds + speed</c>.</remarks>
    [Field(AtLeast = 0, Count = nameof(AngleCount), Columns = nameof(SpeedCount))]
    public CoefficientArray Axial;

    /// <summary>Coefficients across the body, in a row for each angle.</summary>
    /// <remarks>The index is <c>angle * MaxSpeeds + speed</c>.</remarks>
    [Field(AtLeast = 0, Count = nameof(AngleCount), Columns = nameof(SpeedCount))]
    public CoefficientArray Normal;

    /// <summary>Room for <see cref="MaxAngles"/> values.</summary>
    [InlineArray(MaxAngles)]
    public struct AngleArray
    {
        private double _first;
    }

    /// <summary>Room for <see cref="MaxSpeeds"/> values.</summary>
    [InlineArray(MaxSpeeds)]
    public struct SpeedArray
    {
        private double _first;
    }

    /// <summary>Room for a value at each angle and speed.</summary>
    [InlineArray(MaxAngles * MaxSpeeds)]
    public struct CoefficientArray
    {
        private double _first;
    }
}
