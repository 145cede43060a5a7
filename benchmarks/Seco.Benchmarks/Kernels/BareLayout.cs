using System.Runtime.InteropServices;
using Seco.Conic;
using Seco.Simd;
using static Seco.Flight.Starship.Variable;

namespace Seco.Benchmarks;

/// <summary>
/// A subproblem of the paper's landing and PIPG's iterate, copied to where <see cref="BareKernel"/> can name them by constants.
/// </summary>
internal sealed unsafe class BareLayout : IDisposable
{
    public const int Nodes = 16;
    public const int Variables = 9;
    public const int Columns = 12;
    public const int DilationColumn = 9;
    public const int Phases = 4;
    public const int DescentNode = 11;

    // Offsets in floats of arrays that have a row of nodes for each variable, column or state.
    public const int Primal = 0;
    public const int Lead = Primal + Variables * Nodes;
    public const int Duals = Lead + (Variables + 1) * Nodes;
    public const int Gradient = Duals + StateCount * Nodes;
    public const int Cost = Gradient + Columns * Nodes;
    public const int Steps = Cost + Columns * Nodes;
    public const int Lower = Steps + Variables * Nodes;
    public const int Upper = Lower + Variables * Nodes;
    public const int Shares = Upper + Variables * Nodes;
    public const int Defects = Shares + Variables * Nodes;
    public const int DualSteps = Defects + StateCount * Nodes;

    /// <summary>1 at each phase's nodes.</summary>
    public const int InPhase = DualSteps + StateCount * Nodes;

    /// <summary>The speed limit and the glideslope each have a mask, a radius or the give of the axis, and two positions.</summary>
    public const int Speed = InPhase + Phases * Nodes;
    public const int Slope = Speed + 4 * Nodes;

    /// <summary>Vectors in a row of H: a coefficient for each column, then for an inequality its dual and four constants.</summary>
    public const int RowSize = Columns + 5;

    /// <summary>
    /// H, block by block: the dynamics, the gimbal's rate limit, and the other inequalities from the widest down.
    /// </summary>
    public const int Matrix = Slope + 4 * Nodes;

    private const int Size = Matrix + (StateCount + 1 + Memory.Capacity.Rows) * RowSize * Nodes;

    public BareLayout(Subproblem* source, int lanes)
    {
        Data = (float*)NativeMemory.AlignedAlloc(Size * sizeof(float), 64);
        new Span<float>(Data, Size).Clear();
        (Keep, Relaxation, Dilations) = (source->Keep, source->Relaxation, source->Dilations);
        Copy(Primal, source->Primal, Variables);
        Copy(Duals, source->Duals, StateCount);
        Copy(Gradient, source->Gradient, Columns);
        Copy(Cost, source->Cost, Columns);
        Copy(Steps, source->PrimalSteps, Variables);
        Copy(Lower, source->Lower, Variables);
        Copy(Upper, source->Upper, Variables);
        Copy(Shares, source->Shares, Variables);
        Copy(Defects, source->Defects, StateCount);
        Copy(DualSteps, source->DualSteps, StateCount);
        for (int p = 0; p < Phases; p++)
        {
            new Span<float>(Data + InPhase + p * Nodes, Nodes)[Dilations.Phases[p].FirstNode..Dilations.Phases[p].EndNode].Fill(1);
        }

        CopySets(source);
        float* next = Data + Matrix;
        Blocks = [.. Enumerable.Range(0, Nodes / lanes).Select(block => CopyBlock(source, block * lanes, lanes, ref next))];
    }

    public Dilations Dilations;

    public float* Data { get; }

    public float Keep { get; }

    public float Relaxation { get; }

    public (float Sin, float Cos) Glideslope { get; private set; }

    /// <summary>Each block's other inequalities: how many, and how many of them need the altitude, and the downrange too.</summary>
    public (int Rows, int WithAltitude, int WithDownrange)[] Blocks { get; }

    public void Dispose() => NativeMemory.AlignedFree(Data);

    private void Copy(int offset, float* source, int rows) => Memory.Buffers.Copy(Data + offset, source, rows * Nodes);

    private void CopySets(Subproblem* source)
    {
        for (int s = 0; s < source->Sets.Count; s++)
        {
            CoupledSet* set = source->Sets.List + s;
            int offset = set->Kind == SetKind.Ball ? Speed : Slope;
            Copy(offset, source->Sets.Mask(s, Nodes), 1);
            Copy(offset + Nodes, source->Sets.Bound(s, Nodes), 1);
            Copy(offset + 2 * Nodes, source->Sets.Position(s, 0, Nodes), 1);
            Copy(offset + 3 * Nodes, source->Sets.Position(s, 1, Nodes), 1);
            Glideslope = offset == Slope ? (set->Sin, set->Cos) : Glideslope;
        }

        for (int node = 0; node < Nodes; node++)
        {
            int axis = Altitude * Nodes + node, side = Downrange * Nodes + node;
            float Give(int at) => Math.Max(source->PrimalSteps[at] + source->Compliance[at], Lanes.Tiny);
            Data[Slope + Nodes + node] = source->Lower[axis] < source->Upper[axis] ? Give(axis) / Give(side) : 0;
        }
    }

    private static (int, int, int) CopyBlock(Subproblem* source, int node, int lanes, ref float* next)
    {
        for (int state = 0; state < StateCount; state++, next += Columns * lanes)
        {
            for (int column = 0; column < Columns; column++)
            {
                float* entry = source->Shape.Block<float>(source->Matrix, node) + source->Shape.Entry(state, column) * lanes;
                Memory.Buffers.Copy(next + column * lanes, entry, lanes);
            }
        }

        Rows rows = source->Rows;
        bool Has(int row, int column) =>
            new ReadOnlySpan<float>(rows.CoefficientsOf(row, source->Shape) + column * Nodes, Nodes).ContainsAnyExcept(0f, -0f);
        int Rank(int row) => !Enumerable.Range(0, Gimbal).Any(column => Has(row, column)) ? 0
            : Has(row, Downrange) ? 1 : Has(row, Altitude) ? 2 : 3;
        bool IsHere(int row) => rows.List[row].FirstNode <= node && node < rows.List[row].EndNode;
        int[] order = [.. Enumerable.Range(0, rows.Count).Where(IsHere).OrderBy(Rank)];
        foreach (int row in order)
        {
            float*[] tail = [rows.Duals, rows.InverseSteps, rows.Lower, rows.Upper, rows.Gains];
            for (int i = 0; i < RowSize; i++, next += lanes)
            {
                float* values = i < Columns ? rows.CoefficientsOf(row, source->Shape) + i * Nodes : tail[i - Columns] + row * Nodes;
                Memory.Buffers.Copy(next, values + node, lanes);
            }
        }

        return order.Count(row => Rank(row) == 0) == 1
            ? (order.Length - 1, order.Count(row => Rank(row) is 1 or 2), order.Count(row => Rank(row) == 1))
            : throw new NotSupportedException("The bare kernel expects one rate limit in every block.");
    }
}
