using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// Hypersphere preconditioning: change variables so that the Hessian is the identity, then normalize the rows of H.
/// Both are diagonal here, so they are folded into the step sizes and H itself is never rewritten.
/// </summary>
internal static unsafe class Preconditioner
{
    /// <summary>Sets each dual step to the inverse of its row's squared norm.</summary>
    public static void NormalizeRows<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem->Shape;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T* block = shape.Block<T>(subproblem->Matrix, node);
            float* metric = subproblem->Metric + node;
            for (int i = 0; i < shape.States; i++)
            {
                T* row = block + shape.Entry(i, 0);
                T own = T.MultiplyAdd(row[i * Shape.Tile], 2.0, 1.0);
                T squares = T.MultiplyAdd(own, T.Load(metric + i * shape.Stride), T.Load(metric + i * shape.Stride + 1));
                foreach (int column in new Bits(subproblem->LiveColumns))
                {
                    T entry = row[column * Shape.Tile];
                    squares = T.MultiplyAdd(entry * entry, T.Load(metric + subproblem->LeadOffsets[column]), squares);
                }

                T.Store(subproblem->DualSteps + i * shape.Stride + node, 1.0 / squares);
            }
        }

        for (int i = 0; i < shape.States; i++)
        {
            for (int node = shape.Nodes - 1; node < shape.Stride; node++)
            {
                subproblem->DualSteps[i * shape.Stride + node] = 0;
            }
        }

        NormalizeInequalities<T>(subproblem);
    }

    /// <summary>α = 2 / (1 + √(1 + 4ωσ)), with σ = ‖H‖² after preconditioning and ω the ratio of dual to primal step.</summary>
    public static double Alpha(double normSquared, double stepRatio) => 2 / (1 + Math.Sqrt(1 + 4 * stepRatio * normSquared));

    /// <summary>Sets the primal steps from <see cref="Alpha"/>, and the dual steps from β = ωα.</summary>
    public static void SetSteps<T>(Subproblem* subproblem, double normSquared, double stepRatio)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem->Shape;
        double alpha = Alpha(normSquared, stepRatio);
        double primal = alpha / subproblem->Trust, dual = stepRatio * alpha * subproblem->Trust;
        subproblem->Keep = (float)(1 - alpha);

        // A pair's factor [[a, b], [0, c]] makes x follow ξ by w_vse / (w_tr + w_vse), whatever the step size.
        T pairing = subproblem->IteratesPairs ? 1 / alpha : 1;
        for (int i = 0; i < shape.Variables * shape.Stride; i += T.Count)
        {
            T step = T.Load(subproblem->Metric + i) * primal, compliance = T.Load(subproblem->Compliance + i);
            T.Store(subproblem->PrimalSteps + i, step);
            T.Store(subproblem->Shares + i,
                T.IfLess(default, compliance, step * pairing / T.MultiplyAdd(step, pairing, compliance), 1.0));
        }

        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            subproblem->Dilations.Phases[p].StepSize = primal;
        }

        for (int i = 0; i < shape.States * shape.Stride; i += T.Count)
        {
            T.Store(subproblem->DualSteps + i, T.Load(subproblem->DualSteps + i) * (dual * subproblem->Relaxation));
        }

        ref Rows rows = ref subproblem->Rows;
        for (int r = 0; r < rows.Count; r++)
        {
            for (int at = r * shape.Stride + rows.List[r].FirstNode; at < r * shape.Stride + rows.List[r].EndNode; at += T.Count)
            {
                T inverse = T.Load(rows.InverseSteps + at) * (1 / dual);
                T.Store(rows.InverseSteps + at, inverse);
                T.Store(rows.Gains + at, T.IfLess(default, inverse, 1.0 / (inverse + T.Broadcast(rows.List[r].Compliance)), default));
            }
        }
    }

    private static void NormalizeInequalities<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Rows rows = ref subproblem->Rows;
        for (int r = 0; r < rows.Count; r++)
        {
            Row* row = rows.List + r;
            float* coefficients = rows.CoefficientsOf(r, subproblem->Shape);
            for (int node = row->FirstNode; node < row->EndNode; node += T.Count)
            {
                T squares = default;
                foreach (int column in new Bits(row->Columns))
                {
                    T entry = T.Load(coefficients + column * subproblem->Shape.Stride + node);
                    squares = T.MultiplyAdd(entry * entry, T.Load(subproblem->Metric + subproblem->LeadOffsets[column] + node),
                        squares);
                }

                int at = r * subproblem->Shape.Stride + node;
                T.Store(rows.InverseSteps + at, T.IfLess(Lanes.Tiny, squares, squares, default));
                T.Store(rows.Gains + at, T.IfLess(Lanes.Tiny, squares, 1.0 / squares, default));
            }
        }
    }
}
