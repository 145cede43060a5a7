using Seco.Sequential;
using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>Cold solves side by side, and where their time goes.</summary>
internal static class Solves
{
    public static void Measure()
    {
        using var coarse = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits);
        using var medium = new Rig<StarshipProblem>(Refined(5), Machine.Bits);
        using var fine = new Rig<StarshipProblem>(Refined(20), Machine.Bits);
        using var lander = new Rig<LanderProblem>(LanderProblem.Mars, Machine.Bits);
        Contender[] times = [coarse.ColdSolve(), medium.ColdSolve(), fine.ColdSolve(), lander.ColdSolve()];
        StageClock[] stages = [StageClock.Of(coarse), StageClock.Of(fine), StageClock.Of(lander)];
        Contender.Race(25, [.. times, .. stages.Select(clock => clock.Time)]);

        var table = new Table("solves", "Cold solve", "Subproblems", "Iterations", "Propellant, kg", "Time, ms", "Workspace, KiB");
        AddSolve(table, "starship", "Starship, 16 nodes", coarse, times[0], AtMost(128));
        AddSolve(table, "starship_76", "Starship, 76 nodes", medium, times[1]);
        AddSolve(table, "starship_301", "Starship, 301 nodes", fine, times[2]);
        AddSolve(table, "mars", "Mars lander, free flight time", lander, times[3], AtMost(256));
        string growth = table.Figure("solve_301_over_76", times[2].Seconds / times[1].Seconds, "F1", AtMost(6));
        table.Row("301 nodes ÷ 76", "", "", "", growth, "");
        table.Figure("allocated_bytes", new[] { coarse, medium, fine }.Sum(Allocated) + Allocated(lander), "F0", AtMost(0));
        table.Publish();
        PublishStages(("Starship", "", stages[0]), ("Starship, 301 nodes", "_301", stages[1]), ("Mars lander", "_lander", stages[2]));
    }

    /// <summary>The paper's landing with each interval split. Phases keep their least duration.</summary>
    private static StarshipProblem Refined(int parts)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        ref StarshipGrid grid = ref problem.Grid;
        (grid.Coast, grid.HighThrust) = (parts * grid.Coast, parts * grid.HighThrust);
        (grid.LowThrust, grid.TerminalDescent) = (parts * grid.LowThrust, parts * grid.TerminalDescent);
        grid.MinInterval /= parts;
        return problem;
    }

    private static void PublishStages(params (string Title, string Suffix, StageClock Clock)[] columns)
    {
        var table = new Table("stages", ["Share of a cold solve, %", .. columns.Select(column => column.Title)]);
        void Add(string key, string label, params Part[] parts) => table.Row([label, .. columns.Select(column => table.Figure(
            $"stage_{key}_percent{column.Suffix}", 100 * column.Clock.SecondsIn(parts) / column.Clock.Time.Seconds, "F0"))]);
        Add("begin", "First guess, and refining the grid", new(Stage.Guess), new(Stage.Refine));
        Add(
            "linearize", "Discretize and list the limits",
            new(Stage.Linearize), new(Stage.Integrate), new(Stage.Assemble), new(Stage.List), new(Stage.Curve));
        Add("precondition", "Start the solver: precondition or condense", new(Stage.Prepare), new(Stage.Retry));
        Add("pipg", "PIPG's iterations", new Part(Stage.Solve, SolverKinds.Pipg));
        Add("finish", "The active-set method's", new Part(Stage.Solve, SolverKinds.ActiveSet));
        Add("interior_point", "The interior-point method's", new Part(Stage.Solve, SolverKinds.InteriorPoint));
        Add("update", "Move the reference", new Part(Stage.Update));
        Add("verify", "Verify and store the plan", new(Stage.Fly), new(Stage.Verify), new(Stage.Conclude));
        table.Publish();
    }

    private static void AddSolve<TModel>(
        Table table, string key, string label, Rig<TModel> rig, Contender time, Target? size = null)
        where TModel : unmanaged, IModel<TModel>
    {
        string workspace = table.Figure($"{key}_workspace_kib", rig.Bytes.Length / 1024.0, "F1", size);
        EcosRatios.AddOurs(table, key, label, rig.Solve(), time, workspace);
    }

    private static long Allocated<TModel>(Rig<TModel> rig)
        where TModel : unmanaged, IModel<TModel>
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.SetUp();
        rig.Solve();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
