using System.Runtime.CompilerServices;

namespace Seco.Simd;

/// <summary>Sine and cosine from correctly rounded operations alone, because the host's libm differs between machines.</summary>
internal static class Trigonometry
{
    /// <summary>π rounded to single precision, so that both precisions hold it exactly.</summary>
    private const double PiHead = (float)Math.PI;
    private const double PiTail = -8.742278000372475e-8;

    /// <summary>
    /// Reduces the angle by a multiple of π and sums the Taylor series. For angles up to 100 the error is below 3e-7 in
    /// single precision, and below 1e-15 in double precision with <paramref name="precise"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (T Sin, T Cos) SinCos<T>(T angle, bool precise)
        where T : unmanaged, IReal<T>
    {
        T halfTurns = T.Round(angle * (1 / Math.PI));
        T reduced = T.MultiplyAdd(halfTurns, -PiTail, T.MultiplyAdd(halfTurns, -PiHead, angle));
        T odd = T.Abs(T.MultiplyAdd(T.Round(halfTurns * 0.5), -2.0, halfTurns));
        T sign = T.MultiplyAdd(odd, -2.0, 1.0);
        T square = reduced * reduced;

        T sin = -1.0 / 39916800;
        T cos = 1.0 / 479001600;
        if (precise)
        {
            (T sinTail, T cosTail) = HigherTerms(square);
            sin = T.MultiplyAdd(sinTail, square, sin);
            cos = T.MultiplyAdd(cosTail, square, cos);
        }

        sin = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(sin, square, 1.0 / 362880), square, -1.0 / 5040), square, 1.0 / 120);
        sin = T.MultiplyAdd(T.MultiplyAdd(sin, square, -1.0 / 6), square, 1.0);
        cos = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(cos, square, -1.0 / 3628800), square, 1.0 / 40320), square, -1.0 / 720);
        cos = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(cos, square, 1.0 / 24), square, -0.5), square, 1.0);
        return (sin * (reduced * sign), cos * sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (T Sin, T Cos) HigherTerms<T>(T square)
        where T : unmanaged, IReal<T>
    {
        T sin = T.MultiplyAdd(square, -1 / 121645100408832000.0, 1 / 355687428096000.0);
        T cos = T.MultiplyAdd(square, 1 / 2432902008176640000.0, -1 / 6402373705728000.0);
        return (
            T.MultiplyAdd(T.MultiplyAdd(sin, square, -1 / 1307674368000.0), square, 1 / 6227020800.0),
            T.MultiplyAdd(T.MultiplyAdd(cos, square, 1 / 20922789888000.0), square, -1 / 87178291200.0));
    }
}
