namespace Seco.Flight.Tests;

/// <summary>What a solve gives when not every limit can be met.</summary>
internal sealed class BestEffortTests
{
    private static readonly StarshipProblem Paper = StarshipProblem.Paper;
    private static readonly Settings Yielding = Settings.Default with { BestEffort = true };

    /// <summary>Blackmore, Açıkmeşe and Scharf (2010) land 404 m from the target with 400 kg.</summary>
    [Test]
    public void A_lander_short_of_propellant_lands_at_least_as_near_as_published()
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Vehicle.DryMass, problem.Initial.Position.Y, problem.Initial.Velocity.Y) = (1505, 500, 40);
        problem.Limits.MinElevation = double.DegreesToRadians(4);
        var computer = new LanderComputer(problem, Yielding);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.BestEffort));
        Assert.That(GivenUp(computer.Guidance.Checks), Is.EqualTo(new[] { Limit.TouchdownPosition }));

        // Judged against the point that it lands on, the plan has no fault, so the glideslope has moved along.
        problem.Target.Position = computer.Plan[^1].State.Position with { X = 0 };
        Assert.That(new LanderJudge(problem, computer.Plan).Faults, Is.Empty);
        Assert.That(
            computer.Report.Unmet.Excess, Is.EqualTo(LanderJudge.Length(problem.Target.Position)).Within(0.01).And.InRange(350, 404));
    }

    [TestCase(2, 19_000)]
    [TestCase(6, -5000)]
    [TestCase(17, 300)]
    public void A_divert_out_of_reach_lands_softly_toward_the_target_or_says_how_far_off_that_is(double time, double downrange)
    {
        StarshipComputer first = StarshipComputer.Solved(Paper), strict = first.Copy(), yielding = first.Copy();
        StarshipPoint now = first.Guidance.Sample(time);
        StarshipProblem diverted = Paper with { Target = new() { Downrange = downrange } };
        strict.Guidance.Update(diverted);
        yielding.Guidance.Update(diverted);
        yielding.Guidance.Configure(Yielding);
        Assert.That((strict.Replan(now), yielding.Replan(now)), Is.EqualTo((Status.Infeasible, Status.BestEffort)));
        Assert.That(strict.Plan, Is.EqualTo(first.Plan));

        double landing = yielding.Plan[^1].State.Downrange;
        Assert.That(landing / downrange, Is.InRange(1e-4, 1));
        Assert.That(
            new StarshipJudge(Paper with { Target = new() { Downrange = landing } }, yielding.Plan, isReplan: true).Faults, Is.Empty);
        Assert.That((Limit)strict.Report.Unmet.Label, Is.EqualTo(Limit.TouchdownPosition));
        Assert.That(strict.Report.Unmet.Excess, Is.EqualTo(Math.Abs(downrange - landing)).Within(0.5).Percent);
    }

    /// <summary>The vehicle reaches furthest by braking hard and then drifting, which no small change to its old plan finds.</summary>
    [Test]
    public void A_late_divert_lands_within_the_touchdown_tolerances_of_where_ordinary_replans_reach([Values(13.5, 14, 15)] double time)
    {
        const double Far = 300;
        var first = StarshipComputer.Solved(Paper);
        StarshipComputer Diverted(double downrange, Settings settings)
        {
            StarshipComputer computer = first.Copy();
            computer.Guidance.Configure(settings);
            computer.Guidance.Update(Paper with { Target = new() { Downrange = downrange } });
            computer.Replan(first.Guidance.Sample(time));
            return computer;
        }

        (double reach, double beyond) = (0, Far);
        for (int halving = 0; halving < 12; halving++)
        {
            double middle = (reach + beyond) / 2;
            (reach, beyond) = Diverted(middle, Settings.Default).Report.HasNewPlan ? (middle, beyond) : (reach, middle);
        }

        Assert.That(reach, Is.InRange(4, Far / 2));
        Assert.That(
            Diverted(Far, Yielding).Plan[^1].State.Downrange, Is.GreaterThan(reach - 3 * Paper.Tolerances.TouchdownPosition));
    }

    /// <summary>A site at 40 km has scales that would hide this whole flight in the search's tolerance.</summary>
    [Test]
    public void How_far_a_divert_reaches_does_not_depend_on_how_far_beyond_that_the_site_lies([Values(11.6, 12, 14.7)] double time)
    {
        var first = StarshipComputer.Solved(Paper, Yielding);
        double Landing(double downrange)
        {
            StarshipComputer computer = first.Copy();
            computer.Guidance.Update(Paper with { Target = new() { Downrange = downrange } });
            Assert.That(computer.Replan(first.Guidance.Sample(time)), Is.EqualTo(Status.BestEffort));
            return computer.Plan[^1].State.Downrange;
        }

        Assert.That(Landing(40_000), Is.EqualTo(Landing(400)).Within(1.5).And.GreaterThan(3));
    }

    /// <summary>The old plan shows that they can be kept, however much further a little more tilt would carry the vehicle.</summary>
    [Test]
    public void A_divert_sells_no_other_limit_for_distance([Values("lunar", "lunar-scan")] string name)
    {
        RocketProblem problem = Rockets.Named(name);
        var first = RocketComputer.Solved(problem, Yielding);
        problem.Target.Position.Y = 20_000;
        for (int percent = 41; percent < 60; percent += 2)
        {
            RocketComputer computer = first.Copy();
            computer.Guidance.Update(problem);
            computer.Replan(first.Guidance.Sample(first.Plan[^1].Time * percent / 100));
            Assert.That(GivenUp(computer.Guidance.Checks), Is.EqualTo(new[] { Limit.TouchdownPosition }), $"at {percent}%");
        }
    }

    /// <summary>Eight times too high, the coast needs longer than its one interval may last.</summary>
    [Test]
    public void A_vehicle_far_too_high_gives_up_the_length_of_an_interval_and_lands_softly()
    {
        var computer = StarshipComputer.Solved(Paper, Yielding);
        StarshipPoint now = computer.Guidance.Sample(1);
        now.State.Altitude *= 8;
        Assert.That(computer.Replan(now), Is.EqualTo(Status.BestEffort));
        Assert.That(GivenUp(computer.Guidance.Checks), Does.Contain(Limit.Interval).And.Not.Contain(Limit.TouchdownVelocity));
    }

    [Test]
    public void Hopeless_replans_take_at_most_nine_hundred_steps_of_ten_and_blame_no_actuator()
    {
        var first = RocketComputer.Solved(Rockets.Named("starship-3d"));
        var random = new Random(1);
        var causes = new List<Limit>();
        for (int trial = 0; trial < 30; trial++)
        {
            RocketComputer computer = first.Copy();
            RocketPoint now = first.Guidance.Sample(5 + 8 * random.NextDouble());
            now.State.Position.X *= 6 + 6 * random.NextDouble();
            computer.Guidance.BeginReplan(now);
            int steps = 1;
            while (computer.Guidance.Step(10) == Status.Running)
            {
                steps++;
            }

            if (!computer.Report.HasNewPlan)
            {
                Assert.That(steps, Is.LessThanOrEqualTo(900));
                causes.Add((Limit)computer.Report.Unmet.Label);
            }
        }

        Assert.That(causes, Has.Count.GreaterThan(10).And.None.AnyOf(Limit.Thrust, Limit.Gimbal, Limit.GimbalRate));
    }

    [TestCase(30_000, 0)]
    [TestCase(1000, 3)]
    [TestCase(1000, -2)]
    public void A_hopeless_solve_ends_within_twenty_ordinary_ones_however_it_is_sliced(double altitude, double tiltRate)
    {
        StarshipComputer whole = StarshipComputer.Solved(Paper), sliced = whole.Copy();
        Report ordinary = whole.Report;
        StarshipPoint now = whole.Guidance.Sample(1);
        (now.State.Altitude, now.State.TiltRate) = (altitude, tiltRate);
        Assert.That(whole.Replan(now), Is.EqualTo(Status.Infeasible));
        Assert.That(whole.Report.OuterIterations, Is.LessThanOrEqualTo(20 * ordinary.OuterIterations));
        Assert.That(whole.Report.InnerIterations, Is.LessThanOrEqualTo(20 * ordinary.InnerIterations));

        sliced.Guidance.BeginReplan(now);
        while (sliced.Guidance.Step(7) == Status.Running)
        {
        }

        Assert.That(sliced.Report, Is.EqualTo(whole.Report));
    }

    /// <summary>The reach is found by ordinary solves alone, halving the distance between a site in reach and one beyond it.</summary>
    [TestCase("starship-3d", 8000)]
    [TestCase("hopper", 2000)]
    [TestCase("lunar", 30_000)]
    public void A_rocket_lands_about_as_far_toward_a_distant_site_as_ordinary_solves_reach(string name, double far)
    {
        RocketProblem problem = Rockets.Named(name);
        RocketProblem At(double distance) => problem with { Target = problem.Target with { Position = new() { Y = distance } } };
        (double reach, double beyond) = (0, far);
        for (int halving = 0; halving < 10; halving++)
        {
            double middle = (reach + beyond) / 2;
            (reach, beyond) = new RocketComputer(At(middle)).Guidance.Solve() == Status.Converged ? (middle, beyond) : (reach, middle);
        }

        var computer = new RocketComputer(At(far), Yielding);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.BestEffort));
        problem.Target.Position = computer.Plan[^1].State.Position with { X = 0 };
        Assert.That(problem.Target.Position.Y, Is.GreaterThan(0.97 * reach).And.Positive);
        Assert.That(new RocketJudge(problem, computer.Plan).Faults, Is.Empty);
    }

    /// <summary>The flight lasts eight minutes on sixteen intervals, so it also needs the verifier's finest steps.</summary>
    [Test]
    public void A_sensor_looks_at_the_landing_point_when_the_site_is_out_of_reach()
    {
        RocketProblem problem = Rockets.Named("lunar-scan");
        problem.Target.Position.Y = 200_000;
        var computer = new RocketComputer(problem, Yielding);

        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.BestEffort));
        Assert.That(computer.Plan[^1].State.Mass, Is.EqualTo(problem.Vehicle.DryMass).Within(1));
        problem.Target.Position = computer.Plan[^1].State.Position with { X = 0 };
        Assert.That(new RocketJudge(problem, computer.Plan).Faults, Is.Empty);
    }

    [Test]
    public void Margins_go_before_anything_else()
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Margins.Thrust, problem.Limits.StayAboveTarget) = (0.2, true);
        var computer = new LanderComputer(problem, Yielding);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.BestEffort));
        Assert.That(GivenUp(computer.Guidance.Checks), Is.EqualTo(new[] { Limit.Thrust }));
        Assert.That(new LanderJudge(problem with { Margins = default }, computer.Plan).Faults, Is.Empty);
    }

    [Test]
    public void A_speed_limit_that_the_state_already_breaks_is_exceeded_no_further_and_the_landing_stays_soft()
    {
        var computer = StarshipComputer.Solved(Paper, Yielding);
        StarshipPoint now = computer.Plan[11];
        now.State.VerticalVelocity = -28;
        Assert.That(computer.Replan(now), Is.EqualTo(Status.BestEffort));
        Assert.That(
            GivenUp(computer.Guidance.Checks), Does.Contain(Limit.Speed).And.SubsetOf(new[] { Limit.Speed, Limit.TouchdownPosition }));
        double excess = double.Hypot(28, now.State.HorizontalVelocity) - Paper.TerminalDescent.MaxSpeed;
        Assert.That(computer.Report.StartViolation.Excess, Is.EqualTo(excess).Within(1e-9));
        StarshipProblem landed = Paper with { Target = new() { Downrange = computer.Plan[^1].State.Downrange } };
        Assert.That(new StarshipJudge(landed, computer.Plan, isReplan: true).Faults, Is.Empty);
    }

    [Test]
    public void A_best_effort_leaves_the_next_solve_alone_and_loads_only_where_one_is_asked_for()
    {
        StarshipProblem far = Paper with { Target = new() { Downrange = 20_000 } };
        StarshipComputer computer = new(far, Yielding), strict = new(far), lenient = new(far, Yielding);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.BestEffort));
        strict.Guidance.Load(computer.Plan, replanned: false);
        lenient.Guidance.Load(computer.Plan, replanned: false);
        Assert.That((strict.Report.Status, lenient.Report.Status), Is.EqualTo((Status.Infeasible, Status.BestEffort)));
        Assert.That(lenient.Report.Unmet.Excess, Is.EqualTo(computer.Report.Unmet.Excess).Within(0.1));

        computer.Guidance.Update(Paper);
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.Converged));
        Assert.That(computer.Plan, Is.EqualTo(StarshipComputer.Solved(Paper).Plan));
    }

    private static Limit[] GivenUp(ReadOnlySpan<Check> checks) =>
        [.. checks.ToArray().Where(check => !check.Passed).Select(check => (Limit)check.Label)];
}
