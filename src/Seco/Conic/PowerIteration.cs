using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// Bounds σ = ‖H‖² of the preconditioned subproblem by power iteration on |H|, the matrix of absolute values. Iterating on H
/// itself approaches σ from below, and PIPG diverges on the least underestimate. For a positive matrix and vector, the largest
/// ratio of the product to the vector is an upper bound at every iteration (Collatz–Wielandt), so a few are enough.
/// </summary>
internal unsafe struct PowerIteration
{
    /// <summary>Keeps the vector's entries from fading, relative to one another, until their ratios mean nothing.</summary>
    private const double Floor = 0.01;

    /// <summary>Laid out like <see cref="Subproblem.Lead"/>. It carries over, because H changes little between subproblems.</summary>
    private float* _vector;

    /// <summary>Laid out like <see cref="Subproblem.Gradient"/>, with a further row for each state as the next node's.</summary>
    private float* _product;
    private double _bound;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _vector = memory.Take<float>(Subproblem.LeadSize(shape));
        _product = memory.Take<float>((shape.Columns + shape.States) * shape.Stride);
    }

    /// <summary>Needs the dual steps to be the rows' inverse squared norms.</summary>
    public double Bound<T>(Subproblem* subproblem, int iterations, bool isFirst)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        if (isFirst)
        {
            Lanes.Copy<T>(_vector, subproblem->Metric, (shape.Variables + 1) * shape.Stride);
            _bound = 3;
        }

        for (int i = 0; i < iterations; i++)
        {
            Lanes.Fill<T>(_product, (shape.Columns + shape.States) * shape.Stride, 0);
            for (int node = 0; node < shape.Stride; node += T.Count)
            {
                ThroughDynamics<T>(subproblem, node);
            }

            ThroughRows<T>(subproblem);
            _bound = Gather<T>(subproblem);
        }

        return _bound;
    }

    private readonly void ThroughDynamics<T>(Subproblem* subproblem, int node)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem->Shape;
        var columns = new Bits(subproblem->LiveColumns);
        int* offsets = (int*)&subproblem->LeadOffsets;
        float* vector = _vector + node, product = _product + node;
        for (int i = 0; i < shape.States; i++)
        {
            T* row = shape.Block<T>(subproblem->Matrix, node) + shape.Entry(i, 0);
            int at = i * shape.Stride;
            T own = T.Abs(row[i * Shape.Tile] + 1.0) - T.Abs(row[i * Shape.Tile]);
            T sum = T.MultiplyAdd(own, T.Load(vector + at), T.Load(vector + at + 1));
            foreach (nint column in columns)
            {
                sum = T.MultiplyAdd(T.Abs(row[column * Shape.Tile]), T.Load(vector + offsets[column]), sum);
            }

            sum *= T.Load(subproblem->DualSteps + at + node);
            T.Store(product + shape.Columns * shape.Stride + at, sum);
            Lanes.AddProduct(product + at, own, sum);
            foreach (nint column in columns)
            {
                Lanes.AddProduct(product + column * shape.Stride, T.Abs(row[column * Shape.Tile]), sum);
            }
        }
    }

    private readonly void ThroughRows<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Rows rows = ref subproblem->Rows;
        int stride = subproblem->Shape.Stride;
        for (int r = 0; r < rows.Count; r++)
        {
            var columns = new Bits(rows.List[r].Columns);
            for (int node = rows.List[r].FirstNode; node < rows.List[r].EndNode; node += T.Count)
            {
                float* coefficients = rows.CoefficientsOf(r, subproblem->Shape) + node;
                T sum = default;
                foreach (int column in columns)
                {
                    sum = T.MultiplyAdd(T.Abs(T.Load(coefficients + column * stride)),
                        T.Load(_vector + subproblem->LeadOffsets[column] + node), sum);
                }

                sum *= T.Load(rows.Gains + r * stride + node);
                foreach (int column in columns)
                {
                    Lanes.AddProduct(_product + column * stride + node, T.Abs(T.Load(coefficients + column * stride)), sum);
                }
            }
        }
    }

    /// <summary>
    /// Makes the product, shrunk by the last bound, the new vector. Returns the largest ratio of the product to the old one.
    /// </summary>
    private readonly double Gather<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        Shape shape = subproblem->Shape;
        int states = shape.States * shape.Stride, variables = shape.Variables * shape.Stride;
        float* statesAsNext = _product + shape.Columns * shape.Stride - 1,
            controlsAsNext = _product + (shape.Controls + 1) * shape.Stride - 1;
        T ratios = default, shrink = 1 / _bound;
        for (int i = 0; i < variables; i += T.Count)
        {
            T metric = T.Load(subproblem->Metric + i);
            T value = (T.Load(_product + i) + T.Load((i < states ? statesAsNext : controlsAsNext) + i)) * metric;
            ratios = T.Max(ratios, value / T.Max(T.Load(_vector + i), Lanes.Tiny));
            T.Store(_vector + i, T.MultiplyAdd(value, shrink, metric * Floor));
        }

        double bound = Math.Max(Lanes.Largest(ratios), 1);
        PerPhase<double> sums = default;
        ref Dilations dilations = ref subproblem->Dilations;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            int first = variables + dilations.Phases[p].FirstNode;
            sums[p] = Lanes.Sum(_product + first, dilations.Phases[p].EndNode - dilations.Phases[p].FirstNode);
            bound = Math.Max(bound, sums[p] / _vector[first]);
        }

        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            Dilations.Spread<T>(_vector + variables, dilations.Phases[p], sums[p] / _bound + Floor);
        }

        return bound;
    }
}
