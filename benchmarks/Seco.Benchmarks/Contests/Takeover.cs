using Seco.Sequential;
using Seco.Simd;
using Seco.Subproblems;
using Seco.Verification;

namespace Seco.Benchmarks;

/// <summary>Lets another solver, or another outer loop, take over the stages of a begun solve.</summary>
internal static unsafe class Takeover
{
    /// <summary>Assembles the subproblem about the reference, with a trust level of 1 throughout. Needs 128-bit lanes.</summary>
    /// <param name="inspector">The solve.</param>
    /// <param name="integrationSteps">RK4 steps in each interval: a power of two.</param>
    /// <param name="horizon">Limits further than this scaled distance from the reference are left out.</param>
    public static void Assemble<TModel>(this Inspector<TModel> inspector, int integrationSteps, double horizon)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Workspace<TModel> solve = ref *inspector.Workspace;
        ref Parts parts = ref solve.Parts;
        parts.Discretizer.Steps = integrationSteps;
        parts.Discretizer.Begin<TModel, Lane128>(solve.Model, solve.Transcription, parts.Subproblem.Shape);
        while (!parts.Discretizer.Continue<TModel, Lane128>(solve.Model, ref parts.Subproblem.Dynamics))
        {
        }

        parts.Subproblem.Rows.Compliance = (float)solve.Policy.Terms.Compliance;
        parts.Assembler.Centre(solve.Transcription, new RowTerms(horizon), ref parts.Subproblem);
        while (!parts.Assembler.List<TModel, Lane128>(solve.Model, solve.Transcription, parts.Discretizer, ref parts.Subproblem))
        {
        }

        parts.TrustRegion.Weigh<Lane128>(1, 1, momentum: 0, ref parts.Subproblem);
        parts.Solution.Clear(parts.Subproblem.Shape);
    }

    /// <summary>Ends the current subproblem, which is this program, with a solution from elsewhere. The solve can go on.</summary>
    public static void Conclude<TModel>(this Inspector<TModel> inspector, ConicProgram program, double[] values)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Subproblem subproblem = ref inspector.Workspace->Parts.Subproblem;
        ref Solution solution = ref inspector.Workspace->Parts.Solution;
        foreach (var (variable, value) in program.Variables.Zip(values))
        {
            int at = variable.Index * subproblem.Shape.Stride + variable.Node;
            switch (variable.Role)
            {
                case VariableRole.Step:
                    solution.Steps[at] = (float)value;
                    break;
                case VariableRole.Dilation:
                    solution.Dilations[variable.Index] = value;
                    break;
                case VariableRole.Gap:
                    solution.Gaps[at] = (float)(value * Math.Sqrt(subproblem.StateCompliance));
                    break;
                default:
                    solution.Duals[variable.Index] = (float)(-value / Math.Sqrt(subproblem.Rows.Compliance));
                    break;
            }
        }

        inspector.Workspace->Progress.Stage = Stage.Update;
    }

    /// <summary>Moves the reference by a share of the solution.</summary>
    public static void Move<TModel>(this Inspector<TModel> inspector, double share)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Parts parts = ref inspector.Workspace->Parts;
        Reference.Move(ref inspector.Workspace->Transcription, parts.Assembler.Boxes, parts.Subproblem, parts.Solution, share);
    }

    /// <summary>Flies the reference open loop. Returns whether it passed, its worst error in tolerances, and its cost.</summary>
    public static (bool Passed, double Severity, double Cost) Verify<TModel>(this Inspector<TModel> inspector)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Workspace<TModel> solve = ref *inspector.Workspace;
        ref Plan trial = ref solve.Parts.Plans.Trial;
        Reference.Propose(solve.Transcription, solve.Parts.Assembler.Boxes, ref trial.Path);
        solve.Parts.Verifier.Fly(solve.Model, solve.Transcription, ref trial);
        return (trial.Scorecard.Passed, trial.Scorecard.Worst.Severity, trial.Cost);
    }
}
