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
    /// <summary>What the other stages count as in a step's allowance, in iterations: roughly their share of the time.</summary>
    private const int LinearizationWork = 35;
    private const int VerificationWork = 40;

    public static void Reset(Workspace* workspace)
    {
        workspace->Forget();
        workspace->Form.IsPaper = workspace->Settings.Profile == Profile.Paper;
        int widest = Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128;
        int bits = workspace->Settings.VectorBits == 0 ? widest : Math.Min(workspace->Settings.VectorBits, widest);
        workspace->Form.LaneCount = bits / (8 * sizeof(float));
    }

    /// <summary>Begins at the declared start or, given the present states and controls, in mid-flight.</summary>
    public static void Begin<TModel>(Header<TModel>* header, Moment moment, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        long started = Budget.ReadClock(workspace->Settings);
        Reset(workspace);
        workspace->Progress.Started = started;
        moment = now == null ? moment
            : moment with { Phase = WarmStart.TruePhase(header->Model, workspace->Form.Problem, moment.Phase, now) };
        bool isWarm = now != null && workspace->Plans.HasStored && workspace->Plans.Stored.Path.FirstPhase <= moment.Phase;
        (workspace->Progress.IsWarm, workspace->Progress.MayStartOver) = (isWarm, !workspace->Form.IsPaper);
        workspace->Form.IsCondensed =
            !workspace->Form.IsPaper && workspace->Room.Unknowns > 0 && workspace->Form.Problem.IsNearlyLinear;
        Launch.Begin(header, moment, now);
        workspace->Report = new Report { Status = Status.Running, StartViolation = workspace->Form.Placement.StartViolation };
    }

    public static void Run<TModel>(Header<TModel>* header, int work)
        where TModel : unmanaged, IModel<TModel>
    {
        // The conditions are constants to the compiler, so a build holds only the widths that its CPU has.
        switch (header->Workspace.Form.LaneCount)
        {
            case 16 when Vector512.IsHardwareAccelerated:
                Run<TModel, Lane512>(header, work);
                break;
            case 8 when Vector256.IsHardwareAccelerated:
                Run<TModel, Lane256>(header, work);
                break;
            default:
                Run<TModel, Lane128>(header, work);
                break;
        }
    }

    public static void Discretize<TModel, T>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        workspace->Discretizer.Run<TModel, T>(header->Model, workspace->Form.Problem, workspace->Form.Path, &workspace->Subproblem);
    }

    /// <summary>Adds the sets and rows of the staged form to a discretization.</summary>
    public static void Assemble<TModel, T>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        Subproblem* subproblem = &workspace->Subproblem;
        ref Formulation form = ref workspace->Form;
        Centering.Ranges(form, workspace->Boxes, subproblem);
        Centering.CoupledSets(form, workspace->Boxes, subproblem);
        Centering.Dilations(form, subproblem);
        workspace->Rows.Build<TModel, T>(header->Model, form, workspace->Sets, workspace->Discretizer, subproblem);
    }

    /// <summary>Flies the reference open loop, and keeps it if it is the best plan so far. Returns its scores.</summary>
    public static ref Scorecard Verify<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        Update.Propose(workspace);
        workspace->Verifier.Fly(header->Model, workspace->Form, ref workspace->Plans.Trial);
        ref Scorecard scores = ref workspace->Plans.Trial.Scorecard;
        workspace->Plans.OfferTrial();
        return ref scores;
    }

    private static void Run<TModel, T>(Header<TModel>* header, int work)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        ref Progress progress = ref workspace->Progress;
        bool isUnlimited = work == int.MaxValue;

        // Every pass through the stages spends iterations or refines the discretization, and both are bounded.
        while ((isUnlimited || work > 0) && workspace->Report.Status == Status.Running)
        {
            if (progress.Stage != Stage.End && Budget.IsOverdue(workspace))
            {
                progress.End(Status.TimeLimit);
            }

            bool isCondensed = workspace->Form.IsCondensed;
            switch (progress.Stage)
            {
                case Stage.Linearize:
                    Linearize<TModel, T>(header);
                    work -= LinearizationWork;
                    break;
                case Stage.Verify when isCondensed:
                    workspace->Condensed.Strategy.Judge(workspace, Verify(header));
                    work -= VerificationWork;
                    break;
                case Stage.Verify:
                    workspace->Strategy.Judge(workspace, Verify(header));
                    work -= VerificationWork;
                    break;
                case Stage.Precondition when Budget.IsSpent(workspace):
                    progress.End(Status.IterationLimit);
                    break;
                case Stage.Precondition when isCondensed:
                    workspace->Condensed.Prepare<T>(workspace);
                    break;
                case Stage.Precondition:
                    InnerLoop.Prepare<T>(workspace);
                    break;
                case Stage.Solve when isCondensed:
                    work -= workspace->Condensed.Solve<T>(workspace, isUnlimited ? int.MaxValue : work);
                    break;
                case Stage.Solve:
                    work -= InnerLoop.Solve<T>(workspace, isUnlimited ? int.MaxValue : work);
                    break;
                case Stage.Update when isCondensed:
                    workspace->Condensed.Conclude<T>(workspace);
                    Record(header, defect: 0);
                    break;
                case Stage.Update:
                    InnerLoop.Conclude<T>(workspace);
                    break;
                default:
                    Ending.Conclude(header);
                    work -= workspace->Report.HasNewPlan ? 0 : 2 * VerificationWork;
                    break;
            }
        }
    }

    /// <summary>Discretizes about the reference, adds the limits, and lets the strategy choose what comes next.</summary>
    private static void Linearize<TModel, T>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        ref Subproblem subproblem = ref workspace->Subproblem;
        Discretize<TModel, T>(header);
        Record(header, Lanes.LargestSize<T>(subproblem.Defects, subproblem.Shape.States * subproblem.Shape.Stride));
        if (!double.IsFinite(workspace->Progress.Defect))
        {
            workspace->Progress.End(Status.NumericalError);
        }
        else if (workspace->Form.IsCondensed)
        {
            workspace->Condensed.Gather<TModel, T>(header);
        }
        else
        {
            Assemble<TModel, T>(header);
            workspace->Strategy.Assess(header);
        }
    }

    /// <summary>Notes the reference in the history. A discretization that follows replaces the entry.</summary>
    private static void Record<TModel>(Header<TModel>* header, double defect)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        ref Progress progress = ref workspace->Progress;
        ref Discretization.Trajectory path = ref workspace->Form.Path;
        progress.Defect = defect;
        if (!progress.IsFresh && progress.Outer <= Capacity.History)
        {
            header->History[progress.Outer - 1] = new Iteration
            {
                Cost = workspace->Form.Problem.CostOf(path[0], path[path.Intervals]),
                Defect = defect,
                Gap = progress.Step.Gap,
                InnerIterations = progress.InSubproblem,
            };
        }

        workspace->Report = workspace->Report with { OuterIterations = progress.Outer };
    }
}
