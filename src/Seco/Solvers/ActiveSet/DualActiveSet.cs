using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Solvers.ActiveSet;

/// <summary>
/// Newton steps on the limits that bind, by Goldfarb and Idnani's dual method. It starts from the limits that the last subproblem
/// found binding, frees those that pull the wrong way, then takes in the most violated one until none is.
/// </summary>
internal unsafe struct DualActiveSet
{
    /// <summary>Pivots that a start leaves free, so that the iterations after it get somewhere.</summary>
    private const int Headroom = 4;

    /// <summary>A violation that a step this long in the metric would remove is let stand, unless a row's is this large.</summary>
    private const float Tolerance = 1e-5f;
    private const float RowTolerance = 0.05f;

    /// <summary>Holding so many of the start's rows takes about as long as the dearest iteration.</summary>
    private const int RowsPerCall = 6;

    private Tableau _tableau;
    private int _mostPivots;
    private bool _isDualFeasible;

    /// <summary>The entry from which the start's rows are still to be held.</summary>
    private int _nextHeld;

    /// <summary>For each entry, its value if it is slack and its dual if it is active.</summary>
    private float* _state;

    /// <summary>What a violation of each entry counts for, and the same with zeros for the active ones.</summary>
    private float* _urgencies;
    private float* _watched;

    /// <summary>The sign that each active inequality's dual must have, else 0.</summary>
    private float* _signs;
    private float* _column;
    private float* _scores;

    public void Carve(ref Carver memory, int capacity, float* shared)
    {
        _tableau.Carve(ref memory, capacity, shared);
        _mostPivots = capacity;
        _state = memory.Take<float>(2 * capacity);
        _urgencies = memory.Take<float>(2 * capacity);
        _watched = memory.Take<float>(2 * capacity);
        _signs = memory.Take<float>(2 * capacity);
        _column = memory.Take<float>(2 * capacity);
        _scores = memory.Take<float>(2 * capacity);
    }

    /// <summary>Begins to solve with the entries held that <see cref="Dense.Sides"/> names, from the duals that it holds.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Begin<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        (nint width, nint entries) = (dense->Width, dense->Entries);
        float* state = _state, z = _scores;
        _isDualFeasible = false;
        _tableau.Reset<T>(dense);
        for (nint i = 0; i < entries; i += T.Count)
        {
            T norm = T.Load(dense->Norms + i), side = T.Load(dense->Sides + i);
            T urgency = T.IfLess(default, norm, T.Max(1.0 / T.Sqrt(norm), i < width ? 0 : Tolerance / RowTolerance), default);
            T.Store(_urgencies + i, urgency);
            T.Store(_watched + i, i < width ? T.IfLess(default, T.Abs(side), default, urgency) : urgency);
            T.Store(_signs + i, i < width ? side : default);
        }

        dense->Gradient<T>(state, dense->Duals);
        for (nint j = 0; j < width; j += T.Count)
        {
            T side = T.Load(dense->Sides + j), metric = T.Load(dense->Metric + j), free = -T.Load(state + j) * metric;
            T bound = T.IfLess(default, side, T.Load(dense->Upper + j), T.Load(dense->Lower + j));
            T.Store(z + j, T.IfLess(default, T.Abs(side), bound, free));
            T.Store(state + j, T.IfLess(default, T.Abs(side), (free - bound) / metric, free));
        }

        dense->Product<T>(state + width, z);
        Lanes.AddMultiple<T>(state + width, dense->Duals, -dense->Compliance, dense->Height);
        _nextHeld = (int)width;
    }

    /// <summary>Frees or takes in one limit. It is solved once none is left to.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public SolverState Iterate<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        if (_tableau.Count >= _mostPivots - 1)
        {
            End<T>(dense);
            Begin<T>(dense);
        }

        for (int held = 0; _nextHeld < dense->Width + dense->Count; _nextHeld++)
        {
            if (dense->Sides[_nextHeld] != 0)
            {
                if (held++ == RowsPerCall)
                {
                    return SolverState.Partway;
                }

                Hold<T>(dense, _nextHeld);
            }
        }

        nint entries = dense->Entries;
        float* state = _state, scores = _scores;
        T worst = default;
        if (!_isDualFeasible)
        {
            float* signs = _signs, norms = dense->Norms;
            for (nint i = 0; i < entries; i += T.Count)
            {
                T pull = T.Load(signs + i) * T.Load(state + i),
                    score = T.IfLess(pull, default, pull * pull * T.Load(norms + i), default);
                T.Store(scores + i, score);
                worst = T.Max(worst, score);
            }

            int wrong = Choose(scores, entries, worst, 0);
            if (wrong >= 0)
            {
                float* column = _tableau.Next(dense);
                float diagonal = _tableau.Column<T>(dense, wrong, isSlack: false, column), move = state[wrong] / diagonal;
                Lanes.AddMultiple<T>(state, column, -move, entries);
                Release(dense, wrong, diagonal, -move);
                return SolverState.Iterating;
            }

            _isDualFeasible = true;
        }

        float* lower = dense->Lower, upper = dense->Upper, watched = _watched;
        for (nint i = 0; i < entries; i += T.Count)
        {
            T value = T.Load(state + i);
            T excess = T.Max(value - T.Load(upper + i), T.Load(lower + i) - value) * T.Load(watched + i);
            T score = T.IfLess(default, excess, excess, default);
            T.Store(scores + i, score);
            worst = T.Max(worst, score);
        }

        int violated = Choose(scores, entries, worst, Tolerance);
        bool isSound = violated < 0 ? double.IsFinite(Lanes.LargestSize<T>(state, (int)entries)) : TakeIn<T>(dense, violated);
        return !isSound ? SolverState.Stuck : violated < 0 ? SolverState.Solved : SolverState.Iterating;
    }

    /// <summary>Writes the solution, and which entries are active, back to the subproblem.</summary>
    public readonly void End<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        for (nint i = 0; i < dense->Entries; i += T.Count)
        {
            T side = T.Load(dense->Sides + i), state = T.Load(_state + i), lower = T.Load(dense->Lower + i),
                upper = T.Load(dense->Upper + i);
            T.Store(dense->Values + i, i < dense->Width
                ? T.IfLess(default, T.Abs(side), T.IfLess(default, side, upper, lower), T.Min(T.Max(state, lower), upper))
                : T.IfLess(default, T.Abs(side), state, default));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Choose<T>(float* scores, nint count, T best, float floor)
        where T : unmanaged, ILane<T>
    {
        float largest = Across.Largest(best);
        return largest > floor ? Across.Find<T>(scores, count, largest) : -1;
    }

    /// <summary>Makes a row of the starting guess active, unless rounding or the tableau's size forbids.</summary>
    private void Hold<T>(Dense* dense, nint row)
        where T : unmanaged, ILane<T>
    {
        float* column = _tableau.Next(dense);
        float diagonal = _tableau.Column<T>(dense, row, isSlack: true, column), side = dense->Sides[row], dual = dense->Values[row];
        if (diagonal > 0 && _tableau.Count < _mostPivots - Headroom)
        {
            float push = (_state[row] - (side > 0 ? dense->Upper[row] : dense->Lower[row])) / diagonal;
            Lanes.AddMultiple<T>(_state, column, -push, dense->Entries);
            Activate(dense, row, diagonal, side, dual + push);
        }
        else
        {
            Lanes.AddMultiple<T>(_state, column, dual, dense->Entries);
            dense->Sides[row] = 0;
        }
    }

    /// <summary>
    /// Raises a violated entry's dual until it meets its bound, freeing each entry whose own dual reaches zero on the way.
    /// Returns false if rounding has left no way to.
    /// </summary>
    private bool TakeIn<T>(Dense* dense, nint entry)
        where T : unmanaged, ILane<T>
    {
        nint entries = dense->Entries;
        float* state = _state, signs = _signs, scores = _scores, column = _column;
        float side = state[entry] > dense->Upper[entry] ? 1f : -1f, dual = 0;
        float excess = side * (state[entry] - (side > 0 ? dense->Upper[entry] : dense->Lower[entry]));
        float diagonal = _tableau.Column<T>(dense, entry, isSlack: true, column);
        while (_tableau.Count < _mostPivots - 1)
        {
            // The score is how fast a dual nears zero, so the highest gets there first.
            T fastest = default, sides = T.Broadcast(side);
            for (nint i = 0; i < entries; i += T.Count)
            {
                T sign = T.Load(signs + i), speed = sign * sides * T.Load(column + i) / T.Max(sign * T.Load(state + i), 1e-20);
                T score = T.IfLess(default, speed, speed, default);
                T.Store(scores + i, score);
                fastest = T.Max(fastest, score);
            }

            int blocker = Choose(scores, entries, fastest, diagonal > 0 ? diagonal / Math.Max(excess, Lanes.Tiny) : 0);
            if (blocker < 0 && !(diagonal > 0))
            {
                return false;
            }

            float step = blocker < 0 ? excess / diagonal : 1 / scores[blocker];
            float* next = _tableau.Next(dense);
            Lanes.AddMultiple<T>(state, column, -side * step, entries);
            (dual, excess) = (dual + step, excess - step * diagonal);
            if (blocker < 0)
            {
                Lanes.Copy<T>(next, column, (int)entries);
                Activate(dense, entry, diagonal, side, side * dual);
                return true;
            }

            float other = _tableau.Column<T>(dense, blocker, isSlack: false, next), coupling = next[entry], share = coupling / other;
            Lanes.AddMultiple<T>(column, next, -share, entries);
            (column[blocker], diagonal) = (-share, diagonal - share * coupling);
            Release(dense, blocker, other, 0);
        }

        // The tableau is full, and the next iteration starts it afresh with this entry held.
        (dense->Sides[entry], state[entry]) = (side, side * dual);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Activate(Dense* dense, nint entry, float diagonal, float side, float dual)
    {
        _tableau.Pivot(dense, entry, diagonal, becomesActive: true);
        (_state[entry], _watched[entry], dense->Sides[entry]) = (dual, 0, side);
        _signs[entry] = dense->Lower[entry] < dense->Upper[entry] ? side : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Release(Dense* dense, nint entry, float diagonal, float move)
    {
        _tableau.Pivot(dense, entry, diagonal, becomesActive: false);
        _state[entry] = (dense->Sides[entry] > 0 ? dense->Upper[entry] : dense->Lower[entry]) + move;
        (_watched[entry], _signs[entry], dense->Sides[entry]) = (_urgencies[entry], 0, 0);
    }
}
