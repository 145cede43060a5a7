using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Seco.Simd;

/// <summary>The few operations that cross lanes. They only compare and move, so they too give the same bits at every width.</summary>
internal static unsafe class Across
{
    /// <summary>The largest lane. If one is NaN, the result may be any of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Largest<T>(T value)
        where T : unmanaged, ILane<T>
    {
        Vector128<float> four = T.Count == 4 ? Unsafe.BitCast<T, Vector128<float>>(value)
            : Fold(T.Count == 8 ? Unsafe.BitCast<T, Vector256<float>>(value) : Fold(Unsafe.BitCast<T, Vector512<float>>(value)));
        if (AdvSimd.Arm64.IsSupported)
        {
            return AdvSimd.Arm64.MaxAcross(four).ToScalar();
        }

        Vector128<float> two = Vector128.MaxNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return Vector128.MaxNative(two, Vector128.Shuffle(two, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }

    /// <summary>A bit for each lane in which <paramref name="left"/> is at least <paramref name="right"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint AtLeast<T>(T left, T right)
        where T : unmanaged, ILane<T> => T.Count switch
        {
            4 => Vector128.GreaterThanOrEqual(Unsafe.BitCast<T, Vector128<float>>(left), Unsafe.BitCast<T, Vector128<float>>(right))
                .ExtractMostSignificantBits(),
            8 => Vector256.GreaterThanOrEqual(Unsafe.BitCast<T, Vector256<float>>(left), Unsafe.BitCast<T, Vector256<float>>(right))
                .ExtractMostSignificantBits(),
            _ => (uint)Vector512.GreaterThanOrEqual(
                Unsafe.BitCast<T, Vector512<float>>(left), Unsafe.BitCast<T, Vector512<float>>(right))
                .ExtractMostSignificantBits(),
        };

    /// <summary>The first index whose value is at least <paramref name="level"/>, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Find<T>(float* values, nint count, float level)
        where T : unmanaged, ILane<T>
    {
        T levels = T.Broadcast(level);
        for (nint i = 0; i < count; i += T.Count)
        {
            uint found = AtLeast(T.Load(values + i), levels);
            if (found != 0)
            {
                return (int)i + BitOperations.TrailingZeroCount(found);
            }
        }

        return -1;
    }

    /// <summary>Transposes a matrix whose dimensions are multiples of four.</summary>
    public static void Transpose(float* source, nint rows, nint columns, float* result)
    {
        for (nint i = 0; i < rows; i += 4)
        {
            float* from = source + i * columns, end = from + columns, to = result + i;
            for (; from < end; from += 4, to += 4 * rows)
            {
                (Vector128<float> a, Vector128<float> b) = Zip(Vector128.Load(from), Vector128.Load(from + 2 * columns));
                (Vector128<float> c, Vector128<float> d) = Zip(Vector128.Load(from + columns), Vector128.Load(from + 3 * columns));
                (a, c) = Zip(a, c);
                (b, d) = Zip(b, d);
                a.Store(to);
                c.Store(to + rows);
                b.Store(to + 2 * rows);
                d.Store(to + 3 * rows);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector128<float> Low, Vector128<float> High) Zip(Vector128<float> left, Vector128<float> right) =>
        Sse.IsSupported ? (Sse.UnpackLow(left, right), Sse.UnpackHigh(left, right))
        : AdvSimd.Arm64.IsSupported ? (AdvSimd.Arm64.ZipLow(left, right), AdvSimd.Arm64.ZipHigh(left, right))
        : (Vector128.Create(left[0], right[0], left[1], right[1]), Vector128.Create(left[2], right[2], left[3], right[3]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Fold(Vector512<float> value) => Vector256.MaxNative(value.GetLower(), value.GetUpper());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Fold(Vector256<float> value) => Vector128.MaxNative(value.GetLower(), value.GetUpper());
}
