using Seco.Sequential;
using Seco.Verification;

namespace Seco.Tests;

/// <summary>The policy decides from numbers alone, so these feed it steps of their own making.</summary>
internal sealed class PolicyTests
{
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

    /// <summary>
    /// Repeats one step, with flights that pass, until the attempt ends. Returns how, and after how many subproblems.
    /// </summary>
    private static (Decision Decision, int Subproblems) Run(StepSummary step, Attempt attempt = Attempt.Cold)
    {
        var policy = Policy.Begin(Settings.Default, attempt, nodes: 16, isInFlight: false);
        var flight = default(Scorecard);
        flight.Clear();
        for (int subproblems = 1; subproblems < 1000; subproblems++)
        {
            Budget budget = Budget.Start(Settings.Default, 1_000_000) with { Outer = subproblems };
            Decision decision = policy.Review(step, cost: 1, SolverKinds.InteriorPoint, budget);
            decision = decision.Verifies ? policy.Judge(flight, cost: 1, drift: 0) : decision;
            if (decision.Ending != Status.Running)
            {
                return (decision, subproblems);
            }
        }

        throw new AssertionException("The attempt never ended.");
    }
}
