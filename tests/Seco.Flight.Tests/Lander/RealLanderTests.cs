using static Seco.Flight.Tests.Cases;
using static Seco.Flight.Tests.LanderJudge;

namespace Seco.Flight.Tests;

/// <summary>
/// Round planets, air, coasts and the limits of real engines. Best known values are from single shooting on a fine grid, or from the
/// convex program.
/// </summary>
internal sealed class RealLanderTests
{
    private static readonly Vector3D Up = new() { X = 1 };

    private static LanderProblem Moon => LanderProblem.Mars with
    {
        Vehicle = new() { DryMass = 6855, SpecificImpulse = 311, MinThrust = 4500, MaxThrust = 45_000 },
        Environment = new() { Gravity = 1.622, StandardGravity = 9.80665 },
        Initial = new() { Mass = 15_103, Position = new() { X = 15_240, Y = -480_000 }, Velocity = new() { Y = 1694 } },
        Target = new() { Velocity = new() { X = -1 } },
        Limits = new() { MaxPointing = Math.PI, StayAboveTarget = true },
    };

    private static LanderProblem Booster => LanderProblem.Mars with
    {
        Vehicle = new() { DryMass = 22_200, SpecificImpulse = 282, MinThrust = 482_000, MaxThrust = 845_000, DragArea = 14 },
        Environment = new()
        {
            Gravity = 9.80665,
            StandardGravity = 9.80665,
            AirDensity = 1.225,
            ScaleHeight = 8500,
            Wind = new() { Y = 5, Z = 3 },
        },
        Initial =
            new() { Mass = 27_000, Position = new() { X = 5000, Y = -560, Z = 80 }, Velocity = new() { X = -280, Y = 38, Z = -4 } },
        MayCoast = true,
        Target = new() { MaxPointing = Degree },
        Limits = new() { MaxPointing = 15 * Degree, MinElevation = 45 * Degree, MaxTurnRate = 8 * Degree },
    };

    private static LanderProblem RoundMoon
    {
        get
        {
            LanderProblem problem = Moon;
            (problem.Environment.PlanetRadius, problem.Target.MaxPointing, problem.Limits.MaxTurnRate) =
                (1_737_400, 3 * Degree, 5 * Degree);
            problem.Initial.Position = new() { X = -51_223.2, Y = -478_074.1 };
            problem.Initial.Velocity = new() { X = 462.08, Y = 1629.76 };
            return problem;
        }
    }

    [Test]
    public void A_descent_from_lunar_orbit_is_near_the_best_known() =>
        Assert.That(Land(RoundMoon).Report.Cost, Is.EqualTo(6706.4).Within(1).Percent);

    [Test]
    public void A_trigger_on_a_round_planet_is_measured_from_the_sphere()
    {
        // The target is 20 km round the Moon from the frame's origin, and so 115 m below it.
        LanderProblem problem = RoundMoon;
        (double radius, double angle) = (problem.Environment.PlanetRadius, 20e3 / problem.Environment.PlanetRadius);
        problem.Target.Position = new() { X = radius * (Math.Cos(angle) - 1), Y = radius * Math.Sin(angle) };
        problem.TerminalDescent = new() { Intervals = 4, TriggerAltitude = 60, MaxPointing = 20 * Degree, MaxSpeed = 8 };
        Vector3D gate = Land(problem).Plan.First(node => node.Phase == LanderPhase.TerminalDescent).State.Position;
        Assert.That(Length(gate with { X = gate.X + radius }) - radius, Is.EqualTo(60).Within(0.5));
    }

    [Test]
    public void A_booster_coasts_through_the_air_and_is_near_the_best_known()
    {
        var computer = Land(Booster);
        Assert.That(computer.Report.Cost, Is.EqualTo(2421.8).Within(0.5).Percent);
        Assert.That(computer.Plan.Select(node => node.Phase).Distinct(),
            Is.EqualTo(new[] { LanderPhase.Coast, LanderPhase.FirstBurn, LanderPhase.MiddleBurn, LanderPhase.LastBurn }));
        Assert.That(new LanderComputer(Booster).Guidance.Load(computer.Plan, replanned: false).Field, Is.Null);
    }

    [Test]
    public void A_booster_replans_before_and_after_ignition([Values(3, 19.5)] double time, [Values] bool isWarm)
    {
        var first = Land(Booster with { Margins = new() { Thrust = 0.05 } });
        LanderPoint now = first.Guidance.Sample(time);
        now.State.Position.Y += 1;
        first.Guidance.Update(Booster);
        var computer = isWarm ? first : new LanderComputer(Booster);
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));
        Assert.That((computer.Plan[0].Phase, now.Phase == LanderPhase.Coast), Is.EqualTo((now.Phase, time == 3)));
        Assert.That(new LanderJudge(Booster, computer.Plan).Faults, Is.Empty);
    }

    [Test]
    public void A_coast_that_would_only_harm_takes_no_time()
    {
        var computer = Land(LanderProblem.Mars with { MayCoast = true });
        Assert.That(computer.Plan.First(node => node.Phase == LanderPhase.FirstBurn).Time, Is.LessThan(1e-3));
        Assert.That(computer.Report.Cost, Is.EqualTo(387.9).Within(0.3).Percent);
    }

    [Test]
    public void A_problem_without_a_coast_refuses_a_replan_from_one() =>
        Assert.That(new LanderComputer(Moon).Guidance.BeginReplan(new() { Phase = LanderPhase.Coast, State = Moon.Initial }).Field,
            Is.EqualTo("now.phase"));

    [Test]
    public void The_Mars_landing_with_a_real_engine_is_near_the_best_known()
    {
        LanderProblem problem = LanderProblem.Mars with { ThrustDirection = new() { X = 8, Z = -6 } };
        (problem.Initial.Position.Y, problem.Target.MaxPointing) = (500, 2 * Degree);
        problem.Limits = problem.Limits with { MinElevation = 4 * Degree, MaxTurnRate = 10 * Degree, MaxThrottleRate = 3000 };
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(406.46).Within(0.5).Percent);
    }

    [Test]
    public void A_stored_plan_whose_thrust_jumps_fails_a_rate_limit([Values(Limit.TurnRate, Limit.ThrottleRate)] Limit limit)
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Limits.MaxTurnRate, problem.Limits.MaxThrottleRate) = limit == Limit.TurnRate ? (10, 0) : (0, 1e6);
        var computer = new LanderComputer(problem);
        computer.Guidance.Load(Land(LanderProblem.Mars).Plan, replanned: false);
        Assert.That((computer.Report.Status, (Limit)computer.Report.Unmet.Label), Is.EqualTo((Status.Infeasible, limit)));
    }

    [Test]
    public void A_limit_on_acceleration_gives_the_stop_at_constant_deceleration()
    {
        // After a free fall the lander brakes at the limit, for the time that takes its speed off.
        const double Gravity = 1.62, Limit = 4, Height = 1000, Fall = 20, Exhaust = 3000, Mass = 1000;
        double speed = Math.Sqrt((Fall * Fall + 2 * Gravity * Height) * (1 - Gravity / Limit)), burn = speed / (Limit - Gravity);
        LanderProblem problem = LanderProblem.Mars with
        {
            Vehicle = new() { DryMass = 500, SpecificImpulse = 300, MinThrust = 2500, MaxThrust = 9000 },
            Environment = new() { Gravity = Gravity, StandardGravity = 10 },
            Initial = new() { Mass = Mass, Position = new() { X = Height }, Velocity = new() { X = -Fall } },
            Limits = new() { MaxPointing = Math.PI, MaxAcceleration = Limit },
            MayCoast = true,
        };
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(Mass * (1 - Math.Exp(-Limit * burn / Exhaust))).Within(0.3).Percent);
    }

    [Test]
    public void An_engine_of_fixed_thrust_is_near_the_best_known() =>
        Assert.That(Land(Moon with { Vehicle = Moon.Vehicle with { MinThrust = 45_000 } }).Report.Cost,
            Is.InRange(6932.0, 1.005 * 7295.1), "between the best known with and without a throttle");

    [Test]
    public void An_engine_of_fixed_thrust_turns_over_for_a_drop()
    {
        // With hardly any loss of mass, it thrusts down and then up for the times of two constant accelerations.
        const double Gravity = 2, Push = 6, Height = 500, Exhaust = 1e6;
        double speed = Math.Sqrt(2 * Height / (1 / (Push + Gravity) + 1 / (Push - Gravity)));
        var computer = Land(LanderProblem.Mars with
        {
            Vehicle = new() { DryMass = 500, SpecificImpulse = Exhaust / 10, MinThrust = 1000 * Push, MaxThrust = 1000 * Push },
            Environment = new() { Gravity = Gravity, StandardGravity = 10 },
            Initial = new() { Mass = 1000, Position = new() { X = Height } },
        });
        Assert.That(computer.Plan[^1].Time, Is.EqualTo(speed / (Push + Gravity) + speed / (Push - Gravity)).Within(0.5).Percent);
    }

    [Test]
    public void A_flight_along_the_speed_limit_is_near_the_best_known() => Assert.That(
        Land(LanderProblem.Mars with
        {
            Vehicle = new() { DryMass = 1100, SpecificImpulse = 215, MinThrust = 5500, MaxThrust = 22_000 },
            Environment = new() { Gravity = 9.80665, StandardGravity = 9.80665 },
            Initial = new() { Mass = 1700, Position = new() { X = 245, Y = -400 } },
            Target = new() { Velocity = new() { X = -0.5 } },
            Limits = new() { MaxPointing = 15 * Degree, MinElevation = 25 * Degree, MaxSpeed = 18 },
        }).Report.Cost,
        Is.EqualTo(228.28).Within(0.5).Percent);

    [Test]
    public void A_landing_that_must_overshoot_and_return_is_near_the_best_known()
    {
        LanderProblem problem = Moon;
        problem.Initial.Position.Y = -420_000;
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(7803.1).Within(0.5).Percent);
    }

    /// <summary>The optimum first thrusts downward, since the engine cannot be shut off.</summary>
    [Test]
    public void A_vertical_drop_turns_its_thrust_over([Values(1505, 1715)] double dryMass)
    {
        LanderProblem problem = LanderProblem.Mars;
        (problem.Vehicle.DryMass, problem.Limits.StayAboveTarget) = (dryMass, true);
        problem.Initial = new() { Mass = 1905, Position = new() { X = 1500 } };
        Assert.That(Land(problem).Report.Cost, Is.EqualTo(168.97).Within(0.5).Percent);
    }

    [Test]
    public void A_hop_from_a_pad_climbs_above_the_trigger_and_comes_down_through_it()
    {
        var computer = Land(LanderProblem.Mars with
        {
            Vehicle = new() { DryMass = 200, SpecificImpulse = 200, MinThrust = 1100, MaxThrust = 3600 },
            Environment = new() { Gravity = 9.81, StandardGravity = 9.81 },
            Initial = new() { Mass = 280, Position = new() { Y = -60 } },
            ThrustDirection = Up,
            Limits = new() { MaxPointing = 15 * Degree, StayAboveTarget = true, MaxTurnRate = 20 * Degree },
            TerminalDescent = new() { Intervals = 4, TriggerAltitude = 5, MaxPointing = 5 * Degree, MinElevation = 1.3, MaxSpeed = 2 },
        });
        Assert.That(
            computer.Plan.First(node => node.Phase == LanderPhase.TerminalDescent).State.Position.X, Is.EqualTo(5).Within(0.5));
    }
}
