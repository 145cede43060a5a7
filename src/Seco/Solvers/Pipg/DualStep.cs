using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>
/// The step on the duals (equations 17b and 17d), and Hᵀη for the next primal step while they are still in registers.
/// </summary>
internal static unsafe class DualStep
{
    /// <summary>Steps the dynamics' duals, by the given step for each, and starts the gradient afresh.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Dynamics<T>(Subproblem* subproblem, PipgState* state, float* steps)
        where T : unmanaged, ILane<T>
    {
        (nint stride, ulong live) = (state->Shape.Stride, subproblem->Dynamics.LiveColumns);
        int* offsets = (int*)&state->LeadOffsets;
        var tile = (T*)subproblem->Dynamics.Matrix;
        for (nint node = 0; node < stride; node += T.Count)
        {
            float* lead = state->Lead + node, gradient = state->Gradient + node, sums = subproblem->Cost + node;
            foreach (nint column in new Bits(live ^ ((1ul << state->Shape.Columns) - 1)))
            {
                T.Store(gradient + column * stride, T.Load(sums + column * stride));
            }

            for (nint row = node; row < state->Shape.States * stride;
                row += stride, sums = gradient, tile += state->Shape.Columns * Shape.Tile)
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

                float* duals = state->Duals, values = state->Lead, defects = subproblem->Dynamics.Defects;
                r0 = Ascend(duals, steps, values, defects, row, r0);
                r1 = Ascend(duals, steps, values, defects, row += stride, r1);
                r2 = Ascend(duals, steps, values, defects, row += stride, r2);
                r3 = Ascend(duals, steps, values, defects, row += stride, r3);
                r4 = Ascend(duals, steps, values, defects, row += stride, r4);
                r5 = Ascend(duals, steps, values, defects, row += stride, r5);
                r6 = Ascend(duals, steps, values, defects, row += stride, r6);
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
            }
        }
    }

    /// <summary>Steps the rows' duals, zeroing those that have slack, and adds their part to the gradient.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Rows(Subproblem* subproblem, PipgState* state, float relaxation)
    {
        nint stride = state->Shape.Stride;
        int* offsets = (int*)&state->LeadOffsets;
        for (nint r = 0; r < subproblem->Rows.Count; r++)
        {
            Row* row = subproblem->Rows.List + r;
            float* coefficients = subproblem->Rows.CoefficientsOf(r), lead = state->Lead + row->Node;
            float* gradient = state->Gradient + row->Node;
            float dual = state->RowDuals[r], inverseStep = state->RowInverseSteps[r], push = dual * inverseStep - row->Bound;
            foreach (nint column in new Bits(row->Columns))
            {
                push += coefficients[column] * lead[offsets[column]];
            }

            state->RowValues[r] = row->IsEquality || push > 0 ? push / (inverseStep + subproblem->Rows.Compliance) : 0;
            state->RowDuals[r] = dual += (state->RowValues[r] - dual) * relaxation;
            foreach (nint column in new Bits(dual != 0 ? row->Columns : 0))
            {
                gradient[column * stride] += coefficients[column] * dual;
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
