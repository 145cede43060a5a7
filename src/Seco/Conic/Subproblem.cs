using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// The conic subproblem (the paper's problems 15 and 16) and PIPG's iterates, in scaled steps from the reference:
/// <code>
/// minimize    Σ cost · z + ½ trust × weight × z²  +  Σ (x − ξ)² / (2 compliance)
/// subject to  x[k+1] = x[k] + Matrix[k] · (x[k], u[k], s, u[k+1]) + defect[k],  the rows,  ξ and u and s in their sets.
/// </code>
/// </summary>
internal unsafe struct Subproblem
{
    public Shape Shape;

    /// <summary>A − I, B⁻, S and B⁺ of every interval: the one copy of H.</summary>
    public float* Matrix;
    public float* Defects;

    /// <summary>The linear cost, a row for each column.</summary>
    public float* Cost;

    /// <summary>The trust region's level, w_tr, and its shape: a weight for each variable at each node.</summary>
    public float Trust;
    public float* Weights;

    /// <summary>The inverse weights, zero for a variable that cannot move, with a row for the dilation factors.</summary>
    public float* Metric;
    public float* Lower;
    public float* Upper;

    /// <summary>1 / w_vse for a state; zero where the set is hard, as it is for controls.</summary>
    public float* Compliance;

    /// <summary>ξ − x, if <see cref="IteratesPairs"/>.</summary>
    public float* Offsets;

    public CoupledSets Sets;
    public Rows Rows;
    public Dilations Dilations;

    /// <summary>1 − α: what a step keeps of each variable, once the Hessian is the identity.</summary>
    public float Keep;

    /// <summary>The extrapolation factor ρ.</summary>
    public float Relaxation;
    public float* PrimalSteps;

    /// <summary>ρ β for each row of the dynamics.</summary>
    public float* DualSteps;

    /// <summary>The share of the virtual state's move onto its set that the state follows.</summary>
    public float* Shares;

    /// <summary>Whether each (x, ξ) pair is iterated as in the paper's hypersphere preconditioner, not minimized over ξ.</summary>
    public bool IteratesPairs;

    /// <summary>ζ.</summary>
    public float* Primal;

    /// <summary>2z − ζ, with a row for the dilation factors.</summary>
    public float* Lead;

    /// <summary>ξ for states, and the projected value for controls.</summary>
    public float* Virtual;

    /// <summary>η of the dynamics.</summary>
    public float* Duals;

    /// <summary>The cost plus the matrix's and rows' part of Hᵀη, a row for each column.</summary>
    public float* Gradient;

    /// <summary>Dual steps of no length.</summary>
    public float* Zeros;

    /// <summary>A bit for each column of the matrix that is not all zero.</summary>
    public ulong LiveColumns;

    /// <summary><see cref="Shape.Offset"/> of each column.</summary>
    public PerColumn LeadOffsets;

    /// <summary>The linearized dynamics, which the condensed form reads too.</summary>
    public void CarveDynamics(ref Carver memory, in Shape shape)
    {
        Matrix = memory.Take<float>(shape.MatrixSize);
        Defects = memory.Take<float>(shape.PaddedStates * shape.Stride);
    }

    public void Carve(ref Carver memory, in Shape shape)
    {
        int variables = shape.Variables * shape.Stride;
        int duals = shape.PaddedStates * shape.Stride;
        Cost = memory.Take<float>(shape.Columns * shape.Stride);
        Weights = memory.Take<float>(variables);
        Metric = memory.Take<float>(LeadSize(shape));
        Lower = memory.Take<float>(variables);
        Upper = memory.Take<float>(variables);
        Compliance = memory.Take<float>(variables);
        Offsets = memory.Take<float>(variables);
        PrimalSteps = memory.Take<float>(variables);
        DualSteps = memory.Take<float>(duals);
        Shares = memory.Take<float>(variables);
        Primal = memory.Take<float>(variables);
        Lead = memory.Take<float>(LeadSize(shape));
        Virtual = memory.Take<float>(variables);

        // Node 0 reads the dual of the interval before it, which is this zero or the empty last lane of the row above.
        Duals = memory.Take<float>(Lanes.MaxCount + duals) + Lanes.MaxCount;
        Gradient = memory.Take<float>(shape.Columns * shape.Stride);
        Zeros = memory.Take<float>(duals);
        Sets.Carve(ref memory, shape);
        Rows.Carve(ref memory, shape);
    }

    /// <summary>Leaves room for padded states, for reading one node ahead, and for a vector written at the last node.</summary>
    public static int LeadSize(in Shape shape) => Math.Max(shape.Variables + 1, shape.PaddedStates) * shape.Stride + Lanes.MaxCount;

    public void ListColumns(uint influentialVariables)
    {
        (int variables, int stride) = (Shape.Variables, Shape.Stride);
        LiveColumns = influentialVariables | (1 | (ulong)influentialVariables >> Shape.States << 1) << variables;
        ref int offsets = ref LeadOffsets[0];
        for (int column = 0; column <= variables; column++)
        {
            Unsafe.Add(ref offsets, column) = column * stride;
        }

        for (int column = variables + 1; column < Shape.Columns; column++)
        {
            Unsafe.Add(ref offsets, column) = Shape.Offset(column);
        }
    }

    /// <summary>The last projected iterate z, recovered from ζ and 2z − ζ so that PIPG need not store it.</summary>
    public readonly T Solution<T>(int index)
        where T : unmanaged, ILane<T> =>
        T.MultiplyAdd(T.Load(Lead + index), T.Broadcast(1 - Relaxation), T.Load(Primal + index)) * T.Broadcast(1 / (2 - Relaxation));
}

[InlineArray(Capacity.Columns)]
internal struct PerColumn
{
    private int _first;
}
