using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>The rigid body: its contest with ECOS, and each example's times.</summary>
internal static class RocketFigures
{
    /// <summary>The least known for the paper's landing in three dimensions, kg, from tests/data/rocket.</summary>
    public const double BestPropellant = 6777.6;

    private const int Draws = 200;

    public static void Race()
    {
        Contest contest = Contest.Rocket();
        EcosRatios.Entrant ecos = new(contest.Landings[0], contest.Fastest(RecipeBook.Improved(contest)));
        using var narrow = new Rig<RocketProblem>(RocketExamples.Starship, 128);
        using var shipped = new Rig<RocketProblem>(RocketExamples.Starship, Machine.Bits);
        using var planar = new Rig<StarshipProblem>(StarshipProblem.Paper, Machine.Bits);
        Contender[] ours = [narrow.ColdSolve(), shipped.ColdSolve(), planar.ColdSolve()];
        Contender.Race(40, [ecos.Time, .. ours]);

        Table table = EcosRatios.Open("rocket", "Seco");
        ecos.AddTo(table, "ecos_rocket", "ECOS, tuned", "");
        string ratio = table.Figure("ecos_ratio_rocket_128", ecos.Time.Seconds / ours[0].Seconds, "F2");
        EcosRatios.AddOurs(table, "rocket_128", "Seco, 128 bits", narrow.Solve(), ours[0], ratio);
        ratio = table.Figure("ecos_ratio_rocket", ecos.Time.Seconds / ours[1].Seconds, "F2", Machine.Bits == 256 ? AtLeast(15) : null);
        EcosRatios.AddOurs(table, "rocket", $"Seco, {Machine.Bits} bits", shipped.Solve(), ours[1], ratio);
        ratio = table.Figure("rocket_over_planar", ours[1].Seconds / ours[2].Seconds, "F1", AtMost(10));
        table.Row("Seco's time ÷ its planar landing's", "", "", "", ratio, "");
        table.Publish();
    }

    public static void Disperse()
    {
        var table = new Table("rockets", "Example", $"Converged, of {Draws}", "Median, ms", "99th percentile, ms", "Workspace, KiB");
        (string, RocketProblem)[] examples =
        [
            ("starship-3d", RocketExamples.Starship), ("lunar", RocketExamples.Lunar), ("lunar-scan", RocketExamples.LunarScan),
            ("booster", RocketExamples.Booster), ("hopper", RocketExamples.Hopper),
        ];
        foreach ((string name, RocketProblem example) in examples)
        {
            var random = new Random(1);
            using var rig = new Rig<RocketProblem>(example, Machine.Bits);
            RocketProblem[] starts = [.. Enumerable.Range(0, Draws).Select(_ => Drawn(example, random))];
            Contender[] times = [.. starts.Select(start => Contender.Whole(() => rig.Solve(), () => rig.SetUp(start)))];
            Contender.Rotate(3, times);
            int converged = starts.Count(start =>
            {
                rig.SetUp(start);
                return rig.Solve().Status == Status.Converged;
            });

            double[] milliseconds = [.. times.Select(time => 1e3 * time.Seconds).Order()];
            string key = $"rocket_{name.Replace('-', '_')}";
            table.Row(
                $"`{name}`",
                table.Figure($"{key}_converged", converged, "F0"),
                table.Figure($"{key}_median_ms", milliseconds[Draws / 2], "F2"),
                table.Figure($"{key}_p99_ms", milliseconds[Draws * 99 / 100 - 1], "F1"),
                table.Figure($"{key}_workspace_kib", rig.Bytes.Length / 1024.0, "F0", AtMost(512)));
        }

        table.Publish();
    }

    /// <summary>A start within 3% of its mass, 3% of its height and speed along each axis and 3° of its tilt, at any roll.</summary>
    private static RocketProblem Drawn(RocketProblem problem, Random random)
    {
        double Within(double reach) => reach * (2 * random.NextDouble() - 1);
        Vector3D Near(Vector3D centre, double reach) =>
            new() { X = centre.X + Within(reach), Y = centre.Y + Within(reach), Z = centre.Z + Within(reach) };

        ref RocketState start = ref problem.Initial;
        (double heading, double tilt, _) = start.Attitude.ToAngles();
        start.Mass *= 1 + Within(0.03);
        start.Position = Near(start.Position, 0.03 * (start.Position.X - problem.Target.Position.X));
        start.Velocity = Near(start.Velocity, 0.03 * double.Hypot(start.Velocity.X, double.Hypot(start.Velocity.Y, start.Velocity.Z)));
        start.Attitude = QuaternionD.FromAngles(heading, tilt + Within(double.DegreesToRadians(3)), Within(Math.PI));
        return problem;
    }
}
