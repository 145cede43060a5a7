namespace Seco.Tests;

/// <summary>Whole solves with each kind of constraint, against optima that can be read off.</summary>
internal sealed class ConstraintTests
{
    private static IEnumerable<TestCaseData> LinearCostsOverSets()
    {
        foreach ((string place, int[] v) in new[] { ("controls", Drifter.Velocity), ("final state", Drifter.Position) })
        {
            TestCaseData Case(string name, Drifter model, double least) =>
                new TestCaseData(model, least).SetArgDisplayNames($"{name} on the {place}");
            yield return Case("fixed", new(Set.Fixed(v, [1, 2, 3]), 1, 1, -2), -3);
            yield return Case("box", new(Set.Box(v[0], -2, 1), 1), -2);
            yield return Case("ball", new(Set.Ball(v, 2, [1, 0, 0]), 0.6, 0, 0.8), 0.6 - 2);
            yield return Case("halfspace", new(Set.Halfspace(v, [-1, 2, 2], 4.5), 1 / 3.0, -2 / 3.0, -2 / 3.0), -1.5);
            yield return Case("cone", new(Set.Cone(v, 0.5, [-2, 1, 0]), 1, 0.3), -1.7);
            yield return Case("cone with ball", new(Set.ConeWithBall(v, 0.5, 2), 0, -1), -2 * Math.Sin(0.5));
        }

        // Within the unit cube: the row cuts a corner off, and the path constraint leaves x + 0.1 y its greatest value at y = 1.
        yield return new TestCaseData(new Drifter(Set.Row(Drifter.Velocity, [1, 1, 0], 0.5), -2, -1), -1.5).SetArgDisplayNames("row");
        yield return new TestCaseData(new Drifter(Set.Path(0, Drifter.Velocity), -1, -0.5), -1.5)
            .SetArgDisplayNames("nonconvex path");
    }

    [TestCaseSource(nameof(LinearCostsOverSets))]
    public void The_optimum_lies_where_the_set_puts_it(Drifter model, double least)
    {
        Solver<Drifter> solver = Solve(model);
        Assert.That(solver.Report.Status, Is.EqualTo(Status.Converged));
        Assert.That(solver.Report.Cost, Is.EqualTo(least).Within(5e-3));
    }

    [Test]
    public void A_trigger_switches_its_conditions_on_at_the_crossing([Values] Crossing crossing)
    {
        Solver<Runner> solver = Solve(new Runner(crossing, Sign: crossing == Crossing.RisesTo ? 1 : -1));

        // Three metres at 2 m/s, then one at the triggered limit of 0.5 m/s.
        double[] node = new double[3];
        Assert.That(solver.Report.Status, Is.EqualTo(Status.Converged));
        Assert.That(solver.Node(3, node)!.Value.Time, Is.EqualTo(1.5).Within(5e-3));
        Assert.That(Math.Abs(node[0]), Is.EqualTo(3).Within(1e-3));
        Assert.That(solver.Report.Cost, Is.EqualTo(3.5).Within(5e-3));
    }

    [Test]
    public void A_state_limit_holds_between_the_nodes()
    {
        Solver<Thrower> solver = Solve(new Thrower(-3, 0.5));

        // The nodes are at the start and the end, where the ceiling is far away; the peak is between them.
        double[] point = new double[4];
        double highest = 0;
        for (double time = 0; time <= 2; time += 0.01)
        {
            solver.Sample(time, point);
            highest = Math.Max(highest, point[0]);
        }

        Assert.That(solver.Report.Status, Is.EqualTo(Status.Converged));
        Assert.That(highest, Is.EqualTo(0.4).Within(2e-3));
    }

    [Test]
    public void The_paper_profile_checks_the_nodes_only()
    {
        // With no choice of acceleration the peak is 0.5, which is 0.1 too high.
        Report report = Solve(new Thrower(-1, -1)).Report;
        Assert.That((report.Status, report.Unmet.Label), Is.EqualTo((Status.Infeasible, Thrower.Ceiling)));
        Assert.That(report.Unmet.Excess, Is.EqualTo(0.1).Within(1e-6));
        Assert.That(Solve(new Thrower(-1, -1), Profile.Paper).Report.Status, Is.EqualTo(Status.Converged));
    }

    private static Solver<TModel> Solve<TModel>(TModel model, Profile profile = Profile.Default)
        where TModel : unmanaged, IModel<TModel>
    {
        var solver = new Solver<TModel>(new byte[Solver<TModel>.WorkspaceSize(model)]);
        Assert.That(solver.Setup(model, Settings.Default with { Profile = profile, OptimalityTolerance = 1e-5 }).Field, Is.Null);
        solver.Solve();
        return solver;
    }

    /// <summary>Position, a clock, and speed as the control: cover four metres soonest.</summary>
    private readonly record struct Runner(Crossing Crossing, double Sign) : IModel<Runner>
    {
        public static int StateCount => 2;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Runner model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => (rates[0], rates[1]) = (variables[2], 1.0);

        public static void Describe(in Runner model, Problem problem)
        {
            var phase = new Phase { Intervals = 3, MinInterval = 0.01, MaxInterval = 9, TypicalDuration = 2, EndsWithJump = true };
            problem.Add(phase);
            problem.When(0, model.Crossing, 3 * model.Sign, problem.Add(phase), 1e-3).Keep(Set.Box(2, -0.5, 0.5));
            problem.Scale(4, 4, 2);
            problem.StartAt(0, 0);
            problem.Minimize(1, 4);
            problem.Always.Keep(Set.Box(2, -2, 2));
            problem.AtEnd.Keep(Set.Fixed([0], [4 * model.Sign]), 1e-3);
        }
    }

    /// <summary>
    /// Height, speed and the area under the path, with acceleration as the control: leave at 1 m/s and return in 2 s.
    /// </summary>
    private readonly record struct Thrower(double Least, double Greatest) : IModel<Thrower>
    {
        public const int Ceiling = 7;

        public static int StateCount => 3;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Thrower model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => (rates[0], rates[1], rates[2]) = (variables[1], variables[3], variables[0]);

        public static void Describe(in Thrower model, Problem problem)
        {
            problem.Add(new Phase { Intervals = 1, MinInterval = 2, MaxInterval = 2, TypicalDuration = 2 });
            problem.Scale(1, 1, 1, 3);
            problem.StartAt(0, 1, 0);
            problem.Maximize(2, 1);
            problem.Always.Keep(Set.Box(3, model.Least, model.Greatest));
            problem.Always.Keep(Set.Box(0, double.NegativeInfinity, 0.4), 1e-3, Ceiling);
            problem.AtEnd.Keep(Set.Fixed([0], [0]), 1e-3);
        }
    }
}
