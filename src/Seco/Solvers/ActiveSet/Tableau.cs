using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Solvers.ActiveSet;

/// <summary>
/// How every entry responds to a push on one of them, while the active ones are held. For a slack entry the push is its dual
/// and the response its value; for an active one it is the other way round. With nothing active this is the symmetric matrix
/// [I; H] metric [I; H]ᵀ + compliance. Making an entry active, or slack again, subtracts one outer product from it. Only those
/// products are stored, and a column is summed when it is asked for.
/// </summary>
internal unsafe struct Tableau
{
    /// <summary>
    /// A share of each row's squared norm that is added to its diagonal, so that rounding leaves dependent rows a positive one.
    /// It resists only a dual's change from the last subproblem, so it biases nothing at convergence.
    /// </summary>
    private const float Regularization = 2e-7f;

    public int Count;

    /// <summary>[pivot][entry], and −1 over each pivot's diagonal.</summary>
    private float* _pivots;
    private float* _scales;

    /// <summary>1 for an entry that has not been pivoted on, else 0: a pivot's product replaces that entry's row and column.</summary>
    private float* _fresh;

    /// <summary>For each unknown, the metric if it started slack. If it started active, 1 in the first and 0 in the second.</summary>
    private float* _responses;
    private float* _freedoms;
    private float* _factors;

    public void Carve(ref Carver memory, int capacity, float* shared)
    {
        _pivots = shared;
        _scales = memory.Take<float>(capacity);
        _fresh = memory.Take<float>(2 * capacity);
        _responses = memory.Take<float>(capacity);
        _freedoms = memory.Take<float>(capacity);
        _factors = memory.Take<float>(capacity);
    }

    /// <summary>Starts with no active row. The unknowns that rest on a bound are active at no cost.</summary>
    public void Reset<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        Count = 0;
        Lanes.Fill<T>(_fresh, dense->Entries, 1);
        for (nint j = 0; j < dense->Width; j += T.Count)
        {
            T metric = T.Load(dense->Metric + j), rests = T.Abs(T.Load(dense->Sides + j));
            T.Store(_responses + j, T.IfLess(default, rests, 1.0, metric));
            T.Store(_freedoms + j, T.IfLess(default, rests, default, metric));
        }
    }

    /// <summary>Writes an entry's column and returns its diagonal, which the column itself does not hold.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly float Column<T>(Dense* dense, nint entry, bool isSlack, float* column)
        where T : unmanaged, ILane<T>
    {
        (nint width, nint entries) = (dense->Width, dense->Entries);
        float* fresh = _fresh, factors = _factors;
        float diagonal = 0;
        if (fresh[entry] == 0)
        {
            Lanes.Fill<T>(column, (int)entries, 0);
        }
        else if (entry < width)
        {
            diagonal = _freedoms[entry] > 0 ? _freedoms[entry] : -1 / dense->Metric[entry];
            Lanes.Fill<T>(column, (int)width, 0);
            T response = T.Broadcast(_responses[entry]);
            float* source = dense->Columns + entry * dense->Height - width;
            for (nint i = width; i < entries; i += T.Count)
            {
                T.Store(column + i, T.Load(source + i) * response * T.Load(fresh + i));
            }
        }
        else
        {
            float* row = dense->Rows + (entry - width) * width, responses = _responses, freedoms = _freedoms;
            for (nint j = 0; j < width; j += T.Count)
            {
                T.Store(factors + j, T.Load(row + j) * T.Load(freedoms + j));
                T.Store(column + j, T.Load(row + j) * T.Load(responses + j) * T.Load(fresh + j));
            }

            Combination.Sum<T>(column + width, dense->Zeros, dense->Height, dense->Columns, dense->Height, factors, width);
            diagonal = dense->Compliance + Regularization * dense->Norms[entry];
            for (nint i = width; i < entries; i += T.Count)
            {
                T.Store(column + i, T.Load(column + i) * T.Load(fresh + i));
            }
        }

        for (int first = 0; first < Count; first += Combination.MostTerms)
        {
            ulong terms = Weigh(entry, entries, first);
            Combination.SumOf<T>(column, column, entries, _pivots + first * entries, entries, factors, terms);
        }

        // Rounding must not turn a dependent slack entry's small diagonal negative.
        diagonal += column[entry];
        return isSlack ? Math.Max(diagonal, Regularization * dense->Norms[entry]) : diagonal;
    }

    /// <summary>Where the next pivot's column must be.</summary>
    public readonly float* Next(Dense* dense) => _pivots + Count * dense->Entries;

    /// <summary>Exchanges an entry's value and dual, given its column at <see cref="Next"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pivot(Dense* dense, nint entry, float diagonal, bool becomesActive)
    {
        nint entries = dense->Entries;
        float* pivot = _pivots + entry, next = pivot + Count * entries;
        for (; pivot < next; pivot += entries)
        {
            *pivot = 0;
        }

        *next = becomesActive ? -1f : 1f;
        _fresh[entry] = 0;
        _scales[Count++] = -1 / diagonal;
    }

    /// <summary>
    /// Finds how much of each pivot's product goes into an entry's column, for as many as one sum takes. Returns which count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong Weigh(nint entry, nint entries, nint first)
    {
        nint count = Math.Min(Count - first, Combination.MostTerms);
        float* pivot = _pivots + (first + count) * entries + entry, scales = _scales + first, factors = _factors;
        ulong terms = 0;
        for (nint l = count - 1; l >= 0; l--)
        {
            pivot -= entries;
            factors[l] = *pivot * scales[l];
            terms = 2 * terms + (*(uint*)pivot << 1 != 0 ? 1u : 0u);
        }

        return terms;
    }
}
