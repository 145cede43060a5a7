using System.Runtime.CompilerServices;

namespace Seco.Simd;

/// <summary>A value with its derivative in one direction: forward-mode differentiation.</summary>
internal readonly struct Dual<T>(T value, T slope) : IReal<Dual<T>>
    where T : unmanaged, IReal<T>
{
    public readonly T Value = value;
    public readonly T Slope = slope;

    public static implicit operator Dual<T>(double value) => new(value, default);
    public static Dual<T> operator +(Dual<T> left, Dual<T> right) => new(left.Value + right.Value, left.Slope + right.Slope);
    public static Dual<T> operator -(Dual<T> left, Dual<T> right) => new(left.Value - right.Value, left.Slope - right.Slope);
    public static Dual<T> operator -(Dual<T> value) => new(-value.Value, -value.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dual<T> operator *(Dual<T> left, Dual<T> right) =>
        new(left.Value * right.Value, T.MultiplyAdd(left.Slope, right.Value, left.Value * right.Slope));

    public static Dual<T> operator /(Dual<T> left, Dual<T> right)
    {
        T quotient = left.Value / right.Value;
        return new(quotient, (left.Slope - quotient * right.Slope) / right.Value);
    }

    public static Dual<T> MultiplyAdd(Dual<T> left, Dual<T> right, Dual<T> addend) => new(
        T.MultiplyAdd(left.Value, right.Value, addend.Value),
        T.MultiplyAdd(left.Slope, right.Value, T.MultiplyAdd(left.Value, right.Slope, addend.Slope)));

    public static Dual<T> Sqrt(Dual<T> value)
    {
        T root = T.Sqrt(value.Value);
        return new(root, T.IfLess(default, root, value.Slope / (root + root), default));
    }

    public static Dual<T> Abs(Dual<T> value) => IfLess(value, default, -value, value);
    public static Dual<T> Min(Dual<T> left, Dual<T> right) => IfLess(left, right, left, right);
    public static Dual<T> Max(Dual<T> left, Dual<T> right) => IfLess(left, right, right, left);
    public static Dual<T> Round(Dual<T> value) => new(T.Round(value.Value), default);

    public static Dual<T> IfLess(Dual<T> left, Dual<T> right, Dual<T> then, Dual<T> otherwise) => new(
        T.IfLess(left.Value, right.Value, then.Value, otherwise.Value),
        T.IfLess(left.Value, right.Value, then.Slope, otherwise.Slope));

    public static (Dual<T> Sin, Dual<T> Cos) SinCos(Dual<T> angle)
    {
        (T sin, T cos) = T.SinCos(angle.Value);
        return (new(sin, cos * angle.Slope), new(cos, -(sin * angle.Slope)));
    }
}
