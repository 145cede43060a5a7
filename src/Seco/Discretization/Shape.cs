using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// The dimensions of a discretized problem. Each variable, dual and bound is a row of <see cref="Stride"/> floats across the nodes.
/// An interval's columns are its states, its controls, its dilation factor and the next node's controls.
/// </summary>
internal readonly unsafe struct Shape(int states, int controls, int nodes, int lanes)
{
    /// <summary>
    /// Rows of the matrix that a kernel holds in registers at once. Seven independent sums hide the latency of
    /// fused multiply-add and leave room for operands in AVX2's sixteen registers. Larger models take several tiles.
    /// </summary>
    public const int Tile = 7;

    public readonly int States = states;
    public readonly int Controls = controls;
    public readonly int Variables = states + controls;
    public readonly int Columns = states + 2 * controls + 1;
    public readonly int PaddedStates = Lanes.RoundUp(states, Tile);
    public readonly int Nodes = nodes;
    public readonly int LaneCount = lanes;
    public readonly int Stride = Lanes.RoundUp(nodes, lanes);

    public int DilationColumn => Variables;

    public int ColumnStep => Tile * LaneCount;

    public int MatrixSize => PaddedStates * Columns * Stride;

    /// <summary>The variable that a column belongs to, or <see cref="DilationColumn"/>.</summary>
    public int Source(int column) => column > Variables ? column - Controls - 1 : column;

    /// <summary>
    /// Where node 0's value of a column is, in an array with a row for each variable and one for the dilation factors.
    /// </summary>
    public int Offset(int column) => Source(column) * Stride + (column > Variables ? 1 : 0);

    /// <summary>The lanes of a matrix that begin at a node. Blocks are stored whole, so that kernels read them in order.</summary>
    public T* Block<T>(float* matrix, int node)
        where T : unmanaged => (T*)(matrix + node * PaddedStates * Columns);

    /// <summary>
    /// The start of one state's row in one interval's matrix. Its entries are <see cref="ColumnStep"/> floats apart.
    /// </summary>
    public float* Row(float* matrix, int node, int state) =>
        Block<float>(matrix, node & -LaneCount) + (node & (LaneCount - 1)) + Entry(state, 0) * LaneCount;

    /// <summary>An entry's place in a block: [tile][column][row in tile].</summary>
    public int Entry(int row, int column) => (row / Tile * Columns + column) * Tile + row % Tile;
}
