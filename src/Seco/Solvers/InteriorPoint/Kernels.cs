using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Seco.Simd;

namespace Seco.Solvers.InteriorPoint;

/// <summary>
/// Dense arithmetic on rows of doubles that are padded with zeros to one width. The order of every sum is fixed, so the bits are the
/// same on any processor.
/// </summary>
internal static unsafe class Kernels
{
    /// <summary>The rows of a product that are summed at once.</summary>
    private const int Block = 4;

    public static int WidthOf(int columns) => Lanes.RoundUp(columns, Math.Max(Block, Vector<double>.Count));

    /// <summary>
    /// result = leftᵀ · right, where both have <paramref name="count"/> rows. It may write a few rows too many. Of a symmetric
    /// result it writes little more than the lower triangle.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Multiply(double* result, nint rows, double* left, double* right, nint count, nint width, bool isSymmetric)
    {
        for (nint top = 0; top < rows; top += Block, result += Block * width)
        {
            nint j = 0, end = isSymmetric ? top + Block : width;
            for (; j + Vector<double>.Count < end; j += 2 * Vector<double>.Count)
            {
                MultiplyBlock(isDouble: true, result + j, left + top, right + j, count, width);
            }

            if (j < end)
            {
                MultiplyBlock(isDouble: false, result + j, left + top, right + j, count, width);
            }
        }
    }

    /// <summary>result += Σ factors[l] × rows[l].</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRows(double* result, double* rows, double* factors, nint count, nint width)
    {
        for (nint j = 0; j < width; j += Vector<double>.Count)
        {
            Vector<double> sum = Vector.Load(result + j);
            double* row = rows + j;
            for (nint l = 0; l < count; l++, row += width)
            {
                sum = Vector.FusedMultiplyAdd(Vector.Load(row), new(factors[l]), sum);
            }

            sum.Store(result + j);
        }
    }

    /// <summary>result += factor × row, over at least so many columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow(double* result, double* row, double factor, nint columns)
    {
        var factors = new Vector<double>(factor);
        for (nint j = 0; j < columns; j += Vector<double>.Count)
        {
            Vector.FusedMultiplyAdd(Vector.Load(row + j), factors, Vector.Load(result + j)).Store(result + j);
        }
    }

    /// <summary>Adds a row of floats to a row of a matrix, and a multiple of it to a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddFloats(double* row, double* vector, float* entries, double factor, nint columns)
    {
        for (nint j = 0; j < columns; j += Vector<double>.Count)
        {
            Vector<double> part = Vector.WidenLower(Vector.Load(entries + j)) & Head(columns - j);
            (Vector.Load(row + j) + part).Store(row + j);
            Vector.FusedMultiplyAdd(part, new(factor), Vector.Load(vector + j)).Store(vector + j);
        }
    }

    /// <summary>result = factor × row in the first so many columns, and zero in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ScaleHead(double* result, double* row, double factor, nint columns, nint width)
    {
        for (nint j = 0; j < width; j += Vector<double>.Count)
        {
            (Vector.Load(row + j) * factor & Head(columns - j)).Store(result + j);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* left, double* right, nint width)
    {
        Vector128<double> low = default, high = default;
        for (nint j = 0; j < width; j += Block)
        {
            low = Vector128.FusedMultiplyAdd(Vector128.Load(left + j), Vector128.Load(right + j), low);
            high = Vector128.FusedMultiplyAdd(Vector128.Load(left + j + 2), Vector128.Load(right + j + 2), high);
        }

        return Vector128.Sum(low + high);
    }

    public static double LargestSize(double* values, nint count)
    {
        Vector128<double> largest = default;
        for (nint j = 0; j < count; j += Vector128<double>.Count)
        {
            largest = Vector128.MaxNative(largest, Vector128.Abs(Vector128.Load(values + j)));
        }

        return Math.Max(largest[0], largest[1]);
    }

    /// <summary>A mask of the first so many lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Head(long count) => Vector.LessThan(Vector<long>.Indices, new(count)).As<long, double>();

    /// <summary>A block of rows, one vector wide or two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MultiplyBlock(bool isDouble, double* result, double* factor, double* row, nint count, nint width)
    {
        Vector<double> a0 = default, a1 = default, a2 = default, a3 = default, b0 = default, b1 = default, b2 = default, b3 = default;
        for (double* end = factor + count * width; factor < end; factor += width, row += width)
        {
            Vector<double> a = Vector.Load(row), b = isDouble ? Vector.Load(row + Vector<double>.Count) : default;
            Add(isDouble, ref a0, ref b0, a, b, new(factor[0]));
            Add(isDouble, ref a1, ref b1, a, b, new(factor[1]));
            Add(isDouble, ref a2, ref b2, a, b, new(factor[2]));
            Add(isDouble, ref a3, ref b3, a, b, new(factor[3]));
        }

        Store(result, width, a0, a1, a2, a3);
        if (isDouble)
        {
            Store(result + Vector<double>.Count, width, b0, b1, b2, b3);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(
        bool isDouble, ref Vector<double> first, ref Vector<double> second, Vector<double> a, Vector<double> b, Vector<double> factor)
    {
        first = Vector.FusedMultiplyAdd(a, factor, first);
        second = isDouble ? Vector.FusedMultiplyAdd(b, factor, second) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double* result, nint width, Vector<double> r0, Vector<double> r1, Vector<double> r2, Vector<double> r3)
    {
        r0.Store(result);
        r1.Store(result + width);
        r2.Store(result + 2 * width);
        r3.Store(result + 3 * width);
    }
}
