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

    /// <summary>result = leftᵀ · right, where both have <paramref name="count"/> rows. It may write a few rows too many.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Multiply(double* result, nint rows, double* left, double* right, nint count, nint width)
    {
        for (double* last = left + rows; left < last; left += Block, result += Block * width)
        {
            for (nint j = 0; j < width; j += Vector<double>.Count)
            {
                Vector<double> r0 = default, r1 = default, r2 = default, r3 = default;
                for (double* factor = left, row = right + j, end = left + count * width; factor < end; factor += width, row += width)
                {
                    Vector<double> part = Vector.Load(row);
                    r0 = Vector.FusedMultiplyAdd(part, new(factor[0]), r0);
                    r1 = Vector.FusedMultiplyAdd(part, new(factor[1]), r1);
                    r2 = Vector.FusedMultiplyAdd(part, new(factor[2]), r2);
                    r3 = Vector.FusedMultiplyAdd(part, new(factor[3]), r3);
                }

                r0.Store(result + j);
                r1.Store(result + j + width);
                r2.Store(result + j + 2 * width);
                r3.Store(result + j + 3 * width);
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
}
