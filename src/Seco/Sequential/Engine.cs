using System.Diagnostics;
using System.Runtime.Intrinsics;
using Seco.Assembly;
using Seco.Conic;
using Seco.Memory;
using Seco.Simd;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>The penalized trust region loop, as stages that can stop and resume anywhere.</summary>
internal static unsafe class Engine
{
    /// <summary>What the other stages count as in a step's allowance, in PIPG iterations: roughly their share of the time.</summary>
    private const int LinearizationWork = 100;
    private const int VerificationWork = 300;

    public static void Reset(Workspace* workspace)
    {
        workspace->Forget();
        workspace->Form.IsPaper = workspace->Settings.Profile == Profile.Paper;
        workspace->Form.LaneCount = workspace->Settings.VectorBits != 0 ? workspace->Settings.VectorBits / 32
            : Vector512.IsHardwareAccelerated ? Lane512.Count
            : Vector256.IsHardwareAccelerated ? Lane256.Count : Lane128.Count;
    }

    /// <summary>Begins at the declared start or, given the present states and controls, in mid-flight.</summary>
    public static void Begin<TModel>(Header<TModel>* header, Moment moment, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        long started = workspace->Settings.Deadline > 0 ? Stopwatch.GetTimestamp() : 0;
        Reset(workspace);
        workspace->Progress.Started = started;
        moment = now == null ? moment : moment with { Phase = WarmStart.TruePhase(header->Model, workspace->Form.Problem, moment.Phase, now) };
        bool isWarm = now != null && workspace->Plans.HasStored && workspace->Plans.Stored.Path.FirstPhase <= moment.Phase;
        workspace->Schedule = Schedule.For(workspace->Settings, workspace->Form.Problem.Nodes, isWarm);
        if (isWarm)
        {
            WarmStart.Begin(header, moment, now);
        }
        else
        {
            Launch.Cold(header, moment, now);
        }

        workspace->Report = new Report { Status = Status.Running, StartViolation = workspace->Form.Placement.StartViolation };
    }

    public static void Run<TModel>(Header<TModel>* header, int work)
        where TModel : unmanaged, IModel<TModel>
    {
        switch (header->Workspace.Form.LaneCount)
        {
            case 16:
                Run<TModel, Lane512>(header, work);
                break;
            case 8:
                Run<TModel, Lane256>(header, work);
                break;
            default:
                Run<TModel, Lane128>(header, work);
                break;
        }
    }

    /// <summary>Ends the solve. The stored plan is replaced only by a verified one.</summary>
    public static void Publish<TModel>(Header<TModel>* header, Status status, bool hasDuals)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        bool hasNewPlan = workspace->Plans.HasBest;
        if (hasNewPlan)
        {
            workspace->Plans.StoreBest();
            header->PlanModel = header->Model;
            workspace->SavedDuals.IsPresent = false;
            if (hasDuals)
            {
                workspace->SavedDuals.Save(workspace->Subproblem, workspace->Rows);
            }
        }

        ref Plan shown = ref hasNewPlan ? ref workspace->Plans.Stored : ref workspace->Plans.Trial;
        workspace->Scorecard = shown.Scorecard;
        workspace->Report = workspace->Report with
        {
            Status = status,
            HasNewPlan = hasNewPlan,
            Cost = shown.Cost,
            Unmet = shown.Scorecard.Passed ? default : shown.Scorecard.Worst,
            StartViolation = workspace->Form.Placement.StartViolation,
        };
    }

    /// <summary>Discretizes about the reference and assembles the subproblem.</summary>
    public static void Linearize<TModel, T>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        Subproblem* subproblem = &workspace->Subproblem;
        ref Formulation form = ref workspace->Form;
        workspace->Discretizer.Run<TModel, T>(header->Model, form.Problem, form.Path, subproblem);
        Centering.Boxes(form, workspace->Sets, subproblem);
        Centering.CoupledSets(form, workspace->Sets, subproblem);
        Centering.Dilations(form, subproblem);
        workspace->Rows.Build<TModel, T>(header->Model, form, workspace->Sets, workspace->Discretizer, subproblem);
    }

    /// <summary>Flies the reference open loop, and keeps it if it is the best plan so far. Returns whether it passed.</summary>
    public static bool Verify<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        Update.Propose(workspace);
        workspace->Verifier.Fly(header->Model, workspace->Form, ref workspace->Plans.Trial, inOneShot: true);
        workspace->Progress.Flown = workspace->Plans.Trial.Scorecard.Worst.Severity;
        bool passed = workspace->Plans.Trial.Scorecard.Passed;
        workspace->Plans.OfferTrial();
        return passed;
    }

    private static void Run<TModel, T>(Header<TModel>* header, int work)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        ref Progress progress = ref workspace->Progress;
        bool isUnlimited = work == int.MaxValue;

        // Every pass through the stages spends PIPG iterations, and the budget bounds those.
        while ((isUnlimited || work > 0) && workspace->Report.Status == Status.Running)
        {
            if (progress.Stage != Stage.End && Strategy.ClockShare(workspace) >= 1)
            {
                progress.End(Status.TimeLimit);
            }

            switch (progress.Stage)
            {
                case Stage.Linearize:
                    Linearize<TModel, T>(header);
                    Strategy.Assess<TModel, T>(header);
                    work -= LinearizationWork;
                    break;
                case Stage.Verify:
                    Strategy.Judge(workspace, Verify(header));
                    work -= VerificationWork;
                    break;
                case Stage.Precondition:
                    Precondition<T>(workspace);
                    break;
                case Stage.Solve:
                    work -= Solve<T>(workspace, isUnlimited ? int.MaxValue : work);
                    break;
                case Stage.Update:
                    Advance<T>(workspace);
                    break;
                default:
                    End(header);
                    break;
            }
        }
    }

    private static void Precondition<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        Subproblem* subproblem = &workspace->Subproblem;
        ref Progress progress = ref workspace->Progress;
        Strategy.Plan<T>(workspace);
        if (progress.Stage == Stage.End)
        {
            return;
        }

        Preconditioner.NormalizeRows<T>(subproblem);
        double estimate = workspace->Power.Estimate<T>(subproblem, (int)(progress.Outer == 0 ? Knob.K[0] : Knob.K[1]));
        Preconditioner.SetSteps<T>(subproblem, Math.Max(estimate, 1) * Knob.K[2], progress.StepRatio);
        progress.Sigma = estimate;
        Pipg.Start<T>(subproblem);
        (progress.Stage, progress.InSubproblem) = (Stage.Solve, 0);
    }

    /// <summary>Runs PIPG up to its next checkpoint, and returns the iterations done.</summary>
    private static int Solve<T>(Workspace* workspace, int work)
        where T : unmanaged, ILane<T>
    {
        const int CheckpointInterval = 50;
        Subproblem* subproblem = &workspace->Subproblem;
        ref Progress progress = ref workspace->Progress;
        int checkpoint = Math.Min((progress.InSubproblem / CheckpointInterval + 1) * CheckpointInterval, progress.SubproblemLimit);
        int count = Math.Min(work, checkpoint - progress.InSubproblem);
        progress.InSubproblem += count;
        progress.Inner += count;
        bool measures = progress.InSubproblem == checkpoint && workspace->Schedule.Residual > 0;
        Pipg.Iterate<T>(subproblem, measures ? count - 1 : count);
        bool isSolved = measures && Pipg.IterateAndMeasure<T>(subproblem, workspace->Scratch) < workspace->Schedule.Residual;
        if (progress.InSubproblem == checkpoint)
        {
            progress.Stage = isSolved || checkpoint == progress.SubproblemLimit ? Stage.Update : Stage.Solve;
            if (progress.Stage == Stage.Solve)
            {
                Pipg.FlushTinyValues<T>(subproblem);
            }
        }

        workspace->Report = workspace->Report with { InnerIterations = progress.Inner };
        return count;
    }

    private static void Advance<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        Update.ReadSolution<T>(workspace);
        workspace->Rows.KeepDuals<T>(&workspace->Subproblem);
        Strategy.Observe<T>(workspace);
        Update.Reference(workspace);
        workspace->Progress.Outer++;
        workspace->Progress.Stage = Stage.Linearize;
    }

    private static void End<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        if (!workspace->Plans.HasBest)
        {
            Update.Propose(workspace);
            workspace->Verifier.Fly(header->Model, workspace->Form, ref workspace->Plans.Trial, inOneShot: false);
        }

        Publish(header, workspace->Progress.Outcome, hasDuals: workspace->Progress.Outcome != Status.NumericalError);
    }
}
