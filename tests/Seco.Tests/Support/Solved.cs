namespace Seco.Tests;

/// <summary>A finished solve: its report, and each node's time, then its states and controls.</summary>
internal sealed record Solved(Report Report, double[][] Nodes)
{
    public static Solved From<TModel>(in TModel model, double tolerance = 1e-3, int bits = 0, int slice = int.MaxValue)
        where TModel : unmanaged, IModel<TModel>
    {
        // No solve may rely on what the memory held.
        byte[] workspace = new byte[Solver<TModel>.WorkspaceSize(model)];
        Array.Fill<byte>(workspace, 0xFF);
        var solver = new Solver<TModel>(workspace);
        Assert.That(solver.Setup(model, Settings.Default with { OptimalityTolerance = tolerance, VectorBits = bits }).Field, Is.Null);
        solver.BeginSolve();
        while (solver.Step(slice) == Status.Running)
        {
        }

        var nodes = new double[solver.NodeCount][];
        for (int k = 0; k < nodes.Length; k++)
        {
            double[] variables = new double[TModel.StateCount + TModel.ControlCount];
            nodes[k] = [solver.Node(k, variables)!.Value.Time, .. variables];
        }

        return new(solver.Report, nodes);
    }
}
