using System.Collections.Concurrent;

namespace Seco.Flight.Tests;

/// <summary>
/// Seeded flights of every vehicle: a solve, then replans from noisy states toward sites that are often out of reach. Every plan is
/// judged. SECO_SOLVES sets how many solves and replans to run in all.
/// </summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class SoakTests
{
    private const int PerFlight = 10;

    /// <summary>What a judge may find in a best effort.</summary>
    private static readonly string[] Yielding =
    [
        "glideslope", "speed", "tilt", "tilt rate", "body rate", "sight", "trigger",
        "shortest interval", "longest interval", "shortest duration", "longest duration",
        "miss", "contact speed", "touchdown velocity", "touchdown tilt", "touchdown tilt rate", "touchdown rate",
    ];

    private readonly ConcurrentDictionary<string, int> _counts = [];
    private readonly ConcurrentBag<string> _faults = [];

    [Test]
    public void No_plan_is_false_and_no_solve_crashes_or_hangs()
    {
        int solves = int.Parse(Environment.GetEnvironmentVariable("SECO_SOLVES") ?? "200");
        Parallel.For(0, solves / PerFlight, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var random = new Random(seed);
            Action<int, Random> fly = (seed % 10) switch { < 6 => FlyStarship, < 9 => FlyLander, _ => FlyRocket };
            fly(seed, random);
        });

        TestContext.Out.WriteLine(
            string.Join('\n', _counts.OrderBy(count => count.Key).Select(count => $"{count.Key}: {count.Value}")));
        Assert.That(_faults, Is.Empty);
        Assert.That(_counts.Keys, Has.Some.EndsWith("Converged").And.Some.EndsWith("BestEffort").And.Some.EndsWith("Infeasible"));
    }

    /// <summary>
    /// In the first, halving the steps only halves the error, and a centimetre makes the contact hard. The others each have a divert
    /// that ends less than half a millimetre inside the touchdown height's tolerance.
    /// </summary>
    [Test]
    public void Plans_that_come_nearest_to_a_limit_are_judged_rightly([Values(13920, 28802, 92250)] int seed)
    {
        FlyStarship(seed, new Random(seed));
        Assert.That(_faults, Is.Empty);
    }

    private static Vector3D Blur(Vector3D v, Random random, double deviation) => new()
    {
        X = v.X + deviation * random.Gaussian(),
        Y = v.Y + deviation * random.Gaussian(),
        Z = v.Z + deviation * random.Gaussian(),
    };

    private void FlyStarship(int seed, Random random)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        (problem.Initial.Altitude, problem.Initial.Downrange) = (500 + 1000 * random.NextDouble(), 150 * random.Gaussian());
        Fly<StarshipProblem, StarshipPoint>(
            seed, random, problem, point => point.Time,
            (point, noise) => point with
            {
                State = point.State with
                {
                    Altitude = point.State.Altitude + noise * random.Gaussian(),
                    Downrange = point.State.Downrange + noise * random.Gaussian(),
                    VerticalVelocity = point.State.VerticalVelocity + noise / 2 * random.Gaussian(),
                    Tilt = point.State.Tilt + noise * Cases.Degree * random.Gaussian(),
                },
            },
            distance => problem with { Target = new() { Downrange = distance } },
            (judged, plan, isReplan, steps) => new StarshipJudge(judged, plan, isReplan, steps: steps));
    }

    private void FlyLander(int seed, Random random)
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Initial.Position, problem.Limits.MinElevation) = (Blur(problem.Initial.Position, random, 200), 0.05);
        Fly<LanderProblem, LanderPoint>(
            seed, random, problem, point => point.Time,
            (point, noise) => point with
            {
                State = point.State with
                {
                    Position = Blur(point.State.Position, random, noise),
                    Velocity = Blur(point.State.Velocity, random, noise / 2),
                },
            },
            distance => problem with { Target = new() { Position = new() { Y = distance } } },
            (judged, plan, isReplan, steps) => new LanderJudge(judged, plan, isReplan, steps: steps));
    }

    private void FlyRocket(int seed, Random random)
    {
        RocketProblem problem = Rockets.Named(Rockets.Names[seed / 10 % Rockets.Names.Length]);
        Fly<RocketProblem, RocketPoint>(
            seed, random, problem, point => point.Time,
            (point, noise) => point with { State = point.State with { Position = Blur(point.State.Position, random, noise) } },
            distance => problem with
            {
                Target = problem.Target with { Position = problem.Target.Position with { Y = problem.Target.Position.Y + distance } },
            },
            (judged, plan, isReplan, steps) => new RocketJudge(judged, plan, isReplan, steps: steps));
    }

    private void Fly<TProblem, TPoint>(
        int seed, Random random, TProblem problem, Func<TPoint, double> timeOf, Func<TPoint, double, TPoint> blur,
        Func<double, TProblem> divert, Func<TProblem, TPoint[], bool, int, Judge> judge)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
    {
        void Note(Computer<TProblem, TPoint> computer, TProblem judged, int number)
        {
            Report report = computer.Report;
            _counts.AddOrUpdate($"{typeof(TProblem).Name} {report.Status}", 1, (_, count) => count + 1);
            string[] excused = report.Status == Status.BestEffort ? Yielding : [];
            IEnumerable<string> Faults(int steps) => judge(judged, computer.Plan, number > 0, steps).Faults.Keys.Except(excused);

            // Among a million plans some are nearer to a limit than the judge's own error, so a finer flight must confirm a fault.
            foreach (string fault in report.HasNewPlan && Faults(Judge.UsualSteps).Any() ? Faults(20 * Judge.UsualSteps) : [])
            {
                _faults.Add($"flight {seed}, solve {number}, {report.Status}: {fault}");
            }
        }

        var first = new Computer<TProblem, TPoint>(problem);
        first.Guidance.Solve();
        Note(first, problem, 0);
        for (int number = 1; number < PerFlight && first.Report.HasNewPlan; number++)
        {
            Computer<TProblem, TPoint> computer = first.Copy();
            TPoint now = first.Guidance.Sample(random.NextDouble() * timeOf(first.Plan[^1]));
            TProblem judged = problem;
            if (number % 3 == 0)
            {
                computer.Guidance.Update(judged = divert(Math.Pow(3000, random.NextDouble()) * (random.Next(2) * 2 - 1)));
            }

            computer.Guidance.Configure(Settings.Default with { BestEffort = number % 2 == 0 });
            computer.Replan(blur(now, 0.03 * Math.Pow(100, random.NextDouble())));
            Note(computer, judged, number);
        }
    }
}
