using Seco.Condensed;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Sequential;

/// <summary>
/// The trust region of a condensed subproblem. Its weights lie on the unknowns alone, which keeps the Hessian diagonal. Each
/// stands in for the curvature along its unknown: it rises when successive steps there reverse, and falls when they agree.
/// </summary>
internal unsafe struct CondensedTrust
{
    /// <summary>A dilation factor's weight, and that of an unknown's squared effects on the states, beside a control's.</summary>
    private const double DilationWeight = 0.4;
    private const double StateWeight = 0.001;

    /// <summary>
    /// How much a weight grows at a full reversal, and shrinks at a repeated step, and the least share of it that stays.
    /// </summary>
    private const double Growth = 0.75;
    private const double Shrinkage = 0.24;
    private const double LeastShare = 0.05;

    /// <summary>Steps whose square is below this have no direction.</summary>
    private const double Still = 2e-7;

    /// <summary>Each weight's factor less 1, and the step before.</summary>
    private float* _cautions;
    private float* _previous;

    /// <summary>Both arrays must be zero when a solve begins.</summary>
    public void Carve(ref Carver memory, Room room)
    {
        _cautions = memory.Take<float>(room.Unknowns);
        _previous = memory.Take<float>(room.Unknowns);
    }

    /// <summary>Sets the metric. Node weights fall as the grid is refined, so that their sum is an integral.</summary>
    public readonly void Weigh<T>(Workspace* workspace, double trust)
        where T : unmanaged, ILane<T>
    {
        ref Dense dense = ref workspace->Condensed.Condenser.Dense;
        float* leverage = workspace->Condensed.Condenser.Leverage;
        double share = 16.0 / workspace->Form.Problem.Nodes;
        for (nint j = 0; j < dense.Width; j += T.Count)
        {
            T weight = T.MultiplyAdd(T.Load(leverage + j), StateWeight * share, share) * (T.Load(_cautions + j) + 1.0);
            T.Store(dense.Metric + j, 1 / trust / weight);
        }

        for (int j = 0; j < workspace->Form.Problem.PhaseCount - workspace->Form.Path.FirstPhase; j++)
        {
            dense.Metric[j] = (float)(1 / ((DilationWeight + StateWeight * share * leverage[j]) * (_cautions[j] + 1) * trust));
        }

        for (int j = dense.Unknowns; j < dense.Width; j++)
        {
            dense.Metric[j] = 0;
        }
    }

    /// <summary>
    /// Adapts the weights to the solution. Returns its weighted squared length, which is about what it lowers the cost by.
    /// </summary>
    public readonly double Adapt<T>(Dense* dense)
        where T : unmanaged, ILane<T>
    {
        float* gains = dense->Norms;
        for (nint j = 0; j < dense->Width; j += T.Count)
        {
            T step = T.Load(dense->Values + j), before = T.Load(_previous + j);
            T agreement = step * before * 2.0 / (step * step + before * before + Still);
            T factor = T.IfLess(agreement, default, 1.0 - agreement * Growth, 1.0 / (1.0 + agreement * Shrinkage));
            T.Store(_cautions + j, T.Max((T.Load(_cautions + j) + 1.0) * factor, LeastShare) - 1.0);
            T.Store(_previous + j, step);
            T.Store(gains + j, step * step / T.Max(T.Load(dense->Metric + j), Lanes.Tiny));
        }

        return Lanes.Sum(gains, dense->Unknowns);
    }
}
