using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>
/// Hypersphere preconditioning: change variables so that the Hessian is the identity, then normalize the rows of H.
/// Both are diagonal here, so they are folded into the step sizes and H itself is never rewritten.
/// </summary>
internal static unsafe class Preconditioner
{
    /// <summary>Sets the metric, and each dual step to the inverse of its row's squared norm.</summary>
    public static void Normalize<T>(Subproblem* subproblem, PipgState* state)
        where T : unmanaged, ILane<T>
    {
        SetMetric<T>(subproblem, state);
        Shape shape = state->Shape;
        int* offsets = (int*)&state->LeadOffsets;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T* block = shape.Block<T>(subproblem->Dynamics.Matrix, node);
            float* metric = state->Metric + node;
            for (int i = 0; i < shape.States; i++)
            {
                T* row = block + shape.Entry(i, 0);
                T own = T.MultiplyAdd(row[i * Shape.Tile], 2.0, 1.0);
                T squares = T.MultiplyAdd(own, T.Load(metric + i * shape.Stride), T.Load(metric + i * shape.Stride + 1));
                foreach (nint column in new Bits(subproblem->Dynamics.LiveColumns))
                {
                    T entry = row[column * Shape.Tile];
                    squares = T.MultiplyAdd(entry * entry, T.Load(metric + offsets[column]), squares);
                }

                T.Store(
                    state->DualSteps + i * shape.Stride + node, T.IfLess(T.Indices, shape.Nodes - 1 - node, 1.0 / squares, default));
            }
        }

        for (nint r = 0; r < subproblem->Rows.Count; r++)
        {
            float* coefficients = subproblem->Rows.CoefficientsOf(r), metric = state->Metric + subproblem->Rows.List[r].Node;
            float squares = Lanes.Tiny;
            foreach (nint column in new Bits(subproblem->Rows.List[r].Columns))
            {
                squares += coefficients[column] * coefficients[column] * metric[offsets[column]];
            }

            state->RowInverseSteps[r] = squares;
        }
    }

    /// <summary>α = 2 / (1 + √(1 + 4ωσ)) and β = ωα, with σ = ‖H‖² after preconditioning.</summary>
    public static void SetSteps<T>(Subproblem* subproblem, PipgState* state, double normSquared, double stepRatio)
        where T : unmanaged, ILane<T>
    {
        Shape shape = state->Shape;
        double alpha = 2 / (1 + Math.Sqrt(1 + 4 * stepRatio * normSquared)), beta = stepRatio * alpha;
        state->Keep = (float)(1 - alpha);
        for (int i = 0; i < shape.Variables * shape.Stride; i += T.Count)
        {
            // A pair's factor [[a, b], [0, c]] makes x follow ξ by w_vse / (w_tr + w_vse), whatever the step size.
            T metric = T.Load(state->Metric + i);
            bool isPair = subproblem->StateCompliance > 0 && i < shape.States * shape.Stride;
            T.Store(state->PrimalSteps + i, metric * alpha);
            T.Store(state->Shares + i, isPair ? metric / (metric + subproblem->StateCompliance) : 1.0);
        }

        Lanes.Scale<T>(state->DualSteps, shape.States * shape.Stride, beta * PipgState.Relaxation);
        for (nint r = 0; r < subproblem->Rows.Count; r++)
        {
            state->RowInverseSteps[r] *= (float)(1 / beta);
        }
    }

    private static void SetMetric<T>(Subproblem* subproblem, PipgState* state)
        where T : unmanaged, ILane<T>
    {
        (int stride, int virtualEnd) = (state->Shape.Stride, subproblem->StateCompliance > 0 ? state->Shape.States : 0);
        for (int i = 0; i < state->Shape.Variables * stride; i += T.Count)
        {
            T weight = T.Load(subproblem->Weights + i), metric = T.IfLess(default, weight, 1.0 / weight, default);
            T.Store(state->Metric + i, i < virtualEnd * stride ? metric
                : T.IfLess(T.Load(subproblem->Lower + i), T.Load(subproblem->Upper + i), metric, default));
        }

        ref Dilations dilations = ref subproblem->Dilations;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            dilations.Phases[p].Spread(state->Metric + state->Shape.Variables * stride, 1 / dilations.Phases[p].Weight);
        }
    }
}
