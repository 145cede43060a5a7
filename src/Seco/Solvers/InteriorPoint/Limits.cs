using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.InteriorPoint;

/// <summary>A row or a bound, scaled to unit size, with its iterates: terms · z − compliance × dual + slack = bound.</summary>
internal unsafe struct Limit
{
    /// <summary>With more terms than this, whole vectors are faster than single ones.</summary>
    private const int FewTerms = 4;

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

    /// <summary>The subproblem's row that it stands for, or −1 if it is a bound.</summary>
    public int Row;
    public bool IsEquality;

    private readonly float* Coefficients => (float*)Unsafe.AsPointer(ref Unsafe.AsRef(in this)) + Source;

    /// <summary>terms · its node's columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Product(double* columns)
    {
        float* coefficients = Coefficients;
        double sum = 0;
        foreach (nint term in new Bits(Terms))
        {
            sum = Math.FusedMultiplyAdd(Lanes.Widen(coefficients[term]), columns[term], sum);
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
            columns[term] = Math.FusedMultiplyAdd(Lanes.Widen(coefficients[term]), factor, columns[term]);
        }
    }

    /// <summary>Adds its stiffness to the lower triangle of its node's Hessian.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Stiffen(double* hessian, nint width, double* scratch)
    {
        float* coefficients = Coefficients;
        double stiffness = (double)Stiffness * Scale * Scale;
        if (ulong.PopCount(Terms) > FewTerms)
        {
            for (nint j = 0; j < width; j++)
            {
                scratch[j] = (Terms >> (int)j & 1) != 0 ? Lanes.Widen(coefficients[j]) : 0;
            }

            foreach (nint term in new Bits(Terms))
            {
                Kernels.AddRow(hessian + term * width, scratch, scratch[term] * stiffness, term + 1);
            }

            return;
        }

        for (ulong rest = Terms; rest != 0; rest &= rest - 1)
        {
            nint first = (nint)ulong.TrailingZeroCount(rest);
            double factor = Lanes.Widen(coefficients[first]) * stiffness;
            foreach (nint term in new Bits(rest))
            {
                double* entry = hessian + term * width + first;
                *entry = Math.FusedMultiplyAdd(Lanes.Widen(coefficients[term]), factor, *entry);
            }
        }
    }
}

/// <summary>A subproblem's rows and bounds, node by node.</summary>
internal unsafe struct Limits
{
    public Limit* List;
    private int _count;

    /// <summary>For each node, where its limits begin. Beyond the last node, where they end.</summary>
    private int* _starts;

    /// <summary>A bound's coefficient.</summary>
    private float* _one;

    public readonly Limit* End => List + _count;

    public void Carve(ref Carver memory, in Shape shape, int phases, int rows)
    {
        List = memory.Take<Limit>(rows + 2 * (shape.Nodes * shape.Controls + phases));
        _starts = memory.Take<int>(shape.Nodes + 1);
        _one = memory.Take<float>(1);
    }

    public readonly Limit* FirstOf(nint node) => List + _starts[node];

    /// <summary>Lists the limits with their residuals at the reference, and with no slacks yet.</summary>
    public void Load(Subproblem* subproblem)
    {
        // Each node's rows are counted, and places are kept for them before its bounds.
        Shape shape = subproblem->Shape;
        (_count, *_one) = (0, 1);
        Buffers.Clear(_starts, shape.Nodes + 1);
        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            _starts[subproblem->Rows.List[r].Node]++;
        }

        for (int k = 0; k < shape.Nodes; k++)
        {
            _starts[k] = _count += _starts[k];
            ref Dilation phase = ref subproblem->Dilations.Phases[subproblem->Dilations.PhaseOf(k)];
            for (int j = shape.States; j < shape.Variables; j++)
            {
                AddBounds(j, subproblem->Lower[j * shape.Stride + k], subproblem->Upper[j * shape.Stride + k]);
            }

            if (k == phase.FirstNode)
            {
                AddBounds(shape.DilationColumn, phase.Lower, phase.Upper);
            }
        }

        _starts[shape.Nodes] = _count;
        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            // A row with no gradient cannot be met by any step, and is left as it is.
            Row* row = subproblem->Rows.List + r;
            float scale = row->Size > 0 ? 1 / row->Size : 1;
            Limit* limit = List + --_starts[row->Node];
            Set(limit, row->Columns, subproblem->Rows.CoefficientsOf(r), scale, (double)row->Bound * scale);
            (limit->Compliance, limit->Dual) = (subproblem->Rows.Compliance * scale * scale, row->Dual / scale);
            (limit->Row, limit->IsEquality) = (r, row->IsEquality);
        }
    }

    private static void Set(Limit* limit, ulong terms, float* coefficients, float scale, double bound) =>
        *limit = new Limit { Residual = -bound, Terms = terms, Source = (int)(coefficients - (float*)limit), Scale = scale, Row = -1 };

    private void AddBounds(int column, double lower, double upper)
    {
        for (int sign = -1; sign <= 1 && lower < upper; sign += 2)
        {
            if ((sign > 0 ? upper : -lower) is < Lanes.Unbounded and double bound)
            {
                Set(List + _count++, 1ul << column, _one - column, sign, bound);
            }
        }
    }
}
