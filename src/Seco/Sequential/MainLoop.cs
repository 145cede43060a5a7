using System.Runtime.Intrinsics;
using Seco.Discretization;
using Seco.Modeling;
using Seco.Simd;
using Seco.Solvers;
using Seco.Subproblems;
using Seco.Verification;

namespace Seco.Sequential;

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
    private readonly ref Findings _findings = ref workspace->Progress.Findings;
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
        long ordinary = Tuning.OrdinaryWork(start.IsInFlight ? _workspace->ColdWork : 0, TModel.StateCount);
        _budget = Budget.Start(settings, Formulation.Of(settings.Profile).InnerBudget(_transcription.Problem.Nodes), ordinary);
        var agenda = new Agenda(isWarm, _parts.Plans.IsOutdated, Formulation.Of(settings.Profile).Adapts, settings.BestEffort);
        Restore();
        _progress = new Progress { Start = start, Agenda = agenda, Attempt = agenda.First, LaneCount = bits / (8 * sizeof(float)) };
        _parts.Plans.HasBest = false;
        _outcome.Clear(Status.Running);
        _progress.Stage = Guess();
        _budget.Charge(WorkOf(Stage.Guess), isStrained: false);
    }

    /// <summary>Verifies a valid plan from elsewhere in place of a solve, and stores it if it passes.</summary>
    public void Adopt<TNodes>(TNodes nodes, bool isInFlight)
        where TNodes : INodeList, allows ref struct
    {
        ref Plan plan = ref _parts.Plans.Trial;
        Restore();
        Adoption.Read(_transcription.Problem, nodes, isInFlight, ref plan.Path);
        Status status =
            Adoption.Verify(_model, _workspace->Settings, ref _transcription, ref _parts.Verifier, ref plan, out Check unmet);
        _outcome.Clear(status);
        if (status is Status.Converged or Status.BestEffort)
        {
            _parts.Plans.KeepTrial();
            Publish();
        }
        else if (status == Status.Infeasible)
        {
            _outcome.Show(plan);
        }

        _outcome.Report = _outcome.Report with { StartViolation = _transcription.Placement.StartViolation, Unmet = unmet };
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

    private static int WorkOf(Stage stage) => Tuning.WorkOf(stage, TModel.StateCount);

    private int LeastWorkOf(Stage stage) =>
        stage == Stage.Solve ? Tuning.WorkOf(_parts.Solvers.Current, TModel.StateCount) : Math.Max(WorkOf(stage), 1);

    private void Run<T>(long work)
        where T : unmanaged, ILane<T>
    {
        // Every round of the stages spends some of the budget, which bounds the loop. A stage that would overrun the work waits.
        long whole = work = work == int.MaxValue ? long.MaxValue : work;
        while (_progress.Stage != Stage.Done && (work == whole || work >= LeastWorkOf(_progress.Stage)))
        {
            Stage stage = _progress.Ending == Status.Running && _budget.IsOverdue ? End(Status.TimeLimit) : _progress.Stage;
            long slice = Math.Min(work, Tuning.WorkPerClockReading);
            long offered = slice + WorkOf(stage);
            _progress.Stage = stage switch
            {
                Stage.Guess => Guess(),
                Stage.Yield => Yield(),
                Stage.Refine => Refine(),
                Stage.Linearize => Linearize<T>(),
                Stage.Integrate => Integrate<T>(),
                Stage.Assemble => Assemble<T>(),
                Stage.List => List<T>(),
                Stage.Curve => Curve<T>(),
                Stage.Prepare => Prepare<T>(),
                Stage.Retry => BeginSolver<T>(SolverKinds.InteriorPoint),
                Stage.Solve => Solve<T>(ref slice),
                Stage.Update => Update<T>(),
                Stage.Fly => Fly(ref slice),
                Stage.Verify => Verify(),
                Stage.Abandon => Abandon(),
                Stage.Blame => Blame(),
                Stage.Conclude => Conclude(),
                _ => Concede(),
            };
            work -= offered - slice;
            _budget.Charge(offered - slice, _policy.IsStrained);
        }
    }

    /// <summary>Draws the first reference of an attempt.</summary>
    private Stage Guess()
    {
        Attempt attempt = _progress.Attempt;
        double startError = FirstReference.Draw(_progress, _model, _workspace->PlanModel, ref _parts.Plans, ref _transcription);
        _policy = Policy.Begin(_workspace->Settings, attempt, _transcription.Path.Nodes, _progress.Start.IsInFlight, startError);
        _budget.BeginAttempt(attempt, _progress.Agenda.AllowanceOf(attempt, _progress.Start.IsInFlight));
        if (attempt == Attempt.Warm && _parts.Plans.IsReplanSince(_progress.Start.Time - Tuning.RoutinePeriod))
        {
            _policy.ExpectReplan();
        }

        if (attempt == Attempt.Cold && _policy.Formulation.Adapts)
        {
            CoarseGrid.Coarsen(ref _transcription.Path, _parts.Solvers.FastNodes);
        }

        return attempt.Yields() ? Stage.Yield : Place();
    }

    /// <summary>Restates the problem so that its limits yield.</summary>
    private Stage Yield()
    {
        _progress.LandingScale = Concessions.Open(_model, ref _transcription);
        Concessions.Rerank(_progress.Attempt, ref _transcription.Problem);
        return Place();
    }

    /// <summary>Moves a search from a coarse grid to the declared one.</summary>
    private Stage Refine()
    {
        CoarseGrid.Refine(_model, ref _transcription, ref _parts.Plans.Trial.Path);
        _policy.Refine();
        return Place();
    }

    /// <summary>Puts the limits on the grid, and sets up what else stays the same all through an attempt.</summary>
    private Stage Place()
    {
        ref Trajectory path = ref _transcription.Path;
        _transcription.Placement.Find(_model, _transcription.Problem, path, _policy.Formulation.Coverage);
        Reference.FitDilations(ref _transcription);
        _parts.Subproblem.Begin(new Shape(TModel.StateCount, TModel.ControlCount, path.Nodes, _progress.LaneCount));
        _parts.Assembler.Begin(_transcription, _policy.Formulation.Projects, ref _parts.Subproblem);
        _parts.TrustRegion.Begin(_transcription, _parts.Subproblem.Shape, isUniform: !_policy.Formulation.Adapts);
        _parts.Curvature.Begin(_parts.Subproblem.Shape);
        (_parts.Solvers.Current, _progress.Ending) = (SolverKinds.None, Status.Running);
        if (_progress.Attempt == _progress.Agenda.First)
        {
            _outcome.Report = _outcome.Report with { StartViolation = _transcription.Placement.StartViolation };
        }

        return Follow(Decision.Iterate);
    }

    /// <summary>
    /// Begins to discretize the dynamics about the reference (equations 5 to 12). For the Hessian, that is first done with each column
    /// nudged.
    /// </summary>
    private Stage Linearize<T>()
        where T : unmanaged, ILane<T>
    {
        if (_progress.Probes < _parts.Subproblem.Shape.Columns && _policy.Terms.HasHessian)
        {
            _parts.Curvature.BeginProbe<TModel, T>(
                _model, ref _transcription, _progress.Probes, _parts.Subproblem.Shape, ref _parts.Discretizer);
        }
        else
        {
            _parts.Discretizer.Begin<TModel, T>(_model, _transcription, _parts.Subproblem.Shape);
        }

        return Stage.Integrate;
    }

    private Stage Integrate<T>()
        where T : unmanaged, ILane<T>
    {
        if (!_parts.Discretizer.Continue<TModel, T>(_model, ref _parts.Subproblem.Dynamics))
        {
            return Stage.Integrate;
        }

        if (_progress.Probes < _parts.Subproblem.Shape.Columns && _policy.Terms.HasHessian)
        {
            _parts.Curvature.EndProbe<T>(_progress.Probes++, ref _parts.Subproblem);
            return Stage.Linearize;
        }

        return Stage.Assemble;
    }

    /// <summary>Takes back a step that left too large defects, or else adds the limits to the dynamics.</summary>
    private Stage Assemble<T>()
        where T : unmanaged, ILane<T>
    {
        ref Subproblem subproblem = ref _parts.Subproblem;
        ref readonly Terms terms = ref _policy.Terms;
        double defect = subproblem.Dynamics.LargestDefect<T>();
        if (_policy.Retreat(defect) is > 0 and double share)
        {
            Move(-share);
            return Follow(Decision.Iterate);
        }

        _policy.Accept(defect, _parts.Discretizer.Steps);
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
        (subproblem.Rows.Compliance, subproblem.Rows.Softness) = ((float)terms.Compliance, terms.Softness);
        int preferred = terms.StateTrust > 0 ? 0 : _parts.Solvers.FastRows(subproblem.Shape);
        var rows = new RowTerms(terms.Horizon, preferred, IsEssentialOnly: terms.Horizon == 0, terms.IsAtNodesOnly);
        subproblem.Hessian.IsUsed = terms.HasHessian;
        _parts.Assembler.Centre(_transcription, rows, ref subproblem);
        return List<T>();
    }

    /// <summary>Goes on listing the limits' rows.</summary>
    private Stage List<T>()
        where T : unmanaged, ILane<T> =>
        !_parts.Assembler.List<TModel, T>(_model, _transcription, _parts.Discretizer, ref _parts.Subproblem) ? Stage.List
        : _policy.Terms.HasHessian ? Stage.Curve : Stage.Prepare;

    /// <summary>Completes the Hessian with the limits' curvature.</summary>
    private Stage Curve<T>()
        where T : unmanaged, ILane<T>
    {
        _parts.Curvature.Complete<TModel, T>(_model, _transcription, ref _parts.Subproblem);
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
        _parts.TrustRegion.Weigh<T>(terms.Trust, terms.StateTrust, terms.Momentum, ref *subproblem);
        if (terms.Backoff > 0)
        {
            Backoff.Add(_transcription, terms.Backoff, ref *subproblem);
        }

        subproblem->StateCompliance = _policy.Formulation.Projects ? (float)terms.Compliance : 0;
        return BeginSolver<T>(terms.Goal == Goal.Open ? SolverKinds.Pipg : _parts.Solvers.FinishFor(subproblem));
    }

    private Stage Solve<T>(ref long work)
        where T : unmanaged, ILane<T>
    {
        ref SolverSet solvers = ref _parts.Solvers;
        int before = solvers.Iterations;
        SolverState state = solvers.Run<T>(&_workspace->Parts.Subproblem, ref work, ref _parts.Solution);
        _budget.Inner += solvers.Iterations - before;
        _outcome.Report = _outcome.Report with { InnerIterations = _budget.Inner };
        return state switch
        {
            SolverState.Iterating => Stage.Solve,
            SolverState.Solved => Stage.Update,
            _ when _budget.IsSpent => End(Status.IterationLimit),
            _ => solvers.Current == SolverKinds.ActiveSet ? Stage.Retry : End(Status.NumericalError),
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
        Move(share);
        double cost = _transcription.Problem.CostOf(_transcription.Path);
        _budget.Outer++;
        _outcome.Record(cost, step.GapDistance);
        Stage next = Follow(_policy.Review(step, cost / _transcription.Problem.CostScale, _parts.Solvers.Current, _budget));
        if (_policy.Terms.HasHessian)
        {
            _parts.Curvature.FindCostates(subproblem, _parts.Solution);
        }

        return next;
    }

    /// <summary>Flies the trial plan on, open loop.</summary>
    private Stage Fly(ref long work) =>
        _parts.Verifier.Continue(_model, _transcription, ref _parts.Plans.Trial, ref work) ? _progress.AfterFlight : Stage.Fly;

    /// <summary>Takes a flight of the reference, and keeps it if it is the best plan so far.</summary>
    private Stage Verify()
    {
        // A plan that is kept changes places in the store, so it is named beforehand.
        ref Plan trial = ref _parts.Plans.Trial;
        if (_transcription.Problem.Yields && trial.Scorecard.Passed)
        {
            Concessions.Close(_model, ref _transcription, trial.Path);
            _parts.Verifier.Begin(_transcription, ref trial, Flying.Again);
            (_progress.Ending, _progress.AfterFlight) = (Status.BestEffort, Stage.Concede);
            return Stage.Fly;
        }

        _findings.OwnsBest |= _parts.Plans.OfferTrial();
        if (trial.Scorecard.Passed)
        {
            _budget.NotePlan();
        }

        double drift = trial.Scorecard.Passed ? 0 : Reference.Drift(_transcription, trial.Path);
        double shortfall = trial.Scorecard.Unmet.Excess / Math.Abs(trial.Cost);
        Decision decision = _policy.Judge(trial.Scorecard, trial.Cost / _transcription.Problem.CostScale, drift, shortfall);
        if (decision == Decision.Iterate && _policy.Terms.IsFlown)
        {
            Reference.Follow(ref _transcription, trial.Path);
        }

        return Follow(decision);
    }

    /// <summary>Scores the last iterate of an attempt whose limits yield, and which found no plan, against the true limits.</summary>
    private Stage Abandon()
    {
        Concessions.Close(_model, ref _transcription, _transcription.Path);
        return BeginFlight(Stage.Conclude, Flying.EachInterval);
    }

    /// <summary>
    /// Blames the limit that a failed iterate itself breaks. If there is none, only its defects stand between it and a plan.
    /// </summary>
    private Stage Blame() => _parts.Plans.Trial.Scorecard.Worst.Passed ? BeginFlight(Stage.Conclude) : Stage.Conclude;

    /// <summary>Ends an attempt, and turns to the next if there is one.</summary>
    private Stage Conclude()
    {
        bool isScored = _progress.AfterFlight == Stage.Conclude;
        if (!_progress.Attempt.Yields())
        {
            _findings.OwnsBest |= isScored && _parts.Plans.OfferTrial();
            _findings.Take(_progress.Ending, _policy.Optimality, ref _parts.Plans, ref _outcome);
        }
        else if (isScored)
        {
            _findings.Explain(_transcription.Problem, _parts.Plans.Trial, ref _outcome);
        }

        return Turn(NextAttempt());
    }

    /// <summary>Takes a flight of the least bad plan against the true limits, which shows what it gives up.</summary>
    private Stage Concede() => Turn(_findings.TakeYielded(_transcription.Problem, ref _parts.Plans) ? Attempt.Resumed : NextAttempt());

    private Attempt NextAttempt() => _progress.Ending == Status.TimeLimit || _budget.IsSpent ? Attempt.None : _progress.Agenda.After(
        _progress.Attempt, converged: _progress.Ending == Status.Converged, _parts.Plans.HasBest, _findings.Loss,
        isOnlyShort: _findings.Status == Status.Infeasible && _outcome.Scorecard.Worst.Passed, _policy.IsStrained);

    /// <summary>Goes on to another attempt, or ends the solve.</summary>
    private Stage Turn(Attempt next)
    {
        Restore();
        _progress.Attempt = next;
        if (next != Attempt.None)
        {
            return Stage.Guess;
        }

        bool onlyExplains = _findings.Status == Status.BestEffort && !_progress.Agenda.WantsBestEffort;
        if (onlyExplains)
        {
            _outcome.Show(_parts.Plans.Best);
        }
        else if (_parts.Plans.HasBest)
        {
            Publish();
            bool isOrdinary = _findings.Status == Status.Converged && !_progress.Start.IsInFlight;
            _workspace->ColdWork = isOrdinary ? _budget.Work : _workspace->ColdWork;
        }

        Check unmet = _findings.Loss.Check.Passed ? _outcome.Report.Unmet : _findings.Loss.Check;
        _outcome.Report = _outcome.Report with { Status = onlyExplains ? Status.Infeasible : _findings.Status, Unmet = unmet };
        return Stage.Done;
    }

    /// <summary>Reads the model again if an attempt has restated it.</summary>
    private void Restore()
    {
        if (_progress.Attempt.Yields())
        {
            _transcription.Problem.Read(_model);
        }
    }

    private void Move(double share)
    {
        Reference.Move(ref _transcription, _parts.Assembler.Boxes, _parts.Subproblem, _parts.Solution, share);
        if (_transcription.Problem.Yields)
        {
            Concessions.Follow(ref _transcription, _progress.Start, _parts.Subproblem.Rows, _parts.Solution);
        }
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

    private Stage BeginFlight(Stage then, Flying mode = Flying.Whole)
    {
        Reference.Propose(_transcription, _parts.Assembler.Boxes, ref _parts.Plans.Trial.Path);
        _parts.Verifier.Begin(_transcription, ref _parts.Plans.Trial, mode);
        _progress.AfterFlight = then;
        return Stage.Fly;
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
        (_progress.Probes, _parts.Discretizer.Steps) = (0, _policy.Terms.IntegrationSteps);
        bool endsSearch = decision != Decision.Iterate || _policy.Terms.Goal == Goal.Correct;
        return endsSearch && _transcription.Path.IsCoarse ? Stage.Refine
            : decision.Ending != Status.Running ? End(decision.Ending)
            : decision.Verifies ? BeginFlight(Stage.Verify) : Stage.Linearize;
    }

    private Stage End(Status status)
    {
        if (_transcription.Path.IsCoarse)
        {
            // The iterate that is shown, and kept if it flies, must be on the declared grid.
            Refine();
        }

        (_progress.Ending, _progress.AfterFlight) = (status, Stage.Done);
        bool hasPlan = _transcription.Problem.Yields ? _parts.Plans.HasBest : _findings.OwnsBest;
        return hasPlan || status == Status.NumericalError ? Stage.Conclude
            : _transcription.Problem.Yields ? Stage.Abandon : BeginFlight(Stage.Blame, Flying.EachInterval);
    }
}
