using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>
/// The extrapolated proportional-integral projected gradient method (the paper's equations 17), over all nodes at once. It
/// factorizes nothing, and needs a weight above zero on every variable.
/// </summary>
internal unsafe struct PipgSolver : ISolver
{
    /// <summary>
    /// The residual is measured, and values that decay toward subnormal numbers are flushed, once in so many iterations.
    /// </summary>
    private const int CheckInterval = 50;

    private PipgState _state;
    private PowerIteration _power;
    private float* _earlierDuals;
    private double _accuracy;
    private int _done;

    private PipgState* State => (PipgState*)Unsafe.AsPointer(ref _state);

    /// <summary>Returns the place past what it keeps from one subproblem to the next.</summary>
    public Carver Carve(ref Carver memory, in Shape shape, int rows)
    {
        _state.Carve(ref memory, shape);
        _power.Carve(ref memory, shape);
        Carver kept = memory;
        _state.CarveScratch(ref memory, shape, rows);
        _earlierDuals = memory.Take<float>(shape.States * shape.Stride);
        return kept;
    }

    /// <summary>Preconditions, and starts from the reference with the last subproblem's duals.</summary>
    public void Begin<T>(Subproblem* subproblem, in SolverRequest request, bool continues)
        where T : unmanaged, ILane<T>
    {
        if (!continues)
        {
            _state.Reset(subproblem);
        }

        Preconditioner.Normalize<T>(subproblem, State);
        double norm = _power.Bound<T>(subproblem, State, isFirst: !continues);
        Preconditioner.SetSteps<T>(subproblem, State, norm, request.StepRatio);
        int count = _state.Shape.Variables * _state.Shape.Stride;
        Lanes.Fill<T>(_state.Primal, count, 0);
        Lanes.Fill<T>(_state.Lead, count + _state.Shape.Stride, 0);
        (_state.DilationPrimals, _accuracy, _done) = (default, request.Accuracy, 0);
        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            _state.RowDuals[r] = subproblem->Rows.List[r].Dual;
        }

        // Dual steps of no length leave η alone and compute Hᵀη.
        DualStep.Dynamics<T>(subproblem, State, _state.Zeros);
        DualStep.Rows(subproblem, State, relaxation: 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public SolverState Iterate<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        bool checks = ++_done % CheckInterval == 0;
        if (checks)
        {
            Lanes.Copy<T>(_earlierDuals, _state.Duals, _state.Shape.States * _state.Shape.Stride);
        }

        PrimalStep.Boxes<T>(subproblem, State);
        PrimalStep.Dilations(subproblem, State);
        SetProjection.Run<T>(subproblem, State);
        if (subproblem->StateCompliance > 0)
        {
            PrimalStep.MoveOffsets<T>(State);
        }

        DualStep.Dynamics<T>(subproblem, State, _state.DualSteps);
        DualStep.Rows(subproblem, State, PipgState.Relaxation);
        return checks && Check<T>(subproblem) < _accuracy ? SolverState.Solved : SolverState.Iterating;
    }

    public void End<T>(Subproblem* subproblem, ref Solution solution)
        where T : unmanaged, ILane<T>
    {
        int states = _state.Shape.States * _state.Shape.Stride;
        for (int i = 0; i < states; i += T.Count)
        {
            T step = _state.Solution<T>(i);
            T.Store(solution.Steps + i, step);
            T.Store(solution.Gaps + i, subproblem->StateCompliance > 0 ? T.Load(_state.Virtual + i) - step : default);
        }

        Lanes.Copy<T>(solution.Steps + states, _state.Virtual + states, _state.Shape.Controls * _state.Shape.Stride);
        Buffers.Copy(solution.Duals, _state.RowValues, subproblem->Rows.Count);
        solution.Dilations = _state.DilationValues;
    }

    private static void Flush(float* values, int count)
    {
        for (int i = 0; i < count; i++)
        {
            values[i] = Math.Abs(values[i]) < 1e-15f ? 0 : values[i];
        }
    }

    /// <summary>
    /// Returns the larger of the last iteration's residuals: of the dynamics, and of optimality as a distance in the variables.
    /// Dividing each move by its step size keeps a short step from passing as convergence.
    /// </summary>
    private readonly float Check<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        (int states, int variables) = (_state.Shape.States * _state.Shape.Stride, _state.Shape.Variables * _state.Shape.Stride);
        T dynamics = default, move = default;
        for (int i = 0; i < states; i += T.Count)
        {
            T change = T.Abs(T.Load(_state.Duals + i) - T.Load(_earlierDuals + i));
            dynamics = T.Max(dynamics, change / T.Max(T.Load(_state.DualSteps + i), Lanes.Tiny));
        }

        for (int i = 0; i < variables; i += T.Count)
        {
            move = T.Max(move, T.Abs(T.Load(_state.Lead + i) - T.Load(_state.Primal + i)));
        }

        Flush(_state.Primal, variables);
        Flush(_state.Offsets, states);
        Flush(_state.RowDuals, subproblem->Rows.Count);
        return Math.Max(Across.Largest(dynamics), Across.Largest(move) / ((2 - PipgState.Relaxation) * (1 - _state.Keep)));
    }
}
