using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>The one dense kernel. Every product with a matrix is a sum of its vectors, so no sum crosses lanes.</summary>
internal static unsafe class Combination
{
    /// <summary>Floats that the kernel may read, and ignore, past the end of the last vector.</summary>
    public const int Overread = 2 * Lanes.MaxCount;

    /// <summary>
    /// result = start + Σ factors[l] × vectors[l], over <paramref name="width"/> floats. Even and odd terms are summed apart, which
    /// keeps enough multiply-adds in flight when the vectors are short.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Sum<T>(float* result, float* start, nint width, float* vectors, nint stride, float* factors, nint count)
        where T : unmanaged, ILane<T>
    {
        for (; width > 3 * T.Count; width -= 6 * T.Count, result += 6 * T.Count, start += 6 * T.Count, vectors += 6 * T.Count)
        {
            T* first = (T*)start;
            T a0 = first[0], a1 = first[1], a2 = first[2], a3 = first[3], a4 = first[4], a5 = first[5];
            T b0 = default, b1 = default, b2 = default, b3 = default, b4 = default, b5 = default;
            float* vector = vectors, factor = factors, last = factors + count - 1;
            for (; factor < last; factor += 2, vector += 2 * stride)
            {
                Add(ref a0, ref a1, ref a2, vector, T.Broadcast(factor[0]), ref a3, ref a4, ref a5);
                Add(ref b0, ref b1, ref b2, vector + stride, T.Broadcast(factor[1]), ref b3, ref b4, ref b5);
            }

            if (factor == last)
            {
                Add(ref a0, ref a1, ref a2, vector, T.Broadcast(factor[0]), ref a3, ref a4, ref a5);
            }

            Store(result, a0 + b0, a1 + b1, a2 + b2, 3 * T.Count);
            Store(result + 3 * T.Count, a3 + b3, a4 + b4, a5 + b5, width - 3 * T.Count);
        }

        if (width > 0)
        {
            T* first = (T*)start;
            T a0 = first[0], a1 = first[1], a2 = first[2], b0 = default, b1 = default, b2 = default;
            float* last = factors + count - 1;
            for (; factors < last; factors += 2, vectors += 2 * stride)
            {
                Add(ref a0, ref a1, ref a2, vectors, T.Broadcast(factors[0]));
                Add(ref b0, ref b1, ref b2, vectors + stride, T.Broadcast(factors[1]));
            }

            if (factors == last)
            {
                Add(ref a0, ref a1, ref a2, vectors, T.Broadcast(factors[0]));
            }

            Store(result, a0 + b0, a1 + b1, a2 + b2, width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(ref T first, ref T second, ref T third, float* vector, T factor)
        where T : unmanaged, ILane<T>
    {
        T.AddProduct(ref first, vector, factor);
        T.AddProduct(ref second, vector + T.Count, factor);
        T.AddProduct(ref third, vector + 2 * T.Count, factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(ref T first, ref T second, ref T third, float* vector, T factor, ref T fourth, ref T fifth, ref T sixth)
        where T : unmanaged, ILane<T>
    {
        Add(ref first, ref second, ref third, vector, factor);
        Add(ref fourth, ref fifth, ref sixth, vector + 3 * T.Count, factor);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(float* result, T first, T second, T third, nint width)
        where T : unmanaged, ILane<T>
    {
        T.Store(result, first);
        if (width > T.Count)
        {
            T.Store(result + T.Count, second);
        }

        if (width > 2 * T.Count)
        {
            T.Store(result + 2 * T.Count, third);
        }
    }
}
