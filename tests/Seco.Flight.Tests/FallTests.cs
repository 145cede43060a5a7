namespace Seco.Flight.Tests;

/// <summary>What a solve gives when no soft landing is left.</summary>
internal sealed class FallTests
{
    private static readonly Settings Yielding = Settings.Default with { BestEffort = true };

    /// <summary>With a constant mass, full thrust all the way down leaves √(v² − 2 a h).</summary>
    [Test]
    public void A_fall_too_fast_to_stop_hits_as_slowly_as_the_engine_allows()
    {
        LanderProblem problem = LanderProblem.Mars;
        problem.Vehicle = new() { DryMass = 500, SpecificImpulse = 1e5, MinThrust = 1000, MaxThrust = 6000 };
        problem.Environment = new() { Gravity = 2, StandardGravity = 10 };
        problem.Initial = new() { Mass = 1000, Position = new() { X = 100 }, Velocity = new() { X = -27 } };
        problem.Limits.StayAboveTarget = true;
        var computer = LanderComputer.Solved(problem, Yielding);
        LanderPoint now = computer.Plan[0] with { Thrust = new() { X = 6000 } };
        now.State.Velocity.X = -32;
        Assert.That(computer.Replan(now), Is.EqualTo(Status.BestEffort));
        Assert.That((Limit)computer.Report.Unmet.Label, Is.EqualTo(Limit.TouchdownVelocity));
        Assert.That(computer.Report.Unmet.Excess, Is.EqualTo(Math.Sqrt(32 * 32 - 2 * 4 * 100)).Within(2).Percent);
        Assert.That(new LanderJudge(problem, computer.Plan).Faults.Keys, Is.SubsetOf(new[] { "touchdown velocity", "contact speed" }));
    }

    /// <summary>The same from a cold start. The model guesses a landing of minutes, where the ground comes in seconds.</summary>
    [Test]
    public void A_cold_solve_with_too_weak_an_engine_finds_the_gentlest_impact([Values] bool bestEffort)
    {
        LanderProblem problem = LanderProblem.Mars;
        problem.Vehicle = new() { DryMass = 500, SpecificImpulse = 1e5, MinThrust = 1000, MaxThrust = 2600 };
        problem.Environment = new() { Gravity = 2, StandardGravity = 10 };
        problem.Initial = new() { Mass = 1000, Position = new() { X = 1500 }, Velocity = new() { X = -75 } };
        problem.Limits.MinElevation = double.DegreesToRadians(4);
        var computer = new LanderComputer(problem, Settings.Default with { BestEffort = bestEffort });
        Assert.That(computer.Guidance.Solve(), Is.EqualTo(bestEffort ? Status.BestEffort : Status.Infeasible));
        Assert.That((Limit)computer.Report.Unmet.Label, Is.EqualTo(Limit.TouchdownVelocity));
        Assert.That(computer.Report.Unmet.Excess, Is.EqualTo(Math.Sqrt(75 * 75 - 2 * 0.6 * 1500)).Within(2).Percent);
    }

    [Test]
    public void Every_fall_gets_a_plan_that_keeps_the_actuators_limits_and_ends_on_the_ground()
    {
        var first = StarshipComputer.Solved(StarshipProblem.Paper, Yielding);
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            StarshipComputer computer = first.Copy();
            StarshipPoint now = first.Guidance.Sample(0.9 * first.Plan[^1].Time * random.NextDouble());
            now.State.VerticalVelocity *= 3 + random.NextDouble();
            computer.Replan(now);
            Assert.That(computer.Report.HasNewPlan, $"from {now.Time} s");
            Assert.That(
                new StarshipJudge(StarshipProblem.Paper, computer.Plan, isReplan: true).Faults.Keys,
                Has.None.AnyOf("least thrust", "greatest thrust", "gimbal", "gimbal rate", "touchdown height", "ground", "dry mass"));
        }
    }
}
