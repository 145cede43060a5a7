using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>
/// Bounds σ = ‖H‖² of the preconditioned subproblem by power iteration on |H|, the matrix of absolute values. Iterating on H
/// itself approaches σ from below, and PIPG diverges on the least underestimate. For a positive matrix and vector, the largest
/// ratio of the product to the vector is an upper bound at every iteration (Collatz–Wielandt), so a few are enough.
/// </summary>
internal unsafe struct PowerIteration
{
    /// <summary>Keeps the vector's entries from fading, relative to one another, until their ratios mean nothing.</summary>
    private const double Floor = 0.01;
    private const int Iterations = 2;

    /// <summary>Laid out like <see cref="PipgState.Lead"/>. It carries over, because H changes little between subproblems.</summary>
    private float* _vector;

    /// <summary>Laid out like <see cref="PipgState.Gradient"/>, with a further row for each state as the next node's.</summary>
    private float* _product;
    private double _bound;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _vector = memory.Take<float>(PipgState.LeadSize(shape));
        _product = memory.Take<float>((shape.Columns + shape.States) * shape.Stride);
    }

    /// <summary>Needs the dual steps to be the rows' inverse squared norms.</summary>
    public double Bound<T>(Subproblem* subproblem, PipgState* state, bool isFirst)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref state->Shape;
        if (isFirst)
        {
            Lanes.Copy<T>(_vector, state->Metric, PipgState.LeadSize(shape));
            _bound = 3;
        }

        for (int i = 0; i < Iterations; i++)
        {
            Lanes.Fill<T>(_product, (shape.Columns + shape.States) * shape.Stride, 0);
            for (int node = 0; node < shape.Stride; node += T.Count)
            {
                ThroughDynamics<T>(subproblem->Dynamics, state, node);
            }

            ThroughRows(subproblem->Rows, state);
            _bound = Gather<T>(subproblem->Dilations, state);
        }

        return _bound;
    }

    private readonly void ThroughDynamics<T>(in LinearDynamics dynamics, PipgState* state, int node)
        where T : unmanaged, ILane<T>
    {
        Shape shape = state->Shape;
        var columns = new Bits(dynamics.LiveColumns);
        int* offsets = (int*)&state->LeadOffsets;
        float* vector = _vector + node, product = _product + node;
        for (int i = 0; i < shape.States; i++)
        {
            T* row = shape.Block<T>(dynamics.Matrix, node) + shape.Entry(i, 0);
            int at = i * shape.Stride;
            T own = T.Abs(row[i * Shape.Tile] + 1.0) - T.Abs(row[i * Shape.Tile]);
            T sum = T.MultiplyAdd(own, T.Load(vector + at), T.Load(vector + at + 1));
            foreach (nint column in columns)
            {
                sum = T.MultiplyAdd(T.Abs(row[column * Shape.Tile]), T.Load(vector + offsets[column]), sum);
            }

            sum *= T.Load(state->DualSteps + at + node);
            T.Store(product + shape.Columns * shape.Stride + at, sum);
            Lanes.AddProduct(product + at, own, sum);
            foreach (nint column in columns)
            {
                Lanes.AddProduct(product + column * shape.Stride, T.Abs(row[column * Shape.Tile]), sum);
            }
        }
    }

    private readonly void ThroughRows(in Rows rows, PipgState* state)
    {
        int* offsets = (int*)&state->LeadOffsets;
        for (nint r = 0; r < rows.Count; r++)
        {
            (var columns, nint node) = (new Bits(rows.List[r].Columns), rows.List[r].Node);
            float* coefficients = rows.CoefficientsOf(r);
            float sum = 0;
            foreach (nint column in columns)
            {
                sum += Math.Abs(coefficients[column]) * _vector[offsets[column] + node];
            }

            sum /= state->RowInverseSteps[r];
            foreach (nint column in columns)
            {
                _product[column * state->Shape.Stride + node] += Math.Abs(coefficients[column]) * sum;
            }
        }
    }

    /// <summary>
    /// Makes the product, shrunk by the last bound, the new vector. Returns the largest ratio of the product to the old one.
    /// </summary>
    private readonly double Gather<T>(in Dilations dilations, PipgState* state)
        where T : unmanaged, ILane<T>
    {
        Shape shape = state->Shape;
        int states = shape.States * shape.Stride, variables = shape.Variables * shape.Stride;
        float* statesAsNext = _product + shape.Columns * shape.Stride - 1,
            controlsAsNext = _product + (shape.Controls + 1) * shape.Stride - 1;
        T ratios = default, shrink = 1 / _bound;
        for (int i = 0; i < variables; i += T.Count)
        {
            T metric = T.Load(state->Metric + i);
            T value = (T.Load(_product + i) + T.Load((i < states ? statesAsNext : controlsAsNext) + i)) * metric;
            ratios = T.Max(ratios, value / T.Max(T.Load(_vector + i), Lanes.Tiny));
            T.Store(_vector + i, T.MultiplyAdd(value, shrink, metric * Floor));
        }

        double bound = Math.Max(Across.Largest(ratios), 1);
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            ref readonly Dilation phase = ref dilations.Phases[p];
            double value = Lanes.Sum(_product + variables + phase.FirstNode, phase.EndNode - phase.FirstNode) / phase.Weight;
            bound = Math.Max(bound, value / _vector[variables + phase.FirstNode]);
            phase.Spread(_vector + variables, value / _bound + Floor / phase.Weight);
        }

        return bound;
    }
}
