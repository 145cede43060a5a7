using Seco.Discretization;
using Seco.Memory;

namespace Seco.Subproblems;

/// <summary>What a solver returns: a scaled step from the reference, and its multipliers.</summary>
internal unsafe struct Solution
{
    /// <summary>[variable][node], with zeros past the last node.</summary>
    public float* Steps;
    public PerPhase<double> Dilations;

    /// <summary>One for each row.</summary>
    public float* Duals;

    /// <summary>ξ − x as [state][node], if states are virtual.</summary>
    public float* Gaps;

    /// <summary>What the solver had to add to every weight to make the subproblem convex, as a share of that weight.</summary>
    public double Convexification;

    public void Carve(ref Carver memory, in Shape shape, int rows)
    {
        Steps = memory.Take<float>(shape.Variables * shape.Stride);
        Duals = memory.Take<float>(rows);
        Gaps = memory.Take<float>(shape.States * shape.Stride);
    }

    public void Clear(in Shape shape)
    {
        Buffers.Clear(Steps, shape.Variables * shape.Stride);
        Buffers.Clear(Gaps, shape.States * shape.Stride);
        (Dilations, Convexification) = (default, 0);
    }
}
