using System.Runtime.CompilerServices;
using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// Decides when to solve, and what to ask. A solve that fails, or gives only a best effort, is followed at once by one that asks for
/// less: half the margins and a short final descent, then no margins and no reserve.
/// </summary>
internal unsafe struct Replanner
{
    /// <summary>No replan for an error begins this soon before the gate or a change of engines, s: it would come too late.</summary>
    private const double Quiet = 0.5;

    /// <summary>A plan keeps this share of the cost's state in hand, for the error of the mass gauge.</summary>
    private const double ReserveShare = 0.01;

    /// <summary>The strain beyond which a best effort replaces a good plan.</summary>
    private const double Hopeless = 3;
    private const double ShortDescent = 0.25;
    private const int LastConcession = 2;

    public int Solves;
    public int Plans;

    /// <summary>Whether the start or an update awaits its plan, a solve is under way, and a plan awaits being flown.</summary>
    public bool IsRequested;
    public bool IsSolving;
    public bool HasNewPlan;
    public bool HasFailed;
    public bool IsBestEffort;

    /// <summary>
    /// The latest solve: whether it was a replan, from where, when it began in real time, and the descent that it leads to.
    /// </summary>
    public bool IsInFlight;
    public Moment From;
    public PerVariable<double> Start;
    public double BeganAt;
    public Descent Descent;
    private int _concession;
    private bool _hasEndedRound;
    private double _dueAt;

    /// <summary>Drops the solve under way, whose model has been replaced, and asks for another.</summary>
    public void Request() => (IsRequested, IsSolving, _concession, _dueAt) = (true, false, 0, -Unlimited);

    public readonly bool IsDue<TModel>(TrackerState<TModel>* state)
        where TModel : unmanaged, IModel<TModel>
    {
        if (state->Time < _dueAt || Plans == 0)
        {
            return state->Time >= _dueAt;
        }

        ref Horizon horizon = ref state->Horizon;
        double soon = state->PlanTime + Quiet;
        bool isSteady = !state->Actuators.Spool.IsChanging
            && horizon.Stages[horizon.StageAt(soon)].Spool.Engines == state->Actuators.Spool.Engines;
        return soon < state->Course.GateTime
            && (_concession > 0 || (state->Hardware.Settings.ReplanPeriod > 0 && (IsRequested || (isSteady && state->Strain > 1))));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Begin<TModel>(TrackerState<TModel>* state, Span<byte> workspace)
        where TModel : unmanaged, IModel<TModel>
    {
        var solver = new Solver<TModel>(workspace);
        ref Hardware hardware = ref state->Hardware;
        double* estimate = state->Estimator.State, errors = state->Estimator.Learnt;
        PerVariable<double> point = default;
        int cost = hardware.Problem.CostState;
        double spent =
            solver.Node(solver.NodeCount - 1, point) is null ? hardware.Problem.CostScale : Math.Abs(point[cost] - estimate[cost]);
        var belief = new Belief<TModel>(state);
        belief.Foresee(Unlimited);
        Descent = Descent.Shape(state->Model, hardware, belief, estimate, spent, _concession == 0 ? 1 : ShortDescent);

        // Until there is a plan, one round of solves is cold, so that the solver chooses the first controls.
        IsInFlight = Plans > 0 || _hasEndedRound;
        From = new Moment { Time = state->PlanTime, Phase = state->Actuators.Phase };
        BeganAt = state->Time;
        StartAt(state, solver, (double*)&point);
        Start = point;

        double cut = (double)_concession / LastConcession, gauge = ReserveShare * Math.Abs(estimate[cost]);
        ref TModel model = ref state->Revised;
        model = state->Model;
        TModel.Revise(ref model, Descent.Gate(Belief<TModel>.Air(errors, gust: 0)) with
        {
            MarginCut = cut,
            ThrustError = errors[Errors.Thrust],
            Reserve = Descent.Cost + (_concession < LastConcession ? gauge : 0),
        });

        // While the last plan can still be followed, that is better than one that gives something up.
        bool takesAny = IsRequested || IsBestEffort || state->Strain > Hopeless;
        solver.Configure(solver.Settings with { BestEffort = takesAny });
        IsSolving = !solver.Update(model).Failed
            && !(IsInFlight ? TModel.BeginReplan(workspace, From, point[..hardware.Problem.Variables]) : solver.BeginSolve()).Failed;
        if (!IsSolving)
        {
            End(state->Time, hardware.Settings, default);
        }
    }

    public void Step<TModel>(TrackerState<TModel>* state, Solver<TModel> solver)
        where TModel : unmanaged, IModel<TModel>
    {
        if (solver.Step(state->Hardware.Settings.SliceIterations) != Status.Running)
        {
            Solves++;
            End(state->Time, state->Hardware.Settings, solver.Report);
        }
    }

    /// <summary>A replan starts with the course's controls. The tracker's corrections would build up from plan to plan.</summary>
    private readonly void StartAt<TModel>(TrackerState<TModel>* state, Solver<TModel> solver, double* point)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Drive engine = ref state->Hardware.Drives[0];
        double* planned = stackalloc double[Capacity.Variables];
        Buffers.Copy(point, state->Estimator.State, TModel.StateCount);
        Buffers.Copy(point + TModel.StateCount, state->Actuators.Position, TModel.ControlCount);
        if (Plans > 0)
        {
            state->Course.Sample(solver, From.Time, planned);
            Prediction.Match(state->Model, planned, point);
            Buffers.Copy(point + TModel.StateCount, planned + TModel.StateCount, TModel.ControlCount);
        }

        Scale(point + TModel.StateCount + engine.First, engine.Count, state->Hardware.Engines[From.Phase]);
    }

    private void End(double time, in TrackerSettings settings, in Report report)
    {
        (IsSolving, HasNewPlan, HasFailed) = (false, report.HasNewPlan, !report.HasNewPlan);
        IsBestEffort = report.HasNewPlan ? report.Status == Status.BestEffort : IsBestEffort;
        _concession = (report.HasNewPlan && !IsBestEffort) || _concession == LastConcession ? 0 : _concession + 1;
        _dueAt = _concession > 0 ? time : time + settings.ReplanPeriod;
        _hasEndedRound |= _concession == 0;
        IsRequested &= !report.HasNewPlan;
    }
}
