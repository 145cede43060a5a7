using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

internal sealed class ReplanTests
{
    private static readonly StarshipProblem Paper = StarshipProblem.Paper;

    [Test]
    public void Replans_from_noisy_states_along_the_dispersed_plans_converge_cheaply()
    {
        const int PerCase = 10;
        var random = new Random(1);
        var shares = new List<double>();
        foreach (Case entry in Read("dispersed.jsonl"))
        {
            var cold = StarshipComputer.Solved(entry.Problem);
            for (int i = 0; i < PerCase; i++)
            {
                // In the last second, noise of 0.1 m can put the touchdown height out of reach.
                double time = (i + random.NextDouble()) / PerCase * (cold.Plan[^1].Time - 1);
                StarshipPoint now = WithNoise(cold.Guidance.Sample(time), random);
                var warm = cold.Copy();
                if (warm.Replan(now) == Status.Converged)
                {
                    AssertContinues(entry.Problem, warm, now);
                    shares.Add((double)warm.Report.InnerIterations / cold.Report.InnerIterations);
                }
            }
        }

        Assert.That(shares, Has.Count.AtLeast(0.99 * 100 * PerCase));
        Assert.That(shares.Quantile(0.5), Is.LessThan(0.5));
    }

    [Test]
    public void A_flight_that_replans_ten_times_a_second_needs_no_more_propellant_than_first_planned()
    {
        var computer = StarshipComputer.Solved(Paper);
        double landingMass = computer.Plan[^1].State.Mass;
        var phases = new HashSet<StarshipPhase>();
        for (double time = 0.1; time < computer.Plan[^1].Time; time += 0.1)
        {
            StarshipPoint now = computer.Guidance.Sample(time);
            Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged), $"at {time} s");
            AssertContinues(Paper, computer, now);
            phases.Add(now.Phase);
        }

        Assert.That(phases, Has.Count.EqualTo(4));
        Assert.That(computer.Plan[^1].Time - computer.Plan[0].Time, Is.LessThan(Paper.Grid.MinInterval));
        Assert.That(computer.Plan[^1].State.Mass, Is.GreaterThan(landingMass - 10));
    }

    [Test]
    public void A_replan_needs_no_earlier_plan([Values(2, 7.5, 11, 14, 18)] double time)
    {
        StarshipPoint now = StarshipComputer.Solved(Paper).Guidance.Sample(time);
        var computer = new StarshipComputer(Paper);
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        AssertContinues(Paper, computer, now);
    }

    [TestCase(1, -100)]
    [TestCase(5, 60)]
    [TestCase(8, 15)]
    [TestCase(11, -3)]
    public void A_divert_lands_on_the_new_target_about_as_cheaply_as_a_cold_solve(double time, double downrange)
    {
        var computer = StarshipComputer.Solved(Paper);
        StarshipPoint now = computer.Guidance.Sample(time);
        StarshipProblem diverted = Paper with { Target = new() { Downrange = downrange } };
        Assert.That(computer.Guidance.Update(diverted).Field, Is.Null);
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        AssertContinues(diverted, computer, now);

        var cold = new StarshipComputer(diverted);
        Assert.That(cold.Replan(now), Is.EqualTo(Status.Converged));
        Assert.That(computer.Report.Cost, Is.LessThan(1.001 * cold.Report.Cost));
    }

    /// <summary>The least change that reaches a target 20 m away takes about 1% more propellant than the best plan there.</summary>
    [Test]
    public void A_short_divert_is_optimized_and_not_just_corrected([Values(5, 20)] double downrange)
    {
        double[] excess = [.. Cases.Read("dispersed.jsonl").Take(30).Select(entry =>
        {
            StarshipProblem diverted = entry.Problem with { Target = new() { Downrange = downrange } };
            StarshipComputer warm = StarshipComputer.Solved(entry.Problem), cold = StarshipComputer.Solved(diverted);
            warm.Guidance.Update(diverted);
            Assert.That(warm.Replan(warm.Guidance.Sample(0)), Is.EqualTo(Status.Converged));
            return 100 * (warm.Report.Cost / cold.Report.Cost - 1);
        })];
        Assert.That(excess.Quantile(0.9), Is.LessThan(0.4));
    }

    [Test]
    public void An_engine_failure_lands_on_the_engines_that_are_left_and_a_refused_one_changes_nothing()
    {
        var computer = StarshipComputer.Solved(Paper);
        StarshipPoint now = computer.Guidance.Sample(2);
        Assert.That(computer.Guidance.BeginEngineFailure(now, 3).Field, Is.EqualTo("engines_lost"));
        Assert.That(computer.Guidance.BeginEngineFailure(now with { Time = double.NaN }, 1).Field, Is.EqualTo("now.time"));
        Assert.That((computer.Guidance.Problem.Vehicle.HighThrustEngines, computer.Report.Status), Is.EqualTo((3, Status.Converged)));

        Assert.That(computer.Guidance.BeginEngineFailure(now, 1).Field, Is.Null);
        Assert.That(computer.Guidance.Finish(), Is.EqualTo(Status.Converged));
        AssertContinues(Paper with { Vehicle = Paper.Vehicle with { HighThrustEngines = 2 } }, computer, now);
    }

    [Test]
    public void A_state_slightly_outside_a_limit_gets_a_plan_and_a_report()
    {
        var computer = StarshipComputer.Solved(Paper);
        StarshipPoint now = computer.Guidance.Sample(computer.Plan[12].Time + 0.2);
        now.State.VerticalVelocity = -Math.Sqrt(20.7 * 20.7 - now.State.HorizontalVelocity * now.State.HorizontalVelocity);
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        AssertContinues(Paper, computer, now);
        Assert.That((Limit)computer.Report.StartViolation.Label, Is.EqualTo(Limit.Speed));
        Assert.That(computer.Report.StartViolation.Excess, Is.EqualTo(0.7).Within(1e-9));
    }

    /// <summary>Hurrying saves propellant, so the plan would stay too fast for as long as it may.</summary>
    [Test]
    public void A_limit_broken_at_the_start_holds_again_after_two_seconds_even_inside_a_long_interval()
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Initial.Velocity, problem.Limits.MaxSpeed) = (new() { X = -20, Z = -30 }, 40);
        var computer = LanderComputer.Solved(problem);
        LanderPoint now = computer.Guidance.Sample(15);
        (Vector3D velocity, double share) = (now.State.Velocity, 42 / LanderJudge.Length(now.State.Velocity));
        now.State.Velocity = new() { X = share * velocity.X, Y = share * velocity.Y, Z = share * velocity.Z };
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        Assert.That(LanderJudge.Length(computer.Guidance.Sample(15.5).State.Velocity), Is.GreaterThan(40.5));
        Assert.That(new LanderJudge(problem, computer.Plan, isReplan: true).Faults, Is.Empty);
    }

    [Test]
    public void A_state_far_outside_a_limit_gets_no_plan_and_the_old_one_stays()
    {
        var computer = StarshipComputer.Solved(Paper);
        StarshipPoint[] before = computer.Plan;
        StarshipPoint now = before[11];
        now.State.VerticalVelocity = -30;
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Infeasible));
        Assert.That((Limit)computer.Report.StartViolation.Label, Is.EqualTo(Limit.Speed));
        Assert.That(computer.Plan, Is.EqualTo(before));
    }

    [Test]
    public void A_vehicle_below_the_trigger_is_in_the_terminal_descent_whatever_it_reports()
    {
        var computer = StarshipComputer.Solved(Paper);
        Assert.That(computer.Replan(computer.Guidance.Sample(computer.Plan[11].Time + 0.1) with { Phase = StarshipPhase.LowThrust }),
            Is.EqualTo(Status.Converged));
        Assert.That(computer.Plan[0].Phase, Is.EqualTo(StarshipPhase.TerminalDescent));
    }

    [Test]
    public void A_loaded_plan_replans_like_the_one_it_was_copied_from_and_an_altered_one_is_refused()
    {
        var original = StarshipComputer.Solved(Paper);
        var restored = new StarshipComputer(Paper);
        StarshipPoint[] plan = original.Plan;
        Assert.That(restored.Guidance.Load(plan, replanned: false).Field, Is.Null);
        StarshipPoint now = WithNoise(original.Guidance.Sample(8), new Random(2));
        Assert.That((original.Replan(now), restored.Replan(now)), Is.EqualTo((Status.Converged, Status.Converged)));
        Assert.That(restored.Report.Cost, Is.EqualTo(original.Report.Cost).Within(0.01));

        StarshipPoint[] kept = restored.Plan;
        plan[13].Thrust *= 1.1;
        restored.Guidance.Load(plan, replanned: false);
        Assert.That(restored.Report.Status, Is.EqualTo(Status.Infeasible));
        Assert.That(restored.Guidance.Load(plan.AsSpan(1), replanned: false).Field, Is.EqualTo("nodes.phase"));
        Assert.That(restored.Plan, Is.EqualTo(kept));
    }

    [Test]
    public void Samples_lie_on_the_flown_path_even_after_the_problem_is_updated()
    {
        var computer = StarshipComputer.Solved(Paper);
        StarshipPoint[] plan = computer.Plan;
        computer.Guidance.Update(MotionTests.Weathered());
        foreach ((StarshipPoint from, StarshipPoint to) in plan.Zip(plan.Skip(1)))
        {
            foreach ((double share, double[] state) in StarshipJudge.Fly(Paper, StarshipJudge.Values(from.State), from, to)
                .SkipLast(1))
            {
                StarshipPoint sample = computer.Guidance.Sample(double.Lerp(from.Time, to.Time, share));
                Assert.That(StarshipJudge.Values(sample.State), Is.EqualTo(state).Within(2e-3));
                Assert.That(sample.Thrust,
                    Is.EqualTo(from.Hold == Hold.ZeroOrder ? from.Thrust : double.Lerp(from.Thrust, to.Thrust, share)).Within(1e-3));
                Assert.That((sample.Phase, sample.Hold), Is.EqualTo((from.Phase, from.Hold)));
            }
        }

        Assert.That(new[] { -1, double.NaN, 1e9 }.Select(time => computer.Guidance.Sample(time)),
            Is.EqualTo(new[] { plan[0], plan[0], plan[^1] }));
    }

    private static StarshipPoint WithNoise(StarshipPoint point, Random random)
    {
        point.State.Altitude += 0.1 * random.Gaussian();
        point.State.Downrange += 0.1 * random.Gaussian();
        point.State.VerticalVelocity += 0.05 * random.Gaussian();
        point.State.HorizontalVelocity += 0.05 * random.Gaussian();
        point.State.Tilt += 0.1 * Degree * random.Gaussian();
        point.State.TiltRate += 0.05 * Degree * random.Gaussian();
        return point;
    }

    private static void AssertContinues(in StarshipProblem problem, StarshipComputer computer, in StarshipPoint now)
    {
        StarshipPoint[] plan = computer.Plan;
        Assert.That((plan[0].Time, plan[0].State, plan[0].Thrust, plan[0].Gimbal),
            Is.EqualTo((now.Time, now.State, now.Thrust, now.Gimbal)));
        Assert.That(new StarshipJudge(problem, plan, isReplan: true).Faults, Is.Empty);
    }
}
