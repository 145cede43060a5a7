using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>One ECOS solve of the convexified Mars landing with a glideslope, over our whole solve of it on as many nodes.</summary>
internal static class LanderRatio
{
    private const int Finalists = 6;

    public static void Measure()
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Grid.FlightTime, problem.Limits.MinElevation) = (81, double.DegreesToRadians(4));
        using var rig = new Rig<LanderProblem>(problem, Machine.Bits);
        Report report = rig.Solve();
        Entry[] finalists = Tune(problem, rig.Solver.NodeCount - 1, report.Cost);
        Contender ours = rig.ColdSolve();
        Contender[] theirs = [.. finalists.Select(entry => new Contender(() => entry.Solve().Ecos.Seconds))];
        Contender.Race(60, [ours, .. theirs]);

        (Entry best, Contender time) = finalists.Zip(theirs).MinBy(pair => pair.Second.Seconds);
        (EcosSolver ecos, double propellant) = best.Solve();
        Table table = EcosRatios.Open("lander", "Seco");
        table.Note("ecos_lander_recipe", $"{best.Scales}, {best.Options}");
        table.Row(
            "ECOS, tuned", "1",
            table.Figure("ecos_lander_inner_iterations", ecos.Iterations, "F0"),
            table.Figure("ecos_lander_propellant_kg", propellant, "F1"),
            table.Figure("ecos_lander_ms", time.Seconds * 1e3, "F3"),
            "");
        string ratio = table.Figure("ecos_ratio_lander", time.Seconds / ours.Seconds, "F2", AtLeast(5));
        EcosRatios.AddOurs(table, "lander", $"Seco, {Machine.Bits} bits", report, ours, ratio);
        table.Publish();
    }

    /// <summary>
    /// The settings with the least effort whose plan flies on about as little propellant as ours or, if its grid does not allow
    /// that, as its own optimum. ECOS is given the optimum's mass history to expand about, at no charge.
    /// </summary>
    private static Entry[] Tune(LanderProblem problem, int intervals, double ours)
    {
        double[] logMasses = ConvexLanding.LogMasses(problem, intervals), tolerances = [1e-1, 1e-2, 1e-3, 1e-4, 1e-6];
        double enough = Math.Max(ours, ConvexLanding.Propellant(problem, intervals)) * (1 + Landing.Closeness);
        var entries =
            from length in (double[])[10, 100, 1000]
            from speed in (double[])[1, 10, 50]
            from cost in (double[])[1, 30, 1000]
            let landing = new ConvexLanding(problem, logMasses, new(length, speed, cost))
            from gap in tolerances
            from feasibility in tolerances
            from refinements in (int[])[0, 1]
            let options = new EcosOptions { GapTolerance = gap, FeasibilityTolerance = feasibility, Refinements = refinements }
            let entry = new Entry(landing, new(length, speed, cost), options)
            let outcome = entry.Solve()
            where outcome.Propellant <= enough
            orderby outcome.Ecos.Effort
            select entry;
        return [.. entries.Take(Finalists)];
    }

    private sealed record Entry(ConvexLanding Landing, ConvexScales Scales, EcosOptions Options)
    {
        public (EcosSolver Ecos, double Propellant) Solve()
        {
            using var ecos = new EcosSolver();
            double[]? solution = ecos.Solve(Landing.Program, Options);
            return (ecos, solution is null ? double.PositiveInfinity : Landing.Fly(solution));
        }
    }
}
