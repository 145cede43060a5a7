using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Solvers.Pipg;

/// <summary>
/// Closed-form projections on the sets that couple variables. Fixed values and boxes are a clamp in the primal step.
/// </summary>
internal static class Projections
{
    /// <summary>The factor that takes a point at distance <paramref name="norm"/> from a ball's centre into the ball.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Ball<T>(T norm, T radius)
        where T : unmanaged, IReal<T> => T.IfLess(radius, norm, radius / norm, 1.0);

    /// <summary>
    /// Projects on the cone radius × cos ≤ height × sin. <paramref name="give"/> is how freely the height moves relative to the
    /// radius: 1 for the Euclidean projection, 0 for a fixed height. The cone with a ball about its apex is this, then
    /// <see cref="Ball"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Height, T Radius) Cone<T>(T height, T radius, T sin, T cos, T give)
        where T : unmanaged, IReal<T>
    {
        T lift = give * sin;
        T push = T.Max(radius * cos - height * sin, default) / T.MultiplyAdd(lift, sin, T.MultiplyAdd(cos, cos, Lanes.Tiny));
        T lifted = T.MultiplyAdd(push, lift, height);
        return (T.IfLess(default, give, T.Max(lifted, default), height), T.Max(radius - push * cos, default));
    }

    /// <summary>How far along its normal a point must go back to enter a halfspace, given the normal's squared length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Halfspace<T>(T excess, T normalSquared)
        where T : unmanaged, IReal<T> => T.Max(excess, default) / T.Max(normalSquared, Lanes.Tiny);
}
