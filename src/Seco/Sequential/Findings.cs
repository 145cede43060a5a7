using Seco.Modeling;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>What a solve's attempts have found so far, and so how it ends if no further one does better.</summary>
internal struct Findings
{
    public Status Status;

    /// <summary>What the best plan gives up if that is a best effort, or else the last iterate whose limits could yield.</summary>
    public Loss Loss;

    /// <summary>Whether the best plan is the present attempt's.</summary>
    public bool OwnsBest;

    /// <summary>Takes the end of an attempt whose limits do not yield. Without a plan, the trial is its last iterate.</summary>
    public void Take(Status ending, double optimality, ref PlanStore plans, ref Outcome outcome)
    {
        Status status = Policy.Ending(ending, plans.HasBest, plans.Trial.Scorecard);
        if (plans.HasBest && (OwnsBest || status == Status.Converged))
        {
            // A cheaper plan is no further from the optimum than one that converged.
            Status = Status == Status.Converged ? Status : status;
            outcome.Report = outcome.Report with { Optimality = Math.Min(outcome.Report.Optimality, optimality) };
        }
        else if (!plans.HasBest && !Outlasts(outcome.Scorecard, status, plans.Trial.Scorecard))
        {
            Status = status;
            if (status != Status.NumericalError)
            {
                outcome.Show(plans.Trial);
            }
        }

        OwnsBest = false;
    }

    /// <summary>
    /// Takes the last iterate of an attempt whose limits yield. What it gave up says more about a failure than where stiff limits left
    /// the error, unless only a bound on the cost was missed.
    /// </summary>
    public void Explain(in Description problem, in Plan iterate, ref Outcome outcome)
    {
        Loss loss = Loss.Of(problem, iterate.Scorecard, isRanked: false);
        if (Status == Status.Infeasible && !outcome.Scorecard.Worst.Passed && !loss.Check.Passed && double.IsFinite(loss.Check.Excess))
        {
            Loss = loss;
            outcome.Show(iterate);
        }
    }

    /// <summary>
    /// Takes a trial that was free to give limits up, as flown against the true ones. Returns whether it met them all.
    /// </summary>
    public bool TakeYielded(in Description problem, ref PlanStore plans)
    {
        Loss loss = Loss.Of(problem, plans.Trial.Scorecard, isRanked: true);
        OwnsBest = plans.Trial.Scorecard.Passed;
        if (OwnsBest || !plans.HasBest || loss.IsLessThan(Loss))
        {
            plans.KeepTrial();
            (Loss, Status) = (loss, OwnsBest ? Status.IterationLimit : Status.BestEffort);
        }

        return OwnsBest;
    }

    /// <summary>
    /// A finding that a limit cannot be met stands if a later attempt found out nothing, or if it missed only a bound on the cost, and
    /// by less.
    /// </summary>
    private readonly bool Outlasts(in Scorecard shown, Status status, in Scorecard later) =>
        Status == Status.Infeasible && (status != Status.Infeasible
            || (shown.Worst.Passed && (!later.Worst.Passed || shown.Unmet.Excess <= later.Unmet.Excess)));
}
