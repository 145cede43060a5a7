using Seco.Conic;
using Seco.Simd;

namespace Seco.Sequential;

/// <summary>
/// What the last subproblem's solution says about the solve. Lengths are scaled, and weighted as in the trust region.
/// </summary>
internal unsafe struct StepSummary
{
    public double LengthSquared;

    /// <summary>The cosine of its angle with the step before: near 1 along a valley, near −1 in an oscillation.</summary>
    public double Alignment;

    /// <summary>The largest change in any variable.</summary>
    public double Largest;

    /// <summary>The largest ‖x − ξ‖∞, and the same in tolerances.</summary>
    public double Gap;
    public double GapSeverity;

    /// <summary>The root mean square of the duals of an interval's dynamics.</summary>
    public double DualSize;

    /// <summary>Summarizes the step in <see cref="Workspace.Average"/>, and remembers it as the previous one.</summary>
    public static StepSummary Take<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        Subproblem* subproblem = &workspace->Subproblem;
        ref Progress progress = ref workspace->Progress;
        Shape shape = subproblem->Shape;
        float* sums = workspace->Scratch;
        T largest = default, gap = default, strain = default;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T squares = default, products = default, duals = default;
            for (int j = 0, at = node; j < shape.Variables; j++, at += shape.Stride)
            {
                T step = T.Load(workspace->Average.Variables + at), weighted = step * T.Load(subproblem->Weights + at);
                squares = T.MultiplyAdd(weighted, step, squares);
                products = T.MultiplyAdd(weighted, T.Load(workspace->PreviousStep + at), products);
                largest = T.Max(largest, T.Abs(step));
                T.Store(workspace->PreviousStep + at, step);
                if (j < shape.States)
                {
                    T apart = T.Abs(step - T.Load(workspace->Average.Virtual + at));
                    T compliance = T.Load(subproblem->Compliance + at), dual = T.Load(subproblem->Duals + at);
                    gap = T.Max(gap, apart);
                    strain = T.Max(strain, T.IfLess(default, compliance, apart * apart / compliance, default));
                    duals = T.MultiplyAdd(dual, dual, duals);
                }
            }

            T.Store(sums + node, squares);
            T.Store(sums + shape.Stride + node, products);
            T.Store(sums + 2 * shape.Stride + node, duals);
        }

        var summary = new StepSummary
        {
            LengthSquared = Lanes.Sum(sums, shape.Nodes),
            Largest = Lanes.Largest(largest),
            Gap = Lanes.Largest(gap),
            GapSeverity = Math.Sqrt(Lanes.Largest(strain) / workspace->Form.Stiffness),
            DualSize = Math.Sqrt(Lanes.Sum(sums + 2 * shape.Stride, shape.Nodes) / (shape.Nodes - 1)),
        };
        double product = Lanes.Sum(sums + shape.Stride, shape.Nodes);
        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            double step = subproblem->Dilations.Phases[p].Value;
            summary.LengthSquared += step * step;
            summary.Largest = Math.Max(summary.Largest, Math.Abs(step));
            product += step * progress.PreviousDilationSteps[p];
            progress.PreviousDilationSteps[p] = step;
        }

        summary.Alignment = product / Math.Sqrt(summary.LengthSquared * progress.Step.LengthSquared + Lanes.Tiny);
        return summary;
    }
}
