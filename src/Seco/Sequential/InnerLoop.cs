using Seco.Conic;
using Seco.Simd;

namespace Seco.Sequential;

/// <summary>One subproblem from assembled to applied: precondition, run PIPG, update.</summary>
internal static unsafe class InnerLoop
{
    /// <summary>PIPG pauses this often in a subproblem of fixed length, to add its iterate to the mean.</summary>
    private const int Pauses = 8;

    /// <summary>And after this many iterations in one that is solved to a residual, to measure it.</summary>
    private const int ResidualInterval = 50;

    /// <summary>Beyond this scaled step the linearization says nothing, whatever the trust region's weight allowed.</summary>
    private const double LongestStep = 0.65;

    public static void Prepare<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        Subproblem* subproblem = &workspace->Subproblem;
        ref Progress progress = ref workspace->Progress;
        workspace->Curvature.Measure<T>(subproblem, workspace->PreviousStep, progress.Step.LengthSquared);
        workspace->Strategy.Weigh<T>(workspace);
        Preconditioner.NormalizeRows<T>(subproblem);
        double norm = workspace->Power.Bound<T>(subproblem, iterations: progress.IsFresh ? 4 : 2, progress.IsFresh);
        Preconditioner.SetSteps<T>(subproblem, norm, progress.StepRatio);
        Pipg.Start<T>(subproblem);
        workspace->Average.Reset();
        (progress.Stage, progress.InSubproblem) = (Stage.Solve, 0);
    }

    /// <summary>Runs PIPG up to its next pause, or for <paramref name="work"/> iterations, and returns how many it did.</summary>
    public static int Solve<T>(Workspace* workspace, int work)
        where T : unmanaged, ILane<T>
    {
        Subproblem* subproblem = &workspace->Subproblem;
        ref Progress progress = ref workspace->Progress;
        bool seeksResidual = workspace->Schedule.Residual > 0;
        int interval = seeksResidual ? ResidualInterval : (progress.SubproblemLimit + Pauses - 1) / Pauses;
        int pause = progress.SubproblemLimit - (progress.SubproblemLimit - progress.InSubproblem - 1) / interval * interval;
        int count = Math.Min(work, pause - progress.InSubproblem);
        workspace->Spend(count);

        bool measures = seeksResidual && progress.InSubproblem == pause;
        Pipg.Iterate<T>(subproblem, measures ? count - 1 : count);
        bool isSolved = measures && Pipg.IterateAndMeasure<T>(subproblem, workspace->Scratch) < workspace->Schedule.Residual;
        if (progress.InSubproblem == pause)
        {
            // Weights that rise as the sixth power forget the transient and still span the last swings.
            bool isLast = isSolved || pause == progress.SubproblemLimit;
            double share = (double)pause / progress.SubproblemLimit, square = share * share;
            if (isLast || (!seeksResidual && share > 0.55))
            {
                workspace->Average.Add<T>(subproblem, square * square * square);
            }

            if (interval >= ResidualInterval / 2)
            {
                Pipg.FlushTinyValues<T>(subproblem);
            }

            progress.Stage = isLast ? Stage.Update : Stage.Solve;
        }

        return count;
    }

    public static void Conclude<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        ref Progress progress = ref workspace->Progress;
        workspace->Average.Restart<T>(&workspace->Subproblem);
        progress.Step = StepSummary.Take<T>(workspace);
        progress.Outer++;
        progress.Stage = Stage.Linearize;

        double share = workspace->Form.IsPaper ? 1 : Math.Min(LongestStep / progress.Step.Largest, 1);
        if (share < 1)
        {
            // The duals that forced so long a step mean no more than it does.
            Subproblem* subproblem = &workspace->Subproblem;
            Lanes.Scale<T>(subproblem->Duals, subproblem->Shape.States * subproblem->Shape.Stride, share);
            Lanes.Scale<T>(subproblem->Rows.Duals, subproblem->Rows.Count * subproblem->Shape.Stride, share);
            progress.Step.DualSize *= share;
        }

        workspace->Rows.KeepDuals<T>(&workspace->Subproblem);
        Update.Reference(workspace, share);
        if (!workspace->Form.IsPaper)
        {
            workspace->Curvature.Remember<T>(&workspace->Subproblem);
        }
    }
}
