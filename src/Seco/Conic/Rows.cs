using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>One linear inequality for each node of a range, over the columns of the interval that starts there.</summary>
internal struct Row
{
    /// <summary>Identifies the row from one subproblem to the next, so that its duals carry over.</summary>
    public int Key;

    /// <summary>Whole blocks that cover the nodes where the row is in use.</summary>
    public int FirstNode;
    public int EndNode;

    /// <summary>The squared excess that costs ½. Rows are soft, like virtual states, so that they leave the subproblem feasible.</summary>
    public float Compliance;

    /// <summary>A bit for each column that has a coefficient at any node.</summary>
    public ulong Columns;
}

/// <summary>The inequality rows of H: lower ≤ coefficients · columns ≤ upper. A lane whose coefficients are all zero is not in use.</summary>
internal unsafe struct Rows
{
    public int Count;
    public Row* List;

    /// <summary>[row][column][node].</summary>
    public float* Coefficients;
    public float* Lower;
    public float* Upper;
    public float* Duals;

    /// <summary>1 / β.</summary>
    public float* InverseSteps;

    /// <summary>1 / (1 / β + compliance).</summary>
    public float* Gains;

    public void Carve(ref Carver memory, in Shape shape)
    {
        int size = Capacity.Rows * shape.Stride;
        List = memory.Take<Row>(Capacity.Rows);
        Coefficients = memory.Take<float>(size * shape.Columns);
        Lower = memory.Take<float>(size);
        Upper = memory.Take<float>(size);
        Duals = memory.Take<float>(size);
        InverseSteps = memory.Take<float>(size);
        Gains = memory.Take<float>(size);
    }

    public readonly float* CoefficientsOf(int row, in Shape shape) => Coefficients + row * shape.Columns * shape.Stride;

    /// <summary>Steps each dual, zeroing it where the row has slack, and adds the rows' part of Hᵀη.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly void Step<T>(Subproblem* subproblem, float relaxation)
        where T : unmanaged, ILane<T>
    {
        nint stride = subproblem->Shape.Stride;
        int* offsets = (int*)&subproblem->LeadOffsets;
        T extrapolation = T.Broadcast(relaxation);
        for (int r = 0; r < Count; r++)
        {
            Row* row = List + r;
            var columns = new Bits(row->Columns);
            for (nint node = row->FirstNode; node < row->EndNode; node += T.Count)
            {
                nint at = r * stride + node;
                float* coefficients = Coefficients + r * subproblem->Shape.Columns * stride + node;
                float* lead = subproblem->Lead + node, gradient = subproblem->Gradient + node;
                T dual = T.Load(Duals + at);
                T value = dual * T.Load(InverseSteps + at);
                foreach (nint column in columns)
                {
                    T.AddProduct(ref value, coefficients + column * stride, T.Load(lead + offsets[column]));
                }

                T outside = value - T.Min(T.Max(value, T.Load(Lower + at)), T.Load(Upper + at));
                dual = T.MultiplyAdd(outside * T.Load(Gains + at) - dual, extrapolation, dual);
                T.Store(Duals + at, dual);
                foreach (nint column in columns)
                {
                    T sum = T.Load(gradient + column * stride);
                    T.AddProduct(ref sum, coefficients + column * stride, dual);
                    T.Store(gradient + column * stride, sum);
                }
            }
        }
    }
}
