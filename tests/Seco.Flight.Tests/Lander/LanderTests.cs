using CsCheck;
using Seco.Tests;
using static Seco.Flight.Tests.Cases;
using static Seco.Flight.Tests.LanderJudge;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed class LanderTests
{
    /// <summary>
    /// Landers of 250 kg to 36 t on the Moon, Mars and between, from 150 m to 4 km up, with and without each limit.
    /// </summary>
    private static readonly Gen<LanderProblem> Landers = Uniform(0, 1).Array[16].Select(u =>
    {
        double gravity = 1.6 + 4 * u[0], mass = Math.Exp(5.5 + 5 * u[1]), ratio = 1.8 + 2 * u[2], height = Math.Exp(5 + 3.3 * u[3]);
        double speed = Math.Sqrt(2 * (ratio - 1) * gravity * height);
        LanderProblem problem = LanderProblem.Mars;
        problem.Vehicle = new()
        {
            DryMass = 0.4 * mass,
            SpecificImpulse = 300,
            MinThrust = 0.8 * u[4] * mass * gravity,
            MaxThrust = ratio * mass * gravity
        };
        problem.Environment =
            new() { Gravity = gravity, StandardGravity = 9.807, Rotation = new() { X = 2e-3 * u[5], Y = 1e-3, Z = -1e-3 } };
        problem.Initial.Mass = mass;
        problem.Initial.Position = new() { X = height, Y = height * (2 * u[6] - 1), Z = height * (2 * u[7] - 1) };
        problem.Initial.Velocity = new() { X = -0.6 * speed * u[8], Y = 0.6 * speed * (u[9] - 0.5), Z = speed * (u[10] - 0.5) };
        problem.Limits = new()
        {
            MaxPointing = Math.Min(0.8 + 3 * u[11], Math.PI),
            MinElevation = 0.25 * u[12],
            MaxSpeed = u[13] < 0.5
            ? 0.85 * speed : 0
        };
        problem.TerminalDescent = new()
        {
            Intervals = u[14] < 0.3 ? 4 : 0,
            TriggerAltitude = 0.05 * height,
            MaxPointing = 0.3,
            MinElevation = 1.2,
            MaxSpeed = (0.1 + 0.1 * u[15]) * speed,
        };
        return problem;
    });

    /// <summary>Açıkmeşe and Ploen, Journal of Guidance, Control, and Dynamics 30(5), 2007.</summary>
    [TestCase(72, false, 0, 387.9)]
    [TestCase(75, true, 0, 390.4)]
    [TestCase(81, false, 4, 399.5)]
    public void The_Mars_landings_take_the_published_propellant(double flightTime, bool aboveGround, double elevation,
        double published)
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Grid.FlightTime, problem.Limits.StayAboveTarget, problem.Limits.MinElevation) =
            (flightTime, aboveGround, elevation * Degree);
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(published).Within(0.5).Percent);
    }

    [Test]
    public void A_free_flight_time_finds_the_published_one_and_the_thrust_goes_greatest_least_greatest()
    {
        var computer = Land(LanderProblem.Mars);
        double end = computer.Plan[^1].Time;
        string levels =
            string.Concat(Enumerable.Range(0, 200).Select(i => Length(computer.Guidance.Sample(end * i / 199).Thrust))
            .Select(thrust => thrust > 0.95 * 13_260 ? 'G' : thrust < 1.1 * 4972 ? 'L' : '.'));
        Assert.That(end, Is.EqualTo(72).Within(2));
        Assert.That(levels, Does.Match(@"^G+\.*L+\.*G+$"));
        Assert.That(levels.Count(level => level == '.'), Is.LessThan(20));

        // The switches are the phases' boundaries, wherever the free durations have put them.
        Assert.That(computer.Plan.Select(node => Length(node.Thrust) < 9000),
            Is.EqualTo(computer.Plan.Select(node => node.Phase == LanderPhase.MiddleBurn)));
    }

    [Test]
    public void A_vertical_landing_matches_the_rocket_equation()
    {
        // Fall freely, then burn at full thrust: bisect on the burn's length until it ends at rest on the ground.
        const double Gravity = 1.62, Mass = 1000, Thrust = 4000, Exhaust = 3000, Flow = Thrust / Exhaust, Height = 1000, Fall = 20;
        (double shortest, double longest) = (1, 100);
        for (int i = 0; i < 60; i++)
        {
            double burn = (shortest + longest) / 2, gain = -Exhaust * Math.Log(1 - Flow * burn / Mass), speed = gain - Gravity * burn;
            double braking = speed * burn + Gravity * burn * burn / 2 - Exhaust * burn + (Mass / Flow - burn) * gain;
            (shortest, longest) = (speed * speed - Fall * Fall) / (2 * Gravity) + braking < Height ? (burn, longest)
                : (shortest, burn);
        }

        LanderProblem problem = LanderProblem.Mars;
        problem.Vehicle = new() { DryMass = 500, SpecificImpulse = 300, MaxThrust = Thrust };
        problem.Environment = new() { Gravity = Gravity, StandardGravity = 10 };
        problem.Initial = new() { Mass = Mass, Position = new() { X = Height }, Velocity = new() { X = -Fall } };
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(Flow * shortest).Within(0.5).Percent);
    }

    [Test]
    public void Random_landers_land() => Landers.Holds(150, problem => Land(problem));

    [Test]
    public void A_terminal_descent_that_is_a_sliver_of_the_flight_lands([Values(10, 30, 150)] double trigger,
        [Values(20, 60, 85)] double cone)
    {
        LanderProblem problem = LanderProblem.Mars;
        problem.Limits.MinElevation = 4 * Degree;
        problem.TerminalDescent =
            new() { Intervals = 4, TriggerAltitude = trigger, MinElevation = cone * Degree, MaxPointing = Math.PI };
        Land(problem);
    }

    [Test]
    public void Margins_are_left_unused() => Land(LanderProblem.Mars with { Margins = new() { Thrust = 0.05 } });

    [Test]
    public void Replans_keep_the_flight_time_and_reach_a_new_target([Values(3, 20, 41, 60, 72, 80)] double time)
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Grid.FlightTime, problem.Limits.MinElevation, problem.Margins.Thrust) = (85, 3 * Degree, 0.02);
        var computer = Land(problem);
        LanderPoint now = computer.Guidance.Sample(time);
        (problem.Target.Position.Y, problem.Margins.Thrust) = (0.01 * (85 - time) * (85 - time), 0);
        computer.Guidance.Update(problem);
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        Assert.That(computer.Plan[0] with { Hold = now.Hold }, Is.EqualTo(now));
        Assert.That(new LanderJudge(problem, computer.Plan).Faults, Is.Empty);
    }

    [Test]
    public void A_fixed_flight_time_gives_the_same_landing_on_any_clock([Values(1e3, 4e5, 3e7)] double clock, [Values] bool isWarm)
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Grid.FlightTime, problem.Limits.MinElevation) = (81, 4 * Degree);
        var computer = Land(problem);
        LanderPoint now = computer.Plan[0] with { Time = clock };
        problem.Grid.FlightTime += clock;
        computer = isWarm ? computer : new LanderComputer(problem);
        Assert.That(computer.Guidance.Update(problem).Field, Is.Null);
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        Assert.That(computer.Report.Cost, Is.EqualTo(399.5).Within(0.2).Percent);
        Assert.That(new LanderJudge(problem, computer.Plan).Faults, Is.Empty);
    }

    [Test]
    public void A_start_above_the_speed_limit_is_not_forgiven_in_a_cold_solve()
    {
        LanderProblem problem = LanderProblem.Mars;
        problem.Limits.MaxSpeed = 124;
        var computer = new LanderComputer(problem);
        Assert.That((computer.Guidance.Solve(), (Limit)computer.Report.Unmet.Label), Is.EqualTo((Status.Infeasible, Limit.Speed)));
        Assert.That(computer.Report.Unmet.Excess, Is.EqualTo(1).Within(1e-9));
    }
}
