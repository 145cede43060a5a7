using System.Runtime.Intrinsics;
using System.Text.Json.Nodes;
using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>ECOS's time in its update and solve calls, over ours for the whole solve.</summary>
internal static class EcosRatios
{
    private const int Rounds = 60;

    public static void PaperProfile()
    {
        Landing landing = Landing.Paper();
        Contest contest = Contest.Paper(landing);
        using var rig = new Rig<StarshipProblem>(landing.Problem, Machine.Bits, Profile.Paper);
        Report report = rig.Solve();
        Contender ours = rig.ColdSolve();
        Entrant tuned = new(contest.Landings[0], contest.Fastest(RecipeBook.Improved(contest)));
        Entrant stock = new(contest.Landings[0], Recipe.Untuned);
        Contender.Race(Rounds / 4, ours, tuned.Time, stock.Time);

        Table table = Open("paper-profile", "PIPG");
        AddOurs(table, "paper", $"PIPG, {Machine.Bits} bits", report, ours, "");
        string Ratio(string key, Entrant ecos, Target? target) => table.Figure(key, ecos.Time.Seconds / ours.Seconds, "F1", target);
        tuned.AddTo(table, "ecos_paper", "ECOS, tuned", Ratio("ecos_ratio_paper", tuned, AtLeast(2.7)));
        stock.AddTo(table, "ecos_untuned_paper", "ECOS, untuned", Ratio("ecos_untuned_ratio_paper", stock, null));
        double apart = 100 * Math.Abs(report.Cost / stock.Attempt.Propellant - 1);
        string gap = table.Figure("paper_propellant_gap_percent", apart, "F3", AtMost(100 * Attempt.Agreement));
        table.Row("PIPG apart from untuned ECOS, %", "", "", gap, "", "");
        table.Publish();
    }

    /// <summary>A build for AVX-512 measures that width alone, so that the narrower ones come from the code that ships.</summary>
    public static void DefaultProfile()
    {
        bool isWide = Vector512.IsHardwareAccelerated;
        int[] widths = isWide ? [512] : [.. ((int[])[128, Machine.Bits]).Distinct()];
        Landing landing = Landing.Paper();
        Contest contest = Contest.Default(landing);
        Entrant ecos = new(contest.Landings[0], contest.Fastest(RecipeBook.Improved(contest)));
        Entrant stock = new(contest.Landings[0], Recipe.Untuned);
        Rig<StarshipProblem>[] rigs = [.. widths.Select(bits => new Rig<StarshipProblem>(landing.Problem, bits))];
        Contender[] ours = [.. rigs.Select(rig => rig.ColdSolve())];
        Contender.Race(Rounds, [ecos.Time, stock.Time, .. ours]);

        Table table = Open(isWide ? "default-profile-512" : "default-profile", "Seco");
        ecos.AddTo(table, isWide ? "ecos_default_512" : "ecos_default", "ECOS, tuned", "");
        foreach (var (bits, rig, time) in widths.Zip(rigs, ours))
        {
            string key = bits == 256 ? "default" : $"default_{bits}";
            Target? target = bits switch { 128 => AtLeast(8), 256 => AtLeast(15), _ => null };
            string ratio = table.Figure($"ecos_ratio_{key}", ecos.Time.Seconds / time.Seconds, "F2", target);
            AddOurs(table, key, $"Seco, {bits} bits", rig.Solve(), time, ratio);
        }

        if (!isWide)
        {
            string ratio = table.Figure("ecos_untuned_ratio_default", stock.Time.Seconds / ours[^1].Seconds, "F1");
            stock.AddTo(table, "ecos_untuned_default", "ECOS, untuned", $"{ratio} at {Machine.Bits} bits");
            double excess = landing.ExcessPercent(rigs[0].Solve());
            string figure = table.Figure("default_excess_percent", excess, "F2", AtMost(100 * Landing.Closeness));
            table.Row("Seco above the best known, %", "", "", figure, "", "");
        }

        table.Publish();
        Array.ForEach(rigs, rig => rig.Dispose());
    }

    public static Table Open(string name, string ours) =>
        new(name, "Solver", "Subproblems", "Iterations", "Propellant, kg", "Time, ms", $"ECOS ÷ {ours}");

    public static void AddOurs(Table table, string key, string label, in Report report, Contender time, string lastCell) => table.Row(
        report.Status == Status.Converged ? label : throw new InvalidOperationException($"{label} ended {report.Status}."),
        table.Figure($"{key}_outer_iterations", report.OuterIterations, "F0"),
        table.Figure($"{key}_inner_iterations", report.InnerIterations, "F0"),
        table.Figure($"{key}_propellant_kg", report.Cost, "F1"),
        table.Figure($"{key}_ms", time.Seconds * 1e3, "F3"),
        lastCell);

    public sealed class Entrant(Func<Recipe, double, Attempt> landing, Recipe recipe)
    {
        public Attempt Attempt { get; } = landing(recipe, double.MaxValue);

        public Contender Time { get; } = new(() => landing(recipe, double.MaxValue).Ecos.Seconds);

        public void AddTo(Table table, string key, string label, string ratio)
        {
            table.Note($"{key}_recipe", JsonNode.Parse(RecipeBook.ToJson(recipe)));
            table.Note($"{key}_setups", Attempt.Ecos.Setups);
            table.Row(
                Attempt.Succeeded ? label : throw new InvalidOperationException($"{label}: no plan. See `make bench-tune`."),
                table.Figure($"{key}_outer_iterations", Attempt.Ecos.Seconds.Count, "F0"),
                table.Figure($"{key}_inner_iterations", Attempt.Ecos.Iterations, "F0"),
                table.Figure($"{key}_propellant_kg", Attempt.Propellant, "F1"),
                table.Figure($"{key}_ms", Time.Seconds * 1e3, "F3"),
                ratio);
        }
    }
}
