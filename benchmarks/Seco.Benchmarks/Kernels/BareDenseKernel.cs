using System.Runtime.CompilerServices;
using Seco.Condensed;
using Seco.Simd;
using static Seco.Benchmarks.BareDenseLayout;

namespace Seco.Benchmarks;

/// <summary>
/// The floor for a dense PIPG iteration: its arithmetic written out for the opening subproblem of the paper's landing alone. Sizes
/// and offsets are constants, nothing is called, and each product stays in registers from its first term to the step that uses it.
/// A product is three, five or nine vectors long. Nine sums keep the multipliers busy; fewer are split into even and odd terms.
/// </summary>
internal static unsafe class BareDenseKernel
{
    public static void Iterate<T>(BareDenseLayout layout, int iterations)
        where T : unmanaged, ILane<T>
    {
        if (T.Count == 4)
        {
            IterateNine<T>(layout.Data, layout.Keep, iterations);
        }
        else
        {
            IterateSplit<T>(layout.Data, layout.Keep, iterations);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void IterateNine<T>(float* data, float kept, int iterations)
        where T : unmanaged, ILane<T>
    {
        T keep = T.Broadcast(kept), relaxation = DensePipg.Relaxation;
        for (float age = 1, last = iterations; age <= last; age++)
        {
            T* cost = (T*)(data + Cost);
            T a0 = cost[0], a1 = cost[1], a2 = cost[2], a3 = cost[3], a4 = cost[4];
            T a5 = cost[5], a6 = cost[6], a7 = cost[7], a8 = cost[8], weight = T.Broadcast(age * age * age);
            float* vector = data + Rows, factor = data + Iterates + OfRows;
            for (; factor < data + Iterates + OfRows + RowCount; factor++, vector += 9 * T.Count)
            {
                T dual = T.Broadcast(*factor);
                Add(ref a0, ref a1, ref a2, vector, dual);
                Add(ref a3, ref a4, ref a5, vector + 3 * T.Count, dual);
                Add(ref a6, ref a7, ref a8, vector + 6 * T.Count, dual);
            }

            Descend(data, a0, keep, relaxation, weight);
            Descend(data + T.Count, a1, keep, relaxation, weight);
            Descend(data + 2 * T.Count, a2, keep, relaxation, weight);
            Descend(data + 3 * T.Count, a3, keep, relaxation, weight);
            Descend(data + 4 * T.Count, a4, keep, relaxation, weight);
            Descend(data + 5 * T.Count, a5, keep, relaxation, weight);
            Descend(data + 6 * T.Count, a6, keep, relaxation, weight);
            Descend(data + 7 * T.Count, a7, keep, relaxation, weight);
            Descend(data + 8 * T.Count, a8, keep, relaxation, weight);

            a0 = a1 = a2 = a3 = a4 = a5 = a6 = a7 = a8 = default;
            vector = data + Columns;
            for (factor = data + Lead; factor < data + Lead + UnknownCount; factor++, vector += 9 * T.Count)
            {
                T lead = T.Broadcast(*factor);
                Add(ref a0, ref a1, ref a2, vector, lead);
                Add(ref a3, ref a4, ref a5, vector + 3 * T.Count, lead);
                Add(ref a6, ref a7, ref a8, vector + 6 * T.Count, lead);
            }

            Ascend(data, a0, relaxation, weight);
            Ascend(data + T.Count, a1, relaxation, weight);
            Ascend(data + 2 * T.Count, a2, relaxation, weight);
            Ascend(data + 3 * T.Count, a3, relaxation, weight);
            Ascend(data + 4 * T.Count, a4, relaxation, weight);
            Ascend(data + 5 * T.Count, a5, relaxation, weight);
            Ascend(data + 6 * T.Count, a6, relaxation, weight);
            Ascend(data + 7 * T.Count, a7, relaxation, weight);
            Ascend(data + 8 * T.Count, a8, relaxation, weight);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void IterateSplit<T>(float* data, float kept, int iterations)
        where T : unmanaged, ILane<T>
    {
        int width = T.Count == 8 ? 40 : 48;
        T keep = T.Broadcast(kept), relaxation = DensePipg.Relaxation;
        for (float age = 1, last = iterations; age <= last; age++)
        {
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
            T weight = T.Broadcast(age * age * age);
            Descend(data, a0 + b0, keep, relaxation, weight);
            Descend(data + T.Count, a1 + b1, keep, relaxation, weight);
            Descend(data + 2 * T.Count, a2 + b2, keep, relaxation, weight);
            if (T.Count == 8)
            {
                Descend(data + 3 * T.Count, a3 + b3, keep, relaxation, weight);
                Descend(data + 4 * T.Count, a4 + b4, keep, relaxation, weight);
            }

            a0 = a1 = a2 = a3 = a4 = b0 = b1 = b2 = b3 = b4 = default;
            vector = data + Columns;
            for (factor = data + Lead; factor < data + Lead + UnknownCount; factor += 2, vector += 2 * width)
            {
                Add(ref a0, ref a1, ref a2, ref a3, ref a4, vector, T.Broadcast(factor[0]));
                Add(ref b0, ref b1, ref b2, ref b3, ref b4, vector + width, T.Broadcast(factor[1]));
            }

            weight = T.Broadcast(age * age * age);
            Ascend(data, a0 + b0, relaxation, weight);
            Ascend(data + T.Count, a1 + b1, relaxation, weight);
            Ascend(data + 2 * T.Count, a2 + b2, relaxation, weight);
            if (T.Count == 8)
            {
                Ascend(data + 3 * T.Count, a3 + b3, relaxation, weight);
                Ascend(data + 4 * T.Count, a4 + b4, relaxation, weight);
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
    private static void Descend<T>(float* at, T gradient, T keep, T relaxation, T weight)
        where T : unmanaged, ILane<T>
    {
        T old = T.Load(at + Iterates), trial = T.MultiplyAdd(gradient, T.Load(at + Steps), keep * old);
        T value = T.Min(T.Max(trial, T.Load(at + Lower)), T.Load(at + Upper));
        T.Store(at + Lead, T.MultiplyAdd(value, 2.0, -old));
        T.Store(at + Iterates, T.MultiplyAdd(value - old, relaxation, old));
        T.Store(at + Sums, T.MultiplyAdd(value, weight, T.Load(at + Sums)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Ascend<T>(float* at, T product, T relaxation, T weight)
        where T : unmanaged, ILane<T>
    {
        T old = T.Load(at + OfRows + Iterates), trial = T.MultiplyAdd(old, T.Load(at + OfRows + Steps), product);
        T dual = (trial - T.Min(T.Max(trial, T.Load(at + OfRows + Lower)), T.Load(at + OfRows + Upper))) * T.Load(at + Gains);
        T.Store(at + OfRows + Iterates, T.MultiplyAdd(dual - old, relaxation, old));
        T.Store(at + OfRows + Sums, T.MultiplyAdd(dual, weight, T.Load(at + OfRows + Sums)));
    }
}
