using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Solvers.ActiveSet;

/// <summary>
/// The subproblem with the states eliminated, in scaled steps z of the <see cref="ActiveSet.Unknowns"/>:
/// <code>
/// minimize  cost · z + Σ z² / (2 metric) + Σ distance(row · z, its bounds)² / (2 compliance)   subject to  z in its box.
/// </code>
/// An entry is an unknown or a row. Arrays of entries hold the unknowns, padded to <see cref="Width"/>, and then the rows.
/// Padding is zero throughout, so it changes no sum.
/// </summary>
internal unsafe struct Dense
{
    public int Unknowns;
    public int Width;

    /// <summary>The rows.</summary>
    public int Count;
    public int Height;

    /// <summary>[row][unknown], and the same as [unknown][row].</summary>
    public float* Rows;
    public float* Columns;
    public float* Cost;

    /// <summary>The inverse of each unknown's trust weight.</summary>
    public float* Metric;

    /// <summary>See <see cref="Subproblems.Rows.Compliance"/>.</summary>
    public float Compliance;

    /// <summary>Each entry's bounds, and its squared norm in the metric.</summary>
    public float* Lower;
    public float* Upper;
    public float* Norms;

    /// <summary>The solution, or the start of the next: z, and the rows' duals.</summary>
    public float* Values;

    /// <summary>For each entry, 1 if it rests on its upper bound, −1 if on its lower, else 0.</summary>
    public float* Sides;
    public float* Zeros;

    public readonly int Entries => Width + Height;

    public readonly float* Duals => Values + Width;

    public void Carve(ref Carver memory, int capacity, float* shared)
    {
        Rows = memory.Take<float>(capacity * capacity);
        Columns = shared;
        Cost = memory.Take<float>(capacity);
        Metric = memory.Take<float>(capacity);
        Lower = memory.Take<float>(2 * capacity);
        Upper = memory.Take<float>(2 * capacity);
        Norms = memory.Take<float>(2 * capacity);
        Values = memory.Take<float>(2 * capacity);
    }

    /// <summary>The arrays that outlast a subproblem.</summary>
    public void CarveKept(ref Carver memory, int capacity)
    {
        Sides = memory.Take<float>(2 * capacity);
        Zeros = memory.Take<float>(capacity);
    }

    /// <summary>Bounds a row, and guesses that it is active if it has a dual.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SetRow(nint row, float bound, bool isEquality, float dual)
    {
        Lower[Width + row] = isEquality ? bound : -Lanes.Unbounded;
        Upper[Width + row] = bound;
        Values[Width + row] = dual;
        Sides[Width + row] = isEquality || dual > 0 ? 1f : 0f;
    }

    /// <summary>Brings <see cref="Columns"/> and <see cref="Norms"/> up to date with the rows and the metric.</summary>
    public readonly void Complete<T>()
        where T : unmanaged, ILane<T>
    {
        Across.Transpose(Rows, Height, Width, Columns);
        Lanes.Copy<T>(Norms, Metric, Width);
        (nint height, nint unknowns) = (Height, Unknowns);
        for (nint i = 0; i < height; i += T.Count)
        {
            // An odd count reads a column of the padding.
            T even = default, odd = default;
            float* column = Columns + i, metric = Metric;
            for (nint j = 0; j < unknowns; j += 2, column += 2 * height)
            {
                T first = T.Load(column), second = T.Load(column + height);
                even = T.MultiplyAdd(first * first, T.Broadcast(metric[j]), even);
                odd = T.MultiplyAdd(second * second, T.Broadcast(metric[j + 1]), odd);
            }

            T.Store(Norms + Width + i, even + odd);
        }
    }

    /// <summary>Guesses that the unknowns whose reference is on a bound stay there.</summary>
    public readonly void RestOnBounds<T>()
        where T : unmanaged, ILane<T>
    {
        const double Touching = 1e-6;
        for (nint j = 0; j < Width; j += T.Count)
        {
            T lower = T.Load(Lower + j), upper = T.Load(Upper + j);
            T.Store(Sides + j,
                T.IfLess(lower, upper, T.IfLess(upper, Touching, 1.0, T.IfLess(-Touching, lower, -1.0, default)), default));
        }
    }

    /// <summary>result = cost + Σ duals × rows.</summary>
    public readonly void Gradient<T>(float* result, float* duals)
        where T : unmanaged, ILane<T> => Combination.Sum<T>(result, Cost, Width, Rows, Width, duals, Count);

    /// <summary>result = each row · z.</summary>
    public readonly void Product<T>(float* result, float* z)
        where T : unmanaged, ILane<T> => Combination.Sum<T>(result, Zeros, Height, Columns, Height, z, Unknowns);
}
