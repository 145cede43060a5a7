namespace Seco.Tests;

/// <summary>Whole solves by both exact solvers, of a model with more states than one tile holds.</summary>
internal sealed class FinishTests
{
    /// <summary>Full acceleration to halfway and full braking after cover a distance d in 2√d.</summary>
    [Test]
    public void The_furthest_cart_sets_the_least_time([Values(0, 1, 2, 3)] int furthest, [Values(128, 256, 512)] int bits)
    {
        Report report = Solved.From(new Carts(furthest, TopSpeed: 9, Intervals: 3), 1e-4, bits).Report;
        Assert.That(report.Status, Is.EqualTo(Status.Converged));
        Assert.That(report.Cost, Is.EqualTo(2 * Math.Sqrt(Carts.Distance)).Within(5e-3));
    }

    /// <summary>At a top speed v the cart cruises between the two, and takes d / v + v.</summary>
    [TestCase(2, SolverKinds.ActiveSet)]
    [TestCase(16, SolverKinds.InteriorPoint)]
    public void Both_solvers_find_the_cruise_at_the_speed_limit(int intervals, SolverKinds finish)
    {
        Report report = Solved.From(new Carts(3, TopSpeed: 1, intervals), 1e-4).Report;
        Assert.That((report.Status, report.Solvers.HasFlag(SolverKinds.Pipg | finish)), Is.EqualTo((Status.Converged, true)));
        Assert.That(report.Cost, Is.EqualTo(Carts.Distance / 1 + 1).Within(2e-2));
    }

    /// <summary>The search starts on a coarse grid. However early it is stopped, a plan is on the declared one.</summary>
    [Test]
    public void A_fine_grid_keeps_its_nodes_under_any_budget([Values(2, 4, 6, 8, 12, 0)] int subproblems)
    {
        var carts = new Carts(3, TopSpeed: 1, Intervals: 41);
        var solver = new Solver<Carts>(new byte[Solver<Carts>.WorkspaceSize(carts)]);
        solver.Setup(carts, Settings.Default with { MaxOuterIterations = subproblems });
        Status status = solver.Solve();
        Assert.That(solver.NodeCount, Is.EqualTo(solver.Report.HasNewPlan ? 3 * 41 + 1 : 0));
        if (subproblems == 0)
        {
            Assert.That((status, solver.Report.Solvers.HasFlag(SolverKinds.ActiveSet)), Is.EqualTo((Status.Converged, true)));
            Assert.That(solver.Report.Cost, Is.EqualTo(Carts.Distance / 1 + 1).Within(2e-2));
        }
    }

    /// <summary>
    /// Four positions, four speeds and a clock, with accelerations of at most 1: move every cart from rest to rest soonest.
    /// </summary>
    private readonly record struct Carts(int Furthest, double TopSpeed, int Intervals) : IModel<Carts>
    {
        public const double Distance = 4;

        public static int StateCount => 9;

        public static int ControlCount => 4;

        public static void Dynamics<T>(in Carts model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T>
        {
            variables[4..8].CopyTo(rates);
            variables[9..].CopyTo(rates[4..]);
            rates[8] = 1.0;
        }

        public static void Describe(in Carts model, Problem problem)
        {
            var phase = new Phase { Intervals = model.Intervals, MinInterval = 1e-4, MaxInterval = 9, TypicalDuration = 2 };
            for (int count = 0; count < 3; count++)
            {
                problem.Add(phase with { EndsWithJump = true });
            }

            problem.Scale(4, 4, 4, 4, 2, 2, 2, 2, 4, 2, 2, 2, 2);
            problem.StartAt(0, 0, 0, 0, 0, 0, 0, 0, 0);
            problem.Minimize(8, 4);
            for (int cart = 0; cart < 4; cart++)
            {
                problem.Always.Keep(Set.Box(9 + cart, -1, 1));
                problem.Always.Keep(Set.Box(4 + cart, -model.TopSpeed, model.TopSpeed), 1e-3);
                problem.AtEnd.Keep(Set.Fixed([cart, 4 + cart], [cart == model.Furthest ? Distance : 1, 0]), 1e-3);
            }
        }
    }
}
