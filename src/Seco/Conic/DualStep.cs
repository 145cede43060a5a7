using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// The step on the dynamics' duals (equations 17b and 17d), and Hᵀη for the next primal step while the new duals are still in
/// registers.
/// </summary>
internal static unsafe class DualStep
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Run<T>(Subproblem* subproblem, float* steps)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride;
        ulong live = subproblem->LiveColumns, dead = live ^ ((1ul << subproblem->Shape.Columns) - 1);
        int* offsets = (int*)&subproblem->LeadOffsets;
        T* tile = (T*)subproblem->Matrix;
        for (nint node = 0; node < stride; node += T.Count)
        {
            float* lead = subproblem->Lead + node, gradient = subproblem->Gradient + node, sums = subproblem->Cost + node;
            foreach (nint column in new Bits(dead))
            {
                T.Store(gradient + column * stride, T.Load(sums + column * stride));
            }

            for (nint row = node; row < subproblem->Shape.States * stride; row += Shape.Tile * stride)
            {
                T r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default, r6 = default;
                foreach (nint column in new Bits(live))
                {
                    T value = T.Load(lead + offsets[column]);
                    T* entry = tile + column * Shape.Tile;
                    T.AddProduct(ref r0, entry, value);
                    T.AddProduct(ref r1, entry + 1, value);
                    T.AddProduct(ref r2, entry + 2, value);
                    T.AddProduct(ref r3, entry + 3, value);
                    T.AddProduct(ref r4, entry + 4, value);
                    T.AddProduct(ref r5, entry + 5, value);
                    T.AddProduct(ref r6, entry + 6, value);
                }

                float* duals = subproblem->Duals, values = subproblem->Lead, defects = subproblem->Defects;
                nint at = row;
                r0 = Ascend(duals, steps, values, defects, at, r0);
                r1 = Ascend(duals, steps, values, defects, at += stride, r1);
                r2 = Ascend(duals, steps, values, defects, at += stride, r2);
                r3 = Ascend(duals, steps, values, defects, at += stride, r3);
                r4 = Ascend(duals, steps, values, defects, at += stride, r4);
                r5 = Ascend(duals, steps, values, defects, at += stride, r5);
                r6 = Ascend(duals, steps, values, defects, at + stride, r6);
                foreach (nint column in new Bits(live))
                {
                    // Two chains halve the wait on cores that execute in order.
                    T* entry = tile + column * Shape.Tile;
                    T even = T.Load(sums + column * stride), odd = entry[1] * r1;
                    T.AddProduct(ref even, entry, r0);
                    T.AddProduct(ref even, entry + 2, r2);
                    T.AddProduct(ref odd, entry + 3, r3);
                    T.AddProduct(ref even, entry + 4, r4);
                    T.AddProduct(ref odd, entry + 5, r5);
                    T.AddProduct(ref even, entry + 6, r6);
                    T.Store(gradient + column * stride, even + odd);
                }

                sums = gradient;
                tile += subproblem->Shape.Columns * Shape.Tile;
            }
        }
    }

    /// <summary>Completes a row's residual with x[k] − x[k+1] + defect, which is not in the matrix, and steps its dual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Ascend<T>(float* duals, float* steps, float* values, float* defects, nint at, T product)
        where T : unmanaged, ILane<T>
    {
        T dual = T.Load(duals + at);
        T.AddProduct(ref dual, steps + at, T.Load(values + at) + T.Load(defects + at) - T.Load(values + at + 1) + product);
        T.Store(duals + at, dual);
        return dual;
    }
}
