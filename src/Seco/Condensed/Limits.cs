using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>One soft row, lower ≤ coefficients · columns ≤ upper, over the columns of one interval and in tolerances.</summary>
internal struct SoftRow
{
    /// <summary>Names the row from one subproblem to the next. Rows come in the order of their keys.</summary>
    public int Key;
    public int Node;

    /// <summary>A bit for each column that has a coefficient.</summary>
    public ulong Columns;
    public float Lower;
    public float Upper;
    public float Dual;

    /// <summary>For a row inside its interval, the τ at which it was taken.</summary>
    public float Place;

    /// <summary>Its tolerance in scaled units.</summary>
    public float Tolerance;
}

/// <summary>The limits that are near enough to matter in this subproblem, and those that were active in the last.</summary>
internal unsafe struct Limits
{
    public int Count;

    /// <summary>The first so many fix a state.</summary>
    public int Fixed;
    public SoftRow* List;

    /// <summary>The <see cref="SoftRow.Tolerance"/> of the rows that are added next.</summary>
    public float Tolerance;

    /// <summary>[limit][column].</summary>
    private float* _coefficients;
    private Memento* _active;
    private int _cursor;
    private int _capacity;
    private int _columns;

    public void Carve(ref Carver memory, in Shape shape, Room room)
    {
        (_capacity, _columns) = (room.Rows, shape.Columns);

        // A row that finds no room is written to a spare place. Verification still covers it.
        List = memory.Take<SoftRow>(room.Rows + 1);
        _coefficients = memory.Take<float>((room.Rows + 1) * shape.Columns);
        _active = memory.Take<Memento>(room.Rows + 1);
    }

    public readonly float* CoefficientsOf(nint limit) => _coefficients + limit * _columns;

    /// <summary>
    /// Remembers the rows that the solution rests on. Returns their largest dual, and the largest times its row's tolerance.
    /// </summary>
    public readonly (float Dual, float Scaled) Keep(float* duals, int count)
    {
        Memento* next = _active;
        float largest = 0, scaled = 0;
        for (nint i = 0; i < count; i++)
        {
            (next->Key, next->Dual, next->Place) = (List[i].Key, duals[i], List[i].Place);
            next += duals[i] != 0 ? 1 : 0;
            largest = float.MaxNative(largest, Math.Abs(duals[i]));
            scaled = float.MaxNative(scaled, Math.Abs(duals[i]) * List[i].Tolerance);
        }

        next->Key = int.MaxValue;
        return (largest, scaled);
    }

    public readonly void ScaleDuals(double factor)
    {
        for (Memento* row = _active; row->Key != int.MaxValue; row++)
        {
            row->Dual *= (float)factor;
        }
    }

    public void Clear() => (Count, Fixed, _cursor) = (0, 0, 0);

    /// <summary>Whether a row was active. Keys must be asked in rising order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WasActive(int key) => WasAnyActive(key, key + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WasAnyActive(int firstKey, int endKey)
    {
        while (_active[_cursor].Key < firstKey)
        {
            _cursor++;
        }

        return _active[_cursor].Key < endKey;
    }

    /// <summary>Where the row that was just found to have been active lay in its interval.</summary>
    public readonly float LastPlace => _active[_cursor].Place;

    /// <summary>Appends a row, and returns its coefficients for the caller to write.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float* Add(int key, int node, ulong columns, double lower, double upper, float place = 0)
    {
        SoftRow* limit = List + Count;
        (limit->Key, limit->Node, limit->Columns, limit->Place, limit->Tolerance) = (key, node, columns, place, Tolerance);
        limit->Lower = (float)double.MaxNative(lower, -Lanes.Unbounded);
        limit->Upper = (float)double.MinNative(upper, Lanes.Unbounded);
        limit->Dual = WasActive(key) ? _active[_cursor].Dual : 0;
        float* coefficients = CoefficientsOf(Count);
        Count = Math.Min(Count + 1, _capacity);
        return coefficients;
    }

    private struct Memento
    {
        public int Key;
        public float Dual;
        public float Place;
    }
}
