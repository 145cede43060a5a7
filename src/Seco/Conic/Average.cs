using Seco.Memory;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// A running mean of PIPG's iterates. They spiral toward the solution, so the mean is much closer to it than the last one is,
/// and restarting from the mean damps the spiral.
/// </summary>
internal unsafe struct Average
{
    /// <summary>x for states, and the projected value for controls.</summary>
    public float* Variables;

    /// <summary>ξ.</summary>
    public float* Virtual;
    private float* _duals;
    private float* _rowDuals;
    private PerPhase<double> _dilations;
    private double _weight;

    public void Carve(ref Carver memory, in Shape shape)
    {
        Variables = memory.Take<float>(shape.Variables * shape.Stride);
        Virtual = memory.Take<float>(shape.States * shape.Stride);
        _duals = memory.Take<float>(shape.States * shape.Stride);
        _rowDuals = memory.Take<float>(Capacity.Rows * shape.Stride);
    }

    public readonly double Dilation(int phase) => _dilations[phase];

    public void Reset() => _weight = 0;

    public void Add<T>(Subproblem* subproblem, double weight)
        where T : unmanaged, ILane<T>
    {
        double share = weight / (_weight += weight);
        int stride = subproblem->Shape.Stride, states = subproblem->Shape.States * stride;
        T lanes = share;
        for (int i = 0; i < states; i += T.Count)
        {
            Blend(Variables + i, subproblem->Solution<T>(i), lanes);
            Blend(Virtual + i, T.Load(subproblem->Virtual + i), lanes);
            Blend(_duals + i, T.Load(subproblem->Duals + i), lanes);
        }

        for (int i = states; i < subproblem->Shape.Variables * stride; i += T.Count)
        {
            Blend(Variables + i, T.Load(subproblem->Virtual + i), lanes);
        }

        for (int i = 0; i < subproblem->Rows.Count * stride; i += T.Count)
        {
            Blend(_rowDuals + i, T.Load(subproblem->Rows.Duals + i), lanes);
        }

        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            _dilations[p] = (share < 1 ? _dilations[p] * (1 - share) : 0) + subproblem->Dilations.Phases[p].Value * share;
        }
    }

    /// <summary>Puts the mean duals and dilation factors in place of the last ones.</summary>
    public readonly void Restart<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        Lanes.Copy<T>(subproblem->Duals, _duals, subproblem->Shape.States * subproblem->Shape.Stride);
        Lanes.Copy<T>(subproblem->Rows.Duals, _rowDuals, subproblem->Rows.Count * subproblem->Shape.Stride);
        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            subproblem->Dilations.Phases[p].Value = _dilations[p];
        }
    }

    /// <summary>A share of 1 leaves nothing of the old mean, not even a NaN.</summary>
    private static void Blend<T>(float* mean, T value, T share)
        where T : unmanaged, ILane<T> =>
            T.Store(mean, T.MultiplyAdd(value, share, T.IfLess(share, 1.0, T.Load(mean) * (1.0 - share), default)));
}
