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
    private Tile* _tiles;
    private int _tileCount;

    public void Carve(ref Carver memory, in Shape shape)
    {
        int size = (Capacity.Rows + 1) * shape.Stride;
        _tiles = memory.Take<Tile>(Capacity.Rows / Tile.Size * shape.Stride / Lane128.Count);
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
    /// Groups the rows of each block into tiles. Sums still run in row and column order, so the grouping changes no bit.
    /// </summary>
    public void ListTiles(in Shape shape, int lanes)
    {
        _tileCount = 0;
        for (int node = 0; node < shape.Stride; node += lanes)
        {
            for (int r = 0, filled = 0; r < Count; r++)
            {
                if (node < List[r].FirstNode || node >= List[r].EndNode)
                {
                    continue;
                }

                if (filled++ % Tile.Size == 0)
                {
                    _tiles[_tileCount++] = new Tile(node, Capacity.Rows * shape.Stride);
                }

                Tile* tile = _tiles + _tileCount - 1;
                tile->Starts[tile->Count++] = r * shape.Stride;
                tile->Columns |= List[r].Columns;
            }
        }
    }

    /// <summary>Steps each dual, zeroing it where the row has slack, and adds the rows' part of Hᵀη.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void Step<T>(Subproblem* subproblem, float relaxation)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride, columns = subproblem->Shape.Columns;
        int* offsets = (int*)&subproblem->LeadOffsets;
        T extrapolation = T.Broadcast(relaxation);
        for (Tile* tile = _tiles, end = tile + _tileCount; tile < end; tile++)
        {
            nint node = tile->Node;
            float* first = Coefficients + node, lead = subproblem->Lead + node;
            float* a = first + tile->Starts[0] * columns, gradient = subproblem->Gradient + node;
            if (tile->Count == 1)
            {
                StepAlone(tile, a, lead, gradient, offsets, stride, extrapolation);
                continue;
            }

            float* b = first + tile->Starts[1] * columns, c = first + tile->Starts[2] * columns,
                d = first + tile->Starts[3] * columns;
            T r0 = default, r1 = default, r2 = default, r3 = default;
            foreach (nint column in new Bits(tile->Columns))
            {
                T value = T.Load(lead + offsets[column]);
                T.AddProduct(ref r0, a + column * stride, value);
                T.AddProduct(ref r1, b + column * stride, value);
                T.AddProduct(ref r2, c + column * stride, value);
                T.AddProduct(ref r3, d + column * stride, value);
            }

            r0 = Ascend(tile->Starts[0] + node, r0, extrapolation);
            r1 = Ascend(tile->Starts[1] + node, r1, extrapolation);
            r2 = Ascend(tile->Starts[2] + node, r2, extrapolation);
            r3 = Ascend(tile->Starts[3] + node, r3, extrapolation);
            foreach (nint column in new Bits(tile->Columns))
            {
                T sum = T.Load(gradient + column * stride);
                T.AddProduct(ref sum, a + column * stride, r0);
                T.AddProduct(ref sum, b + column * stride, r1);
                T.AddProduct(ref sum, c + column * stride, r2);
                T.AddProduct(ref sum, d + column * stride, r3);
                T.Store(gradient + column * stride, sum);
            }
        }
    }

    /// <summary>A rate limit is often the only row in its block, and then should not pay for three empty places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void StepAlone<T>(Tile* tile, float* row, float* lead, float* gradient, int* offsets, nint stride,
        T extrapolation)
        where T : unmanaged, ILane<T>
    {
        T dual = default;
        foreach (nint column in new Bits(tile->Columns))
        {
            T.AddProduct(ref dual, row + column * stride, T.Load(lead + offsets[column]));
        }

        dual = Ascend(tile->Starts[0] + tile->Node, dual, extrapolation);
        foreach (nint column in new Bits(tile->Columns))
        {
            T sum = T.Load(gradient + column * stride);
            T.AddProduct(ref sum, row + column * stride, dual);
            T.Store(gradient + column * stride, sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly T Ascend<T>(nint at, T value, T extrapolation)
        where T : unmanaged, ILane<T>
    {
        T dual = T.Load(Duals + at);
        T.AddProduct(ref value, InverseSteps + at, dual);
        T move = -dual;
        T.AddProduct(ref move, Gains + at, value - T.Min(T.Max(value, T.Load(Lower + at)), T.Load(Upper + at)));
        dual = T.MultiplyAdd(move, extrapolation, dual);
        T.Store(Duals + at, dual);
        return dual;
    }

    /// <summary>
    /// Rows of one block that are stepped together, to share their loads. Empty places hold the spare row of zeros.
    /// </summary>
    private struct Tile
    {
        public const int Size = 4;

        public ulong Columns;
        public int Node;
        public int Count;

        /// <summary>Where each row begins in an array with one entry for each row and node.</summary>
        public fixed int Starts[Size];

        public Tile(int node, int spareRow) =>
            (Node, Starts[0], Starts[1], Starts[2], Starts[3]) = (node, spareRow, spareRow, spareRow, spareRow);
    }
}
