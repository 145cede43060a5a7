using System.Runtime.CompilerServices;
using Seco.Simd;
using static Seco.Flight.Lander.Variable;
using static Seco.Flight.Lander.Vectors;

namespace Seco.Flight.Lander;

/// <summary>The limits that are no convex set of the variables, as functions that stay at or below zero.</summary>
internal static class PathFunctions
{
    public const int LeastThrust = 0;
    public const int Acceleration = 1;

    /// <summary>Pointing cones that are wider than a halfspace.</summary>
    public const int Pointing = 2, DescentPointing = 3, TouchdownPointing = 4;

    /// <summary>The thrust's two angles from its direction at ignition, which are zero.</summary>
    public const int IgnitionPitch = 5, IgnitionYaw = 6;

    /// <summary>What is flat on a flat planet.</summary>
    public const int AboveTarget = 7, AboveTrigger = 8, BelowTrigger = 9, Contact = 10;

    public static T Of<T>(in LanderProblem model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T> =>
        index == LeastThrust ? Engine.Range(model).Least - Size(x[Thrust], x[Thrust + 1], x[Thrust + 2])
        : index < AboveTarget ? OfThrust(model, index, x)
        : OfAltitude(model, index, x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T OfThrust<T>(in LanderProblem model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T>
    {
        if (index >= IgnitionPitch)
        {
            Vector3D ahead = Unit(model.ThrustDirection), side = Across(ahead);
            return RealMath.Atan2(ThrustAlong(index == IgnitionPitch ? side : Cross(ahead, side), x), ThrustAlong(ahead, x));
        }

        T size = Size(x[Thrust], x[Thrust + 1], x[Thrust + 2]);
        if (index == Acceleration)
        {
            return size / x[Mass] - model.Limits.MaxAcceleration;
        }

        double angle = index == Pointing ? model.Limits.MaxPointing
            : index == DescentPointing ? model.TerminalDescent.MaxPointing : model.Target.MaxPointing;
        return size * Scalar.SinCos(angle).Cos.Value - x[Thrust];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T OfAltitude<T>(in LanderProblem model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T>
    {
        T altitude = Planet.AboveSphere(model.Environment.PlanetRadius, x[Position], x[Position + 1], x[Position + 2], out _);
        if (index is AboveTrigger or BelowTrigger)
        {
            T above = altitude - model.TerminalDescent.TriggerAltitude;
            return index == AboveTrigger ? -above : above;
        }

        T depth = Planet.Altitude(model, model.Target.Position) - altitude;
        Vector3D wanted = model.Target.Velocity;
        return index == AboveTarget ? depth
            : Size(x[Velocity] - wanted.X, x[Velocity + 1] - wanted.Y, x[Velocity + 2] - wanted.Z)
                + depth * Constraints.FunnelSlope(model);
    }

    private static T ThrustAlong<T>(Vector3D direction, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T> => x[Thrust] * direction.X + x[Thrust + 1] * direction.Y + x[Thrust + 2] * direction.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Size<T>(T x, T y, T z)
        where T : unmanaged, IReal<T> => T.Sqrt(x * x + y * y + z * z);
}
