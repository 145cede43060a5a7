using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Seco.Simd;

/// <summary>Two doubles in a 128-bit register, so that two flights take the time of one.</summary>
internal unsafe struct Pair(Vector128<double> value) : IElement<Pair>
{
    private Vector128<double> _value = value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Of(double first, double second) => new(Vector128.Create(first, second));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double First(Pair pair) => pair._value.ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Second(Pair pair) => pair._value.GetElement(1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Pair(double value) => new(Vector128.Create(value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator +(Pair left, Pair right) => new(left._value + right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator -(Pair left, Pair right) => new(left._value - right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator *(Pair left, Pair right) => new(left._value * right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator /(Pair left, Pair right) => new(left._value / right._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair operator -(Pair value) => new(-value._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Sqrt(Pair value) => new(Vector128.Sqrt(value._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Abs(Pair value) => new(Vector128.Abs(value._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Round(Pair value) => new(Vector128.Round(value._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Min(Pair left, Pair right) => new(Vector128.Min(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair Max(Pair left, Pair right) => new(Vector128.Max(left._value, right._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Pair Sin, Pair Cos) SinCos(Pair angle)
    {
        // Most angles need no reduction, and many need only a short series.
        Vector128<double> size = Vector128.Abs(angle._value);
        if (Vector128.LessThanOrEqualAll(size, Vector128.Create(Trigonometry.Small)))
        {
            return Trigonometry.OfSmall(angle);
        }

        return Trigonometry.OfLarge(angle, Vector128.LessThanOrEqualAll(size, Vector128.Create(Trigonometry.Acute)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair MultiplyAdd(Pair left, Pair right, Pair addend) =>
        new(Vector128.FusedMultiplyAdd(left._value, right._value, addend._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyAt(int i, Pair* result, Pair* left, Pair right) => result[i]._value = left[i]._value * right._value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyAddAt(int i, Pair* result, Pair* left, Pair right, Pair* addend) =>
        result[i]._value = Vector128.FusedMultiplyAdd(right._value, left[i]._value, addend[i]._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Pair IfLess(Pair left, Pair right, Pair then, Pair otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(left._value, right._value), then._value, otherwise._value));
}
