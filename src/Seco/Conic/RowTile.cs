using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>Rows of one block that are stepped together, to share their loads. Empty places hold the spare row of zeros.</summary>
internal unsafe struct RowTile
{
    public const int Size = 4;

    /// <summary>A bit for each column that any of the rows has.</summary>
    public ulong Columns;
    public int Node;

    /// <summary>For a tile that rides with the dynamics: the node up to which the blocks' are all empty, or none is.</summary>
    public int EndOfRun;

    /// <summary>Where each row's lanes are among the coefficients, and in an array with one entry for each row and node.</summary>
    public fixed int Coefficients[Size];
    public fixed int Starts[Size];

    public RowTile(in Shape shape, int node)
    {
        Node = node;
        for (int place = 0; place < Size; place++)
        {
            Put(shape, place, Capacity.Rows);
        }
    }

    public void Put(in Shape shape, int place, int row)
    {
        Coefficients[place] = row * shape.Columns * shape.Stride + Node;
        Starts[place] = row * shape.Stride + Node;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Locate(float* coefficients, out float* a, out float* b, out float* c, out float* d)
    {
        a = coefficients + Coefficients[0];
        b = coefficients + Coefficients[1];
        c = coefficients + Coefficients[2];
        d = coefficients + Coefficients[3];
    }

    /// <summary>Adds one column's part to the values of the four rows, whose coefficients begin at a, b, c and d.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Gather<T>(float* a, float* b, float* c, float* d, nint at, T value, ref T q0, ref T q1, ref T q2, ref T q3)
        where T : unmanaged, ILane<T>
    {
        T.AddProduct(ref q0, a + at, value);
        T.AddProduct(ref q1, b + at, value);
        T.AddProduct(ref q2, c + at, value);
        T.AddProduct(ref q3, d + at, value);
    }

    /// <summary>Adds their part to one column of Hᵀη, given their duals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Scatter<T>(float* a, float* b, float* c, float* d, nint at, T sum, T q0, T q1, T q2, T q3)
        where T : unmanaged, ILane<T>
    {
        T.AddProduct(ref sum, a + at, q0);
        T.AddProduct(ref sum, b + at, q1);
        T.AddProduct(ref sum, c + at, q2);
        T.AddProduct(ref sum, d + at, q3);
        return sum;
    }
}
