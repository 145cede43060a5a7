using Seco.Discretization;
using Seco.Memory;

namespace Seco.Subproblems;

/// <summary>
/// One subproblem as data (the paper's problems 15 and 16), in scaled steps z from the reference. Every solver reads this:
/// <code>
/// minimize    cost · z + ½ Σ weight × z² + ½ z · Hessian z + Σ (a row's excess)² / (2 compliance)
/// subject to  the linear dynamics, and z within its bounds and sets.
/// </code>
/// A row's excess is the gap to its virtual state, which has been minimized over.
/// </summary>
internal unsafe struct Subproblem
{
    public LinearDynamics Dynamics;
    public Dilations Dilations;
    public Rows Rows;

    /// <summary>Sets that are kept by projection. Only PIPG takes any.</summary>
    public CoupledSets Sets;

    /// <summary>The dynamics' and limits' second derivatives. Only the interior-point method takes any.</summary>
    public Hessian Hessian;

    /// <summary>[variable][node]. The cost has a row for each column, which the kernels read whole.</summary>
    public float* Cost;
    public float* Weights;

    /// <summary>[variable][node]. Unless states are virtual, they are bounded only where the first node's are given.</summary>
    public float* Lower;
    public float* Upper;

    /// <summary>1 / w_vse if the states' bounds and sets lie on virtual states, which only PIPG takes. Otherwise zero.</summary>
    public float StateCompliance;

    /// <summary>Whether states after the first node have weights, which the active-set method cannot take.</summary>
    public bool WeighsStates;

    public readonly Shape Shape => Dynamics.Shape;

    public void Carve(ref Carver memory, in Shape shape, int rows)
    {
        Dynamics.Carve(ref memory, shape);
        Rows.Carve(ref memory, shape, rows);
        Cost = memory.Take<float>(shape.Columns * shape.Stride);
        Weights = memory.Take<float>(shape.Variables * shape.Stride);
        Lower = memory.Take<float>(shape.Variables * shape.Stride);
        Upper = memory.Take<float>(shape.Variables * shape.Stride);

        // The paper profile has the sets, and the default one the Hessian.
        Carver overlay = memory;
        Sets.Carve(ref memory, shape);
        Hessian.Carve(ref overlay, shape);
        memory.Cover(overlay);
    }

    /// <summary>Takes a grid's shape, and empties everything.</summary>
    public void Begin(in Shape shape)
    {
        Dynamics.Begin(shape);
        Rows.Forget();
        (Sets.Count, Hessian.IsUsed) = (0, false);
        Buffers.Clear(Cost, shape.Columns * shape.Stride);
        Buffers.Clear(Weights, shape.Variables * shape.Stride);
        Buffers.Clear(Lower, shape.Variables * shape.Stride);
        Buffers.Clear(Upper, shape.Variables * shape.Stride);
    }

    /// <summary>Whether the bounds leave a variable at a node no choice. The reference then has its value already.</summary>
    public readonly bool IsPinned(int index) => Lower[index] == Upper[index];
}
