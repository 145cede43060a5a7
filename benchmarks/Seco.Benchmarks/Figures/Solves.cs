using Seco.Sequential;
using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>Cold solves side by side: both vehicles, both profiles, and two grids.</summary>
internal static class Solves
{
    /// <summary>The paper's landing on 160 nodes. Phases keep their share of the intervals, and their least duration.</summary>
    private static StarshipProblem FineGrid
    {
        get
        {
            StarshipProblem problem = StarshipProblem.Paper;
            double shortest = problem.Grid.MinInterval * problem.Grid.HighThrust / 53;
            problem.Grid =
                problem.Grid with { Coast = 11, HighThrust = 53, LowThrust = 53, TerminalDescent = 42, MinInterval = shortest };
            return problem;
        }
    }

    public static void Measure()
    {
        using var coarse = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits);
        using var paper = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits, Profile.Paper);
        using var fine = new Rig<StarshipProblem>(FineGrid, Machine.Bits);
        using var lander = new Rig<LanderProblem>(LanderProblem.Mars, Machine.Bits);
        Contender[] times = [coarse.ColdSolve(), paper.ColdSolve(), fine.ColdSolve(), lander.ColdSolve()];
        var (coarseStages, fineStages, landerStages) =
            (new StageClock<StarshipProblem>(coarse), new StageClock<StarshipProblem>(fine), new StageClock<LanderProblem>(lander));
        Contender.Race(25, [.. times, coarseStages.Time, fineStages.Time, landerStages.Time]);

        var table = new Table(
            "solves", "Cold solve", "Status", "Subproblems", "PIPG iterations", "Propellant, kg", "Time, ms", "Workspace, KiB");
        AddSolve(table, "starship", "Starship, 16 nodes", coarse, times[0], AtMost(128));
        AddSolve(table, "starship_paper", "The same, paper profile", paper, times[1]);
        AddSolve(table, "starship_160", "Starship, 160 nodes", fine, times[2]);
        AddSolve(table, "lander", "Mars lander, free flight time", lander, times[3]);
        table.Publish();

        table = new Table("scaling", "Figure", "Measured");
        double growth = fineStages.SecondsPerIteration / coarseStages.SecondsPerIteration;
        table.Row("Time of a PIPG iteration, 160 nodes ÷ 16", "iteration_160_over_16", growth, "F1", AtMost(12));
        table.Row("Workspace, 160 nodes ÷ 16",
            "workspace_160_over_16", (double)fine.Bytes.Length / coarse.Bytes.Length, "F1", AtMost(12));
        table.Row("Whole solve, 160 nodes ÷ 16", "solve_160_over_16", times[2].Seconds / times[0].Seconds, "F0");
        table.Row("Whole solve, paper profile ÷ default", "paper_over_default", times[1].Seconds / times[0].Seconds, "F1");
        long allocated = Allocated(coarse) + Allocated(paper) + Allocated(fine) + Allocated(lander);
        table.Row("Managed bytes allocated by these set-ups and solves", "allocated_bytes", allocated, "F0", AtMost(0));
        table.Publish();

        table = new Table("stages", "Share of a cold solve, %", "Starship", "Starship, 160 nodes", "Lander");
        void AddStage(string key, string label, params Stage?[] stages) => table.Row(
            label,
            table.Figure($"stage_{key}_percent", 100 * coarseStages.SecondsIn(stages) / coarseStages.Time.Seconds, "F1"),
            table.Figure($"stage_{key}_percent_160", 100 * fineStages.SecondsIn(stages) / fineStages.Time.Seconds, "F1"),
            table.Figure($"stage_{key}_percent_lander", 100 * landerStages.SecondsIn(stages) / landerStages.Time.Seconds, "F1"));
        AddStage("begin", "First guess and layout of the subproblem", [null]);
        AddStage("linearize", "Update, discretize, assemble and rehearse", Stage.Linearize, Stage.Update);
        AddStage("precondition", "Precondition, with the power iteration", Stage.Precondition);
        AddStage("pipg", "PIPG", Stage.Solve);
        AddStage("verify", "Verify and store the plan", Stage.Verify, Stage.End);
        table.Publish();
    }

    private static void AddSolve<TModel>(
        Table table, string key, string label, Rig<TModel> rig, Contender time, Target? size = null)
        where TModel : unmanaged, IModel<TModel>
    {
        Report report = rig.Solve();
        table.Note($"{key}_converged", report.Status == Status.Converged);
        table.Row(
            label,
            report.Status.ToString(),
            table.Figure($"{key}_outer_iterations", report.OuterIterations, "F0"),
            table.Figure($"{key}_inner_iterations", report.InnerIterations, "F0"),
            table.Figure($"{key}_propellant_kg", report.Cost, "F1"),
            table.Figure($"{key}_ms", time.Seconds * 1e3, "F3"),
            table.Figure($"{key}_workspace_kib", rig.Bytes.Length / 1024.0, "F1", size));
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
