using System.Diagnostics;
using static Seco.Benchmarks.Target;

namespace Seco.Benchmarks;

/// <summary>Replans that cannot meet everything: their work, the evenness of their steps, and how far a best effort reaches.</summary>
internal static class HardSolves
{
    public static void Measure()
    {
        var table = new Table(
            "hard", "Vehicle", "Iterations ÷ ordinary", "Steps ÷ ordinary", "Time ÷ ordinary", "Slowest step ÷ median", "Reach, %",
            "Short of 97%");
        LanderProblem mars = LanderProblem.Mars;
        mars.Limits.MinElevation = double.DegreesToRadians(4);
        RocketProblem rigid = RocketExamples.Starship;
        Add(table, "starship", climb: 3, site => StarshipProblem.Paper with { Target = new() { Downrange = site } });
        Add(table, "lander", climb: 4, site => mars with { Target = new() { Position = new() { Y = site } } });
        Add(table, "starship-3d", climb: 4, site => rigid with { Target = new() { Position = new() { Y = site } } });
        table.Publish();
    }

    private static void Add<TModel>(Table table, string name, int climb, Func<double, TModel> landingAt)
        where TModel : unmanaged, IModel<TModel>
    {
        using var flight = new Flight<TModel>(landingAt, climb);
        var random = new Random(1);
        var hopeless = Enumerable.Range(0, 90).Select(number => flight.Time(Draw(random, number % 3)))
            .Where(replan => replan.Report.Status == Status.Infeasible).ToArray();
        double[] iterations = [.. hopeless.Select(replan => (double)replan.Report.InnerIterations / flight.Ordinary.InnerIterations)];
        double[] counts = [.. hopeless.Select(replan => (double)replan.Steps.Count / flight.OrdinarySteps.Count)];
        double[] times = [.. hopeless.Select(replan => replan.Steps.Sum() / flight.OrdinarySteps.Sum())];
        double[] steps = [.. hopeless.SelectMany(replan => replan.Steps)];
        var reaches = Enumerable.Range(0, 40).Select(_ => flight.Reach(Draw(random, kind: 0)))
            .Where(reach => reach.IsBeyond).ToArray();

        string key = $"hard_{name.Replace('-', '_')}";
        string Spread(string figure, double[] values) => $"{table.Figure($"{key}_{figure}_median", values.Median(), "F0")}, at worst "
            + table.Figure($"{key}_{figure}_worst", values.Max(), "F0", AtMost(20));

        // An ordinary plan may also spend its touchdown tolerances to get further, which is worth about a metre.
        int misses = reaches.Count(reach => reach.BestEffort < 0.97 * reach.Ordinary - 1);
        table.Row(
            $"`{name}`",
            Spread("iterations", iterations),
            Spread("steps", counts),
            Spread("time", times),
            table.Figure($"{key}_step", steps.Max() / steps.Median(), "F1", AtMost(5)),
            table.Figure($"{key}_reach", 100 * reaches.Select(reach => reach.BestEffort / reach.Ordinary).Median(), "F1"),
            $"{table.Figure($"{key}_short", misses, "F0", AtMost(0))} of {reaches.Length}");
    }

    /// <summary>A divert of 100 m to 30 km, a start up to ten times too high, or one that falls up to four times too fast.</summary>
    private static Trouble Draw(Random random, int kind)
    {
        (double share, double size) = (0.9 * random.NextDouble(), random.NextDouble());
        return kind switch
        {
            0 => new(share, Site: (2 * random.Next(2) - 1) * 100 * Math.Pow(300, size)),
            1 => new(share, Height: 1 + 9 * size),
            _ => new(share, Fall: 1 + 3 * size),
        };
    }

    /// <summary>At a share of the planned flight, the site moves, or the altitude or the climb is a multiple of the plan's.</summary>
    private sealed record Trouble(double Share, double Site = 0, double Height = 1, double Fall = 1);

    /// <summary>One planned landing, to be replanned again and again.</summary>
    private sealed class Flight<TModel> : IDisposable
        where TModel : unmanaged, IModel<TModel>
    {
        /// <summary>Every vehicle has these two of its variables in the same places.</summary>
        private const int Altitude = 1, Across = 2;
        private const int Slice = 10, Runs = 3, Halvings = 16;

        private readonly Func<double, TModel> _landingAt;
        private readonly int _climb;
        private readonly Rig<TModel> _rig;
        private readonly byte[] _planned;
        private readonly double[] _point = new double[TModel.StateCount + TModel.ControlCount];

        public Flight(Func<double, TModel> landingAt, int climb)
        {
            (_landingAt, _climb, _rig) = (landingAt, climb, new(landingAt(0), Machine.Bits));
            Ordinary = _rig.Solve();
            _planned = _rig.Bytes.ToArray();
            OrdinarySteps = TimeSteps(() => _rig.Solver.BeginSolve());
        }

        public Report Ordinary { get; }

        public IReadOnlyList<double> OrdinarySteps { get; }

        public (Report Report, IReadOnlyList<double> Steps) Time(Trouble trouble)
        {
            IReadOnlyList<double> steps = TimeSteps(() => Begin(trouble, bestEffort: false));
            return (_rig.Solver.Report, steps);
        }

        /// <summary>How far toward the site a best effort lands, and how far ordinary replans reach, found by bisection.</summary>
        public (bool IsBeyond, double BestEffort, double Ordinary) Reach(Trouble divert)
        {
            double Landing(double site, bool bestEffort)
            {
                Begin(divert with { Site = site }, bestEffort);
                _rig.Solver.Finish();
                _rig.Solver.Node(_rig.Solver.NodeCount - 1, _point);
                return _rig.Solver.Report.HasNewPlan ? _point[Across] * Math.Sign(site) : double.NegativeInfinity;
            }

            if (double.IsFinite(Landing(divert.Site, bestEffort: false)))
            {
                return default;
            }

            (double near, double far, double furthest) = (0, divert.Site, 0);
            for (int halving = 0; halving < Halvings; halving++)
            {
                double middle = (near + far) / 2, landing = Landing(middle, bestEffort: false);
                (near, far, furthest) = double.IsFinite(landing) ? (middle, far, landing) : (near, middle, furthest);
            }

            return (furthest > 0, Landing(divert.Site, bestEffort: true), furthest);
        }

        public void Dispose() => _rig.Dispose();

        private void Begin(Trouble trouble, bool bestEffort)
        {
            _planned.CopyTo(_rig.Bytes);
            Solver<TModel> solver = _rig.Solver;
            Moment now = solver.Sample(trouble.Share * solver.Node(solver.NodeCount - 1, _point)!.Value.Time, _point)!.Value;
            _point[Altitude] *= trouble.Height;
            _point[_climb] *= trouble.Fall;
            if (solver.Configure(Settings.Default with { VectorBits = Machine.Bits, BestEffort = bestEffort }).Failed
                || (trouble.Site != 0 && solver.Update(_landingAt(trouble.Site)).Failed)
                || solver.BeginReplan(now.Time, now.Phase, _point).Failed)
            {
                throw new InvalidOperationException($"{trouble} was refused.");
            }
        }

        private IReadOnlyList<double> TimeSteps(Action begin)
        {
            var steps = new Contender(() =>
            {
                begin();
                var seconds = new List<double>();
                for (Status status = Status.Running; status == Status.Running;)
                {
                    long started = Stopwatch.GetTimestamp();
                    status = _rig.Solver.Step(Slice);
                    seconds.Add(Contender.SecondsSince(started));
                }

                return seconds;
            });
            Contender.Rotate(Runs, steps);
            return steps.Pieces;
        }
    }
}
