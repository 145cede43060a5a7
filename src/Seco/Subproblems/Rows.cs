using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;

namespace Seco.Subproblems;

/// <summary>One limit, linearized over the columns of one interval: coefficients · columns ≤ bound, or equal to it.</summary>
internal struct Row
{
    /// <summary>A bit for each column that has a coefficient.</summary>
    public ulong Columns;

    /// <summary>Names the row from one subproblem to the next. Rows come in the order of their keys.</summary>
    public int Key;
    public float Bound;

    /// <summary>The dual that it had in the last subproblem.</summary>
    public float Dual;

    /// <summary>The τ at which it was taken: zero, unless it lies inside its interval.</summary>
    public float Place;

    /// <summary>Its change for a scaled unit step across the limit, and for one of the limit's own units.</summary>
    public float Size;
    public float Unit;

    /// <summary>The tolerances in one of its units. Zero if its limit may be given up, so that a gap here is no strain.</summary>
    public float Strain;
    public short Node;
    public byte Constraint;
    public bool IsEquality;
}

/// <summary>The rows of a subproblem, and a memory of those that were active in the one before.</summary>
internal unsafe struct Rows
{
    public int Count;
    public Row* List;

    /// <summary>The squared excess that costs ½. Rows are soft, so that no subproblem is infeasible.</summary>
    public float Compliance;

    /// <summary>
    /// A further compliance, in squared scaled distance, while the reference is far from flying. Stiff rows would then be met by a
    /// step too long to mean anything, where soft ones give the step that does the most good.
    /// </summary>
    public double Softness;

    /// <summary>Whether a row found no room. Such a list must be made again with fewer.</summary>
    public bool HasOverflowed;

    /// <summary>[row][column].</summary>
    private float* _coefficients;
    private Active* _active;
    private int _cursor;
    private int _capacity;
    private int _columns;

    public void Carve(ref Carver memory, in Shape shape, int capacity)
    {
        (_capacity, _columns) = (capacity, shape.Columns);
        List = memory.Take<Row>(capacity + 1);
        _coefficients = memory.Take<float>((capacity + 1) * shape.Columns);
        _active = memory.Take<Active>(capacity + 1);
    }

    public readonly float* CoefficientsOf(nint row) => _coefficients + row * _columns;

    public void Clear() => (Count, _cursor, HasOverflowed) = (0, 0, false);

    public void Forget()
    {
        Clear();
        _active->Key = int.MaxValue;
    }

    /// <summary>Remembers the rows that a solution rests on.</summary>
    public readonly void Remember(float* duals)
    {
        Active* next = _active;
        for (nint i = 0; i < Count; i++)
        {
            (next->Key, next->Dual, next->Place) = (List[i].Key, duals[i] * List[i].Unit, List[i].Place);
            next += duals[i] != 0 ? 1 : 0;
        }

        next->Key = int.MaxValue;
    }

    /// <summary>Whether a row in a range of keys was active. Ranges must be asked in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WasActive(int firstKey, int count = 1)
    {
        while (_active[_cursor].Key < firstKey)
        {
            _cursor++;
        }

        return _active[_cursor].Key < firstKey + count;
    }

    /// <summary>The dual and the place that a row had, or zeros. The key must not be below the last one asked for.</summary>
    public readonly (float Dual, float Place) Recall(int key)
    {
        Active* row = _active + _cursor;
        row += row->Key < key ? 1 : 0;
        return row->Key == key ? (row->Dual, row->Place) : default;
    }

    /// <summary>Appends a row with its last dual. The caller writes the rest of it, and its coefficients.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row* Add(int key, out float* coefficients)
    {
        Row* row = List + Count;
        row->Key = key;
        row->Dual = WasActive(key) ? _active[_cursor].Dual : 0;
        coefficients = CoefficientsOf(Count);
        HasOverflowed |= Count == _capacity;
        Count = Math.Min(Count + 1, _capacity);
        return row;
    }

    private struct Active
    {
        public int Key;
        public float Dual;
        public float Place;
    }
}
