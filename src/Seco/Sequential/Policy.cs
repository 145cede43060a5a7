using Seco.Discretization;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>
/// Every decision of one attempt, from numbers alone. It opens with PIPG, searches until the gain that is left is within the
/// tolerance, and corrects until the plan flies. A search that is slow gets the Hessian, and one whose gap stops shrinking is lost.
/// </summary>
internal struct Policy
{
    /// <summary>
    /// A correction closes the defects that a search leaves, so a budget keeps back this many, of so many iterations.
    /// </summary>
    private const int Reserve = 2, ReserveIterations = 10;

    public Formulation Formulation;
    public Terms Terms;

    /// <summary>The share of the cost that is estimated to be left to gain.</summary>
    public double Optimality;

    private Strategy _strategy;
    private double _tolerance;

    /// <summary>The scaled distance of a replan's start from the stored plan.</summary>
    private double _startError;
    private int _subproblems;
    private int _failedFlights;

    /// <summary>Whether the attempt's allowance leaves time only to correct.</summary>
    private bool _isLate;

    /// <summary>The subproblems so far, with the cheap ones counting for less.</summary>
    private double _effort;

    /// <summary>The search's trust level and its floor, whether it has the Hessian, and the cost its last step promised.</summary>
    private double _trust;
    private double _leastTrust;
    private bool _needsHessian;
    private double _promisedCost;

    /// <summary>
    /// The reference's largest defect, the length of the step that led to it, and the share of that step which stands.
    /// </summary>
    private double _defect;
    private double _length;
    private double _share;
    private int _retreats;

    /// <summary>The RK4 steps of the last discretization, and the last subproblem's gap as a distance.</summary>
    private int _integrationSteps;
    private double _gap;

    /// <summary>The least gap or defect since a gap opened, and the subproblems since it last fell.</summary>
    private double _leastStrain;
    private int _stalls;

    /// <summary>Whether states need weights of their own: if the dynamics magnify a step, or the limits no longer hold them.</summary>
    private bool _weighsStates;

    /// <summary>The budget that cut the search short, if one did.</summary>
    private Status _cutShort;

    /// <summary>Whether the last subproblem left a gap that may never close.</summary>
    public readonly bool IsStrained => _leastStrain < double.PositiveInfinity;

    /// <summary>Whether the reference is so far from flying that its linearization is a poor guide.</summary>
    private readonly bool IsFar => _defect > Tuning.LargestDefect / 3;

    public static Policy Begin(in Settings settings, Attempt attempt, int nodes, bool isInFlight, double startError)
    {
        var strategy = Strategy.Of(attempt, settings, isInFlight);
        var policy = new Policy
        {
            Formulation = Formulation.Of(settings.Profile),
            Optimality = double.PositiveInfinity,
            _strategy = strategy,
            _tolerance = strategy.Tolerance,
            _startError = attempt == Attempt.Warm ? startError : 0,
            _weighsStates = strategy.WeighsStates,
            _trust = strategy.FirstTrust,
            _leastTrust = strategy.Yields ? Tuning.LeastNewtonTrust : Tuning.LeastTrust,
            _leastStrain = double.PositiveInfinity,
        };
        policy.Terms = policy.Formulation.Opening(nodes);
        if (policy.Formulation.Adapts && strategy.FirstGoal != Goal.Open)
        {
            policy.Terms.IntegrationSteps = 2;
            policy.Pose(strategy.FirstGoal, Tuning.NearFlight);
        }

        return policy;
    }

    /// <summary>The status of an attempt that ends for a reason, given its best plan or else how its last iterate fared.</summary>
    public static Status Ending(Status reason, bool hasPlan, in Scorecard last) => reason switch
    {
        Status.Infeasible or Status.NumericalError when hasPlan => Status.IterationLimit,
        Status.Infeasible when last.Unmet.Passed || !double.IsFinite(last.Unmet.Excess) => Status.NumericalError,
        _ => reason,
    };

    /// <summary>Leaves the next replan room for as much noise as this one's start shows.</summary>
    public void ExpectReplan() =>
        Terms.Backoff = Formulation.Adapts ? Tuning.Backoff * Math.Min(_startError / Tuning.NoisyStart, 1) : 0;

    /// <summary>The share of the last solution to take back, if it led to too large a defect. Otherwise zero.</summary>
    public double Retreat(double defect)
    {
        const int MostRetreats = 6;
        double bound = _defect > Tuning.LargestDefect ? double.MaxValue : Math.Max(1.5 * _defect, Tuning.LargestDefect / 6);
        if (Formulation.Adapts && _share > 0 && !(defect <= bound) && _retreats++ < MostRetreats)
        {
            (Terms.Trust, Terms.Momentum) = (Math.Min(2 * Terms.Trust, Tuning.GreatestTrust), 0);
            _trust = Math.Min(2 * _trust, Tuning.GreatestTrust);
            return _share /= 2;
        }

        return 0;
    }

    /// <summary>Takes a reference, given its largest defect and the RK4 steps that its intervals turned out to need.</summary>
    public void Accept(double defect, int integrationSteps)
    {
        // A whole step leaves defects of its length squared, unless the integration was too coarse for its slopes to be true.
        bool needsSteps = Formulation.Adapts && _share == 1 && integrationSteps == _integrationSteps
            && defect > Math.Max(_length / 3, Tuning.NearFlight);
        Terms.IntegrationSteps =
            Terms.IntegrationSteps > 1 ? Math.Min(integrationSteps * (needsSteps ? 2 : 1), Discretizer.MostSteps) : 1;

        // Where limits yield, those that never do must not give way to the others' pull.
        double error = Math.Min(Math.Max(defect, _strategy.Yields ? 0 : _gap), 1);
        Terms.Softness = Terms.Goal == Goal.Open ? 0 : Tuning.Softness * error * error;
        (_defect, _share, _retreats, _integrationSteps) = (defect, 0, 0, integrationSteps);
    }

    /// <summary>
    /// The share of a solution that the reference moves by. A nearly singular Hessian can throw one step far, so those grow gradually.
    /// </summary>
    public readonly double ShareOf(in StepSummary step)
    {
        double longest = Terms.HasHessian ? Tuning.TrustGrowth * Math.Max(_length, Tuning.NearFlight) : Tuning.LongestStep;
        return Formulation.Adapts ? Math.Min(Math.Min(longest, Tuning.LongestStep) / step.Longest, 1) : 1;
    }

    /// <summary>Decides what follows a subproblem.</summary>
    /// <param name="step">Its solution.</param>
    /// <param name="cost">The cost of the reference that it led to, over the typical cost.</param>
    /// <param name="solver">Which solver found it.</param>
    /// <param name="budget">What is left.</param>
    public Decision Review(in StepSummary step, double cost, SolverKinds solver, in Budget budget)
    {
        (double before, bool wasRough) = (_length, Terms.IntegrationSteps == 1);
        _share = ShareOf(step);
        (_length, _gap) = (_share * step.Longest, step.GapDistance);
        _subproblems++;
        _isLate = !_strategy.Yields && budget.AllowanceShare > Tuning.SearchShare;
        _effort += solver == SolverKinds.ActiveSet ? 1 / Tuning.CheapSubproblems : 1;
        Terms.IsFlown = false;

        // Beside an interior-point subproblem a flight costs little, so it is tried after any step.
        bool isReady = (step.Longest < Tuning.NearFlight || (solver == SolverKinds.InteriorPoint && Terms.Goal == Goal.Search))
            && step.Gap < 1 && Terms.IntegrationSteps >= Discretizer.UsualSteps;
        bool isPressed = budget.LooksHopeless && Formulation.Adapts && !_strategy.Persists;
        if (HasStalled(step, isPressed) || budget.AllowanceShare > 1)
        {
            return Decision.End(_cutShort != default ? _cutShort : Status.Infeasible);
        }

        if (!Formulation.Adapts)
        {
            Optimality = step.Gain / UnitOf(cost);
            return Decision.Verify;
        }

        if (_subproblems > _strategy.MostSubproblems + Tuning.Patience)
        {
            return Decision.End(Status.IterationLimit);
        }

        Tighten(step);
        Terms.IsAtNodesOnly = budget.AllowanceShare > 0 && step.GapDistance > Tuning.WideGap;
        _weighsStates |= step.Longest > Tuning.WildStep && step.Gap < 1;
        switch (Terms.Goal)
        {
            case Goal.Open when IsFar && _subproblems < Tuning.MostOpenings && step.Longest < Tuning.WildStep:
                // An exact solver would close all the defects at once, by a step that means little.
                return Decision.Iterate;
            case Goal.Open:
                _weighsStates |= IsFar;
                Pose(Goal.Search, _length);
                return Decision.Iterate;
            case Goal.Correct:
                Pose(Goal.Correct, _length);
                return isReady ? Decision.Verify : Decision.Iterate;
            default:
                return Search(step, cost, budget, before, wasRough) && isReady ? Decision.Verify : Decision.Iterate;
        }
    }

    /// <summary>Decides what follows a flight.</summary>
    /// <param name="flight">Its scores.</param>
    /// <param name="cost">Its cost, over the typical cost.</param>
    /// <param name="drift">How far it strayed from the reference, scaled.</param>
    /// <param name="shortfall">The share of its cost by which it misses a bound on that.</param>
    public Decision Judge(in Scorecard flight, double cost, double drift, double shortfall)
    {
        _share = 0;
        if (!Formulation.Adapts)
        {
            return flight.Passed ? Decision.End(Status.Converged) : Decision.Iterate;
        }

        bool flies = flight.Worst.Passed && !flight.IsVoid;
        if (flies)
        {
            // What the corrections cost is lost to the optimum too. If only a bound on the cost failed, it must be out of reach:
            // by far more than is left to gain, or still after a much finer search.
            Optimality += Math.Max(cost - _promisedCost, 0) / UnitOf(cost);
            if (_cutShort != default || (flight.Passed && Optimality < _tolerance))
            {
                return Decision.End(_cutShort != default ? _cutShort : Status.Converged);
            }

            bool isOutOfReach = Optimality < _tolerance && (_tolerance < Tuning.Stillness / 10 || shortfall > 10 * _tolerance);
            if (isOutOfReach || (_isLate && !flight.Passed))
            {
                return Decision.End(Status.Infeasible);
            }

            _tolerance = flight.Passed ? _tolerance : Math.Min(_tolerance, Tuning.Stillness / 20);
        }

        Terms.IsFlown = drift < Tuning.NearFlight;
        bool needsSteps = !flies && (++_failedFlights > 1 || !Terms.IsFlown);
        if (_failedFlights >= Tuning.Patience / (Terms.IsFlown ? 2 : 1) && !flies)
        {
            // Either the iterate is as good as its flight, so that no step can mend the limit, or it is too unstable to fly open loop.
            return Decision.End(Status.Infeasible);
        }

        Terms.IntegrationSteps = Math.Min(Terms.IntegrationSteps * (needsSteps ? 2 : 1), Discretizer.MostSteps);
        Pose(flies ? Goal.Search : Goal.Correct, Math.Min(drift, Tuning.LongestStep));
        return Decision.Iterate;
    }

    /// <summary>Searches on, now that the reference has moved from a coarse grid to the declared one.</summary>
    public void Refine()
    {
        (_subproblems, _effort, _share, _stalls, _leastStrain, Terms.IntegrationSteps) = (0, 0, 0, 0, double.PositiveInfinity, 2);
        Pose(Goal.Search, Tuning.NearFlight);
    }

    /// <summary>The tolerance is a share of the cost, unless that is far from the typical one, which then says more.</summary>
    private static double UnitOf(double cost) => Math.Clamp(Math.Abs(cost), 0.1, 1);

    /// <summary>Takes a step of the search and poses the next subproblem. Returns whether the search has settled.</summary>
    private bool Search(in StepSummary step, double cost, in Budget budget, double lengthBefore, bool wasRough)
    {
        AdaptTrust(step, lengthBefore);
        (Optimality, _promisedCost) = (step.Gain / UnitOf(cost), cost);
        bool hasSettled = !wasRough && Optimality < _tolerance && step.Gap < 1;
        bool isOld = _subproblems >= _strategy.MostSubproblems || budget.AttemptSolves > _strategy.MostSolves;
        _cutShort = hasSettled ? default : isOld ? Status.IterationLimit : budget.RunningOut(Reserve, ReserveIterations);
        _needsHessian |= !_strategy.Yields && _effort >= Tuning.SubproblemsWithoutHessian && step.Gap < 1
            && step.Longest < 2 * Tuning.LongestStep;
        Pose(hasSettled || _cutShort != default || (_isLate && step.Gap < 1) ? Goal.Correct : Goal.Search, _length);

        // Along a valley the steps gather speed. Newton's method has no need to, and a yielding search changes its cost as it goes.
        bool coasts = Terms.Goal == Goal.Search && _share == 1 && !Terms.HasHessian && !_strategy.Yields;
        Terms.Momentum = coasts ? Tuning.Momentum * Math.Max(step.Alignment, 0) : 0;
        return hasSettled;
    }

    /// <summary>
    /// Virtual states keep every subproblem feasible, so an impossible problem shows as a gap that stops shrinking. The paper's boxes
    /// are exact only once the reference stands still, so there it shows as a still reference that does not fly. An attempt that is
    /// pressed goes on only while the gap halves.
    /// </summary>
    private bool HasStalled(in StepSummary step, bool isPressed)
    {
        double strain = Math.Max(step.GapDistance, _defect);
        bool isStrained = Formulation.Adapts ? Strains(step) : step.Longest < Tuning.Stillness / 4;
        bool isHopeless = _strategy.IsHasty && step.Gap > Tuning.HopelessGap && _defect < Tuning.LargestDefect;
        (_leastStrain, _stalls) = !isStrained ? (double.PositiveInfinity, 0)
            : strain < (isPressed ? 0.5 : 0.9) * _leastStrain ? (strain, 0)
            : (_leastStrain, _stalls + (isPressed ? Tuning.Patience / 2 : isHopeless ? Tuning.Haste : 1));
        return _stalls >= Tuning.Patience;
    }

    /// <summary>Whether a gap is beyond its tolerance, and beyond what the softness that comes with the defects explains.</summary>
    private readonly bool Strains(in StepSummary step) => step.Gap >= 1 && (step.GapDistance > _defect / 10 || IsFar);

    /// <summary>Once the steps are short, discretizes more finely, looks between the nodes and closes the gaps.</summary>
    private void Tighten(in StepSummary step)
    {
        const int MostRoughSubproblems = 4;
        bool isNear = Terms.Goal != Goal.Open && step.Longest < Tuning.LongestStep / 2 && !IsFar;
        if (isNear || (_subproblems >= MostRoughSubproblems && _defect < Tuning.LargestDefect))
        {
            Terms.IntegrationSteps = Math.Max(Terms.IntegrationSteps, 2);
        }

        if (isNear && step.Give > Tuning.WidestGap && step.Gap < Tuning.HopelessGap)
        {
            // A gap that the start's own error explains is what the tolerance is for. Closing it would chase noise.
            double explained = step.Give * Tuning.ErrorGrowth * _startError / step.GapDistance;
            double widest = Math.Clamp(explained, Tuning.WidestGap, Tuning.WidestNoisyGap);
            Terms.Compliance = Math.Max(Terms.Compliance * Math.Min(widest / step.Give, 1), Tuning.LeastCompliance);
        }
    }

    /// <summary>
    /// Raises the level against an oscillation, and otherwise steers the steps' length. Long steps one way need no check.
    /// </summary>
    private void AdaptTrust(in StepSummary step, double lengthBefore)
    {
        bool oscillates = step.Alignment < -0.5 && _length > lengthBefore / 2;
        double ratio = step.Longest / (Terms.HasHessian ? Tuning.LongestStep / 2 : Tuning.LongestStep);
        if (_strategy.Yields && !Strains(step))
        {
            // This search may not settle in its time. So its defects are steered toward nothing by then, and it ends near a plan.
            double left = Math.Max(1 - (double)_subproblems / _strategy.MostSubproblems, 0.02);
            ratio = Math.Max(ratio, Math.Sqrt(_defect / (Tuning.YieldingDefect * left)));
        }

        double factor =
            oscillates ? Tuning.TrustGrowth : Math.Clamp(ratio, Tuning.TrustDecay, step.Alignment > 0.5 ? 1 : Tuning.TrustGrowth);

        // A floor below the usual one stays above any level at which the steps oscillated.
        _leastTrust = oscillates ? Math.Clamp(2 * _trust, _leastTrust, Tuning.LeastTrust) : _leastTrust;
        double least = Terms.HasHessian ? Tuning.LeastNewtonTrust : _leastTrust;
        _trust = Math.Min(Math.Max(_trust * factor * step.Convexification, least), Tuning.GreatestTrust);
    }

    /// <summary>Sets the terms of a subproblem for one of the exact solvers, whose step is expected to be below this length.</summary>
    private void Pose(Goal goal, double length)
    {
        // A correction that needs another met more curvature than its trust level stood in for.
        double correction =
            Terms.Goal == Goal.Correct ? Math.Min(Terms.Trust * Tuning.TrustGrowth, Tuning.GreatestTrust) : Tuning.CorrectionTrust;
        (Terms.Goal, Terms.Momentum) = (goal, 0);
        Terms.HasHessian = _needsHessian && goal == Goal.Search;
        Terms.Trust = goal == Goal.Correct ? correction : _trust;
        Terms.StateTrust = Terms.HasHessian || _weighsStates ? _strategy.StateWeight * Terms.Trust : 0;

        // The steps of Newton's method may grow as well as shrink, and its solver does not mind the rows.
        Terms.Horizon = Tuning.LeastHorizon + (Terms.HasHessian ? Tuning.LongestStep / 3 : Tuning.HorizonShare * length);
        bool mayFly = goal == Goal.Correct || length < 2 * Tuning.NearFlight;
        Terms.IntegrationSteps = Math.Max(Terms.IntegrationSteps, mayFly ? Discretizer.UsualSteps : 1);
        Terms.Request = new(
            int.MaxValue, Accuracy: Tuning.Inexactness * Math.Min(_tolerance, 1e-2), ExpectedStep: Math.Max(length / 30, 3e-5),
            StepRatio: 0, Tuning.Inexactness);
    }
}
