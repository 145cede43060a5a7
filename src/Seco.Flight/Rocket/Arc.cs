using System.Runtime.CompilerServices;

namespace Seco.Flight.Rocket;

/// <summary>One phase of a point mass's flight, with a thrust acceleration that is linear in time.</summary>
internal struct Arc
{
    public double Duration;
    public Vec Position, Velocity;

    /// <summary>The thrust's acceleration at the start and its rate, and the acceleration of everything else.</summary>
    public Vec Push, Jerk, Fall;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec PushAt(double t) => Push + Jerk * t;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec VelocityAt(double t) => Velocity + (Push + Fall + Jerk * (t / 2)) * t;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec PositionAt(double t) => Position + (Velocity + (Push + Fall + Jerk * (t / 3)) * (t / 2)) * t;
}

/// <summary>A position and a velocity to pass through.</summary>
internal readonly record struct Waypoint(Vec Position, Vec Velocity);
