namespace Seco;

/// <summary>Elementary functions for models, with the same bits on every CPU.</summary>
public static class RealMath
{
    /// <summary>
    /// e to the power <paramref name="exponent"/>, which is limited to ±60. In doubles the relative error is below 1e-12.
    /// </summary>
    public static T Exp<T>(T exponent)
        where T : unmanaged, IReal<T>
    {
        const int Halvings = 9;
        T size = T.Min(T.Abs(exponent), 60.0);
        T small = size * (1.0 / (1 << Halvings));
        T growth = default;
        for (int term = 10; term >= 1; term--)
        {
            growth = T.MultiplyAdd(growth, small, small) * (1.0 / term);
        }

        // Doubling e^x − 1 instead of squaring e^x keeps the digits of small arguments.
        for (int i = 0; i < Halvings; i++)
        {
            growth *= growth + 2.0;
        }

        return T.IfLess(exponent, default, 1.0 / (growth + 1.0), growth + 1.0);
    }

    /// <summary>
    /// The angle of the point (<paramref name="x"/>, <paramref name="y"/>), from −π to π. In doubles the error is below 1e-12.
    /// </summary>
    public static T Atan2<T>(T y, T x)
        where T : unmanaged, IReal<T>
    {
        // Three half-angle steps bring the tangent below 0.2, where the series is short.
        T tangent = y / T.Max(T.Sqrt(T.MultiplyAdd(x, x, y * y)) + T.Abs(x), 1e-15);
        for (int i = 0; i < 2; i++)
        {
            tangent /= T.Sqrt(T.MultiplyAdd(tangent, tangent, 1.0)) + 1.0;
        }

        T series = default;
        for (double power = 17; power >= 1; power -= 2)
        {
            series = T.MultiplyAdd(series, -(tangent * tangent), 8.0 / power);
        }

        T angle = series * tangent;
        return T.IfLess(x, default, T.IfLess(y, default, -Math.PI, Math.PI) - angle, angle);
    }
}
