namespace Seco.Benchmarks;

/// <summary>What each form of subproblem makes of the dispersed cases. These are counts, the same on any machine.</summary>
internal static class Forms
{
    public static void Count()
    {
        Landing[] landings = Landing.Dispersed();
        var table = new Table(
            "forms", $"Over the {landings.Length} dispersed cases: median, 95th percentile", "Converged",
            "Propellant above the best known, %", "Subproblems", "Iterations", "Handed to the staged form");
        AddRow(table, "default", "Default profile", landings, Profile.Default, isStaged: false);
        AddRow(table, "staged", "The same, staged form only", landings, Profile.Default, isStaged: true);
        AddRow(table, "paper", "Paper profile", landings, Profile.Paper, isStaged: true);
        table.Publish();
    }

    private static void AddRow(Table table, string key, string label, Landing[] landings, Profile profile, bool isStaged)
    {
        Outcome[] all = [.. landings.Select(landing => Solve(landing, profile, isStaged))];
        Outcome[] converged = Array.FindAll(all, outcome => outcome.Report.Status == Status.Converged);
        string Spread(string name, Func<Outcome, double> figure, string format) =>
            table.Figure($"forms_{key}_{name}_median", converged.Select(figure).Median(), format) + ", "
            + table.Figure($"forms_{key}_{name}_p95", converged.Select(figure).Quantile(0.95), format);
        table.Row(
            label,
            table.Figure($"forms_{key}_converged", converged.Length, "F0"),
            Spread("excess_percent", outcome => outcome.Excess, "F2"),
            Spread("outer_iterations", outcome => outcome.Report.OuterIterations, "F0"),
            Spread("inner_iterations", outcome => outcome.Report.InnerIterations, "F0"),
            isStaged ? "" : table.Figure($"forms_{key}_handed_over", all.Count(outcome => outcome.EndedStaged), "F0"));
    }

    private static Outcome Solve(Landing landing, Profile profile, bool isStaged)
    {
        using var rig = new Rig<StarshipProblem>(landing.Problem, Machine.Bits, profile, isStaged);
        Report report = rig.Solve();
        return new(report, landing.ExcessPercent(report), !rig.IsCondensed);
    }

    private sealed record Outcome(Report Report, double Excess, bool EndedStaged);
}
