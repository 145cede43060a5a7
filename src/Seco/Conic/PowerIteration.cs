using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>Estimates σ = ‖H‖² of the preconditioned subproblem. The vector carries over, because H changes little between subproblems.</summary>
internal unsafe struct PowerIteration
{
    private float* _vector;
    private float* _duals;
    private float* _rowDuals;
    private float* _sums;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _vector = memory.Take<float>(Subproblem.LeadSize(shape));
        _duals = memory.Take<float>(Lanes.MaxCount + shape.PaddedStates * shape.Stride) + Lanes.MaxCount;
        _rowDuals = memory.Take<float>(Capacity.Rows * shape.Stride);
        _sums = memory.Take<float>(shape.Stride);
    }

    /// <summary>
    /// Starts a state alternating from node to node, as the top singular vector of a difference operator does. Taking its sign
    /// from the direction in which the reference moves it keeps a mirrored problem's iterates exactly mirrored.
    /// </summary>
    public readonly void Seed(in Shape shape, int state, double direction)
    {
        for (int k = 0; k < shape.Nodes; k++)
        {
            _vector[state * shape.Stride + k] = (k % 2 == 0 ? 1 : -1) * (direction > 0 ? 1 : direction < 0 ? -1 : 0);
        }
    }

    /// <summary>Needs the dual steps to be the rows' inverse squared norms.</summary>
    public readonly double Estimate<T>(Subproblem* subproblem, int iterations)
        where T : unmanaged, ILane<T>
    {
        // From zero duals, and with no cost, defects or slack, PIPG's own dual steps compute HᵀH times the vector.
        Subproblem probe = *subproblem;
        probe.Lead = _vector;
        probe.Duals = _duals;
        probe.Rows.Duals = _rowDuals;
        probe.Cost = probe.Defects = probe.Rows.Lower = probe.Rows.Upper = subproblem->Zeros;
        double estimate = 0;
        for (int i = 0; i < iterations; i++)
        {
            Lanes.Fill<T>(_duals, probe.Shape.PaddedStates * probe.Shape.Stride, 0);
            Lanes.Fill<T>(_rowDuals, probe.Rows.Count * probe.Shape.Stride, 0);
            DualStep.Run<T>(&probe, probe.DualSteps);
            probe.Rows.Step<T>(&probe, relaxation: 1);
            estimate = Normalize<T>(&probe);
        }

        return estimate;
    }

    /// <summary>Makes the product the new unit vector, and returns its length.</summary>
    private readonly double Normalize<T>(Subproblem* probe)
        where T : unmanaged, ILane<T>
    {
        Shape shape = probe->Shape;
        float* asNext = probe->Gradient + (shape.Controls + 1) * shape.Stride - 1;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T squares = default;
            for (int j = 0, i = node; j < shape.Variables; j++, i += shape.Stride)
            {
                T product = T.Load(probe->Gradient + i) + (j < shape.States ? T.Load(_duals + i) - T.Load(_duals + i - 1) : T.Load(asNext + i));
                T value = product * T.Load(probe->Metric + i);
                T.Store(_vector + i, value);
                squares = T.MultiplyAdd(value, product, squares);
            }

            T.Store(_sums + node, squares);
        }

        double length = Lanes.Sum(_sums, shape.Nodes);
        int row = shape.DilationColumn * shape.Stride;
        for (int p = probe->Dilations.FirstPhase; p < probe->Dilations.EndPhase; p++)
        {
            ref Dilation phase = ref probe->Dilations.Phases[p];
            double product = Lanes.Sum(probe->Gradient + row + phase.FirstNode, phase.EndNode - phase.FirstNode);
            Dilations.Spread<T>(_vector + row, phase, product);
            length += product * product;
        }

        length = Math.Sqrt(length);
        T inverse = 1 / Math.Max(length, Lanes.Tiny);
        for (int i = 0; i < row + shape.Stride; i += T.Count)
        {
            T.Store(_vector + i, T.Load(_vector + i) * inverse);
        }

        return length;
    }
}
