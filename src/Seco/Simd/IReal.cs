namespace Seco;

/// <summary>
/// The arithmetic that models are written in. The solver runs the same model code on SIMD lanes, on doubles and on
/// dual numbers. A value may stand for several time nodes at once, so choose with <see cref="IfLess"/>, not <c>if</c>.
/// Only this library implements the interface, and it may gain members.
/// </summary>
/// <typeparam name="T">The number type.</typeparam>
public interface IReal<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>A constant.</summary>
    static abstract implicit operator T(double value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T left, T right);

    /// <summary>The difference.</summary>
    static abstract T operator -(T left, T right);

    /// <summary>The product.</summary>
    static abstract T operator *(T left, T right);

    /// <summary>The quotient.</summary>
    static abstract T operator /(T left, T right);

    /// <summary>The negative.</summary>
    static abstract T operator -(T value);

    /// <summary><paramref name="left"/> × <paramref name="right"/> + <paramref name="addend"/>, rounded once.</summary>
    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>The square root. Its derivative at zero is taken to be zero.</summary>
    static abstract T Sqrt(T value);

    /// <summary>The absolute value.</summary>
    static abstract T Abs(T value);

    /// <summary>The smaller value.</summary>
    static abstract T Min(T left, T right);

    /// <summary>The larger value.</summary>
    static abstract T Max(T left, T right);

    /// <summary>The nearest integer, ties to even.</summary>
    static abstract T Round(T value);

    /// <summary>
    /// <paramref name="then"/> where <paramref name="left"/> is the smaller, elsewhere <paramref name="otherwise"/>.
    /// </summary>
    static abstract T IfLess(T left, T right, T then, T otherwise);

    /// <summary>Sine and cosine of an angle in radians, with the same bits on every CPU.</summary>
    static abstract (T Sin, T Cos) SinCos(T angle);
}
