using Seco.Sequential;
using Seco.Verification;

namespace Seco.Tests;

/// <summary>The policy decides from numbers alone, so these feed it steps of their own making.</summary>
internal sealed class PolicyTests
{
    private const int Ordinary = 300;

    private static readonly Budget Ample = Budget.Start(Settings.Default, 1_000_000, Ordinary);

    [TestCase(1e-4, Status.Converged)]
    [TestCase(1e-2, Status.IterationLimit)]
    public void Only_a_search_with_little_left_to_gain_converges_and_one_that_grows_old_ends_as_a_budget_does(double gain, Status end)
    {
        (Decision decision, _) = Run(new StepSummary { Longest = 0.01, Gain = gain, Convexification = 1 });
        Assert.That(decision.Ending, Is.EqualTo(end));
    }

    [Test]
    public void A_gap_that_does_not_shrink_ends_the_attempt_and_sooner_if_another_guess_follows()
    {
        var step = new StepSummary { Longest = 0.01, Gap = 500, GapDistance = 0.1, Convexification = 1 };
        ((Decision second, int patient), (Decision first, int hasty)) = (Run(step, Attempt.SecondGuess), Run(step));
        Assert.That(new[] { first.Ending, second.Ending }, Is.All.EqualTo(Status.Infeasible));
        Assert.That(hasty, Is.LessThan(patient / 2));
    }

    [TestCase(Attempt.SecondGuess, false, true)]
    [TestCase(Attempt.Overhead, false, true)]
    [TestCase(Attempt.Overhead, true, false)]
    [TestCase(Attempt.Falling, false, false)]
    public void A_hopeless_solve_hurries_unless_a_falling_vehicle_needs_the_plan(Attempt attempt, bool bestEffort, bool hurries)
    {
        var step = new StepSummary { Longest = 0.01, Gap = 5, GapDistance = 0.1, Convexification = 1 };
        int usual = Run(step, attempt, bestEffort).Subproblems;
        int late = Run(step, attempt, bestEffort, strainedWork: 2 * Tuning.MostStrainedSolves * Ordinary).Subproblems;
        Assert.That(late, hurries ? Is.LessThan(usual / 2) : Is.EqualTo(usual));
    }

    [Test]
    public void In_flight_a_search_also_grows_old_by_its_work([Values] bool isInFlight)
    {
        var policy = Policy.Begin(Settings.Default, Attempt.Resumed, nodes: 16, isInFlight, startError: 0);
        var step = new StepSummary { Longest = 0.1, Gain = 1, Convexification = 1 };
        Budget budget = Ample with { Outer = 1 };
        for (int subproblem = 0; subproblem < 4; subproblem++)
        {
            budget.Charge(Tuning.MostSolvesInFlight * Ordinary / 2, isStrained: false);
            policy.Review(step, cost: 1, SolverKinds.InteriorPoint, budget);
        }

        Assert.That(policy.Terms.Goal, Is.EqualTo(isInFlight ? Goal.Correct : Goal.Search));
    }

    [TestCase(0.5, Goal.Search, Status.Running)]
    [TestCase(0.8, Goal.Correct, Status.Running)]
    [TestCase(1.1, Goal.Search, Status.Infeasible)]
    public void A_search_with_no_plan_corrects_late_in_its_allowance_and_ends_after_it(double share, Goal goal, Status ending)
    {
        var policy = Policy.Begin(Settings.Default, Attempt.Warm, nodes: 16, isInFlight: true, startError: 0);
        var step = new StepSummary { Longest = 0.1, Gain = 1, Convexification = 1 };
        Budget budget = Ample with { Outer = 1 };
        budget.BeginAttempt(Attempt.Warm, allowance: 1);
        budget.Charge((long)(Ordinary * share), isStrained: false);
        Decision decision = policy.Review(step, cost: 1, SolverKinds.ActiveSet, budget);
        Assert.That((decision.Ending, policy.Terms.Goal), Is.EqualTo((ending, goal)));
    }

    [TestCase(0.9, true)]
    [TestCase(-0.9, false)]
    public void Steps_gather_momentum_only_while_they_keep_their_direction(double alignment, bool gathers)
    {
        var policy = Policy.Begin(Settings.Default, Attempt.Warm, nodes: 16, isInFlight: true, startError: 0);
        var step = new StepSummary { Longest = 0.1, Gain = 1, Alignment = alignment, Convexification = 1 };
        policy.Review(step, cost: 1, SolverKinds.ActiveSet, Ample with { Outer = 1 });
        Assert.That(policy.Terms.Momentum, gathers ? Is.InRange(0.1, 1) : Is.Zero);
    }

    /// <summary>
    /// Repeats one step, with flights that pass, until the attempt ends. Returns how, and after how many subproblems.
    /// </summary>
    private static (Decision Decision, int Subproblems) Run(
        StepSummary step, Attempt attempt = Attempt.Cold, bool bestEffort = false, int strainedWork = 0)
    {
        Settings settings = Settings.Default with { BestEffort = bestEffort };
        var policy = Policy.Begin(settings, attempt, nodes: 16, isInFlight: false, startError: 0);
        var flight = default(Scorecard);
        flight.Clear();
        for (int subproblems = 1; subproblems < 1000; subproblems++)
        {
            Budget budget = Ample with { Outer = subproblems };
            budget.Charge(strainedWork, isStrained: true);
            Decision decision = policy.Review(step, cost: 1, SolverKinds.InteriorPoint, budget);
            decision = decision.Verifies ? policy.Judge(flight, cost: 1, drift: 0, shortfall: 0) : decision;
            if (decision.Ending != Status.Running)
            {
                return (decision, subproblems);
            }
        }

        throw new AssertionException("The attempt never ended.");
    }
}
