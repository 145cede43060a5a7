using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>Cold solves of the dispersed cases: their spread, and their ratio to ECOS.</summary>
internal static class DispersedCases
{
    /// <summary>Both ways of timing take the shortest of this many runs, so that they can be compared.</summary>
    private const int Runs = 16;

    public static void Measure()
    {
        Landing[] landings = Landing.Dispersed();
        Recipe[] recipes = [.. RecipeBook.Improved(Contest.Dispersed(landings)), new()];
        Case[] cases = [.. landings.Select(landing => new Case(landing, recipes))];

        // Each round goes through every case, so that a slow spell of the machine cannot make one case look hard.
        Contender.Race(Runs / 2, [.. cases.SelectMany(entry => entry.Contenders)]);
        double[] times = [.. cases.Select(entry => entry.Ours.Seconds * 1e3)];
        Case[] compared = Array.FindAll(cases, entry => entry.IsCompared);
        double Ratio(Func<Case, Contender> ours) => compared.Select(entry => entry.Ecos!.Seconds / ours(entry).Seconds).Median();

        var table = new Table("dispersed", $"Over the {cases.Length} dispersed cases", "Measured");
        table.Row("Converged", "dispersed_converged", cases.Count(entry => entry.Report.Status == Status.Converged), "F0");
        table.Row("Median propellant above the best known, %",
            "dispersed_excess_percent", cases.Select(entry => entry.Excess).Median(), "F2");
        table.Row($"Median solve at {Machine.Bits} bits, ms", "dispersed_median_ms", times.Median(), "F3");
        table.Row("99th percentile ÷ median", "dispersed_p99_over_median", times.Quantile(0.99) / times.Median(), "F2", AtMost(3));
        table.Row("Cases that both solvers land", "ecos_dispersed_compared", compared.Length, "F0");
        table.Row(
            "ECOS's median, ms", "ecos_dispersed_median_ms", compared.Select(entry => entry.Ecos!.Seconds * 1e3).Median(), "F3");
        table.Row($"Median ECOS ÷ Seco at {Machine.Bits} bits", "ecos_ratio_dispersed", Ratio(entry => entry.Ours), "F2");
        table.Row("Median ECOS ÷ Seco at 128 bits", "ecos_ratio_dispersed_128", Ratio(entry => entry.Narrow), "F2");
        AddInTurn(table, cases);
        table.Publish();
        Array.ForEach(cases, entry => entry.Dispose());
    }

    /// <summary>
    /// Repeating a solve teaches the branch predictor its pivots, so here each case is solved once in a round. They share one
    /// workspace, as the solves of a flight computer do.
    /// </summary>
    private static void AddInTurn(Table table, Case[] cases)
    {
        using var rig = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits);
        Contender Solve(StarshipProblem problem) => Contender.Whole(() => rig.Solver.Solve(), () => rig.SetUp(problem));
        Contender[] ours = [.. cases.Select(entry => Solve(entry.Problem))];
        Contender paper = Solve(StarshipProblem.Paper);
        (Contender Ours, Contender Ecos)[] pairs = [.. cases.Zip(ours).Where(pair => pair.First.IsCompared)
            .Select(pair => (pair.Second, new Contender(pair.First.RunEcos!)))];
        Contender.Rotate(Runs, [.. ours, paper, .. pairs.Select(pair => pair.Ecos)]);
        table.Row($"Each case once in turn: median solve at {Machine.Bits} bits, ms",
            "dispersed_in_turn_median_ms", ours.Select(time => time.Seconds * 1e3).Median(), "F3");
        table.Row("The same for ECOS, ms",
            "ecos_dispersed_in_turn_median_ms", pairs.Select(pair => pair.Ecos.Seconds * 1e3).Median(), "F3");
        table.Row("Median ECOS ÷ Seco, in turn",
            "ecos_ratio_dispersed_in_turn", pairs.Select(pair => pair.Ecos.Seconds / pair.Ours.Seconds).Median(), "F2");
        table.Row("The paper's landing in its turn among them, ms", "default_in_turn_ms", paper.Seconds * 1e3, "F3");
    }

    private sealed class Case : IDisposable
    {
        private readonly Rig<StarshipProblem> _rig;
        private readonly Rig<StarshipProblem> _narrowRig;

        /// <summary>ECOS gets whichever of the recipes lands this case with the least effort.</summary>
        public Case(Landing landing, Recipe[] recipes)
        {
            (_rig, _narrowRig) = (new(landing.Problem, Machine.Bits), new(landing.Problem, 128));
            (Ours, Narrow, Report) = (_rig.ColdSolve(), _narrowRig.ColdSolve(), _rig.Solve());
            (Problem, Excess) = (landing.Problem, landing.ExcessPercent(Report));
            Func<Recipe, double, Attempt> plan = Contest.Entry(landing);
            RunEcos = recipes.Select(recipe => (Recipe: recipe, Attempt: plan(recipe, double.MaxValue)))
                .Where(tried => tried.Attempt.Succeeded).OrderBy(tried => tried.Attempt.Ecos.Effort)
                .Select(tried => (Func<IReadOnlyList<double>>)(() => plan(tried.Recipe, double.MaxValue).Ecos.Seconds))
                .FirstOrDefault();
            Ecos = RunEcos is null ? null : new(RunEcos);
        }

        public StarshipProblem Problem { get; }

        public Report Report { get; }

        public double Excess { get; }

        public Contender Ours { get; }

        public Contender Narrow { get; }

        public Contender? Ecos { get; }

        public Func<IReadOnlyList<double>>? RunEcos { get; }

        public bool IsCompared => Ecos is not null && Report.Status == Status.Converged;

        public Contender[] Contenders => Ecos is null ? [Ours, Narrow] : [Ours, Narrow, Ecos];

        public void Dispose()
        {
            _rig.Dispose();
            _narrowRig.Dispose();
        }
    }
}
