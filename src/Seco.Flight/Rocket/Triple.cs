using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Seco.Flight.Rocket;

/// <summary>A vector in the solver's arithmetic. Three consecutive variables may be read as one.</summary>
internal readonly struct Triple<T>(T x, T y, T z)
    where T : unmanaged, IReal<T>
{
    public readonly T X = x, Y = y, Z = z;

    [MethodImpl(AggressiveInlining)]
    public static implicit operator Triple<T>(in Vector3D vector) => new(vector.X, vector.Y, vector.Z);

    [MethodImpl(AggressiveInlining)]
    public static Triple<T> operator +(in Triple<T> a, in Triple<T> b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(AggressiveInlining)]
    public static Triple<T> operator -(in Triple<T> a, in Triple<T> b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    [MethodImpl(AggressiveInlining)]
    public static Triple<T> operator *(in Triple<T> a, T b) => new(a.X * b, a.Y * b, a.Z * b);

    /// <summary>Axis by axis, as a diagonal matrix multiplies.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Triple<T> operator *(in Triple<T> a, in Triple<T> b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    [MethodImpl(AggressiveInlining)]
    public T Dot(in Triple<T> b) => T.MultiplyAdd(X, b.X, T.MultiplyAdd(Y, b.Y, Z * b.Z));

    [MethodImpl(AggressiveInlining)]
    public Triple<T> Cross(in Triple<T> b) => new(Y * b.Z - Z * b.Y, Z * b.X - X * b.Z, X * b.Y - Y * b.X);
}

/// <summary>The matrix of an attitude, as the ground's three axes seen from the body.</summary>
internal readonly struct Rotation<T>
    where T : unmanaged, IReal<T>
{
    public readonly Triple<T> X, Y, Z;

    /// <summary>2 / ‖q‖². With it a quaternion's length has no effect, so an iterate gains nothing by a wrong one.</summary>
    public readonly T Normalizer;

    [MethodImpl(AggressiveInlining)]
    public Rotation(T w, in Triple<T> u)
    {
        Normalizer = 2.0 / T.MultiplyAdd(w, w, u.Dot(u));
        T x = u.X * Normalizer, y = u.Y * Normalizer, z = u.Z * Normalizer;
        T xx = x * u.X, yy = y * u.Y, zz = z * u.Z, xy = x * u.Y, xz = x * u.Z, yz = y * u.Z, wx = w * x, wy = w * y, wz = w * z;
        X = new(1.0 - yy - zz, xy - wz, xz + wy);
        Y = new(xy + wz, 1.0 - xx - zz, yz - wx);
        Z = new(xz - wy, yz + wx, 1.0 - xx - yy);
    }

    [MethodImpl(AggressiveInlining)]
    public Triple<T> ToGround(in Triple<T> body) => new(X.Dot(body), Y.Dot(body), Z.Dot(body));

    [MethodImpl(AggressiveInlining)]
    public Triple<T> ToBody(in Triple<T> ground) => new(
        T.MultiplyAdd(X.X, ground.X, T.MultiplyAdd(Y.X, ground.Y, Z.X * ground.Z)),
        T.MultiplyAdd(X.Y, ground.X, T.MultiplyAdd(Y.Y, ground.Y, Z.Y * ground.Z)),
        T.MultiplyAdd(X.Z, ground.X, T.MultiplyAdd(Y.Z, ground.Y, Z.Z * ground.Z)));
}
