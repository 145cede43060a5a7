using System.Runtime.Intrinsics;
using Seco.Discretization;
using Seco.Modeling;
using Seco.Simd;
using Seco.Solvers;
using Seco.Subproblems;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>The stages of a solve.</summary>
internal enum Stage
{
    Guess,
    Probe,
    Linearize,
    Prepare,
    Solve,
    Update,
    Verify,
    Conclude,
    Done,
}

/// <summary>Where a solve stands.</summary>
internal struct Progress
{
    public Stage Stage;
    public Start Start;

    /// <summary>Which of the model's guesses this attempt began from, or −1 for the stored plan.</summary>
    public int Attempt;

    /// <summary>The next column of the Hessian to probe.</summary>
    public int Column;
    public int LaneCount;

    /// <summary>How the attempt ends, once the stage is <see cref="Stage.Conclude"/>.</summary>
    public Status Ending;
}

/// <summary>
/// Sequential conic optimization: the only code that moves a solve on. Each stage hands its parts of the workspace to the code that
/// does the work, asks the <see cref="Policy"/> where there is a choice, and returns the next stage. A solve can pause between any
/// two.
/// </summary>
internal readonly unsafe ref struct MainLoop<TModel>(Workspace<TModel>* workspace)
    where TModel : unmanaged, IModel<TModel>
{
    private readonly Workspace<TModel>* _workspace = workspace;
    private readonly ref readonly TModel _model = ref workspace->Model;
    private readonly ref Transcription _transcription = ref workspace->Transcription;
    private readonly ref Parts _parts = ref workspace->Parts;
    private readonly ref Progress _progress = ref workspace->Progress;
    private readonly ref Budget _budget = ref workspace->Budget;
    private readonly ref Policy _policy = ref workspace->Policy;
    private readonly ref Outcome _outcome = ref workspace->Outcome;

    /// <summary>Begins a solve, from the stored plan if the start lies on it.</summary>
    public void Begin(in Start start)
    {
        ref Settings settings = ref _workspace->Settings;
        int widest = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        int bits = settings.VectorBits == 0 ? widest : Math.Min(settings.VectorBits, widest);
        bool isWarm = start.IsInFlight && _parts.Plans.HasStored && _parts.Plans.Stored.Path.FirstPhase <= start.Phase;
        _budget = Budget.Start(settings, Formulation.Of(settings.Profile).InnerBudget(_transcription.Problem.Nodes));
        _progress = new Progress { Start = start, Attempt = isWarm ? -1 : 0, LaneCount = bits / (8 * sizeof(float)) };
        _parts.Plans.HasBest = false;
        _outcome.Clear(Status.Running);
        _progress.Stage = Guess();
    }

    /// <summary>Verifies a valid plan from elsewhere in place of a solve, and stores it if it passes.</summary>
    public void Adopt<TNodes>(TNodes nodes, bool isInFlight)
        where TNodes : INodeList, allows ref struct
    {
        ref Plan plan = ref _parts.Plans.Trial;
        Adoption.Read(_transcription.Problem, nodes, isInFlight, ref plan.Path);
        _transcription.Placement.Find(
            _model, _transcription.Problem, plan.Path, Formulation.Of(_workspace->Settings.Profile).Coverage);
        _parts.Verifier.Fly(_model, _transcription, ref plan);
        _parts.Plans.HasBest = false;
        _parts.Plans.OfferTrial();
        _outcome.Clear(
            plan.Scorecard.Passed ? Status.Converged : plan.Scorecard.Unmet.Passed ? Status.NumericalError : Status.Infeasible);
        _outcome.Report = _outcome.Report with { StartViolation = _transcription.Placement.StartViolation };
        if (plan.Scorecard.Passed)
        {
            Publish();
        }
        else if (!plan.Scorecard.Unmet.Passed)
        {
            _outcome.Show(plan);
        }
    }

    /// <summary>Runs stages until the solve ends or about so many inner iterations' worth of work is done.</summary>
    public void Run(int work)
    {
        // The conditions are constants to the compiler, so a build holds only the widths that its CPU has.
        switch (_progress.LaneCount)
        {
            case 16 when Vector512.IsHardwareAccelerated:
                Run<Lane512>(work);
                break;
            case 8 when Vector256.IsHardwareAccelerated:
                Run<Lane256>(work);
                break;
            default:
                Run<Lane128>(work);
                break;
        }
    }

    private void Run<T>(long work)
        where T : unmanaged, ILane<T>
    {
        // Every round of the stages spends some of the budget, which bounds the loop.
        for (work = work == int.MaxValue ? long.MaxValue : work; work > 0 && _progress.Stage != Stage.Done;)
        {
            Stage stage = _progress.Stage != Stage.Conclude && _budget.IsOverdue ? End(Status.TimeLimit) : _progress.Stage;
            work -= Tuning.WorkOf(stage);
            _progress.Stage = stage switch
            {
                Stage.Guess => Guess(),
                Stage.Probe => Probe<T>(),
                Stage.Linearize => Linearize<T>(),
                Stage.Prepare => Prepare<T>(),
                Stage.Solve => Solve<T>(ref work),
                Stage.Update => Update<T>(),
                Stage.Verify => Verify(),
                _ => Conclude(),
            };
        }
    }

    /// <summary>Draws the first reference of an attempt, and sets up what stays the same all through it.</summary>
    private Stage Guess()
    {
        if (_progress.Attempt < 0)
        {
            WarmStart.Draw(_workspace->PlanModel, _parts.Plans.Stored, _progress.Start, ref _transcription);
        }
        else
        {
            ColdStart.Draw(_model, _progress.Start, _progress.Attempt, ref _transcription);
        }

        ref Trajectory path = ref _transcription.Path;
        path.Elapsed = _progress.Start.Elapsed;
        _policy = Policy.Begin(_workspace->Settings, _progress.Attempt, path.Nodes);
        _transcription.Placement.Find(_model, _transcription.Problem, path, _policy.Formulation.Coverage);
        Reference.FitDilations(ref _transcription);
        _parts.Subproblem.Begin(new Shape(TModel.StateCount, TModel.ControlCount, path.Nodes, _progress.LaneCount));
        _parts.Assembler.Begin(_transcription, _policy.Formulation.Projects, ref _parts.Subproblem);
        _parts.TrustRegion.Begin(_transcription.Problem, _parts.Subproblem.Shape, isUniform: !_policy.Formulation.Adapts);
        _parts.Solvers.Current = SolverKinds.None;
        _outcome.Report = _outcome.Report with { StartViolation = _transcription.Placement.StartViolation };
        return Stage.Linearize;
    }

    /// <summary>Measures one column of the Hessian.</summary>
    private Stage Probe<T>()
        where T : unmanaged, ILane<T>
    {
        _parts.Curvature.Probe<TModel, T>(_model, ref _transcription, _progress.Column, ref _parts.Discretizer, ref _parts.Subproblem);
        return ++_progress.Column < _parts.Subproblem.Shape.Columns ? Stage.Probe : Stage.Linearize;
    }

    /// <summary>Discretizes the dynamics about the reference (equations 5 to 12), and adds the limits.</summary>
    private Stage Linearize<T>()
        where T : unmanaged, ILane<T>
    {
        ref Subproblem subproblem = ref _parts.Subproblem;
        ref readonly Terms terms = ref _policy.Terms;
        _parts.Discretizer.Steps = terms.IntegrationSteps;
        _parts.Discretizer.Run<TModel, T>(_model, _transcription, ref subproblem.Dynamics);
        double defect = subproblem.Dynamics.LargestDefect<T>();
        if (_policy.Retreat(defect, _parts.Discretizer.Steps) is > 0 and double share)
        {
            Reference.Move(ref _transcription, _parts.Assembler.Boxes, subproblem, _parts.Solution, -share);
            return Follow(Decision.Iterate);
        }

        if (!double.IsFinite(defect))
        {
            return End(Status.NumericalError);
        }

        if (defect > Tuning.LargestDefect)
        {
            subproblem.Dynamics.Fade<T>(Tuning.LargestDefect);
        }

        if (terms.IsFlown)
        {
            // The flight was far more accurate than this discretization, so these defects are only its error.
            subproblem.Dynamics.ClearDefects();
        }

        _outcome.RecordDefect(defect);
        var rows =
            new RowTerms(terms.Horizon, terms.StateTrust > 0 ? 0 : _parts.Solvers.FastRows, IsEssentialOnly: terms.Horizon == 0);
        _parts.Assembler.Build<TModel, T>(_model, _transcription, _parts.Discretizer, rows, ref subproblem);
        subproblem.Hessian.IsUsed = terms.HasHessian;
        if (terms.HasHessian)
        {
            _parts.Curvature.Complete<TModel, T>(_model, _transcription, ref subproblem);
        }

        return Stage.Prepare;
    }

    /// <summary>Weighs the trust region and the virtual states (problem 15), and hands the subproblem to a solver.</summary>
    private Stage Prepare<T>()
        where T : unmanaged, ILane<T>
    {
        if (_budget.IsSpent)
        {
            return End(Status.IterationLimit);
        }

        ref readonly Terms terms = ref _policy.Terms;
        Subproblem* subproblem = &_workspace->Parts.Subproblem;
        _parts.TrustRegion.Weigh<T>(terms.Trust, terms.StateTrust, ref *subproblem);
        subproblem->Rows.Compliance = (float)terms.Compliance;
        subproblem->StateCompliance = _policy.Formulation.Projects ? (float)terms.Compliance : 0;
        return BeginSolver<T>(terms.Goal == Goal.Open ? SolverKinds.Pipg : _parts.Solvers.FinishFor(subproblem));
    }

    private Stage Solve<T>(ref long work)
        where T : unmanaged, ILane<T>
    {
        ref SolverSet solvers = ref _parts.Solvers;
        (int before, int cost) = (solvers.Iterations, Tuning.WorkOf(solvers.Current));
        SolverState state =
            solvers.Run<T>(&_workspace->Parts.Subproblem, (int)Math.Clamp(work / cost, 1, int.MaxValue), ref _parts.Solution);
        work -= (solvers.Iterations - before) * (long)cost;
        _budget.Inner += solvers.Iterations - before;
        _outcome.Report = _outcome.Report with { InnerIterations = _budget.Inner };
        return state switch
        {
            SolverState.Iterating => Stage.Solve,
            SolverState.Solved => Stage.Update,
            _ when _budget.IsSpent => End(Status.IterationLimit),
            _ => solvers.Current == SolverKinds.ActiveSet ? BeginSolver<T>(SolverKinds.InteriorPoint) : End(Status.NumericalError),
        };
    }

    /// <summary>Moves the reference toward the solution.</summary>
    private Stage Update<T>()
        where T : unmanaged, ILane<T>
    {
        ref Subproblem subproblem = ref _parts.Subproblem;
        StepSummary step = _parts.TrustRegion.Review<T>(subproblem, _parts.Solution);
        if (!double.IsFinite(step.Longest))
        {
            return End(Status.NumericalError);
        }

        if (_policy.Terms.Goal == Goal.Search)
        {
            _parts.TrustRegion.Adapt<T>(subproblem, _parts.Solution);
        }

        double share = _policy.ShareOf(step);
        subproblem.Rows.Remember(_parts.Solution.Duals);
        Reference.Move(ref _transcription, _parts.Assembler.Boxes, subproblem, _parts.Solution, share);
        double cost = _transcription.Problem.CostOf(_transcription.Path);
        _budget.Outer++;
        _outcome.Record(cost, step.GapDistance);
        Stage next = Follow(_policy.Review(step, cost / _transcription.Problem.CostScale, _budget));
        if (_policy.Terms.HasHessian)
        {
            _parts.Curvature.FindCostates(subproblem, _parts.Solution);
        }

        return next;
    }

    /// <summary>Flies the reference open loop, and keeps it if it is the best plan so far.</summary>
    private Stage Verify()
    {
        ref Plan trial = ref Fly();
        double drift = trial.Scorecard.Passed ? 0 : Reference.Drift(_transcription, trial.Path);
        Stage next = Follow(_policy.Judge(trial.Scorecard, trial.Cost / _transcription.Problem.CostScale, drift));
        if (next != Stage.Conclude && _policy.Terms.IsFlown)
        {
            Reference.Follow(ref _transcription, trial.Path);
        }

        return next;
    }

    /// <summary>Ends an attempt: with a plan, with another attempt, or with the limit to blame.</summary>
    private Stage Conclude()
    {
        ref PlanStore plans = ref _parts.Plans;
        ref Plan trial = ref plans.Trial;
        Status status = _progress.Ending;
        if (!plans.HasBest && status != Status.NumericalError)
        {
            // Blame the limit that the iterate itself breaks. If there is none, only its defects stand between it and a plan.
            Reference.Propose(_transcription, _parts.Assembler.Boxes, ref trial.Path);
            _parts.Verifier.FlyEachInterval(_model, _transcription, ref trial);
            trial = ref trial.Scorecard.Worst.Passed ? ref Fly() : ref trial;
        }

        status = Policy.Ending(status, plans.HasBest, trial.Scorecard);
        if (plans.HasBest)
        {
            Publish();
            _outcome.Report = _outcome.Report with { Status = status, Optimality = _policy.Optimality };
            return Stage.Done;
        }

        bool startsOver = _policy.StartsOver(status) && !_budget.IsSpent;
        if (_outcome.Outlasts(status, trial.Scorecard))
        {
            status = Status.Infeasible;
        }
        else if (status != Status.NumericalError && (status == Status.Infeasible || !startsOver))
        {
            _outcome.Show(trial);
        }

        _progress.Attempt++;
        _outcome.Report = _outcome.Report with { Status = startsOver ? Status.Running : status };
        return startsOver ? Stage.Guess : Stage.Done;
    }

    private Stage BeginSolver<T>(SolverKinds solver)
        where T : unmanaged, ILane<T>
    {
        SolverRequest request = _policy.Terms.Request;
        request = request with { MostIterations = Math.Min(request.MostIterations, _budget.InnerLeft) };
        _parts.Solvers.Begin<T>(solver, &_workspace->Parts.Subproblem, request);
        _outcome.Report = _outcome.Report with { Solvers = _outcome.Report.Solvers | solver };
        return Stage.Solve;
    }

    private ref Plan Fly()
    {
        // A plan that passes changes places in the store, so it is named beforehand.
        ref Plan trial = ref _parts.Plans.Trial;
        Reference.Propose(_transcription, _parts.Assembler.Boxes, ref trial.Path);
        _parts.Verifier.Fly(_model, _transcription, ref trial);
        _parts.Plans.OfferTrial();
        return ref trial;
    }

    /// <summary>Makes the best plan of this solve the last good one.</summary>
    private void Publish()
    {
        _parts.Plans.StoreBest();
        _workspace->PlanModel = _model;
        _outcome.Show(_parts.Plans.Stored);
        _outcome.Report = _outcome.Report with { HasNewPlan = true };
    }

    private Stage Follow(in Decision decision)
    {
        _progress.Column = 0;
        return decision.Ending != Status.Running ? End(decision.Ending)
            : decision.Verifies ? Stage.Verify : _policy.Terms.HasHessian ? Stage.Probe : Stage.Linearize;
    }

    private Stage End(Status status)
    {
        _progress.Ending = status;
        return Stage.Conclude;
    }
}
