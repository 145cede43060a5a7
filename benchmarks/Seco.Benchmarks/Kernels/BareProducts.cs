using System.Runtime.CompilerServices;
using Seco.Simd;
using static Seco.Benchmarks.BareLayout;
using static Seco.Flight.Starship.Variable;

namespace Seco.Benchmarks;

/// <summary>
/// The bare kernel's products with H and Hᵀ for one block of nodes. Locals are numbered as the columns are. The dynamics do not
/// depend on the position, so they skip columns 1 and 2, as the solver does; the rate limit has only columns 8, 9 and 11.
/// </summary>
internal static unsafe class BareProducts
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Ascend<T>(
        float* at, T* row, (int Rows, int WithAltitude, int WithDownrange) block, float* dilations, float relaxation)
        where T : unmanaged, ILane<T>
    {
        float* lead = at + Lead, mask = at + InPhase;
        T z0 = T.Load(lead), z3 = T.Load(lead + 3 * Nodes), z4 = T.Load(lead + 4 * Nodes), z5 = T.Load(lead + 5 * Nodes);
        T z6 = T.Load(lead + 6 * Nodes), z7 = T.Load(lead + 7 * Nodes), z8 = T.Load(lead + 8 * Nodes);
        T z10 = T.Load(lead + (7 * Nodes + 1)), z11 = T.Load(lead + (8 * Nodes + 1));
        T z9 = T.MultiplyAdd(T.Load(mask), T.Broadcast(dilations[0]), T.Load(mask + Nodes) * T.Broadcast(dilations[1]))
            + T.MultiplyAdd(
                T.Load(mask + 2 * Nodes), T.Broadcast(dilations[2]), T.Load(mask + 3 * Nodes) * T.Broadcast(dilations[3]));
        for (float* state = at; state < at + StateCount * Nodes; state += Nodes, row += Columns)
        {
            T mismatch = T.Load(state + Lead) + T.Load(state + Defects) - T.Load(state + (Lead + 1));
            T residual = Dot(row, z0, z3, z4, z5, z6, z7, z8, z9, z10, z11) + mismatch;
            T.Store(state + Duals, T.MultiplyAdd(residual, T.Load(state + DualSteps), T.Load(state + Duals)));
        }

        T extrapolation = T.Broadcast(relaxation);
        StepInequality(row, T.MultiplyAdd(row[9], z9, T.MultiplyAdd(row[11], z11, row[8] * z8)), extrapolation);
        for (int r = 0; r < block.Rows; r++)
        {
            row += RowSize;
            T value = Dot(row, z0, z3, z4, z5, z6, z7, z8, z9, z10, z11);
            if (r < block.WithAltitude)
            {
                value = T.MultiplyAdd(row[1], T.Load(lead + Nodes), value);
            }

            if (r < block.WithDownrange)
            {
                value = T.MultiplyAdd(row[2], T.Load(lead + 2 * Nodes), value);
            }

            StepInequality(row, value, extrapolation);
        }
    }

    /// <summary>Returns the next block's rows.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static T* Transpose<T>(float* at, T* row, (int Rows, int WithAltitude, int WithDownrange) block)
        where T : unmanaged, ILane<T>
    {
        // The cost has no terms in the last three columns.
        float* cost = at + Cost, gradient = at + Gradient;
        T* rate = row + StateCount * Columns;
        T g0 = T.Load(cost), g1 = T.Load(cost + Nodes), g2 = T.Load(cost + 2 * Nodes), g3 = T.Load(cost + 3 * Nodes);
        T g4 = T.Load(cost + 4 * Nodes), g5 = T.Load(cost + 5 * Nodes);
        T g6 = T.Load(cost + 6 * Nodes), g7 = T.Load(cost + 7 * Nodes);
        T g8 = T.MultiplyAdd(rate[8], rate[Columns], T.Load(cost + 8 * Nodes));
        T g9 = rate[9] * rate[Columns], g10 = default, g11 = rate[11] * rate[Columns];
        for (float* dual = at + Duals; dual < at + (Duals + StateCount * Nodes); dual += Nodes, row += Columns)
        {
            Spread(row, T.Load(dual), ref g0, ref g3, ref g4, ref g5, ref g6, ref g7, ref g8, ref g9, ref g10, ref g11);
        }

        for (int r = 0; r < block.Rows; r++)
        {
            row += RowSize;
            T dual = row[Columns];
            Spread(row, dual, ref g0, ref g3, ref g4, ref g5, ref g6, ref g7, ref g8, ref g9, ref g10, ref g11);
            if (r < block.WithAltitude)
            {
                T.AddProduct(ref g1, row + 1, dual);
            }

            if (r < block.WithDownrange)
            {
                T.AddProduct(ref g2, row + 2, dual);
            }
        }

        StoreFour(gradient, g0, g1, g2, g3);
        StoreFour(gradient + 4 * Nodes, g4, g5, g6, g7);
        StoreFour(gradient + 8 * Nodes, g8, g9, g10, g11);
        return row + RowSize;
    }

    /// <summary>Two chains, with the columns that are ready last at their ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Dot<T>(T* row, T z0, T z3, T z4, T z5, T z6, T z7, T z8, T z9, T z10, T z11)
        where T : unmanaged, ILane<T> =>
        T.MultiplyAdd(row[10], z10, T.MultiplyAdd(row[4], z4, T.MultiplyAdd(row[7], z7, T.MultiplyAdd(row[5], z5, row[0] * z0))))
        + T.MultiplyAdd(row[9], z9, T.MultiplyAdd(row[11], z11, T.MultiplyAdd(row[3], z3, T.MultiplyAdd(row[8], z8, row[6] * z6))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Spread<T>(
        T* row, T dual, ref T g0, ref T g3, ref T g4, ref T g5, ref T g6, ref T g7, ref T g8, ref T g9, ref T g10, ref T g11)
        where T : unmanaged, ILane<T>
    {
        T.AddProduct(ref g0, row, dual);
        T.AddProduct(ref g3, row + 3, dual);
        T.AddProduct(ref g4, row + 4, dual);
        T.AddProduct(ref g5, row + 5, dual);
        T.AddProduct(ref g6, row + 6, dual);
        T.AddProduct(ref g7, row + 7, dual);
        T.AddProduct(ref g8, row + 8, dual);
        T.AddProduct(ref g9, row + 9, dual);
        T.AddProduct(ref g10, row + 10, dual);
        T.AddProduct(ref g11, row + 11, dual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StepInequality<T>(T* row, T product, T relaxation)
        where T : unmanaged, ILane<T>
    {
        T dual = row[Columns], value = T.MultiplyAdd(dual, row[Columns + 1], product);
        T outside = value - T.Min(T.Max(value, row[Columns + 2]), row[Columns + 3]);
        row[Columns] = T.MultiplyAdd(outside * row[Columns + 4] - dual, relaxation, dual);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreFour<T>(float* rows, T first, T second, T third, T fourth)
        where T : unmanaged, ILane<T>
    {
        T.Store(rows, first);
        T.Store(rows + Nodes, second);
        T.Store(rows + 2 * Nodes, third);
        T.Store(rows + 3 * Nodes, fourth);
    }
}
