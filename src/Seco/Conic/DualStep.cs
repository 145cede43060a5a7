using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// The step on the dynamics' duals (equations 18b and 18d), and Hᵀη for the next primal step while the new duals are still in registers.
/// </summary>
internal static unsafe class DualStep
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run<T>(Subproblem* subproblem, float* steps)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride;
        Column* first = (Column*)&subproblem->Columns, live = first + subproblem->LiveColumns;
        T* tile = (T*)subproblem->Matrix;
        for (nint node = 0; node < stride; node += T.Count)
        {
            float* lead = subproblem->Lead + node, gradient = subproblem->Gradient + node, sums = subproblem->Cost + node;
            for (Column* column = live; column < first + subproblem->Shape.Columns; column++)
            {
                T.Store(gradient + column->InGradient, T.Load(sums + column->InGradient));
            }

            for (nint row = node; row < subproblem->Shape.States * stride; row += Shape.Tile * stride)
            {
                float* values = subproblem->Lead, defects = subproblem->Defects;
                nint at = row;
                T r0 = Mismatch<T>(values, defects, at), r1 = Mismatch<T>(values, defects, at += stride);
                T r2 = Mismatch<T>(values, defects, at += stride), r3 = Mismatch<T>(values, defects, at += stride);
                T r4 = Mismatch<T>(values, defects, at += stride), r5 = Mismatch<T>(values, defects, at += stride);
                T r6 = Mismatch<T>(values, defects, at + stride);
                for (Column* column = first; column < live; column++)
                {
                    T value = T.Load(lead + column->InLead);
                    T* entry = tile + column->InTile;
                    r0 = T.MultiplyAdd(entry[0], value, r0);
                    r1 = T.MultiplyAdd(entry[1], value, r1);
                    r2 = T.MultiplyAdd(entry[2], value, r2);
                    r3 = T.MultiplyAdd(entry[3], value, r3);
                    r4 = T.MultiplyAdd(entry[4], value, r4);
                    r5 = T.MultiplyAdd(entry[5], value, r5);
                    r6 = T.MultiplyAdd(entry[6], value, r6);
                }

                float* duals = subproblem->Duals;
                r0 = Ascend(duals, steps, at = row, r0);
                r1 = Ascend(duals, steps, at += stride, r1);
                r2 = Ascend(duals, steps, at += stride, r2);
                r3 = Ascend(duals, steps, at += stride, r3);
                r4 = Ascend(duals, steps, at += stride, r4);
                r5 = Ascend(duals, steps, at += stride, r5);
                r6 = Ascend(duals, steps, at + stride, r6);
                for (Column* column = first; column < live; column++)
                {
                    // Two chains halve the wait on cores that execute in order.
                    T* entry = tile + column->InTile;
                    T even = T.MultiplyAdd(entry[0], r0, T.Load(sums + column->InGradient));
                    T odd = entry[1] * r1;
                    even = T.MultiplyAdd(entry[2], r2, even);
                    odd = T.MultiplyAdd(entry[3], r3, odd);
                    even = T.MultiplyAdd(entry[4], r4, even);
                    odd = T.MultiplyAdd(entry[5], r5, odd);
                    T.Store(gradient + column->InGradient, T.MultiplyAdd(entry[6], r6, even) + odd);
                }

                sums = gradient;
                tile += subproblem->Shape.Columns * Shape.Tile;
            }
        }
    }

    /// <summary>x[k] − x[k+1] + defect: the part of a row that is not in the matrix.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Mismatch<T>(float* values, float* defects, nint at)
        where T : unmanaged, ILane<T> => T.Load(values + at) - T.Load(values + at + 1) + T.Load(defects + at);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ascend<T>(float* duals, float* steps, nint at, T residual)
        where T : unmanaged, ILane<T>
    {
        T dual = T.MultiplyAdd(residual, T.Load(steps + at), T.Load(duals + at));
        T.Store(duals + at, dual);
        return dual;
    }
}
