using Seco.Simd;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>Which of the <see cref="Schedule"/>'s gaits a solve is in. The paper profile only polishes.</summary>
internal enum Mode
{
    Search,
    Polish,
    Correct,
}

/// <summary>
/// The decisions between subproblems. A cold solve searches until the cost stops falling, polishes, and corrects, until the plan
/// flies or its gap stops shrinking. A replan begins by correcting the stored plan, and searches only if that leads far.
/// </summary>
internal unsafe struct Strategy
{
    /// <summary>Subproblems without real progress that show a limit cannot be met.</summary>
    private const int Patience = 12;

    /// <summary>Polishing can circle the optimum for ever; correcting cannot.</summary>
    private const int MostPolishes = 12;

    /// <summary>A replan that needs more corrections than this, or a longer scaled way, has left the stored optimum behind.</summary>
    private const int MostCorrections = 8;
    private const double FarthestCorrection = 0.27;

    private Mode _mode;
    private TrustRegion _trust;

    /// <summary>Subproblems in the present mode, and since the search ended.</summary>
    private int _inMode;
    private int _afterSearch;
    private bool _hasSearched;

    /// <summary>The budget that cut the search short, if one did.</summary>
    private Status _hurry;
    private double _tolerance;
    private double _travel;

    /// <summary>The reference's worst open-loop error by the linearized dynamics, in tolerances.</summary>
    private double _predicted;
    private double _leastPredicted;
    private int _stalls;
    private bool _hasTightened;

    public void Begin(in Settings settings, in Schedule schedule, double flatness, bool startsAtOptimum)
    {
        this = default;
        (_trust, _tolerance, _leastPredicted) =
            (TrustRegion.Begin(schedule), settings.OptimalityTolerance / flatness, double.PositiveInfinity);
        _mode = settings.Profile == Profile.Paper ? Mode.Polish : startsAtOptimum ? Mode.Correct : Mode.Search;
        _hasSearched = _mode != Mode.Correct;
    }

    /// <summary>Decides, with a fresh linearization at hand, whether the reference is worth flying or the solve is lost.</summary>
    public void Assess<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        workspace->Progress.Stage = Stage.Precondition;
        if (workspace->Progress.IsFresh)
        {
            return;
        }

        if (!workspace->Form.IsPaper)
        {
            ChooseMode(workspace);
        }

        if (_mode == Mode.Search)
        {
            return;
        }

        // A defect this large is many tolerances already, and not worth the rehearsal.
        if (_mode == Mode.Polish && !workspace->Form.IsPaper && workspace->Progress.Defect > 3e-3)
        {
            return;
        }

        Update.Propose(workspace);
        Update.AddDrift(workspace);
        workspace->Verifier.ScoreNodes(header->Model, workspace->Form, ref workspace->Plans.Trial);
        _predicted = Math.Max(workspace->Plans.Trial.Scorecard.Worst.Severity, workspace->Rows.WorstExcess);

        // Aim well inside the tolerances, and settle for less as the subproblems go by.
        if (_predicted < (_hurry != default ? 1 : Math.Min(0.3 + 0.1 * _afterSearch, 1)))
        {
            workspace->Progress.Stage = Stage.Verify;
        }
        else
        {
            WatchForStall(workspace);
        }
    }

    /// <summary>Decides what a flight of the reference means.</summary>
    public void Judge(Workspace* workspace, in Scorecard flight)
    {
        const int MostSteps = 128;
        workspace->Progress.Stage = Stage.Precondition;
        if (flight.Passed)
        {
            workspace->Progress.End(_hurry != default ? _hurry : Status.Converged);
        }
        else if (!flight.Worst.Passed || flight.IsVoid)
        {
            // If the prediction was wrong, the discretization is too coarse for these intervals.
            bool isCoarse = flight.Worst.Severity > _predicted + 0.2;
            workspace->Discretizer.Steps = Math.Min(workspace->Discretizer.Steps * (isCoarse ? 2 : 1), MostSteps);
            WatchForStall(workspace);
        }
        else if (_hurry == default && !_hasTightened && flight.Shortfall.Excess < 0.03 * workspace->Form.Problem.CostScale)
        {
            // Only a bound on the cost failed, and narrowly: the last fraction of a percent now matters.
            (_hasTightened, _tolerance) = (true, _tolerance / 50);
            Enter(workspace, Mode.Search);
        }
        else
        {
            workspace->Progress.End(_hurry != default ? _hurry : Status.Infeasible);
        }
    }

    /// <summary>Sets the next subproblem's weights and iterations.</summary>
    public void Weigh<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        ref Schedule schedule = ref workspace->Schedule;
        Gait gait = _mode switch { Mode.Search => schedule.Search, Mode.Polish => schedule.Polish, _ => schedule.Correct };
        _trust.Apply<T>(workspace, _mode, gait);
        workspace->Progress.SubproblemLimit = Math.Min(gait.Iterations, schedule.InnerBudget - workspace->Progress.Inner);
        _inMode++;
        _afterSearch = _mode == Mode.Search ? 0 : _afterSearch + 1;
    }

    /// <summary>The largest defect as it would be on 16 nodes. A finer grid spreads the same error over more intervals.</summary>
    private static double Defect(Workspace* workspace) => workspace->Progress.Defect * Math.Max(workspace->Form.Path.Nodes / 16.0, 1);

    private void ChooseMode(Workspace* workspace)
    {
        ref Progress progress = ref workspace->Progress;
        _travel += Math.Sqrt(progress.Step.LengthSquared);
        if (!_hasSearched && (_travel > FarthestCorrection || _inMode >= MostCorrections))
        {
            Enter(workspace, Mode.Search);
        }
        else if (_mode == Mode.Search && HasSettled(workspace))
        {
            Enter(workspace, Mode.Polish);
        }

        // Correcting costs in proportion to the defects that it closes, so it waits until they are small beside the tolerance.
        if (_mode == Mode.Polish && (_inMode >= MostPolishes || Defect(workspace) < 0.6 * _tolerance))
        {
            Enter(workspace, Mode.Correct);
        }

        if (_mode != Mode.Correct && (_hurry = Budget.RunningOut(workspace, 4, workspace->Schedule.Correct.Iterations)) != default)
        {
            Enter(workspace, Mode.Correct);
        }
    }

    /// <summary>
    /// A proximal step lowers the cost by about its weight times its squared length, and a few more like it would follow. The defect
    /// counts too, since an oscillation stands still at its widest. A long search accepts more, and at last anything.
    /// </summary>
    private readonly bool HasSettled(Workspace* workspace)
    {
        ref Progress progress = ref workspace->Progress;
        double gain = workspace->Subproblem.Trust * progress.Step.LengthSquared + 4 * Defect(workspace) * Defect(workspace);
        double age = _inMode * Math.Sqrt(Math.Sqrt(_tolerance * 1e3)) / 10;
        return (_inMode > 2 && gain < 0.3 * _tolerance * (1 + age * age * age * age)) || age > (progress.Attempt > 0 ? 6 : 3);
    }

    private void Enter(Workspace* workspace, Mode mode)
    {
        if (mode == Mode.Correct || _mode == Mode.Correct)
        {
            // The duals of a least change have nothing to do with those of the least cost.
            Launch.ResetDuals(workspace);
            workspace->Curvature.Forget(workspace->Subproblem.Shape);
            workspace->Progress.Step.DualSize = 0;
            _trust.Calm();
        }

        (_mode, _inMode, _stalls, _leastPredicted, _hasSearched) = (mode, 0, 0, double.PositiveInfinity, true);
    }

    /// <summary>
    /// Virtual states keep every subproblem feasible, so an impossible landing shows as a gap that stops shrinking.
    /// </summary>
    private void WatchForStall(Workspace* workspace)
    {
        // The paper's boxes are exact only once the reference stands still, so until then its errors prove nothing.
        ref StepSummary step = ref workspace->Progress.Step;
        bool isStrained = workspace->Form.IsPaper ? step.Largest < 1e-4
            : Math.Max(step.GapSeverity, workspace->Rows.WorstExcess) > 0.5;
        isStrained |= !workspace->Form.Placement.StartViolation.Passed;
        (_leastPredicted, _stalls) = _predicted < 0.95 * _leastPredicted ? (_predicted, 0) : (_leastPredicted, _stalls + 1);
        if (_stalls >= Patience && isStrained && _predicted >= 1)
        {
            workspace->Progress.End(_hurry != default ? _hurry : Status.Infeasible);
        }
    }
}
