using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// The step on the dynamics' duals and on each block's first rows (equations 17b and 17d), and Hᵀη for the next primal step while the
/// new duals are still in registers.
/// </summary>
internal static unsafe class DualStep
{
    /// <summary>Steps the dynamics alone, by the given step for each dual.</summary>
    public static void Run<T>(Subproblem* subproblem, float* steps)
        where T : unmanaged, ILane<T> => Blocks<T, NoRows>(subproblem, steps, 0, 0, subproblem->Shape.Stride);

    /// <summary>Steps the dynamics and the rows that ride along, once their tiles have been listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RunWithRows<T>(Subproblem* subproblem, float* steps, float relaxation)
        where T : unmanaged, ILane<T>
    {
        for (nint node = 0, end; node < subproblem->Shape.Stride; node = end)
        {
            RowTile* rows = subproblem->Rows.Riders + (nuint)node / (uint)T.Count;
            end = rows->EndOfRun;
            if (rows->Columns != 0)
            {
                Blocks<T, WithRows>(subproblem, steps, relaxation, node, end);
            }
            else
            {
                Blocks<T, NoRows>(subproblem, steps, relaxation, node, end);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Blocks<T, TRows>(Subproblem* subproblem, float* steps, float relaxation, nint node, nint end)
        where T : unmanaged, ILane<T>
        where TRows : struct
    {
        nint stride = subproblem->Shape.Stride;
        int* offsets = (int*)&subproblem->LeadOffsets;
        T* tile = subproblem->Shape.Block<T>(subproblem->Matrix, (int)node);
        for (; node < end; node += T.Count)
        {
            float* lead = subproblem->Lead + node, gradient = subproblem->Gradient + node, sums = subproblem->Cost + node;
            RowTile* rows = subproblem->Rows.Riders + (nuint)node / (uint)T.Count;
            ulong rowsOnly = typeof(TRows) == typeof(WithRows) ? rows->Columns & ~subproblem->LiveColumns : 0;
            foreach (nint column in new Bits((subproblem->LiveColumns | rowsOnly) ^ ((1ul << subproblem->Shape.Columns) - 1)))
            {
                T.Store(gradient + column * stride, T.Load(sums + column * stride));
            }

            // The sums r are a tile of the dynamics. The sums q are the rows', which ride only if there is one such tile.
            nint row = node;
            do
            {
                float* a = null, b = null, c = null, d = null;
                if (typeof(TRows) == typeof(WithRows))
                {
                    rows->Locate(subproblem->Rows.Coefficients, out a, out b, out c, out d);
                }

                T r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default, r6 = default;
                T q0 = default, q1 = default, q2 = default, q3 = default;
                foreach (nint column in new Bits(subproblem->LiveColumns))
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
                    if (typeof(TRows) == typeof(WithRows))
                    {
                        RowTile.Gather(a, b, c, d, column * stride, value, ref q0, ref q1, ref q2, ref q3);
                    }
                }

                float* duals = subproblem->Duals, values = subproblem->Lead, defects = subproblem->Defects;
                r0 = Ascend(duals, steps, values, defects, row, r0);
                r1 = Ascend(duals, steps, values, defects, row += stride, r1);
                r2 = Ascend(duals, steps, values, defects, row += stride, r2);
                r3 = Ascend(duals, steps, values, defects, row += stride, r3);
                r4 = Ascend(duals, steps, values, defects, row += stride, r4);
                r5 = Ascend(duals, steps, values, defects, row += stride, r5);
                r6 = Ascend(duals, steps, values, defects, row += stride, r6);
                if (typeof(TRows) == typeof(WithRows))
                {
                    // Finding the rows again is cheaper than keeping them in registers meanwhile.
                    rows->Locate(subproblem->Rows.Coefficients, out a, out b, out c, out d);
                    foreach (nint column in new Bits(rowsOnly))
                    {
                        T value = T.Load(lead + offsets[column]);
                        RowTile.Gather(a, b, c, d, column * stride, value, ref q0, ref q1, ref q2, ref q3);
                    }

                    subproblem->Rows.Ascend(rows, T.Broadcast(relaxation), ref q0, ref q1, ref q2, ref q3);
                    foreach (nint column in new Bits(rowsOnly))
                    {
                        nint at = column * stride;
                        T.Store(gradient + at, RowTile.Scatter(a, b, c, d, at, T.Load(sums + at), q0, q1, q2, q3));
                    }
                }

                foreach (nint column in new Bits(subproblem->LiveColumns))
                {
                    // Two chains halve the wait on cores that execute in order.
                    T* entry = tile + column * Shape.Tile;
                    nint at = column * stride;
                    T even = T.Load(sums + at), odd = entry[1] * r1;
                    T.AddProduct(ref even, entry, r0);
                    T.AddProduct(ref even, entry + 2, r2);
                    T.AddProduct(ref odd, entry + 3, r3);
                    T.AddProduct(ref even, entry + 4, r4);
                    T.AddProduct(ref odd, entry + 5, r5);
                    T.AddProduct(ref even, entry + 6, r6);
                    even += odd;
                    if (typeof(TRows) == typeof(WithRows))
                    {
                        even = RowTile.Scatter(a, b, c, d, at, even, q0, q1, q2, q3);
                    }

                    T.Store(gradient + at, even);
                }

                sums = gradient;
                tile += subproblem->Shape.Columns * Shape.Tile;
            }
            while (typeof(TRows) == typeof(NoRows) && (row += stride) < subproblem->Shape.States * stride);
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

    private struct NoRows;

    private struct WithRows;
}
