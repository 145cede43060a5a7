using CsCheck;
using Seco.Tests;
using static Seco.Flight.Tests.Cases;
using static Seco.Flight.Tests.RocketJudge;
using static Seco.Flight.Tests.Rockets;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed class RocketTests
{
    [Test]
    public void Dispersed_starts_land_near_the_best_known(
        [ValueSource(typeof(Rockets), nameof(Names))] string name, [Values] bool hasGrid)
    {
        double[] excesses = [.. Dispersed(name).Select(start =>
        {
            RocketProblem problem = start.Problem;
            for (int p = 0; p < problem.PhaseCount && !hasGrid; p++)
            {
                problem.Phase[p].Intervals = 0;
            }

            return 100 * (Land(problem).Report.Cost / start.BestPropellant - 1);
        })];
        Assert.That(excesses, Has.Length.EqualTo(17));
        Assert.That(excesses.Quantile(0.5), Is.LessThan(0.3));
        Assert.That(excesses.Quantile(0.95), Is.LessThan(1));
        Assert.That(Guidance<RocketProblem, RocketPoint>.WorkspaceSize(Named(name)), Is.LessThanOrEqualTo(512 * 1024));
    }

    [Test]
    public void The_papers_landing_is_as_good_at_any_heading_and_roll() => Uniform(-Math.PI, Math.PI).Array[2].Holds(30, angles =>
    {
        RocketProblem problem = Turned(RocketExamples.Starship, angles[0]);
        problem.Initial.Attitude = QuaternionOf(Product(Parts(problem.Initial.Attitude), About(angles[1])));
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(6777.6).Within(0.25).Percent);
    });

    /// <summary>In its own plane the best is 1.5% dearer, so this shows that the search leaves that plane.</summary>
    [Test]
    public void Elangos_landing_beats_the_published_plan_by_a_quarter() => Uniform(-Math.PI, Math.PI).Holds(5, heading =>
        Assert.That(Land(Turned(RocketExamples.Lunar, heading)).Report.Cost, Is.EqualTo(136.9).Within(0.5).Percent));

    /// <summary>The optimum is flat, so at the usual tolerance two searches may stop some way apart along it.</summary>
    [Test]
    public void Turning_a_landing_about_the_vertical_turns_its_plan([ValueSource(typeof(Rockets), nameof(Names))] string name)
    {
        RocketProblem problem = Dispersed(name).ElementAt(1).Problem;
        RocketComputer own = Land(problem);
        double reach = Distance(Parts(problem.Initial.Position), Parts(problem.Target.Position));
        Uniform(-Math.PI, Math.PI).Holds(4, heading =>
        {
            RocketComputer turned = Land(Turned(problem, heading));
            Assert.That(turned.Report.Cost, Is.EqualTo(own.Report.Cost).Within(0.2).Percent);
            Assert.That(
                own.Plan.Zip(
                    turned.Plan, (a, b) => Distance(ToGround(About(heading), Parts(a.State.Position)), Parts(b.State.Position))),
                Is.All.LessThan(0.02 * reach));
        });
    }

    [Test]
    public void A_quaternion_and_its_negative_give_the_same_plan_and_replan([ValueSource(typeof(Rockets), nameof(Names))] string name)
    {
        static QuaternionD Negative(QuaternionD q) => QuaternionOf([.. Parts(q).Select(part => -part)]);
        foreach ((RocketProblem problem, _) in Dispersed(name).Take(4))
        {
            var own = RocketComputer.Solved(problem);
            var other = RocketComputer.Solved(
                problem with { Initial = problem.Initial with { Attitude = Negative(problem.Initial.Attitude) } });
            Assert.That(other.Plan, Is.EqualTo(own.Plan));

            RocketPoint now = own.Guidance.Sample(0.4 * own.Plan[^1].Time);
            Assert.That(own.Replan(now), Is.EqualTo(Status.Converged));
            other.Replan(now with { State = now.State with { Attitude = Negative(now.State.Attitude) } });
            Assert.That(other.Plan, Is.EqualTo(own.Plan));
        }
    }

    [Test]
    public void Neither_vector_width_nor_slicing_changes_a_bit([ValueSource(typeof(Rockets), nameof(Names))] string name)
    {
        var narrow = new RocketComputer(Named(name), Settings.Default with { VectorBits = 128 });
        narrow.Guidance.BeginSolve();
        while (narrow.Guidance.Step(25) == Status.Running)
        {
        }

        Assert.That(narrow.Plan, Is.EqualTo(RocketComputer.Solved(Named(name)).Plan));
    }

    [Test]
    public void Margins_are_left_unused() =>
        Land(RocketExamples.LunarScan with
        {
            Margins = new() { Thrust = 0.05, ThrottleRate = 0.8, Gimbal = 0.9, GimbalRate = 0.9, Torque = 0.5 },
        });

    [Test]
    public void A_divert_from_a_noisy_state_lands([ValueSource(typeof(Rockets), nameof(Names))] string name)
    {
        RocketProblem problem = Named(name);
        RocketComputer computer = Land(problem);
        RocketPoint now = computer.Guidance.Sample(0.2 * computer.Plan[^1].Time);
        now.State.Position.Y += 0.2;
        now.State.Velocity.X += 0.05;
        problem.Target.Position.Y += 0.03 * problem.Initial.Position.X;
        Assert.That(computer.Guidance.Update(problem).Field, Is.Null);

        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        Assert.That(computer.Plan[0].State.Position, Is.EqualTo(now.State.Position));
        Assert.That(new RocketJudge(problem, computer.Plan, isReplan: true).Faults, Is.Empty);
    }

    /// <summary>It descends at its speed limit, whose peaks between the nodes never settle in one place.</summary>
    [Test]
    public void The_hoppers_noisy_replans_settle()
    {
        var first = RocketComputer.Solved(RocketExamples.Hopper);
        var random = new Random(1);
        Status[] endings = [.. Enumerable.Range(0, 40).Select(number =>
        {
            RocketPoint now = first.Guidance.Sample(number / 50.0 * first.Plan[^1].Time);
            now.State.Position.X += 0.1 * random.Gaussian();
            now.State.Position.Y += 0.1 * random.Gaussian();
            return first.Copy().Replan(now);
        })];
        Assert.That(endings.Count(status => status == Status.Converged), Is.AtLeast(38));
    }

    [Test]
    public void Eight_phases_may_each_have_their_own_trigger_and_limits()
    {
        RocketProblem problem = RocketExamples.LunarScan with { PhaseCount = 8 };
        for (int p = 0; p < 8; p++)
        {
            problem.Phase[p] = new()
            {
                Engines = 1 + p % 2,
                Intervals = 3,
                BeginsAtAltitude = p == 0 ? 0 : 1400 - 180 * p,
                MaxTilt = (70 - p) * Degree,
                MaxBodyRate = (14 - p) * Degree,
                MaxSpeed = 80 - p,
                MinElevation = (20 + p) * Degree,
                MaxGimbal = (6 - 0.2 * p) * Degree,
                MaxSight = p < 7 ? (80 - p) * Degree : 0,
                MaxDuration = 40,
            };
        }

        Assert.That(Land(problem).Plan.Select(node => node.Phase).Distinct(), Is.EqualTo(Enumerable.Range(0, 8)));
    }

    [Test]
    public void Coasts_may_end_at_a_trigger_or_lie_between_burns()
    {
        RocketProblem triggered = RocketExamples.Starship, relit = RocketExamples.LunarScan;
        triggered.Phase[1].BeginsAtAltitude = 490.34;
        (relit.Phase[0], relit.Phase[1]) = (new() { Engines = 1, MinDuration = 2 }, new() { MinDuration = 5 });
        relit.Phase[2] = new() { Engines = 1, MinElevation = 10 * Degree };

        // The paper gives the speed at its ignition.
        Assert.That(Land(triggered).Plan[1].State.Velocity.X, Is.EqualTo(-86.28).Within(0.02));
        Assert.That(Land(relit).Plan.Where(node => node.Phase == 1).Select(node => node.Thrust), Is.Not.Empty.And.All.Zero);
    }

    [Test]
    public void Too_little_propellant_is_named_with_what_is_missing()
    {
        RocketProblem problem = RocketExamples.Starship;
        problem.Vehicle.DryMass = problem.Initial.Mass - 6000;
        var computer = new RocketComputer(problem);

        Assert.That(
            (computer.Guidance.Solve(), (Limit)computer.Report.Unmet.Label), Is.EqualTo((Status.Infeasible, Limit.Propellant)));
        Assert.That(computer.Report.Unmet.Excess, Is.EqualTo(777.6).Within(17));
    }
}
