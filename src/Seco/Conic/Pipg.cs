using Seco.Simd;

namespace Seco.Conic;

/// <summary>The extrapolated proportional-integral projected gradient method (the paper's equations 17).</summary>
internal static unsafe class Pipg
{
    /// <summary>Starts from the reference, with the duals that the subproblem holds.</summary>
    public static void Start<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        int count = subproblem->Shape.Variables * subproblem->Shape.Stride;
        Lanes.Fill<T>(subproblem->Primal, count, 0);
        Lanes.Fill<T>(subproblem->Lead, count + subproblem->Shape.Stride, 0);
        subproblem->Dilations.Reset();
        subproblem->Rows.ListTiles(subproblem->Shape, T.Count);

        // Dual steps of no length leave η alone and compute Hᵀη.
        DualStep.RunWithRows<T>(subproblem, subproblem->Zeros, relaxation: 0);
        subproblem->Rows.Step<T>(subproblem, relaxation: 0);
    }

    public static void Iterate<T>(Subproblem* subproblem, int iterations)
        where T : unmanaged, ILane<T>
    {
        for (int i = 0; i < iterations; i++)
        {
            PrimalStep.Run<T>(subproblem);
            subproblem->Dilations.Step<T>(subproblem);
            subproblem->Sets.Project<T>(subproblem);
            if (subproblem->IteratesPairs)
            {
                PrimalStep.MoveOffsets<T>(subproblem);
            }

            DualStep.RunWithRows<T>(subproblem, subproblem->DualSteps, subproblem->Relaxation);
            subproblem->Rows.Step<T>(subproblem, subproblem->Relaxation);
        }
    }

    /// <summary>
    /// One iteration that also returns the larger of its two residuals: of the dynamics, and of optimality as a distance
    /// in the variables. Dividing each move by its step size keeps a short step from passing as convergence.
    /// </summary>
    public static float IterateAndMeasure<T>(Subproblem* subproblem, float* scratch)
        where T : unmanaged, ILane<T>
    {
        int duals = subproblem->Shape.States * subproblem->Shape.Stride;
        Lanes.Copy<T>(scratch, subproblem->Duals, duals);
        Iterate<T>(subproblem, 1);
        T dynamics = default, move = default;
        for (int i = 0; i < duals; i += T.Count)
        {
            T change = T.Abs(T.Load(subproblem->Duals + i) - T.Load(scratch + i));
            dynamics = T.Max(dynamics, change / T.Max(T.Load(subproblem->DualSteps + i), Lanes.Tiny));
        }

        for (int i = 0; i < subproblem->Shape.Variables * subproblem->Shape.Stride; i += T.Count)
        {
            move = T.Max(move, T.Abs(T.Load(subproblem->Lead + i) - T.Load(subproblem->Primal + i)));
        }

        return Math.Max(Lanes.Largest(dynamics), Lanes.Largest(move) / ((2 - subproblem->Relaxation) * (1 - subproblem->Keep)));
    }

    /// <summary>
    /// Zeroes iterates that are decaying to nothing, before they become subnormal numbers, which are slow on some CPUs.
    /// </summary>
    public static void FlushTinyValues<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        Flush<T>(subproblem->Primal, shape.Variables * shape.Stride);
        Flush<T>(subproblem->Offsets, shape.States * shape.Stride);
        Flush<T>(subproblem->Rows.Duals, subproblem->Rows.Count * shape.Stride);
    }

    private static void Flush<T>(float* values, int count)
        where T : unmanaged, ILane<T>
    {
        for (int i = 0; i < count; i += T.Count)
        {
            T value = T.Load(values + i);
            T.Store(values + i, T.IfLess(T.Abs(value), 1e-15, default, value));
        }
    }
}
