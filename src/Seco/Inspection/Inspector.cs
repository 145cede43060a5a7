using Seco.Conic;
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

    /// <summary>Runs the solve as usual until PIPG has finished its next subproblem. False if the solve ended instead.</summary>
    public bool SolveNext()
    {
        do
        {
            Engine.Run(_header, 1);
        }
        while (Workspace->Report.Status == Status.Running && Workspace->Progress.Stage != Stage.Update);
        return Workspace->Report.Status == Status.Running;
    }

    public void Export(IConicSink sink) => new ConicExport(Workspace, sink).Write();

    /// <summary>For another solver: assembles the subproblem about the reference, with this trust weight. Needs 128-bit lanes.</summary>
    public void Assemble(double trust)
    {
        Engine.Linearize<TModel, Lane128>(_header);
        Subproblem* subproblem = &Workspace->Subproblem;
        subproblem->Trust = (float)trust;
        subproblem->Cost[Workspace->Form.Problem.CostState * subproblem->Shape.Stride + subproblem->Shape.Nodes - 1] =
            (float)Workspace->Form.Problem.CostSlope;
    }

    /// <summary>For another solver: moves the reference to its solution, numbered as exported.</summary>
    public void Accept(ReadOnlySpan<double> solution)
    {
        ref Shape shape = ref Workspace->Subproblem.Shape;
        ref Dilations dilations = ref Workspace->Subproblem.Dilations;
        for (int i = 0; i < shape.Nodes * shape.Variables; i++)
        {
            Workspace->Average.Variables[i % shape.Variables * shape.Stride + i / shape.Variables] = (float)solution[i];
        }

        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            dilations.Phases[p].Value = solution[shape.Nodes * shape.Variables + p - dilations.FirstPhase];
        }

        Update.Reference(Workspace, 1);
    }

    /// <summary>Flies the reference open loop. Returns whether it passed, its worst error in tolerances, and its cost.</summary>
    public (bool Passed, double Severity, double Cost) Verify()
    {
        ref Verification.Plan trial = ref Workspace->Plans.Trial;
        Engine.Verify(_header);
        return (trial.Scorecard.Passed, trial.Scorecard.Worst.Severity, trial.Cost);
    }
}
