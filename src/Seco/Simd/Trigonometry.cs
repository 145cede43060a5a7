using System.Runtime.CompilerServices;

namespace Seco.Simd;

/// <summary>
/// Sine and cosine from correctly rounded operations alone, because the host's libm differs between machines. The angle is
/// reduced by a multiple of π, and the polynomials are Taylor series economized with Chebyshev's. For angles up to 100 the error
/// is below 3e-7 in single precision and 1e-15 in double precision.
/// </summary>
internal static class Trigonometry
{
    /// <summary>The largest angle for <see cref="OfSmall"/>.</summary>
    public const double Small = 0.25;

    /// <summary>The largest angle that needs no reduction.</summary>
    public const double Acute = Math.PI / 2;

    /// <summary>π rounded to single precision, so that both precisions hold it exactly.</summary>
    private const double PiHead = (float)Math.PI;
    private const double PiTail = -8.742278000372475e-8;

    /// <summary>Adding this to a float rounds it to an integer, whose parity is then the sum's last bit.</summary>
    private const double Rounder = 3 << 22;

    /// <summary>In single precision. It has no branch, since a lane's bits must not depend on its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Sin, T Cos) OfLanes<T>(T angle)
        where T : unmanaged, ILane<T>
    {
        T parity = T.MultiplyAdd(angle, 1 / Math.PI, Rounder), halfTurns = parity - Rounder;
        T x = T.MultiplyAdd(halfTurns, -PiTail, T.MultiplyAdd(halfTurns, -PiHead, angle)), square = x * x;
        T sin = T.MultiplyAdd(T.MultiplyAdd(square, 2.634786679e-6, -1.982275248e-4), square, 8.333242272e-3);
        T cos = T.MultiplyAdd(T.MultiplyAdd(square, -2.629763956e-7, 2.477458762e-5), square, -1.388865180e-3);
        sin = T.MultiplyAdd(T.MultiplyAdd(sin, square, -0.1666666597), square * x, x);
        cos = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(cos, square, 4.166665937e-2), square, -0.5), square, 1.0);
        return (T.NegateIfOdd(sin, parity), T.NegateIfOdd(cos, parity));
    }

    /// <summary>In double precision, like the one below.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Sin, T Cos) OfSmall<T>(T x)
        where T : unmanaged, IReal<T>
    {
        T square = x * x;
        T sin = Horner<T>(
            -2.5027028447633727e-8, square, 2.755730551064005e-6, -1.9841269838209076e-4, 8.333333333333094e-3, -1.0 / 6);
        T cos = Horner<T>(
            -2.7524717767692497e-7, square, 2.48015694760334e-5, -1.3888888884910347e-3, 4.1666666666663556e-2, -0.5);
        return (T.MultiplyAdd(sin, square * x, x), T.MultiplyAdd(cos, square, 1.0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (T Sin, T Cos) OfLarge<T>(T x, bool isAcute)
        where T : unmanaged, IReal<T>
    {
        T sign = 1.0;
        if (!isAcute)
        {
            T halfTurns = T.Round(x * (1 / Math.PI));
            sign = T.MultiplyAdd(T.Abs(T.MultiplyAdd(T.Round(halfTurns * 0.5), -2.0, halfTurns)), -2.0, 1.0);
            x = T.MultiplyAdd(halfTurns, -PiTail, T.MultiplyAdd(halfTurns, -PiHead, x)) * sign;
        }

        T square = x * x;
        T sin = T.MultiplyAdd(T.MultiplyAdd(square, 2.7314328875410967e-15, -7.643969388881462e-13), square, 1.60589772856654e-10);
        T cos = T.MultiplyAdd(T.MultiplyAdd(square, 4.6276549399065726e-14, -1.1464688291805658e-11), square, 2.0876630820932606e-9);
        sin = Horner(sin, square, -2.5052107616612728e-8, 2.7557319219160503e-6, -1.9841269841254966e-4, 8.333333333333316e-3);
        cos = Horner(cos, square, -2.755731776666608e-7, 2.4801587292441663e-5, -1.3888888888860696e-3, 4.166666666666634e-2);
        return (
            T.MultiplyAdd(T.MultiplyAdd(sin, square, -1.0 / 6), square * x, x),
            T.MultiplyAdd(T.MultiplyAdd(cos, square, -0.5), square * sign, sign));
    }

    /// <summary>Four steps of Horner's rule. A tree would wait less, but would spill registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Horner<T>(T sum, T x, double c3, double c2, double c1, double c0)
        where T : unmanaged, IReal<T> => T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(sum, x, c3), x, c2), x, c1), x, c0);
}
