using Seco.Discretization;
using Seco.Memory;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>How a solve ends: with a plan, with the limit to blame, or by starting over.</summary>
internal static unsafe class Ending
{
    public static void Conclude<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        Status outcome = workspace->Progress.Outcome;
        ref Plan trial = ref workspace->Plans.Trial;
        trial.Scorecard.Clear();
        trial.Cost = 0;
        if (workspace->Form.IsCondensed && outcome is (Status.Unsolved or Status.NumericalError))
        {
            // The condensed form finds plans; whether there is none is for the staged form to say.
            if (!Budget.IsSpent(workspace))
            {
                StartOver(header);
                return;
            }

            outcome = outcome == Status.Unsolved ? Status.IterationLimit : outcome;
        }

        if (!workspace->Plans.HasBest && outcome != Status.NumericalError)
        {
            // Blame the limit that the iterate itself breaks. If there is none, only its defects stand between it and a plan.
            Update.Propose(workspace);
            workspace->Verifier.FlyEachInterval(header->Model, workspace->Form, ref trial);
            bool flies = trial.Scorecard.Worst.Passed && Engine.Verify(header).Passed;
            if (outcome == Status.Infeasible
                && (flies || trial.Scorecard.Unmet.Passed || !double.IsFinite(trial.Scorecard.Unmet.Excess)))
            {
                outcome = flies ? Status.Converged : Status.NumericalError;
            }
        }

        if (outcome is (Status.NumericalError or Status.Infeasible) && workspace->Progress.MayStartOver && !Budget.IsSpent(workspace))
        {
            StartOver(header);
            return;
        }

        if (!workspace->Plans.HasBest && Stands(workspace->Scorecard, outcome, trial.Scorecard))
        {
            (outcome, trial.Scorecard, trial.Cost) = (Status.Infeasible, workspace->Scorecard, workspace->Report.Cost);
        }

        Publish(header, outcome);
    }

    /// <summary>Reports the outcome. The stored plan is replaced only by a verified one.</summary>
    public static void Publish<TModel>(Header<TModel>* header, Status status)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        bool hasNewPlan = workspace->Plans.HasBest;
        if (hasNewPlan)
        {
            workspace->Plans.StoreBest();
            workspace->Plans.IsStoredHurried = status != Status.Converged;
            header->PlanModel = header->Model;
        }

        ref Plan shown = ref hasNewPlan ? ref workspace->Plans.Stored : ref workspace->Plans.Trial;
        workspace->Scorecard = shown.Scorecard;
        if (status == Status.NumericalError)
        {
            workspace->Scorecard.Clear();
        }

        workspace->Report = workspace->Report with
        {
            Status = status,
            HasNewPlan = hasNewPlan,
            Cost = status == Status.NumericalError ? 0 : shown.Cost,
            Unmet = workspace->Scorecard.Unmet,
            StartViolation = workspace->Form.Placement.StartViolation,
        };
    }

    /// <summary>
    /// Whether a first attempt's finding outlasts the second attempt: if that found out nothing, or if the first missed
    /// only a bound on the cost, and by less.
    /// </summary>
    private static bool Stands(in Scorecard first, Status outcome, in Scorecard second) =>
        first.Count > 0 && (outcome != Status.Infeasible
            || (first.Worst.Passed && (!second.Worst.Passed || first.Unmet.Excess <= second.Unmet.Excess)));

    /// <summary>
    /// Tries again with what is left of the budget: in the staged form if this was the condensed one, and otherwise from another
    /// guess, since a local method's failure may be its first guess's fault.
    /// </summary>
    private static void StartOver<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        ref Trajectory path = ref workspace->Form.Path;
        ref Plan trial = ref workspace->Plans.Trial;
        (Progress before, int budget) = (workspace->Progress, workspace->Schedule.InnerBudget);
        bool hasFinding = before.Outcome == Status.Infeasible && !trial.Scorecard.Unmet.Passed
            && double.IsFinite(trial.Scorecard.Unmet.Excess);
        Report report = workspace->Report with { Cost = hasFinding ? trial.Cost : 0 };

        // In flight, the first node's bounds are the state and controls that the replan was given.
        double* now = stackalloc double[Capacity.Variables];
        Buffers.Copy(now, workspace->Boxes.Lower, path.Variables);
        bool wasCondensed = workspace->Form.IsCondensed;
        workspace->Form.IsCondensed = false;
        workspace->Forget();
        workspace->Report = report;
        workspace->Scorecard = hasFinding ? trial.Scorecard : workspace->Scorecard;
        workspace->Progress = new Progress
        {
            Started = before.Started,
            Outer = before.Outer,
            Inner = before.Inner,
            IsWarm = before.IsWarm && wasCondensed,
            MayStartOver = wasCondensed,
            Attempt = before.IsWarm || wasCondensed ? 0 : 1,
            OuterBeforeAttempt = before.Outer,
        };
        Launch.Begin(header, new Moment { Time = path.StartTime, Phase = path.FirstPhase }, path.IsInFlight ? now : null);
        workspace->Schedule.InnerBudget = budget;
    }
}
