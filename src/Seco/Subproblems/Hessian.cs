using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>
/// The Lagrangian's second derivatives, as one symmetric block over the columns of each interval. It may be indefinite.
/// </summary>
internal unsafe struct Hessian
{
    public bool IsUsed;
    private float* _blocks;
    private int _size;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _size = shape.Columns * shape.Columns;

        // The last row is read in whole vectors.
        _blocks = memory.Take<float>(shape.Nodes * _size + Lanes.MaxCount);
    }

    /// <summary>[column][column]. The last node has no interval, so only its own variables count.</summary>
    public readonly float* Of(int node) => _blocks + node * _size;

    /// <summary>z · Hessian z for a solution's step.</summary>
    public readonly double Along(in Shape shape, in Dilations dilations, in Solution solution)
    {
        double* step = stackalloc double[Capacity.Columns];
        double sum = 0;
        for (int k = 0; k < shape.Nodes && IsUsed; k++)
        {
            int columns = k == shape.Nodes - 1 ? shape.Variables : shape.Columns;
            for (int a = 0; a < columns; a++)
            {
                step[a] = a == shape.DilationColumn ? solution.Dilations[dilations.PhaseOf(k)] : solution.Steps[shape.Offset(a) + k];
                for (int b = 0; b <= a; b++)
                {
                    sum += (a == b ? 1 : 2) * Of(k)[a * shape.Columns + b] * step[a] * step[b];
                }
            }
        }

        return sum;
    }
}
