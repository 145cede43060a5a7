using Seco.Sequential;

namespace Seco.Inspection;

/// <summary>Walks a begun solve one subproblem at a time, to export the subproblems.</summary>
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
