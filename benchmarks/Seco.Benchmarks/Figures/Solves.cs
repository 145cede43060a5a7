using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>Cold solves side by side: both vehicles, both profiles, both forms, and three grids.</summary>
internal static class Solves
{
    public static void Measure()
    {
        using var coarse = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits);
        using var staged = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits, isStaged: true);
        using var paper = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits, Profile.Paper);
        using var medium = new Rig<StarshipProblem>(Refined(3, 13, 10), Machine.Bits);
        using var fine = new Rig<StarshipProblem>(Refined(11, 53, 42), Machine.Bits);
        using var lander = new Rig<LanderProblem>(LanderProblem.Mars, Machine.Bits);
        var (coarseTime, stagedTime, paperTime) = (coarse.ColdSolve(), staged.ColdSolve(), paper.ColdSolve());
        var (mediumTime, fineTime, landerTime) = (medium.ColdSolve(), fine.ColdSolve(), lander.ColdSolve());
        var (coarseStages, stagedStages, fineStages, landerStages) =
            (StageClock.Of(coarse), StageClock.Of(staged), StageClock.Of(fine), StageClock.Of(lander));
        Contender.Race(
            25, coarseTime, stagedTime, paperTime, mediumTime, fineTime, landerTime,
            coarseStages.Time, stagedStages.Time, fineStages.Time, landerStages.Time);

        var table = new Table(
            "solves", "Cold solve", "Form", "Status", "Subproblems", "Iterations", "Propellant, kg", "Time, ms", "Workspace, KiB");
        AddSolve(table, "starship", "Starship, 16 nodes", coarse, coarseTime, AtMost(128));
        AddSolve(table, "starship_staged", "The same, forced into the staged form", staged, stagedTime);
        AddSolve(table, "starship_paper", "The same, paper profile", paper, paperTime);
        AddSolve(table, "starship_40", "Starship, 40 nodes", medium, mediumTime);
        AddSolve(table, "starship_160", "Starship, 160 nodes", fine, fineTime);
        AddSolve(table, "lander", "Mars lander, free flight time", lander, landerTime);
        table.Publish();

        table = new Table("scaling", "Figure", "Measured");
        table.Row("Time of a staged PIPG iteration, 160 nodes ÷ 16",
            "iteration_160_over_16", fineStages.SecondsPerIteration / stagedStages.SecondsPerIteration, "F1", AtMost(12));
        table.Row("The same at 160 nodes ÷ the mean condensed iteration or pivot at 16",
            "iteration_160_over_condensed_16", fineStages.SecondsPerIteration / coarseStages.SecondsPerIteration, "F1");
        table.Row("Workspace, 160 nodes ÷ 16",
            "workspace_160_over_16", (double)fine.Bytes.Length / coarse.Bytes.Length, "F1", AtMost(12));
        table.Row("Whole solve, 160 nodes ÷ 16", "solve_160_over_16", fineTime.Seconds / coarseTime.Seconds, "F0");
        table.Row("Whole solve, staged form ÷ condensed", "staged_over_condensed", stagedTime.Seconds / coarseTime.Seconds, "F1");
        table.Row("Whole solve, paper profile ÷ default", "paper_over_default", paperTime.Seconds / coarseTime.Seconds, "F1");
        long allocated = new[] { coarse, staged, paper, medium, fine }.Sum(Allocated) + Allocated(lander);
        table.Row("Managed bytes allocated by these set-ups and solves", "allocated_bytes", allocated, "F0", AtMost(0));
        table.Publish();

        PublishStages(
            ("Starship", "", coarseStages), ("Starship, staged", "_staged", stagedStages),
            ("Starship, 160 nodes", "_160", fineStages), ("Lander", "_lander", landerStages));
    }

    /// <summary>The paper's landing on a finer grid. Phases keep their share of the intervals, and their least duration.</summary>
    private static StarshipProblem Refined(int coast, int eachBurn, int descent)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        double shortest = problem.Grid.MinInterval * problem.Grid.HighThrust / eachBurn;
        problem.Grid = problem.Grid with
        {
            Coast = coast,
            HighThrust = eachBurn,
            LowThrust = eachBurn,
            TerminalDescent = descent,
            MinInterval = shortest,
        };
        return problem;
    }

    private static void PublishStages(params (string Title, string Suffix, StageClock Clock)[] columns)
    {
        var table = new Table("stages", ["Share of a cold solve, %", .. columns.Select(column => column.Title)]);
        void Add(string key, string label, Part part) => table.Row([label, .. columns.Select(column => table.Figure(
            $"stage_{key}_percent{column.Suffix}", 100 * column.Clock.SecondsIn(part) / column.Clock.Time.Seconds, "F1"))]);
        Add("begin", "First guess and layout of the subproblem", Part.Begin);
        Add("linearize", "Update, discretize, list the limits and rehearse", Part.Linearize);
        Add("precondition", "Condense or precondition, and start PIPG or the finish", Part.Prepare);
        Add("pipg", "PIPG's iterations", Part.Pipg);
        Add("finish", "The finish's pivots", Part.Finish);
        Add("verify", "Verify and store the plan", Part.Verify);
        table.Publish();
    }

    private static void AddSolve<TModel>(
        Table table, string key, string label, Rig<TModel> rig, Contender time, Target? size = null)
        where TModel : unmanaged, IModel<TModel>
    {
        rig.Begin();
        bool beganCondensed = rig.IsCondensed;
        Report report = rig.Solve();
        string form = rig.IsCondensed ? "condensed" : beganCondensed ? "condensed, then staged" : "staged";
        table.Note($"{key}_form", form);
        table.Note($"{key}_converged", report.Status == Status.Converged);
        table.Row(
            label,
            form,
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
