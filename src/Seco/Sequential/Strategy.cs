using System.Diagnostics;
using Seco.Conic;
using Seco.Memory;
using Seco.Simd;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>
/// The decisions between subproblems. A solve searches with a wide trust region until the cost stops falling, then polishes
/// with a narrow one until the plan flies, or until its gap stops shrinking.
/// </summary>
internal unsafe struct Strategy
{
    /// <summary>Subproblems kept back for polishing when a budget runs short.</summary>
    private const int Reserve = 4;

    /// <summary>Polishing subproblems without real progress that show a limit cannot be met.</summary>
    private const int Patience = 12;

    private bool _isPolishing;

    /// <summary>Whether a replan is polishing the stored plan without having searched.</summary>
    private bool _isCorrecting;

    /// <summary>The budget that cut the search short, if one did.</summary>
    private Status _hurry;
    private bool _mayReopen;
    private int _polishes;
    private int _searches;
    private int _stalls;
    private double _leastSeverity;
    private double _wariness;

    /// <summary>A factor on the trust weight that grows while the iterates oscillate.</summary>
    private double _caution;
    private double _tolerance;
    private double _travel;
    private double _predicted;
    private bool _hasSearchedAgain;

    public void Begin(in Settings settings, in Schedule schedule, bool startsAtOptimum)
    {
        this = default;
        (_wariness, _caution, _tolerance) = (schedule.Wariness, 1, settings.OptimalityTolerance);
        _leastSeverity = double.PositiveInfinity;
        _isCorrecting = startsAtOptimum && settings.Profile != Profile.Paper;
        _mayReopen = _isCorrecting;
        _isPolishing = startsAtOptimum || settings.Profile == Profile.Paper;
    }

    /// <summary>The share of the deadline that has passed, or zero without one.</summary>
    public static double ClockShare(Workspace* workspace) => workspace->Settings.Deadline > 0
        ? (Stopwatch.GetTimestamp() - workspace->Progress.Started) / (Stopwatch.Frequency * workspace->Settings.Deadline)
        : 0;

    /// <summary>Decides, with a fresh linearization at hand, whether the reference is worth flying or the solve is lost.</summary>
    public void Assess<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        var K = Knob.K;
        Workspace* workspace = &header->Workspace;
        ref Progress progress = ref workspace->Progress;
        progress.Stage = Stage.Precondition;
        if (progress.IsFresh)
        {
            return;
        }

        bool isSpent = IsSpent(workspace);
        ChooseGait(workspace);
        if (!_isPolishing && !isSpent)
        {
            return;
        }

        Update.Propose(workspace);
        Update.AddDrift(workspace);
        workspace->Verifier.ScoreNodes(header->Model, workspace->Form, ref workspace->Plans.Trial);
        _predicted = Math.Max(workspace->Plans.Trial.Scorecard.Worst.Severity, workspace->Rows.WorstExcess);

        // Aim well inside the tolerances, and settle for less as polishing goes on.
        if (_predicted < (isSpent ? 1.2 : Math.Min(K[42] + K[43] * _polishes, 1)))
        {
            progress.Stage = Stage.Verify;
        }
        else
        {
            WatchForStall(workspace);
        }
    }

    /// <summary>Decides what a flight of the reference means.</summary>
    public void Judge(Workspace* workspace, in Scorecard flight)
    {
        ref Progress progress = ref workspace->Progress;
        progress.Stage = Stage.Precondition;
        if (flight.Passed)
        {
            progress.End(_hurry != default ? _hurry : _isPolishing ? Status.Converged : Status.IterationLimit);
        }
        else if (!flight.Worst.Passed || flight.IsVoid)
        {
            // The rehearsal was wrong, so the discretization is too coarse for these intervals.
            bool isCoarse = flight.Worst.Severity > _predicted + 0.2;
            workspace->Discretizer.Refinement = Math.Min(workspace->Discretizer.Refinement * (isCoarse ? 2 : 1), 32);
            WatchForStall(workspace);
        }
        else if (_hurry != default || !_isPolishing)
        {
            progress.End(_hurry != default ? _hurry : Status.IterationLimit);
        }
        else if (!_hasSearchedAgain && flight.Shortfall.Excess < 0.03 * workspace->Form.Problem.CostScale)
        {
            // Only a bound on the cost failed, and narrowly: the last fraction of a percent now matters.
            (_hasSearchedAgain, _isPolishing, _isCorrecting, _searches, _polishes) = (true, false, false, 0, 0);
            (_tolerance, _leastSeverity) = (_tolerance / 100, double.PositiveInfinity);
        }
        else
        {
            progress.End(Status.Infeasible);
        }
    }

    /// <summary>Sets the next subproblem's weights and iterations, or ends the solve if the budget is spent.</summary>
    public void Weigh<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        var K = Knob.K;
        ref Progress progress = ref workspace->Progress;
        ref Schedule schedule = ref workspace->Schedule;
        if (IsSpent(workspace))
        {
            progress.End(Status.IterationLimit);
            return;
        }

        // The curvature that the trust region stands in for grows with the duals.
        Gait gait = _isCorrecting ? schedule.Correct : _isPolishing ? schedule.Polish : schedule.Search;
        double pressure = workspace->Form.IsPaper || _isCorrecting ? 1 : Math.Max(progress.Step.DualSize / K[10], 1);
        double wariness = _isPolishing ? 1 : _wariness;
        workspace->Subproblem.Trust = (float)(gait.Trust * wariness * _caution * pressure);
        progress.StepRatio = gait.StepRatio / (wariness * Math.Sqrt(_caution));
        progress.SubproblemLimit = Math.Min(gait.Iterations, schedule.InnerBudget - progress.Inner);
        workspace->Curvature.Weigh<T>(&workspace->Subproblem);
        Lean<T>(workspace, _isPolishing || _searches < 2 ? 0 : K[21] * Math.Max(progress.Step.Alignment, 0));
        _wariness = Math.Max(_wariness * schedule.WarinessDecay, 1);
        _polishes += _isPolishing ? 1 : 0;
        _searches += _isPolishing ? 0 : 1;
    }

    public readonly string Text => $"{(_isPolishing ? 'P' : 'S')} caution {_caution:F2} pred {_predicted:F2} stalls {_stalls}";

    public static bool IsSpent(Workspace* workspace) =>
        workspace->Progress.Inner >= workspace->Schedule.InnerBudget || workspace->Progress.Outer >= workspace->Schedule.OuterBudget;

    /// <summary>Centres the trust region a share of the last step ahead of the reference, which speeds the way along a valley.</summary>
    private static void Lean<T>(Workspace* workspace, double share)
        where T : unmanaged, ILane<T>
    {
        Subproblem* subproblem = &workspace->Subproblem;
        ref Modeling.Description problem = ref workspace->Form.Problem;
        double pull = -share * subproblem->Trust;
        for (int i = 0; i < subproblem->Shape.Variables * subproblem->Shape.Stride; i += T.Count)
        {
            T.Store(subproblem->Cost + i, T.Load(subproblem->Weights + i) * T.Load(workspace->PreviousStep + i) * pull);
        }

        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            subproblem->Dilations.Phases[p].Cost = pull * workspace->Progress.PreviousDilationSteps[p];
        }

        subproblem->Cost[problem.CostState * subproblem->Shape.Stride + subproblem->Shape.Nodes - 1] += (float)problem.CostSlope;
    }

    private void ChooseGait(Workspace* workspace)
    {
        var K = Knob.K;
        ref Progress progress = ref workspace->Progress;
        ref Schedule schedule = ref workspace->Schedule;
        if (workspace->Form.IsPaper)
        {
            return;
        }

        if (_searches + _polishes > 3)
        {
            _caution = progress.Step.Alignment < -K[22] ? Math.Min(_caution * (1 + K[20]), 100) : Math.Max(_caution / (1 + K[23]), 1);
        }

        // A correction that goes far has left the stored optimum behind, as after a divert.
        _travel += Math.Sqrt(progress.Step.LengthSquared);
        if (_mayReopen && (_travel * _travel > K[33] || _polishes >= 8))
        {
            _mayReopen = false;
            Launch.ResetDuals(workspace);
            workspace->Curvature.Forget(workspace->Subproblem.Shape);
            (progress.Step.DualSize, _caution, _stalls) = (0, 1, 0);
            (_isCorrecting, _isPolishing, _polishes, _leastSeverity) = (false, false, 0, double.PositiveInfinity);
        }
        else if (!_isPolishing)
        {
            // A proximal step lowers the cost by about its weight times its squared length. A long search accepts a larger gain.
            double age = _searches * Math.Sqrt(Math.Sqrt(_tolerance * 1e3)) / 20 * K[26], gain = workspace->Subproblem.Trust * progress.Step.LengthSquared + K[38] * progress.Defect * progress.Defect;
            _isPolishing = _searches > 2 && gain < _tolerance * K[14] / 10 * (1 + age * age * age * age) || age > 3;
        }

        if (_isPolishing && !_isCorrecting && (_polishes >= 4 * K[16] || progress.Defect < 0.002 * K[17]))
        {
            _isCorrecting = true;
            Launch.ResetDuals(workspace);
            Buffers.Clear(workspace->Subproblem.Duals, workspace->Subproblem.Shape.States * workspace->Subproblem.Shape.Stride);
            workspace->Curvature.Forget(workspace->Subproblem.Shape);
            _caution = 1;
        }

        if (!_isPolishing)
        {
            double clock = ClockShare(workspace);
            bool isShort = schedule.InnerBudget - progress.Inner <= Reserve * schedule.Polish.Iterations || schedule.OuterBudget - progress.Outer <= Reserve;
            _hurry = isShort ? Status.IterationLimit : clock + (Reserve + 2) * clock / progress.Outer >= 1 ? Status.TimeLimit : default;
            _isPolishing = _hurry != default;
        }
    }

    /// <summary>Virtual states keep every subproblem feasible, so an impossible landing shows as a gap that stops shrinking.</summary>
    private void WatchForStall(Workspace* workspace)
    {
        double gap = Math.Max(workspace->Progress.Step.GapSeverity, workspace->Rows.WorstExcess);
        gap = workspace->Form.IsPaper ? _predicted : gap;
        (_leastSeverity, _stalls) = gap < 0.95 * _leastSeverity ? (gap, 0) : (_leastSeverity, _stalls + 1);
        if (_stalls >= Patience && _leastSeverity > 0.5 && _predicted >= 1)
        {
            workspace->Progress.End(Status.Infeasible);
        }
    }
}
