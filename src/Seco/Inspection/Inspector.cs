using Seco.Sequential;
using Seco.Simd;
using Seco.Subproblems;
using Seco.Verification;

namespace Seco.Inspection;

/// <summary>Walks a begun solve one subproblem at a time, to export the subproblems or to let another solver solve them.</summary>
/// <param name="workspace">A set-up workspace that does not move, with a solve begun.</param>
internal readonly unsafe struct Inspector<TModel>(byte* workspace)
    where TModel : unmanaged, IModel<TModel>
{
    public Workspace<TModel>* Workspace { get; } = Workspace<TModel>.At(workspace);

    /// <summary>Runs the solve as usual until its next subproblem is solved. False if the solve ended instead.</summary>
    public bool SolveNext() => RunUntil(Stage.Update);

    /// <summary>Runs the solve as usual until its next subproblem has just been begun. False if the solve ended instead.</summary>
    public bool BeginNext() => (Workspace->Progress.Stage != Stage.Solve || SolveNext()) && RunUntil(Stage.Solve);

    /// <summary>Writes the current subproblem in standard conic form.</summary>
    /// <param name="sink">Receives it.</param>
    /// <param name="betweenNodes">Whether to include the rows that hold limits between the nodes.</param>
    public void Export(IConicSink sink, bool betweenNodes = true) =>
        new SubproblemExport(&Workspace->Parts.Subproblem, &Workspace->Parts.Solution, sink).Write(betweenNodes);

    /// <summary>
    /// For another outer loop: assembles the subproblem about the reference, with a trust level of 1 on every variable. Needs 128-bit
    /// lanes.
    /// </summary>
    /// <param name="integrationSteps">RK4 steps in each interval: a power of two.</param>
    /// <param name="horizon">Limits further than this scaled distance from the reference are left out.</param>
    public void Assemble(int integrationSteps, double horizon)
    {
        ref Parts parts = ref Workspace->Parts;
        parts.Discretizer.Steps = integrationSteps;
        parts.Discretizer.Run<TModel, Lane128>(Workspace->Model, Workspace->Transcription, ref parts.Subproblem.Dynamics);
        parts.Subproblem.Rows.Compliance = (float)Workspace->Policy.Terms.Compliance;
        parts.Assembler.Build<TModel, Lane128>(
            Workspace->Model, Workspace->Transcription, parts.Discretizer, new RowTerms(horizon), ref parts.Subproblem);
        parts.TrustRegion.Weigh<Lane128>(1, 1, ref parts.Subproblem);
        parts.Solution.Clear(parts.Subproblem.Shape);
    }

    /// <summary>Replaces one variable of the solution by another solver's value.</summary>
    public void Put(VariableRole role, int index, int node, double value)
    {
        ref Subproblem subproblem = ref Workspace->Parts.Subproblem;
        ref Solution solution = ref Workspace->Parts.Solution;
        switch (role)
        {
            case VariableRole.Step:
                solution.Steps[index * subproblem.Shape.Stride + node] = (float)value;
                break;
            case VariableRole.Dilation:
                solution.Dilations[index] = value;
                break;
            case VariableRole.Gap:
                solution.Gaps[index * subproblem.Shape.Stride + node] = (float)(value * Math.Sqrt(subproblem.StateCompliance));
                break;
            default:
                solution.Duals[index] = (float)(-value / Math.Sqrt(subproblem.Rows.Compliance));
                break;
        }
    }

    /// <summary>Ends the current subproblem with the solution as it stands. The solve can go on as usual.</summary>
    public void Conclude() => Workspace->Progress.Stage = Stage.Update;

    /// <summary>For another outer loop: moves the reference by a share of the solution.</summary>
    public void Move(double share)
    {
        ref Parts parts = ref Workspace->Parts;
        Reference.Move(ref Workspace->Transcription, parts.Assembler.Boxes, parts.Subproblem, parts.Solution, share);
    }

    /// <summary>Flies the reference open loop. Returns whether it passed, its worst error in tolerances, and its cost.</summary>
    public (bool Passed, double Severity, double Cost) Verify()
    {
        ref Plan trial = ref Workspace->Parts.Plans.Trial;
        Reference.Propose(Workspace->Transcription, Workspace->Parts.Assembler.Boxes, ref trial.Path);
        Workspace->Parts.Verifier.Fly(Workspace->Model, Workspace->Transcription, ref trial);
        return (trial.Scorecard.Passed, trial.Scorecard.Worst.Severity, trial.Cost);
    }

    private bool RunUntil(Stage stage)
    {
        do
        {
            new MainLoop<TModel>(Workspace).Run(1);
        }
        while (Workspace->Progress.Stage != Stage.Done && Workspace->Progress.Stage != stage);
        return Workspace->Progress.Stage != Stage.Done;
    }
}
