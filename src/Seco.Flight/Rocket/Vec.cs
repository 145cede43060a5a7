using System.Runtime.CompilerServices;
using Seco.Simd;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Seco.Flight.Rocket;

/// <summary>A vector of plain numbers, for the first guess.</summary>
internal readonly record struct Vec(double X, double Y, double Z)
{
    public static Vec Up => new(1, 0, 0);

    public double Length => Math.Sqrt(Dot(this));

    /// <summary>Its part across the first axis.</summary>
    public Vec Level => new(0, Y, Z);

    public static implicit operator Vec(in Vector3D vector) => new(vector.X, vector.Y, vector.Z);

    public static implicit operator Vector3D(in Vec vector) => new() { X = vector.X, Y = vector.Y, Z = vector.Z };

    [MethodImpl(AggressiveInlining)]
    public static Vec operator +(Vec left, Vec right) => new(left.X + right.X, left.Y + right.Y, left.Z + right.Z);

    [MethodImpl(AggressiveInlining)]
    public static Vec operator -(Vec left, Vec right) => new(left.X - right.X, left.Y - right.Y, left.Z - right.Z);

    [MethodImpl(AggressiveInlining)]
    public static Vec operator *(Vec left, double right) => new(left.X * right, left.Y * right, left.Z * right);

    public static Vec Read(ReadOnlySpan<double> variables, int first) =>
        new(variables[first], variables[first + 1], variables[first + 2]);

    public void Write(Span<double> variables, int first) => (variables[first], variables[first + 1], variables[first + 2]) = (X, Y, Z);

    [MethodImpl(AggressiveInlining)]
    public double Dot(Vec other) => X * other.X + Y * other.Y + Z * other.Z;

    public Vec Cross(Vec other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);

    public Vec AtMost(double length) => Length is var own && own > length ? this * (length / own) : this;

    /// <summary>The shortest turn that takes the first axis onto this vector's direction.</summary>
    public Vec TurnFromUp()
    {
        double across = Level.Length, angle = RealMath.Atan2<Scalar>(across, X).Value;
        return across > 0 ? new Vec(0, -Z, Y) * (angle / across) : new(0, angle, 0);
    }
}
