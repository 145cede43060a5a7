using System.Numerics;
using Seco.Assembly;
using Seco.Conic;
using Seco.Memory;

namespace Seco.Sequential;

/// <summary>The duals that go with the stored plan, for a replan to start from.</summary>
internal unsafe struct SavedDuals
{
    /// <summary>False unless the plan was solved to convergence here.</summary>
    public bool IsPresent;
    private float* _dynamics;
    private float* _rows;
    private ulong _keys;
    private int _stride;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _dynamics = memory.Take<float>(shape.States * shape.Stride);
        _rows = memory.Take<float>(RowAssembly.Keys * shape.Stride);
    }

    public void Save(in Subproblem subproblem, in RowAssembly rows)
    {
        (IsPresent, _keys, _stride) = (true, rows.KeysInUse, subproblem.Shape.Stride);
        Buffers.Copy(_dynamics, subproblem.Duals, subproblem.Shape.States * _stride);
        Buffers.Copy(_rows, rows.Duals, RowAssembly.Keys * _stride);
    }

    /// <summary>Gives an interval of a new grid the duals of one of the stored plan.</summary>
    public readonly void Restore(ref Subproblem subproblem, ref RowAssembly rows, int interval, int storedInterval)
    {
        int stride = subproblem.Shape.Stride;
        for (int i = 0; i < subproblem.Shape.States; i++)
        {
            subproblem.Duals[i * stride + interval] = _dynamics[i * _stride + storedInterval];
        }

        for (ulong left = _keys; left != 0; left &= left - 1)
        {
            int key = BitOperations.TrailingZeroCount(left);
            rows.Duals[key * stride + interval] = _rows[key * _stride + storedInterval];
        }
    }
}
