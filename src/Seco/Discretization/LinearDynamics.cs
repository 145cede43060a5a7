using Seco.Memory;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// The discrete dynamics in scaled steps from the reference (the paper's equation 10):
/// <c>x[k+1] = x[k] + Matrix[k] · (x[k], u[k], s, u[k+1]) + defect[k]</c>.
/// </summary>
internal unsafe struct LinearDynamics
{
    public Shape Shape;

    /// <summary>A − I, B⁻, S and B⁺ of every interval, laid out by <see cref="Shape.Block"/> and <see cref="Shape.Entry"/>.</summary>
    public float* Matrix;

    /// <summary>[state][node].</summary>
    public float* Defects;

    /// <summary>A bit for each column of the matrix that is not all zero.</summary>
    public ulong LiveColumns;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Matrix = memory.Take<float>(shape.MatrixSize);
        Defects = memory.Take<float>(shape.PaddedStates * shape.Stride);
    }

    /// <summary>Takes a grid's shape. The kernels read the padding of the states, which must be zero.</summary>
    public void Begin(in Shape shape)
    {
        Shape = shape;
        if (shape.PaddedStates > shape.States)
        {
            Buffers.Clear(Matrix, shape.MatrixSize);
            ClearDefects();
        }
    }

    public readonly void ClearDefects() => Buffers.Clear(Defects, Shape.PaddedStates * Shape.Stride);

    /// <summary>
    /// Fades out the intervals whose defects exceed a bound, the more the larger they are. Such a linearization says nothing, and
    /// would swamp the others. A faded interval only passes its first node's step on to the next.
    /// </summary>
    public readonly void Fade<T>(double bound)
        where T : unmanaged, ILane<T>
    {
        for (int node = 0; node < Shape.Stride; node += T.Count)
        {
            T largest = bound;
            for (int i = 0; i < Shape.States; i++)
            {
                largest = T.Max(largest, T.Abs(T.Load(Defects + i * Shape.Stride + node)));
            }

            T share = bound / largest * (bound / largest);
            T* block = Shape.Block<T>(Matrix, node);
            for (int entry = 0; entry < Shape.PaddedStates * Shape.Columns; entry++)
            {
                block[entry] = T.IfLess(T.Abs(block[entry]), Lanes.Unbounded, block[entry] * share, default);
            }

            for (int i = 0; i < Shape.States; i++)
            {
                T.Store(Defects + i * Shape.Stride + node, T.Load(Defects + i * Shape.Stride + node) * share);
            }
        }
    }

    /// <summary>The largest defect, or infinity if any is not a finite number.</summary>
    public readonly double LargestDefect<T>()
        where T : unmanaged, ILane<T> => Lanes.LargestSize<T>(Defects, Shape.States * Shape.Stride);
}
