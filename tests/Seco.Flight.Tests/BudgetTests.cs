namespace Seco.Flight.Tests;

/// <summary>Bounded, repeatable work, and a last good plan that nothing damages.</summary>
internal sealed class BudgetTests
{
    private static readonly StarshipProblem Paper = StarshipProblem.Paper;

    [Test]
    public void Slicing_a_solve_changes_nothing_even_if_the_workspace_moves([Values(1, 7, 100, 1000)] int slice,
        [Values] Profile profile)
    {
        Settings settings = Settings.Default with { Profile = profile };
        var whole = StarshipComputer.Solved(Paper, settings);
        var sliced = new StarshipComputer(Paper, settings);
        sliced.Guidance.BeginSolve();
        for (int done = 0, step = 0; sliced.Guidance.Step(slice) == Status.Running; done = sliced.Report.InnerIterations)
        {
            Assert.That(sliced.Report.InnerIterations - done, Is.AtMost(slice));
            Assert.That(sliced.Plan, Is.Empty);
            sliced = step++ % 50 == 0 ? sliced.Copy() : sliced;
        }

        AssertSame(sliced, whole);
    }

    [Test]
    public void Slicing_changes_nothing_when_a_second_guess_is_tried([Values(1, 70)] int slice)
    {
        StarshipProblem starved = Paper with { Vehicle = Paper.Vehicle with { DryMass = 94_000 } };
        StarshipComputer whole = new(starved), sliced = new(starved);
        Assert.That(whole.Guidance.Solve(), Is.EqualTo(Status.Infeasible));
        for (sliced.Guidance.BeginSolve(); sliced.Guidance.Step(slice) == Status.Running;)
        {
            sliced = sliced.Report.InnerIterations < 200 ? sliced.Copy() : sliced;
        }

        AssertSame(sliced, whole);
    }

    [Test]
    public void Every_vector_width_gives_the_same_bits([Values(256, 512)] int bits)
    {
        foreach (Case entry in Cases.Read("varied.jsonl").Take(12).Concat(Cases.Read("impossible.jsonl").Skip(2).Take(2)))
        {
            AssertSame(Finished<StarshipProblem, StarshipPoint>(entry.Problem, bits), Finished<StarshipProblem,
                StarshipPoint>(entry.Problem, 128));
        }

        AssertSame(Finished<LanderProblem, LanderPoint>(LanderProblem.Mars, bits), Finished<LanderProblem,
            LanderPoint>(LanderProblem.Mars, 128));
    }

    /// <summary>
    /// The paper's grid is finished by the active-set method, and one four times as fine by the interior-point method.
    /// </summary>
    [TestCase(1, 1)]
    [TestCase(4, 3)]
    public void A_budget_is_kept_and_any_plan_that_it_leaves_flies(int fineness, int spacing)
    {
        StarshipProblem problem = Cases.Refined(Paper, fineness);
        int needed = StarshipComputer.Solved(problem).Report.InnerIterations, rescued = 0, empty = 0;
        for (int budget = 1; budget < needed; budget += spacing)
        {
            var computer = new StarshipComputer(problem, Settings.Default with { MaxInnerIterations = budget });
            Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.IterationLimit));
            Assert.That(computer.Report.InnerIterations, Is.AtMost(budget));
            Assert.That(computer.Plan.Length > 0, Is.EqualTo(computer.Report.HasNewPlan));
            Assert.That(computer.Report.HasNewPlan ? new StarshipJudge(problem, computer.Plan).Faults : [], Is.Empty);
            (rescued, empty) = computer.Report.HasNewPlan ? (rescued + 1, empty) : (rescued, empty + 1);
        }

        Assert.That(empty, Is.Positive);
        Assert.That(rescued, Is.GreaterThan(5));
    }

    [Test]
    public void A_limit_on_subproblems_is_kept([Values(1, 3, 4)] int most)
    {
        var computer = new StarshipComputer(Paper, Settings.Default with { MaxOuterIterations = most });
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.IterationLimit));
        Assert.That(computer.Report.OuterIterations, Is.InRange(1, most));
    }

    [Test]
    public void A_deadline_that_has_passed_ends_the_solve_and_a_distant_one_changes_nothing()
    {
        var computer = StarshipComputer.Solved(Paper, Settings.Default with { Deadline = 1e6 });
        AssertSame(computer, StarshipComputer.Solved(Paper));
        StarshipPoint[] before = computer.Plan;
        computer.Guidance.Configure(Settings.Default with { Deadline = 1e-12 });
        Assert.That((computer.Guidance.Solve(), computer.Report.HasNewPlan), Is.EqualTo((Status.TimeLimit, false)));
        Assert.That(computer.Plan, Is.EqualTo(before));
    }

    [TestCase(-90, 99_000, Status.Infeasible)]
    [TestCase(-1e11, 85_000, Status.NumericalError)]
    public void A_failure_leaves_the_plan_and_the_next_solve_alone(double velocity, double dryMass, Status expected)
    {
        var computer = StarshipComputer.Solved(Paper);
        StarshipPoint[] before = computer.Plan;
        StarshipProblem hopeless = Paper;
        (hopeless.Initial.VerticalVelocity, hopeless.Vehicle.DryMass) = (velocity, dryMass);
        Assert.That(computer.Guidance.Update(hopeless).Field, Is.Null);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(expected));
        Assert.That(computer.Plan, Is.EqualTo(before));

        computer.Guidance.Update(Paper);
        var fresh = StarshipComputer.Solved(Paper);
        fresh.Guidance.Update(Paper);
        var (replanned, freshlyReplanned) = (computer.Copy(), fresh.Copy());
        Assert.That(replanned.Replan(before[3]), Is.EqualTo(freshlyReplanned.Replan(before[3])));
        AssertSame(replanned, freshlyReplanned);
        computer.Guidance.Solve();
        AssertSame(computer, fresh);
    }

    [Test]
    public void The_history_accounts_for_every_iteration()
    {
        var computer = StarshipComputer.Solved(Paper);
        Iteration[] history = computer.Guidance.History.ToArray();
        Assert.That(history, Has.Length.EqualTo(computer.Report.OuterIterations));
        Assert.That(history.Sum(entry => entry.InnerIterations), Is.EqualTo(computer.Report.InnerIterations));
        Assert.That(history[^1].Defect, Is.LessThan(history[0].Defect / 50));
        Assert.That(history[^1].Cost, Is.EqualTo(computer.Report.Cost).Within(0.2).Percent);
    }

    [Test]
    public void Nothing_allocates_and_the_papers_workspace_fits_128_KiB()
    {
        byte[] starship = new byte[128 * 1024], lander = new byte[256 * 1024];
        StarshipProblem tabulated = MotionTests.Weathered();
        int Everything()
        {
            var guidance = Guidance.Starship(starship);
            guidance.Setup(Paper, Settings.Default with { Profile = Profile.Paper, Deadline = 1e6 });
            int converged = guidance.Solve() == Status.Converged ? 1 : 0;
            guidance.Setup(tabulated, Settings.Default);
            converged += guidance.Solve() == Status.Converged ? 1 : 0;
            guidance.BeginReplan(guidance.Sample(8));
            converged += guidance.Finish() == Status.Converged ? 1 : 0;
            guidance.Update(default);
            Guidance.Lander(lander).Setup(LanderProblem.Mars, Settings.Default);
            return converged + (Guidance.Lander(lander).Solve() == Status.Converged ? 1 : 0);
        }

        // The first pass lets the JIT load its types.
        Everything();
        long before = GC.GetAllocatedBytesForCurrentThread();
        int converged = Everything();
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        Assert.That((converged, allocated), Is.EqualTo((4, 0)));
    }

    private static Computer<TProblem, TPoint> Finished<TProblem, TPoint>(TProblem problem, int bits)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
    {
        var computer = new Computer<TProblem, TPoint>(problem, Settings.Default with { VectorBits = bits });
        computer.Guidance.Solve();
        return computer;
    }

    private static void AssertSame<TProblem, TPoint>(Computer<TProblem, TPoint> actual, Computer<TProblem, TPoint> expected)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
    {
        Assert.That(actual.Report, Is.EqualTo(expected.Report));
        Assert.That(actual.Guidance.History.ToArray(), Is.EqualTo(expected.Guidance.History.ToArray()));
        Assert.That(actual.Plan, Is.EqualTo(expected.Plan));
    }
}
