using Seco.Conic;
using Seco.Modeling;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Inspection;

/// <summary>Walks a begun solve one subproblem at a time, to export the subproblems or to let another solver solve them.</summary>
/// <param name="workspace">A set-up workspace that does not move, with a solve begun.</param>
internal readonly unsafe struct Inspector<TModel>(byte* workspace)
    where TModel : unmanaged, IModel<TModel>
{
    private readonly Header<TModel>* _header = Solver<TModel>.Attach(workspace);

    public Workspace* Workspace => &_header->Workspace;

    /// <summary>Runs the solve as usual until its next subproblem is solved. False if the solve ended instead.</summary>
    public bool SolveNext() => RunUntil(Stage.Update);

    /// <summary>Runs the solve as usual until its next subproblem has just been begun. False if the solve ended instead.</summary>
    public bool BeginNext() => (Workspace->Progress.Stage != Stage.Solve || SolveNext()) && RunUntil(Stage.Solve);

    /// <summary>Writes the current subproblem in standard conic form.</summary>
    /// <param name="sink">Receives it.</param>
    /// <param name="betweenNodes">Whether to include a staged subproblem's rows that hold limits between the nodes.</param>
    public void Export(IConicSink sink, bool betweenNodes = true)
    {
        if (Workspace->Form.IsCondensed)
        {
            new CondensedExport(Workspace, sink).Write();
        }
        else
        {
            new StagedExport(Workspace, sink, betweenNodes).Write();
        }
    }

    /// <summary>Begins the cold solve again in the staged form, which is the one that another solver can take over.</summary>
    public void UseStagedForm()
    {
        Workspace->Form.IsCondensed = false;
        Launch.Begin(_header, default, null);
    }

    /// <summary>
    /// For another outer loop: assembles the subproblem about the reference, with a trust weight of 1. Needs 128-bit lanes.
    /// </summary>
    /// <param name="refinement">How many times the usual RK4 steps to take: a power of two.</param>
    public void Assemble(int refinement)
    {
        Workspace->Discretizer.Steps = Discretization.Discretizer.UsualSteps * refinement;
        Engine.Discretize<TModel, Lane128>(_header);
        Engine.Assemble<TModel, Lane128>(_header);
        ref Subproblem subproblem = ref Workspace->Subproblem;
        ref Description problem = ref Workspace->Form.Problem;
        subproblem.Trust = 1;
        subproblem.Cost[problem.CostState * subproblem.Shape.Stride + subproblem.Shape.Nodes - 1] = (float)problem.CostSlope;
    }

    /// <summary>Replaces one variable of PIPG's iterate by another solver's value. Call it in the order of the export.</summary>
    public void Put(VariableRole role, int index, int node, double value)
    {
        ref Subproblem subproblem = ref Workspace->Subproblem;
        int at = index * subproblem.Shape.Stride + node;
        switch (role)
        {
            case VariableRole.Step:
                subproblem.Primal[at] = subproblem.Lead[at] = subproblem.Virtual[at] = (float)value;
                subproblem.Offsets[at] = 0;
                break;
            case VariableRole.Dilation:
                subproblem.Dilations.Phases[index].Value = value;
                break;
            case VariableRole.Gap:
                float gap = (float)(value * Math.Sqrt(subproblem.Compliance[at]));
                subproblem.Virtual[at] += gap;
                subproblem.Offsets[at] = subproblem.IteratesPairs ? gap : 0;
                break;
        }
    }

    /// <summary>Ends the current subproblem with the present iterate as its solution. The solve can go on as usual.</summary>
    public void Conclude()
    {
        Workspace->Average.Reset();
        Workspace->Average.Add<Lane128>(&Workspace->Subproblem, 1);
        Workspace->Progress.Stage = Stage.Update;
    }

    /// <summary>For another outer loop: moves the reference by a share of the concluded subproblem's solution.</summary>
    public void Move(double share) => Update.Reference(Workspace, share);

    /// <summary>Flies the reference open loop. Returns whether it passed, its worst error in tolerances, and its cost.</summary>
    public (bool Passed, double Severity, double Cost) Verify()
    {
        // A trial that passes changes places on the shelf, so it is named beforehand.
        ref Verification.Plan trial = ref Workspace->Plans.Trial;
        Engine.Verify(_header);
        return (trial.Scorecard.Passed, trial.Scorecard.Worst.Severity, trial.Cost);
    }

    private bool RunUntil(Stage stage)
    {
        do
        {
            Engine.Run(_header, 1);
        }
        while (Workspace->Report.Status == Status.Running && Workspace->Progress.Stage != stage);
        return Workspace->Report.Status == Status.Running;
    }
}
