using System.Runtime.CompilerServices;
using Seco.Simd;
using static Seco.Benchmarks.BareDenseLayout;

namespace Seco.Benchmarks;

/// <summary>
/// The floor for a dense PIPG iteration: its arithmetic written out for the opening subproblem of the paper's landing alone. Sizes
/// and offsets are constants, and each product stays in registers from its first term to the step that uses it.
/// A product is three, five or nine vectors long. Nine sums keep the multipliers busy; fewer are split into even and odd terms.
/// </summary>
internal static unsafe class BareDenseKernel
{
    public static void Iterate<T>(BareDenseLayout layout, int iterations)
        where T : unmanaged, ILane<T>
    {
        if (T.Count == 4)
        {
            IterateNine<T>(layout.Data, iterations);
        }
        else
        {
            IterateSplit<T>(layout.Data, iterations);
        }
    }

    /// <summary>In two halves, because the compiler stops inlining before the end of a whole iteration.</summary>
    private static void IterateNine<T>(float* data, int iterations)
        where T : unmanaged, ILane<T>
    {
        for (float age = 1, last = iterations; age <= last; age++)
        {
            T.Store(data + Weight, T.Broadcast(age * age * age));
            DescendNine<T>(data);
            AscendNine<T>(data);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DescendNine<T>(float* data)
        where T : unmanaged, ILane<T>
    {
        T* cost = (T*)(data + Cost);
        T a0 = cost[0], a1 = cost[1], a2 = cost[2], a3 = cost[3], a4 = cost[4];
        T a5 = cost[5], a6 = cost[6], a7 = cost[7], a8 = cost[8];
        float* vector = data + Rows, factor = data + Iterates + OfRows;
        for (float* end = factor + RowCount; factor < end; factor++, vector += 9 * T.Count)
        {
            T factors = T.Broadcast(*factor);
            Add(ref a0, ref a1, ref a2, vector, factors);
            Add(ref a3, ref a4, ref a5, vector + 3 * T.Count, factors);
            Add(ref a6, ref a7, ref a8, vector + 6 * T.Count, factors);
        }

        Descend(data, 0, a0);
        Descend(data, 1, a1);
        Descend(data, 2, a2);
        Descend(data, 3, a3);
        Descend(data, 4, a4);
        Descend(data, 5, a5);
        Descend(data, 6, a6);
        Descend(data, 7, a7);
        Descend(data, 8, a8);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AscendNine<T>(float* data)
        where T : unmanaged, ILane<T>
    {
        T a0 = default, a1 = default, a2 = default, a3 = default, a4 = default;
        T a5 = default, a6 = default, a7 = default, a8 = default;
        float* vector = data + Columns, factor = data + Lead;
        for (float* end = factor + UnknownCount; factor < end; factor++, vector += 9 * T.Count)
        {
            T factors = T.Broadcast(*factor);
            Add(ref a0, ref a1, ref a2, vector, factors);
            Add(ref a3, ref a4, ref a5, vector + 3 * T.Count, factors);
            Add(ref a6, ref a7, ref a8, vector + 6 * T.Count, factors);
        }

        Ascend(data, 0, a0);
        Ascend(data, 1, a1);
        Ascend(data, 2, a2);
        Ascend(data, 3, a3);
        Ascend(data, 4, a4);
        Ascend(data, 5, a5);
        Ascend(data, 6, a6);
        Ascend(data, 7, a7);
        Ascend(data, 8, a8);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void IterateSplit<T>(float* data, int iterations)
        where T : unmanaged, ILane<T>
    {
        int width = T.Count == 8 ? 40 : 48;
        for (float age = 1, last = iterations; age <= last; age++)
        {
            T.Store(data + Weight, T.Broadcast(age * age * age));
            T* cost = (T*)(data + Cost);
            T a0 = cost[0], a1 = cost[1], a2 = cost[2], a3 = cost[3], a4 = cost[4];
            T b0 = default, b1 = default, b2 = default, b3 = default, b4 = default;
            float* vector = data + Rows, factor = data + Iterates + OfRows;
            for (; factor < data + Iterates + OfRows + RowCount - 1; factor += 2, vector += 2 * width)
            {
                Add(ref a0, ref a1, ref a2, ref a3, ref a4, vector, T.Broadcast(factor[0]));
                Add(ref b0, ref b1, ref b2, ref b3, ref b4, vector + width, T.Broadcast(factor[1]));
            }

            Add(ref a0, ref a1, ref a2, ref a3, ref a4, vector, T.Broadcast(factor[0]));
            (a0, a1, a2, a3, a4) = (a0 + b0, a1 + b1, a2 + b2, a3 + b3, a4 + b4);
            Descend(data, 0, a0);
            Descend(data, 1, a1);
            Descend(data, 2, a2);
            if (T.Count == 8)
            {
                Descend(data, 3, a3);
                Descend(data, 4, a4);
            }

            a0 = a1 = a2 = a3 = a4 = b0 = b1 = b2 = b3 = b4 = default;
            vector = data + Columns;
            for (factor = data + Lead; factor < data + Lead + UnknownCount; factor += 2, vector += 2 * width)
            {
                Add(ref a0, ref a1, ref a2, ref a3, ref a4, vector, T.Broadcast(factor[0]));
                Add(ref b0, ref b1, ref b2, ref b3, ref b4, vector + width, T.Broadcast(factor[1]));
            }

            (a0, a1, a2, a3, a4) = (a0 + b0, a1 + b1, a2 + b2, a3 + b3, a4 + b4);
            Ascend(data, 0, a0);
            Ascend(data, 1, a1);
            Ascend(data, 2, a2);
            if (T.Count == 8)
            {
                Ascend(data, 3, a3);
                Ascend(data, 4, a4);
            }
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
    private static void Add<T>(ref T first, ref T second, ref T third, ref T fourth, ref T fifth, float* vector, T factor)
        where T : unmanaged, ILane<T>
    {
        Add(ref first, ref second, ref third, vector, factor);
        if (T.Count == 8)
        {
            T.AddProduct(ref fourth, vector + 3 * T.Count, factor);
            T.AddProduct(ref fifth, vector + 4 * T.Count, factor);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Descend<T>(float* data, int vector, T gradient)
        where T : unmanaged, ILane<T>
    {
        int at = vector * T.Count;
        T old = T.Load(data + (at + Iterates)), value = old * T.Load(data + Keep);
        T.AddProduct(ref value, data + (at + Steps), gradient);
        value = T.Min(T.Max(value, T.Load(data + (at + Lower))), T.Load(data + (at + Upper)));
        T.Store(data + (at + Lead), T.MultiplyAdd(value, 2.0, -old));
        Relax(data, at, old, value);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Ascend<T>(float* data, int vector, T trial)
        where T : unmanaged, ILane<T>
    {
        int at = OfRows + vector * T.Count;
        T old = T.Load(data + (at + Iterates));
        T.AddProduct(ref trial, data + (at + Steps), old);
        trial -= T.Min(T.Max(trial, T.Load(data + (at + Lower))), T.Load(data + (at + Upper)));
        Relax(data, at, old, trial * T.Load(data + (at - OfRows + Gains)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax<T>(float* data, int at, T old, T value)
        where T : unmanaged, ILane<T>
    {
        T.AddProduct(ref old, data + Relaxation, value - old);
        T.Store(data + (at + Iterates), old);
        T sum = T.Load(data + (at + Sums));
        T.AddProduct(ref sum, data + Weight, value);
        T.Store(data + (at + Sums), sum);
    }
}
