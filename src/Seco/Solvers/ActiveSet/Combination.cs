using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Solvers.ActiveSet;

/// <summary>The one dense kernel. Every product with a matrix is a sum of its vectors, so no sum crosses lanes.</summary>
internal static unsafe class Combination
{
    /// <summary>Floats that the kernel may read, and ignore, past the end of the last vector.</summary>
    public const int Overread = 2 * Lanes.MaxCount;

    public const int MostTerms = 8 * sizeof(ulong);

    /// <summary>result = start + Σ factors[l] × vectors[l], over <paramref name="width"/> floats. It skips zero factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sum<T>(float* result, float* start, nint width, float* vectors, nint stride, float* factors, nint count)
        where T : unmanaged, ILane<T>
    {
        for (nint first = 0; first == 0 || first < count; first += MostTerms, start = result)
        {
            ulong zeros = count - first < MostTerms ? ulong.MaxValue << (int)(count - first) : 0;
            for (nint l = 0, end = Math.Min(count - first, MostTerms); l < end; l += T.Count)
            {
                zeros |= (ulong)Across.AtLeast(default, T.Abs(T.Load(factors + first + l))) << (int)l;
            }

            SumOf<T>(result, start, width, vectors + first * stride, stride, factors + first, ~zeros);
        }
    }

    /// <summary>
    /// The same for some of the first 64 terms. Every other one is summed apart, which keeps enough multiply-adds in flight when the
    /// vectors are short.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void SumOf<T>(float* result, float* start, nint width, float* vectors, nint stride, float* factors, ulong terms)
        where T : unmanaged, ILane<T>
    {
        // Loads limit the speed, so the last block is no longer than it must be. Below three vectors latency does.
        for (; width > 5 * T.Count; width -= 6 * T.Count, result += 6 * T.Count, start += 6 * T.Count, vectors += 6 * T.Count)
        {
            Block<T>(6, result, start, width, vectors, stride, factors, terms);
        }

        if (width > 4 * T.Count)
        {
            Block<T>(5, result, start, width, vectors, stride, factors, terms);
        }
        else if (width > 3 * T.Count)
        {
            Block<T>(4, result, start, width, vectors, stride, factors, terms);
        }
        else if (width > 0)
        {
            Block<T>(3, result, start, width, vectors, stride, factors, terms);
        }
    }

    /// <summary>Sums a constant number of whole registers, from three to six.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Block<T>(
        int length, float* result, float* start, nint width, float* vectors, nint stride, float* factors, ulong terms)
        where T : unmanaged, ILane<T>
    {
        T* first = (T*)start, sum = (T*)result;
        T a0 = first[0], a1 = first[1], a2 = first[2];
        T a3 = length > 3 ? first[3] : default, a4 = length > 4 ? first[4] : default, a5 = length > 5 ? first[5] : default;
        T b0 = default, b1 = default, b2 = default, b3 = default, b4 = default, b5 = default;
        for (var next = new Bits(terms); next.MoveNext();)
        {
            nint l = next.Current;
            Add(length, ref a0, ref a1, ref a2, ref a3, ref a4, ref a5, vectors + l * stride, T.Broadcast(factors[l]));
            if (!next.MoveNext())
            {
                break;
            }

            l = next.Current;
            Add(length, ref b0, ref b1, ref b2, ref b3, ref b4, ref b5, vectors + l * stride, T.Broadcast(factors[l]));
        }

        sum[0] = a0 + b0;
        if (length > 3 || width > T.Count) { sum[1] = a1 + b1; }
        if (length > 3 || width > 2 * T.Count) { sum[2] = a2 + b2; }
        if (length > 3) { sum[3] = a3 + b3; }
        if (length > 4) { sum[4] = a4 + b4; }
        if (length > 5) { sum[5] = a5 + b5; }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(int length, ref T r0, ref T r1, ref T r2, ref T r3, ref T r4, ref T r5, float* vector, T factor)
        where T : unmanaged, ILane<T>
    {
        T.AddProduct(ref r0, vector, factor);
        T.AddProduct(ref r1, vector + T.Count, factor);
        T.AddProduct(ref r2, vector + 2 * T.Count, factor);
        if (length > 3) { T.AddProduct(ref r3, vector + 3 * T.Count, factor); }
        if (length > 4) { T.AddProduct(ref r4, vector + 4 * T.Count, factor); }
        if (length > 5) { T.AddProduct(ref r5, vector + 5 * T.Count, factor); }
    }
}
