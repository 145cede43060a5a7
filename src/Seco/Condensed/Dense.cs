using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>
/// The subproblem with the states eliminated, in scaled steps z of the controls and dilation factors:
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

    /// <summary>The rows. The first few fix states.</summary>
    public int Count;
    public int Height;
    public int Fixed;

    /// <summary>[row][unknown], and the same as [unknown][row].</summary>
    public float* Rows;
    public float* Columns;
    public float* Cost;

    /// <summary>The inverse of each unknown's trust weight.</summary>
    public float* Metric;

    /// <summary>1 / w_vse. Rows are in tolerances, so they share it.</summary>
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

    public void Carve(ref Carver memory, Room room, float* shared)
    {
        Rows = memory.Take<float>(room.Rows * room.Unknowns);
        Columns = shared;
        Cost = memory.Take<float>(room.Unknowns);
        Metric = memory.Take<float>(room.Unknowns);
        Lower = memory.Take<float>(room.Entries);
        Upper = memory.Take<float>(room.Entries);
        Norms = memory.Take<float>(room.Entries);
    }

    /// <summary>The arrays that a solve expects to find zeroed.</summary>
    public void CarveCleared(ref Carver memory, Room room)
    {
        Values = memory.Take<float>(room.Entries);
        Sides = memory.Take<float>(room.Entries);
        Zeros = memory.Take<float>(room.Unknowns);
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
