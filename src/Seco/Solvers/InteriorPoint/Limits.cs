using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.InteriorPoint;

/// <summary>A row or a bound, scaled to unit size, with its iterates: terms · z − compliance × dual + slack = bound.</summary>
internal struct Limit
{
    /// <summary>An equality has no slack, and its dual may have either sign.</summary>
    public double Slack;
    public double Dual;
    public double SlackStep;
    public double DualStep;

    /// <summary>
    /// A bit for each term. Its coefficient is <see cref="Scale"/> times the float at that distance from <see cref="Source"/>.
    /// </summary>
    public ulong Terms;
    public int Source;
    public float Scale;
    public float Bound;
    public float Compliance;

    /// <summary>The next limit of the same node, or −1.</summary>
    public int Next;
    public short Node;

    /// <summary>Which list tells each term's variable in the stage.</summary>
    public byte Places;
    public bool IsEquality;
}

/// <summary>A subproblem's rows, in their order, and then its bounds, in the variables of the stages.</summary>
internal unsafe struct Limits
{
    private const int ListSize = Capacity.Columns + Capacity.Phases;

    public int Count;
    public Limit* List;

    /// <summary>For each node, its first limit or −1.</summary>
    public int* Heads;

    /// <summary>
    /// The coefficients that no row holds: a one, and each phase's duration. Those of rows are found by their distance from here,
    /// which stays the same if the workspace moves.
    /// </summary>
    private float* _own;

    /// <summary>
    /// For each phase a list of its columns' variables in the stage, and last a list of the stage's variables themselves.
    /// </summary>
    private byte* _places;

    public void Carve(ref Carver memory, in Shape shape, int phases, int rows)
    {
        List = memory.Take<Limit>(rows + 2 * (shape.Nodes * shape.Controls + phases) + 1);
        Heads = memory.Take<int>(shape.Nodes);
        _own = memory.Take<float>(1 + phases);
        _places = memory.Take<byte>((phases + 1) * ListSize);
    }

    public void Load(Subproblem* subproblem, in StageLayout layout)
    {
        Shape shape = subproblem->Shape;
        ref Dilations dilations = ref subproblem->Dilations;
        (Count, _own[0]) = (0, 1);
        new Span<int>(Heads, shape.Nodes).Fill(-1);
        for (int i = 0; i < (dilations.Count + 1) * ListSize; i++)
        {
            _places[i] = (byte)(i / ListSize < dilations.Count ? layout.Place(i % ListSize, i / ListSize) : i % ListSize);
        }

        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            // A row with no gradient cannot be met by any step, and is left as it is.
            Row* row = subproblem->Rows.List + r;
            float scale = row->Size > 0 ? 1 / row->Size : 1;
            Limit* limit = Add(row->Node, row->Columns, subproblem->Rows.CoefficientsOf(r), scale, row->Bound * scale,
                dilations.PhaseOf(row->Node) - dilations.FirstPhase);
            (limit->Compliance, limit->Dual, limit->IsEquality) =
                (subproblem->Rows.Compliance * scale * scale, row->Dual / scale, row->IsEquality);
        }

        for (int j = shape.States; j < shape.Variables; j++)
        {
            for (int k = 0; k < shape.Nodes; k++)
            {
                AddBounds(k, j, subproblem->Lower[j * shape.Stride + k], subproblem->Upper[j * shape.Stride + k], dilations.Count);
            }
        }

        for (int j = 0; j < dilations.Count; j++)
        {
            ref Dilation phase = ref dilations.Phases[dilations.FirstPhase + j];
            AddBounds(0, shape.Variables + j, phase.Lower, phase.Upper, dilations.Count);
            _own[1 + j] = (float)phase.Duration;
        }

        if (dilations.HasFixedTotal)
        {
            float scale = 1 / _own[dilations.Count], inRows = (float)(scale / dilations.TotalUnit);
            ulong terms = ((1ul << dilations.Count) - 1) << shape.Variables;
            Limit* total = Add(0, terms, _own + 1 - shape.Variables, scale, dilations.Total * scale, dilations.Count);
            (total->Compliance, total->IsEquality) = (subproblem->Rows.Compliance * inRows * inRows, true);
        }
    }

    /// <summary>terms · a stage's vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Product(Limit* limit, double* stage)
    {
        float* coefficients = _own + limit->Source;
        byte* places = _places + limit->Places * ListSize;
        double sum = 0;
        foreach (nint term in new Bits(limit->Terms))
        {
            sum += coefficients[term] * stage[places[term]];
        }

        return sum * limit->Scale;
    }

    /// <summary>Adds a multiple of the terms to a stage's vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void AddTo(double* stage, Limit* limit, double factor)
    {
        float* coefficients = _own + limit->Source;
        byte* places = _places + limit->Places * ListSize;
        factor *= limit->Scale;
        foreach (nint term in new Bits(limit->Terms))
        {
            stage[places[term]] += coefficients[term] * factor;
        }
    }

    /// <summary>Adds a multiple of the terms' outer product to a stage's Hessian.</summary>
    public readonly void AddSquareTo(double* hessian, nint width, Limit* limit, double factor)
    {
        foreach (nint term in new Bits(limit->Terms))
        {
            AddTo(
                hessian + _places[limit->Places * ListSize + term] * width, limit, _own[limit->Source + term] * factor * limit->Scale);
        }
    }

    private void AddBounds(int node, int variable, double lower, double upper, int places)
    {
        for (int sign = -1; sign <= 1 && lower < upper; sign += 2)
        {
            if ((sign > 0 ? upper : -lower) is < Lanes.Unbounded and double bound)
            {
                Add(node, 1ul << variable, _own - variable, sign, bound, places);
            }
        }
    }

    private Limit* Add(int node, ulong terms, float* coefficients, float scale, double bound, int places)
    {
        List[Count] = new Limit
        {
            Terms = terms,
            Source = (int)(coefficients - _own),
            Scale = scale,
            Bound = (float)bound,
            Next = Heads[node],
            Node = (short)node,
            Places = (byte)places,
        };
        Heads[node] = Count;
        return List + Count++;
    }
}
