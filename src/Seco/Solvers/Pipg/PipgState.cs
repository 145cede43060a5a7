using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>PIPG's iterates and step sizes. Unless said otherwise, an array has a row of nodes for each variable.</summary>
internal unsafe struct PipgState
{
    /// <summary>The extrapolation factor ρ.</summary>
    public const float Relaxation = 1.7f;

    public Shape Shape;

    /// <summary><see cref="Shape.Offset"/> of each column.</summary>
    public PerColumn<int> LeadOffsets;

    /// <summary>The inverse weights, zero for a variable that cannot move, with a row for the dilation factors.</summary>
    public float* Metric;

    /// <summary>1 − α: what a step keeps of each variable, once the Hessian is the identity.</summary>
    public float Keep;
    public float* PrimalSteps;

    /// <summary>The share of the virtual state's move onto its set that the state follows.</summary>
    public float* Shares;

    /// <summary>ζ.</summary>
    public float* Primal;

    /// <summary>2z − ζ, with a row for the dilation factors.</summary>
    public float* Lead;

    /// <summary>ξ for states, and the projected value for controls.</summary>
    public float* Virtual;

    /// <summary>ξ − x, extrapolated.</summary>
    public float* Offsets;

    /// <summary>The dilation factors' z and ζ.</summary>
    public PerPhase<double> DilationValues;
    public PerPhase<double> DilationPrimals;

    /// <summary>η and ρ β of the dynamics, a row for each state.</summary>
    public float* Duals;
    public float* DualSteps;

    /// <summary>For each of the subproblem's rows: η, its projected value w, and 1 / β.</summary>
    public float* RowDuals;
    public float* RowValues;
    public float* RowInverseSteps;

    /// <summary>The cost plus the matrix's and rows' part of Hᵀη, a row for each column.</summary>
    public float* Gradient;

    /// <summary>Dual steps of no length.</summary>
    public float* Zeros;

    /// <summary>Leaves room for padded states, for reading one node ahead, and for a vector written at the last node.</summary>
    public static int LeadSize(in Shape shape) => Math.Max(shape.Variables + 1, shape.PaddedStates) * shape.Stride + Lanes.MaxCount;

    public void Carve(ref Carver memory, in Shape shape)
    {
        (int variables, int duals) = (shape.Variables * shape.Stride, shape.PaddedStates * shape.Stride);
        Metric = memory.Take<float>(LeadSize(shape));
        Lead = memory.Take<float>(LeadSize(shape));
        Offsets = memory.Take<float>(variables);
        DualSteps = memory.Take<float>(duals);

        // Node 0 reads the dual of the interval before it, which is this zero or the empty last lane of the row above.
        Duals = memory.Take<float>(Lanes.MaxCount + duals) + Lanes.MaxCount;
        Zeros = memory.Take<float>(duals);
    }

    /// <summary>The arrays that each subproblem writes afresh.</summary>
    public void CarveScratch(ref Carver memory, in Shape shape, int rows)
    {
        RowDuals = memory.Take<float>(rows);
        RowValues = memory.Take<float>(rows);
        RowInverseSteps = memory.Take<float>(rows);
        PrimalSteps = memory.Take<float>(shape.Variables * shape.Stride);
        Shares = memory.Take<float>(shape.Variables * shape.Stride);
        Virtual = memory.Take<float>(shape.Variables * shape.Stride);
        Primal = memory.Take<float>(shape.Variables * shape.Stride);
        Gradient = memory.Take<float>(shape.Columns * shape.Stride);
    }

    /// <summary>
    /// Takes a grid's shape, and guesses that the cost's pull on the last node is passed back through every interval.
    /// </summary>
    public void Reset(Subproblem* subproblem)
    {
        Shape = subproblem->Shape;
        Buffers.Clear(Metric, (int)(Zeros - Metric) + Shape.PaddedStates * Shape.Stride);
        for (int column = 0; column < Shape.Columns; column++)
        {
            LeadOffsets[column] = Shape.Offset(column);
        }

        for (int i = 0; i < Shape.States; i++)
        {
            new Span<float>(Duals + i * Shape.Stride, Shape.Nodes - 1).Fill(subproblem->Cost[i * Shape.Stride + Shape.Nodes - 1]);
        }
    }

    /// <summary>A state's last projected iterate z, recovered from ζ and 2z − ζ so that it need not be stored.</summary>
    public readonly T Solution<T>(int index)
        where T : unmanaged, ILane<T> =>
        T.MultiplyAdd(T.Load(Lead + index), 1 - Relaxation, T.Load(Primal + index)) * (1 / (2 - Relaxation));
}
