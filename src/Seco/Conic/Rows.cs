using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>One linear inequality for each node of a range, over the columns of the interval that starts there.</summary>
internal struct Row
{
    /// <summary>Identifies the row from one subproblem to the next, so that its duals carry over.</summary>
    public int Key;

    /// <summary>Whole blocks that cover the nodes where the row is in use.</summary>
    public int FirstNode;
    public int EndNode;

    /// <summary>
    /// The squared excess that costs ½. Rows are soft, like virtual states, so that they leave the subproblem feasible.
    /// </summary>
    public float Compliance;

    /// <summary>A bit for each column that has a coefficient at any node.</summary>
    public ulong Columns;
}

/// <summary>
/// The inequality rows of H: lower ≤ coefficients · columns ≤ upper. A lane whose coefficients are all zero is not in use.
/// </summary>
internal unsafe struct Rows
{
    public int Count;
    public Row* List;

    /// <summary>[row][column][node].</summary>
    public float* Coefficients;
    public float* Lower;
    public float* Upper;
    public float* Duals;

    /// <summary>1 / β.</summary>
    public float* InverseSteps;

    /// <summary>1 / (1 / β + compliance).</summary>
    public float* Gains;

    /// <summary>Each block's first tile, which the dual step takes along with the dynamics, to share their loads and waits.</summary>
    public RowTile* Riders;
    private RowTile* _tiles;
    private int _tileCount;
    private NarrowRow* _narrow;
    private int _narrowCount;

    public void Carve(ref Carver memory, in Shape shape)
    {
        int size = (Capacity.Rows + 1) * shape.Stride;
        Riders = memory.Take<RowTile>(shape.Stride / Lane128.Count);
        _tiles = memory.Take<RowTile>(Capacity.Rows / RowTile.Size * shape.Stride / Lane128.Count);
        _narrow = memory.Take<NarrowRow>(Capacity.Rows);
        List = memory.Take<Row>(Capacity.Rows);
        Coefficients = memory.Take<float>(size * shape.Columns);
        Lower = memory.Take<float>(size);
        Upper = memory.Take<float>(size);
        Duals = memory.Take<float>(size);
        InverseSteps = memory.Take<float>(size);
        Gains = memory.Take<float>(size);
    }

    public readonly float* CoefficientsOf(int row, in Shape shape) => Coefficients + row * shape.Columns * shape.Stride;

    /// <summary>
    /// Groups the wide rows of each block into tiles. Every sum runs over the wide rows and then the narrow ones, or over the
    /// matrix's live columns and then the others, so the grouping changes no bit.
    /// </summary>
    public void ListTiles(in Shape shape, int lanes)
    {
        (_tileCount, _narrowCount) = (0, 0);
        for (int r = 0; r < Count; r++)
        {
            if (NarrowRow.Fits(List[r]))
            {
                _narrow[_narrowCount++] = new NarrowRow(shape, List[r], r);
            }
        }

        RowTile* rider = Riders + shape.Stride / lanes - 1;
        for (int node = shape.Stride - lanes; node >= 0; node -= lanes, rider--)
        {
            RowTile* tile = rider;
            rider->Columns = 0;
            for (int r = 0, filled = 0; r < Count; r++)
            {
                if (node < List[r].FirstNode || node >= List[r].EndNode || NarrowRow.Fits(List[r]))
                {
                    continue;
                }

                if (filled % RowTile.Size == 0)
                {
                    tile = filled == 0 && shape.States <= Shape.Tile ? rider : _tiles + _tileCount++;
                    *tile = new RowTile(shape, node);
                }

                tile->Put(shape, filled++ % RowTile.Size, r);
                tile->Columns |= List[r].Columns;
            }

            bool isLikeNext = node + lanes < shape.Stride && (rider[1].Columns == 0) == (rider->Columns == 0);
            rider->EndOfRun = isLikeNext ? rider[1].EndOfRun : node + lanes;
        }
    }

    /// <summary>Steps the duals of the rows that do not ride with the dynamics, and adds their part of Hᵀη.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Step<T>(Subproblem* subproblem, float relaxation)
        where T : unmanaged, ILane<T>
    {
        for (int t = 0; t < _tileCount; t++)
        {
            StepTile<T>(subproblem, _tiles + t, relaxation);
        }

        for (NarrowRow* row = _narrow, end = row + _narrowCount; row < end; row++)
        {
            StepNarrow(subproblem, row, T.Broadcast(relaxation));
        }
    }

    /// <summary>Turns the values of a tile's rows into their new duals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Ascend<T>(RowTile* tile, T extrapolation, ref T q0, ref T q1, ref T q2, ref T q3)
        where T : unmanaged, ILane<T>
    {
        q0 = Ascend(tile->Starts[0], q0, extrapolation);
        q1 = Ascend(tile->Starts[1], q1, extrapolation);
        q2 = Ascend(tile->Starts[2], q2, extrapolation);
        q3 = Ascend(tile->Starts[3], q3, extrapolation);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void StepTile<T>(Subproblem* subproblem, RowTile* tile, float relaxation)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride;
        float* lead = subproblem->Lead + tile->Node, gradient = subproblem->Gradient + tile->Node;
        tile->Locate(Coefficients, out float* a, out float* b, out float* c, out float* d);
        T q0 = default, q1 = default, q2 = default, q3 = default;
        for (int pass = 0; pass < 2; pass++)
        {
            foreach (nint column in new Bits(tile->Columns & (pass == 0 ? subproblem->LiveColumns : ~subproblem->LiveColumns)))
            {
                T value = T.Load(lead + ((int*)&subproblem->LeadOffsets)[column]);
                RowTile.Gather(a, b, c, d, column * stride, value, ref q0, ref q1, ref q2, ref q3);
            }
        }

        Ascend(tile, T.Broadcast(relaxation), ref q0, ref q1, ref q2, ref q3);
        foreach (nint column in new Bits(tile->Columns))
        {
            nint at = column * stride;
            T.Store(gradient + at, RowTile.Scatter(a, b, c, d, at, T.Load(gradient + at), q0, q1, q2, q3));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void StepNarrow<T>(Subproblem* subproblem, NarrowRow* row, T extrapolation)
        where T : unmanaged, ILane<T>
    {
        nint a = row->Columns[0], b = row->Columns[1], c = row->Columns[2];
        for (nint node = row->FirstNode; node < row->EndNode; node += T.Count)
        {
            float* coefficients = Coefficients + row->Coefficients + node;
            float* lead = subproblem->Lead + node, gradient = subproblem->Gradient + node;
            T first = T.Load(coefficients + a), second = T.Load(coefficients + b), third = T.Load(coefficients + c);
            T value = first * T.Load(lead + row->Leads[0]);
            T.AddProduct(ref value, lead + row->Leads[1], second);
            T.AddProduct(ref value, lead + row->Leads[2], third);
            T dual = Ascend(row->Start + node, value, extrapolation);
            Lanes.AddProduct(gradient + a, first, dual);
            Lanes.AddProduct(gradient + b, second, dual);
            Lanes.AddProduct(gradient + c, third, dual);
        }
    }

    /// <summary>Steps a dual, zeroing it where the row has slack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T Ascend<T>(nint at, T value, T extrapolation)
        where T : unmanaged, ILane<T>
    {
        T dual = T.Load(Duals + at);
        T.AddProduct(ref value, InverseSteps + at, dual);
        value -= T.Min(T.Max(value, T.Load(Lower + at)), T.Load(Upper + at));
        dual = T.MultiplyAdd(value * T.Load(Gains + at) - dual, extrapolation, dual);
        T.Store(Duals + at, dual);
        return dual;
    }
}
