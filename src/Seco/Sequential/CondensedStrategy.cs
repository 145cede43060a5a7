using Seco.Verification;

namespace Seco.Sequential;

/// <summary>
/// The decisions between condensed subproblems. A cold solve opens with PIPG, searches with the active-set finish until the cost
/// stops falling, and corrects until the plan flies. A replan begins by correcting the stored plan, and searches only if that
/// leads far. When it gets nowhere it ends <see cref="Status.Unsolved"/>, which hands the solve to the staged form.
/// </summary>
internal unsafe struct CondensedStrategy
{
    /// <summary>
    /// Trust weights against a cost of about 1. The search's has a surplus, which fades as the guess is left behind.
    /// </summary>
    private const double SearchTrust = 0.07;
    private const double Wariness = 0.2;
    private const double WarinessDecay = 0.36;
    private const double CorrectionTrust = 4;
    private const double ReplanTrust = 100;

    /// <summary>Beyond this scaled step the linearization says nothing, whatever the trust region's weight allowed.</summary>
    private const double LongestStep = 0.6;

    /// <summary>
    /// While steps are longer than this, one RK4 step discretizes well enough and limits are kept at the nodes only.
    /// </summary>
    private const double RoughStep = 0.4;

    /// <summary>The virtual states' compliance in squared tolerances, until the widest gap, in tolerances, calls for less.</summary>
    private const double FirstCompliance = 50;
    private const double WidestGap = 0.45;

    /// <summary>A correction whose step is worth this share of the cost has left the optimum.</summary>
    private const double CostlyCorrection = 0.008;

    /// <summary>A replan that needs more corrections than this, or a longer scaled way, has left the stored optimum behind.</summary>
    private const int MostCorrections = 8;
    private const double FarthestCorrection = 0.02;

    /// <summary>The subproblems after which it gives up: in any case, and if a gap is still several tolerances wide.</summary>
    private const int MostSubproblems = 45;
    private const int MostStrained = 9;

    /// <summary>Limits further than this scaled distance from the reference are left out.</summary>
    public double Horizon;
    public bool IsRough;
    public bool UsesPipg;
    public double Compliance;

    private bool _isCorrecting;
    private bool _hasSearched;
    private int _subproblems;
    private int _corrections;

    /// <summary>The budget that cut the search short, if one did.</summary>
    private Status _hurry;
    private double _wariness;
    private double _gain;
    private double _travel;

    /// <summary>
    /// The reference's worst open-loop error by the linearized dynamics, in tolerances. NaN if it was not rehearsed.
    /// </summary>
    private double _predicted;

    public void Begin(Workspace* workspace, bool startsAtOptimum)
    {
        this = default;
        (_isCorrecting, _hasSearched, IsRough) = (startsAtOptimum, !startsAtOptimum, !workspace->Progress.IsWarm);
        (_wariness, Horizon, Compliance) = (IsRough ? Wariness : 0, HorizonAfter(IsRough ? 1 : 0), FirstCompliance);
        workspace->Discretizer.Steps = IsRough ? 1 : 2;
    }

    /// <summary>Decides, with a fresh rehearsal at hand, whether the reference is worth flying or the attempt is lost.</summary>
    public void Assess(Workspace* workspace, double predicted)
    {
        ref Progress progress = ref workspace->Progress;
        (progress.Stage, _predicted) = (Stage.Precondition, predicted);
        if (progress.IsFresh)
        {
            return;
        }

        if (_hasSearched && _hurry == default)
        {
            // The defect counts too, since an oscillation stands still at its widest.
            double tolerance = workspace->Settings.OptimalityTolerance / workspace->Form.Problem.Flatness;
            bool hasSettled = !UsesPipg && _gain + 2 * progress.Defect * progress.Defect < 0.15 * tolerance;
            _isCorrecting = _isCorrecting ? _gain < CostlyCorrection : hasSettled;
            _hurry = _isCorrecting ? default : Budget.RunningOut(workspace, reserve: 2, iterations: 10);
            _isCorrecting |= _hurry != default;
        }

        // Aim well inside the tolerances, but for the gap that the cost has earned, and settle for less as corrections go by.
        double aim = _hurry != default ? 1 : Math.Min(0.25 + progress.Step.GapSeverity + 0.1 * _corrections, 0.85);
        if (_subproblems >= MostSubproblems || (_subproblems >= MostStrained && progress.Step.GapSeverity > 5))
        {
            progress.End(Status.Unsolved);
        }
        else if (_isCorrecting && !IsRough && predicted < aim)
        {
            progress.Stage = Stage.Verify;
        }
    }

    /// <summary>Decides what a flight of the reference means.</summary>
    public readonly void Judge(Workspace* workspace, in Scorecard flight)
    {
        const int MostSteps = 16;
        if (flight.Passed)
        {
            workspace->Progress.End(_hurry != default ? _hurry : Status.Converged);
        }
        else if (flight.Worst.Passed || flight.IsVoid)
        {
            workspace->Progress.End(Status.Unsolved);
        }
        else
        {
            // If the prediction was wrong, the discretization is too coarse for these intervals.
            bool isCoarse = flight.Worst.Severity > _predicted + 0.2 && workspace->Discretizer.Steps < MostSteps;
            workspace->Discretizer.Steps *= isCoarse ? 2 : 1;
            workspace->Progress.Stage = isCoarse || double.IsNaN(_predicted) ? Stage.Linearize : Stage.Precondition;
        }
    }

    /// <summary>
    /// Chooses the next subproblem's solver and iterations, and returns its trust weight. The first two steps from a guess change
    /// most of the active limits and need no accuracy, so a fixed, small number of PIPG iterations takes them.
    /// </summary>
    public double Choose(Workspace* workspace, int unknowns)
    {
        ref Progress progress = ref workspace->Progress;
        UsesPipg = !progress.IsWarm && !_isCorrecting && _subproblems < 2;
        (progress.StepRatio, int iterations) = _subproblems == 0 ? (70, 16) : (210, 24);
        iterations = UsesPipg ? iterations * Math.Max(workspace->Form.Path.Nodes, 12) / 16 : 4 * unknowns;
        progress.SubproblemLimit = Math.Min(iterations, workspace->Schedule.InnerBudget - progress.Inner);
        return !_hasSearched ? ReplanTrust : _isCorrecting ? CorrectionTrust : SearchTrust + _wariness;
    }

    /// <summary>Takes note of a solution, chooses the next stage, and returns the share of the step to take.</summary>
    /// <param name="workspace">The solve.</param>
    /// <param name="longest">The largest scaled change in any variable.</param>
    /// <param name="gain">See <see cref="CondensedTrust.Adapt"/>.</param>
    /// <param name="gap">The widest gap, in tolerances.</param>
    public double Review(Workspace* workspace, double longest, double gain, double gap)
    {
        ref Progress progress = ref workspace->Progress;
        double share = Math.Min(LongestStep / longest, 1);
        (progress.Step.GapSeverity, progress.Stage) = (gap, Stage.Linearize);
        (_gain, _wariness, Horizon) = (gain, _wariness * WarinessDecay, HorizonAfter(longest * share));
        _subproblems++;
        _corrections += _isCorrecting ? 1 : 0;
        bool isNear = _isCorrecting || (!UsesPipg && longest < RoughStep);
        Compliance = isNear && gap > WidestGap ? Math.Max(Compliance * WidestGap / gap, 0.25) : Compliance;
        IsRough &= !isNear;
        workspace->Discretizer.Steps = Math.Max(workspace->Discretizer.Steps, IsRough ? 1 : 2);
        if (_hasSearched)
        {
            return share;
        }

        _travel += longest;
        if (_travel > FarthestCorrection || _subproblems >= MostCorrections)
        {
            // The duals of a least change, and the gaps that they open, have nothing to do with those of the least cost.
            (_hasSearched, _isCorrecting, _gain, Compliance) = (true, false, double.PositiveInfinity, FirstCompliance);
            workspace->Condensed.Condenser.Limits.ScaleDuals(SearchTrust / ReplanTrust);
        }
        else if (_subproblems == 1 && gap < WidestGap)
        {
            // So short a step leaves defects too small to be worth another discretization.
            (progress.Stage, _predicted) = (Stage.Verify, double.NaN);
        }

        return share;
    }

    private static double HorizonAfter(double step) => 0.11 * step + 0.008;
}
