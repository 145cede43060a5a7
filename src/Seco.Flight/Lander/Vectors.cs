namespace Seco.Flight.Lander;

/// <summary>Arithmetic on <see cref="Vector3D"/>, which in public is only data.</summary>
internal static class Vectors
{
    public static Vector3D Vertical => new() { X = 1 };

    public static double Dot(Vector3D a, Vector3D b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    public static Vector3D Cross(Vector3D a, Vector3D b) =>
        new() { X = a.Y * b.Z - a.Z * b.Y, Y = a.Z * b.X - a.X * b.Z, Z = a.X * b.Y - a.Y * b.X };

    public static double Length(Vector3D vector) => Math.Sqrt(Dot(vector, vector));

    /// <summary>The vector's direction. That of no vector is up.</summary>
    public static Vector3D Unit(Vector3D vector) => Length(vector) is > 1e-150 and double length ? vector * (1 / length) : Vertical;

    /// <summary>The direction square to a unit vector that is nearest to a hint, or any if the hint lies along it.</summary>
    public static Vector3D Across(Vector3D unit, Vector3D hint = default)
    {
        Vector3D side = hint - unit * Dot(hint, unit);
        return Unit(Dot(side, side) > 1e-18 * Dot(hint, hint) ? side
            : Cross(unit, Math.Abs(unit.Z) < 0.7 ? new() { Z = 1 } : new() { Y = 1 }));
    }

    /// <summary>The direction nearest to a wanted one within an angle of an axis. All three are unit vectors.</summary>
    public static Vector3D Toward(Vector3D axis, Vector3D wanted, double angle)
    {
        if (angle >= Math.PI)
        {
            return wanted;
        }

        (Simd.Scalar sin, Simd.Scalar cos) = Simd.Scalar.SinCos(angle);
        return Dot(axis, wanted) >= cos.Value ? wanted : axis * cos.Value + Across(axis, wanted) * sin.Value;
    }

    extension(Vector3D)
    {
        public static Vector3D operator +(Vector3D a, Vector3D b) => new() { X = a.X + b.X, Y = a.Y + b.Y, Z = a.Z + b.Z };

        public static Vector3D operator -(Vector3D a, Vector3D b) => new() { X = a.X - b.X, Y = a.Y - b.Y, Z = a.Z - b.Z };

        public static Vector3D operator *(Vector3D a, double factor) => new() { X = a.X * factor, Y = a.Y * factor, Z = a.Z * factor };
    }
}
