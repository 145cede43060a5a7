using Seco.Simd;
using static Seco.Flight.Lander.Vectors;

namespace Seco.Flight.Lander;

/// <summary>The shape of the ground: level, or a sphere whose top is the frame's origin.</summary>
internal static class Planet
{
    public static bool IsRound(in LanderProblem model) => model.Environment.PlanetRadius > 0;

    public static double Altitude(in LanderProblem model, Vector3D position) => IsRound(model)
        ? AboveSphere<Scalar>(model.Environment.PlanetRadius, position.X, position.Y, position.Z, out _).Value
        : position.X;

    public static Vector3D UpAt(in LanderProblem model, Vector3D position) =>
        IsRound(model) ? Unit(position + Vertical * model.Environment.PlanetRadius) : Vertical;

    /// <summary>
    /// The altitude, and the distance from the centre. Taking the radius from that distance would leave single precision no digits.
    /// </summary>
    public static T AboveSphere<T>(T radius, T x, T y, T z, out T distance)
        where T : unmanaged, IReal<T>
    {
        T level = y * y + z * z, up = x + radius;
        distance = T.Sqrt(up * up + level);
        return (x * (up + radius) + level) / (distance + radius);
    }
}
