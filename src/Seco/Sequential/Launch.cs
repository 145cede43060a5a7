using Seco.Assembly;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Sequential;

/// <summary>Begins a solve: its grid, its first reference, and everything about its subproblems that does not change.</summary>
internal static unsafe class Launch
{
    /// <summary>Begins at the declared start or, given <paramref name="now"/>, in mid-flight.</summary>
    public static void Begin<TModel>(Header<TModel>* header, in Moment moment, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        if (header->Workspace.Progress.IsWarm)
        {
            WarmStart.Draw(header, moment, now);
        }
        else
        {
            Guess(header, moment, now);
        }

        Formulate(header);
    }

    private static void Guess<TModel>(Header<TModel>* header, in Moment moment, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        ref Description problem = ref workspace->Form.Problem;
        ref Trajectory path = ref workspace->Form.Path;
        path.Begin(moment.Phase, moment.Time, isInFlight: now != null);
        for (int p = moment.Phase; p < problem.PhaseCount; p++)
        {
            path.AppendPhase(problem, p);
        }

        double* start = now != null ? now : (double*)&workspace->Form.Problem.Start;
        Buffers.Copy(path[0], start, problem.Variables);
        var guess = new Guess(&workspace->Form.Path, workspace->Progress.Attempt);
        guess.DrawLine(problem);
        TModel.ImproveGuess(header->Model, guess);
        Buffers.Copy(path[0], start, path.IsInFlight ? problem.Variables : problem.States);
    }

    /// <summary>
    /// Guesses the duals: without other forces, the cost's pull on the last node is passed back through every interval.
    /// </summary>
    public static void ResetDuals(Workspace* workspace)
    {
        ref Subproblem subproblem = ref workspace->Subproblem;
        ref Description problem = ref workspace->Form.Problem;
        Shape shape = subproblem.Shape;
        Buffers.Clear(workspace->Rows.Duals, RowAssembly.Keys * shape.Stride);
        Buffers.Clear(subproblem.Rows.Duals, Capacity.Rows * shape.Stride);
        Buffers.Clear(subproblem.Duals, shape.PaddedStates * shape.Stride);
        new Span<float>(subproblem.Duals + problem.CostState * shape.Stride, shape.Nodes - 1).Fill((float)problem.CostSlope);
    }

    /// <summary>Sets up the subproblem for the grid and reference in the workspace.</summary>
    private static void Formulate<TModel>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        Subproblem* subproblem = &workspace->Subproblem;
        ref Formulation form = ref workspace->Form;
        ref Trajectory path = ref form.Path;
        workspace->Schedule = Schedule.For(workspace->Settings, path.Nodes, isRetry: workspace->Progress.Attempt > 0);
        bool startsAtOptimum = workspace->Progress.IsWarm && !workspace->Plans.IsStoredHurried;
        form.Stiffness = workspace->Schedule.Stiffness;
        form.Placement.Find(header->Model, form.Problem, path);
        subproblem->Shape = new Shape(form.Problem.States, form.Problem.Controls, path.Nodes, form.LaneCount);
        workspace->ClearArrays(subproblem->Shape);
        ScaleDilations(form, ref subproblem->Dilations);
        if (form.IsCondensed)
        {
            workspace->Boxes.ClaimControls(form);
            workspace->Condensed.Begin(workspace, startsAtOptimum);
        }
        else
        {
            workspace->Strategy.Begin(workspace->Settings, workspace->Schedule, form.Problem.Flatness, startsAtOptimum);
            subproblem->IteratesPairs = form.IsPaper;
            subproblem->Relaxation = (float)workspace->Schedule.Relaxation;
            workspace->Discretizer.Steps = Discretizer.UsualSteps;
            workspace->Sets.Claim(form, workspace->Boxes, subproblem);
            workspace->Rows.Start(subproblem->Shape);
            workspace->Curvature.Forget(subproblem->Shape);
            Weigh(form, workspace->Boxes, subproblem);
            ResetDuals(workspace);
        }

        workspace->Boxes.ClampControls(path, form.Problem.States);
        Centering.Dilations(form, subproblem);
        subproblem->Dilations.ProjectReference();
        Update.Dilations(ref form, subproblem->Dilations, 1);
    }

    /// <summary>Sets the trust region's shape. Node weights fall as the grid is refined, so that their sum is an integral.</summary>
    private static void Weigh(in Formulation form, in Boxes boxes, Subproblem* subproblem)
    {
        ref readonly Description problem = ref form.Problem;
        ref readonly Trajectory path = ref form.Path;
        int stride = subproblem->Shape.Stride;
        float weight = form.IsPaper ? 1 : 16f / problem.Nodes;
        for (int j = 0; j < problem.Variables; j++)
        {
            for (int k = 0; k < path.Nodes; k++)
            {
                int at = j * stride + k;
                bool isPinned = subproblem->Compliance[at] == 0
                    && boxes.Lower[k * problem.Variables + j] == boxes.Upper[k * problem.Variables + j];
                float magnification = Math.Max(problem.Magnifications[path.Phases[k]][j], 1);
                subproblem->Weights[at] = weight * magnification * magnification;
                subproblem->Metric[at] = isPinned ? 0 : 1 / subproblem->Weights[at];
            }
        }

        new Span<float>(subproblem->Metric + problem.Variables * stride, path.Intervals).Fill(1);
    }

    private static void ScaleDilations(in Formulation form, ref Dilations dilations)
    {
        ref readonly Description problem = ref form.Problem;
        ref readonly Trajectory path = ref form.Path;
        (dilations.FirstPhase, dilations.EndPhase, dilations.HasFixedTotal) =
            (path.FirstPhase, problem.PhaseCount, problem.EndTime > 0);
        for (int p = path.FirstPhase; p < problem.PhaseCount; p++)
        {
            double duration = problem.Phases[p].TypicalDuration;
            dilations.Phases[p] = new Dilation
            {
                FirstNode = path.PhaseStart(p),
                EndNode = path.PhaseEnds[p],
                Scale = duration / path.Span(p),
                Duration = duration,
            };
        }
    }
}
