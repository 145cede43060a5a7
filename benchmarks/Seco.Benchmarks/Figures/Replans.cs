namespace Seco.Benchmarks;

/// <summary>Warm replans from noisy states along each dispersed plan, against that plan's cold solve.</summary>
internal static class Replans
{
    private const int PerPlan = 10;

    public static void Measure()
    {
        var random = new Random(1);
        List<Replan> replans = [.. Landing.Dispersed().SelectMany(landing => Along(landing, random))];
        double converged = 100.0 * replans.Count(replan => replan.Converged) / replans.Count;
        double[] times = [.. replans.Select(replan => replan.TimeRatio)];

        var table = new Table("replans", $"Over {replans.Count} warm replans", "Measured");
        table.Row("Converged, %", "replan_converged_percent", converged, "F1");
        table.Row("Median time, ms", "replan_median_ms", replans.Select(replan => replan.Seconds * 1e3).Median(), "F3");
        table.Row("Median time ÷ the cold solve's", "replan_over_cold", times.Median(), "F3");
        table.Row("99th percentile of the same", "replan_over_cold_p99", times.Quantile(0.99), "F2");
        double iterations = replans.Select(replan => replan.IterationRatio).Median();
        table.Row("Median iterations ÷ the cold solve's", "replan_iterations_over_cold", iterations, "F3");
        table.Publish();
    }

    private static Replan[] Along(Landing landing, Random random)
    {
        using var rig = new Rig<StarshipProblem>(landing.Problem, Machine.Bits);
        Report cold = rig.Solve();
        if (!cold.HasNewPlan)
        {
            return [];
        }

        byte[] solved = rig.Bytes.ToArray();
        var guidance = Guidance.Starship(rig.Bytes);
        double spacing = guidance.Node(guidance.NodeCount - 1).Time / PerPlan;
        StarshipPoint[] starts = [.. Enumerable.Range(0, PerPlan)
            .Select(slot => Blur(Guidance.Starship(rig.Bytes).Sample((slot + random.NextDouble()) * spacing), random))];

        var reports = new Report[PerPlan];
        void Run(int slot)
        {
            var warm = Guidance.Starship(rig.Bytes);
            bool isRefused = warm.BeginReplan(starts[slot]).Failed;
            warm.Finish();
            reports[slot] = isRefused ? default : warm.Report;
        }

        Contender coldTime = rig.ColdSolve();
        Contender[] times =
            [.. Enumerable.Range(0, PerPlan).Select(slot => Contender.Whole(() => Run(slot), () => solved.CopyTo(rig.Bytes)))];
        Contender.Race(12, [coldTime, .. times]);
        return [.. reports.Zip(times, (report, time) => new Replan(
            report.Status == Status.Converged, time.Seconds, time.Seconds / coldTime.Seconds,
            (double)report.InnerIterations / cold.InnerIterations))];
    }

    /// <summary>Adds navigation noise, with deviations of 0.1 m, 0.05 m/s and 0.1°.</summary>
    private static StarshipPoint Blur(StarshipPoint point, Random random)
    {
        point.State.Altitude += random.Normal(0.1);
        point.State.Downrange += random.Normal(0.1);
        point.State.VerticalVelocity += random.Normal(0.05);
        point.State.HorizontalVelocity += random.Normal(0.05);
        point.State.Tilt += random.Normal(double.DegreesToRadians(0.1));
        return point;
    }

    private sealed record Replan(bool Converged, double Seconds, double TimeRatio, double IterationRatio);
}
