using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.InteriorPoint;

/// <summary>A row or a bound, scaled to unit size, with its iterates: terms · z − compliance × dual + slack = bound.</summary>
internal unsafe struct Limit
{
    /// <summary>An equality has no slack, and its dual may have either sign.</summary>
    public double Slack;
    public double Dual;
    public double SlackStep;
    public double DualStep;

    /// <summary>How far its equation is from holding.</summary>
    public double Residual;

    /// <summary>
    /// A bit for each column with a term. Its coefficient is <see cref="Scale"/> times the float at that place in an array, which is
    /// <see cref="Source"/> floats from the limit itself. That stays true if the workspace moves.
    /// </summary>
    public ulong Terms;
    public int Source;
    public float Scale;
    public float Compliance;

    /// <summary>How much its dual rises for a step that adds one to its terms.</summary>
    public float Stiffness;

    /// <summary>The next limit of the same node, or −1.</summary>
    public int Next;

    /// <summary>Where its node's columns begin in an array of [node][column].</summary>
    public short Offset;
    public bool IsEquality;

    private readonly float* Coefficients => (float*)Unsafe.AsPointer(ref Unsafe.AsRef(in this)) + Source;

    /// <summary>terms · its node's part of the vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Product(double* vectors)
    {
        float* coefficients = Coefficients;
        double sum = 0;
        vectors += Offset;
        foreach (nint term in new Bits(Terms))
        {
            sum = Math.FusedMultiplyAdd(coefficients[term], vectors[term], sum);
        }

        return sum * Scale;
    }

    /// <summary>Adds a multiple of the terms to one node's columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(double* columns, double factor)
    {
        float* coefficients = Coefficients;
        factor *= Scale;
        foreach (nint term in new Bits(Terms))
        {
            columns[term] = Math.FusedMultiplyAdd(coefficients[term], factor, columns[term]);
        }
    }

    /// <summary>Adds its stiffness to its node's Hessian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Stiffen(double* hessian, nint width)
    {
        foreach (nint term in new Bits(Terms))
        {
            AddTo(hessian + term * width, Coefficients[term] * ((double)Stiffness * Scale));
        }
    }
}

/// <summary>A subproblem's rows, in their order, and then its bounds.</summary>
internal unsafe struct Limits
{
    public int Count;
    public Limit* List;

    /// <summary>For each node, its first limit or −1.</summary>
    public int* Heads;

    /// <summary>A bound's coefficient.</summary>
    private float* _one;
    private int _width;

    public readonly Limit* End => List + Count;

    public void Carve(ref Carver memory, in Shape shape, int phases, int rows)
    {
        _width = Kernels.WidthOf(shape.Columns);
        List = memory.Take<Limit>(rows + 2 * (shape.Nodes * shape.Controls + phases));
        Heads = memory.Take<int>(shape.Nodes);
        _one = memory.Take<float>(1);
    }

    /// <summary>Lists the limits with their residuals at the reference, and with no slacks yet.</summary>
    public void Load(Subproblem* subproblem)
    {
        Shape shape = subproblem->Shape;
        (Count, *_one) = (0, 1);
        new Span<int>(Heads, shape.Nodes).Fill(-1);
        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            // A row with no gradient cannot be met by any step, and is left as it is.
            Row* row = subproblem->Rows.List + r;
            float scale = row->Size > 0 ? 1 / row->Size : 1;
            Limit* limit = Add(row->Node, row->Columns, subproblem->Rows.CoefficientsOf(r), scale, (double)row->Bound * scale);
            (limit->Compliance, limit->Dual, limit->IsEquality) =
                (subproblem->Rows.Compliance * scale * scale, row->Dual / scale, row->IsEquality);
        }

        for (int j = shape.States; j < shape.Variables; j++)
        {
            for (int k = 0; k < shape.Nodes; k++)
            {
                AddBounds(k, j, subproblem->Lower[j * shape.Stride + k], subproblem->Upper[j * shape.Stride + k]);
            }
        }

        foreach (ref Dilation phase in subproblem->Dilations.Phases[subproblem->Dilations.FirstPhase..subproblem->Dilations.EndPhase])
        {
            AddBounds(phase.FirstNode, shape.DilationColumn, phase.Lower, phase.Upper);
        }
    }

    private void AddBounds(int node, int column, double lower, double upper)
    {
        for (int sign = -1; sign <= 1 && lower < upper; sign += 2)
        {
            if ((sign > 0 ? upper : -lower) is < Lanes.Unbounded and double bound)
            {
                Add(node, 1ul << column, _one - column, sign, bound);
            }
        }
    }

    private Limit* Add(int node, ulong terms, float* coefficients, float scale, double bound)
    {
        *End = new Limit
        {
            Residual = -bound,
            Terms = terms,
            Source = (int)(coefficients - (float*)End),
            Scale = scale,
            Next = Heads[node],
            Offset = (short)(node * _width),
        };
        Heads[node] = Count;
        return List + Count++;
    }
}
