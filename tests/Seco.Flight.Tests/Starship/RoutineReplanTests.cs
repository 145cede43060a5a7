namespace Seco.Flight.Tests;

/// <summary>Replans that follow one another closely.</summary>
internal sealed class RoutineReplanTests
{
    private static readonly StarshipProblem Problem =
        StarshipProblem.Paper with { Margins = new() { Thrust = 0.05, Gimbal = 0.15, GimbalRate = 0.15 } };

    [Test]
    public void Replanning_ten_times_a_second_from_noisy_states_costs_nine_flights_in_ten_under_3_percent() =>
        Assert.That(Enumerable.Range(1, 40).Select(CostOfNoisyReplans).Quantile(0.9), Is.InRange(0.97, 1.03));

    [TestCase(0.1, 1, true)]
    [TestCase(0.1, 0, false)]
    [TestCase(2.5, 1, false)]
    public void Only_a_replan_that_soon_follows_another_and_starts_off_its_plan_leaves_the_last_phase_room_to_steer(
        double later, double offset, bool leavesRoom)
    {
        var computer = StarshipComputer.Solved(Problem);
        Assert.That(computer.Replan(computer.Guidance.Sample(1)), Is.EqualTo(Status.Converged));
        StarshipPoint now = computer.Guidance.Sample(1 + later);
        now.State.Downrange += offset;
        Assert.That(computer.Replan(now), Is.EqualTo(Status.Converged));

        double limit = Problem.TerminalDescent.MaxGimbal * (1 - Problem.Margins.Gimbal);
        double used = computer.Plan.Where(node => node.Phase == StarshipPhase.TerminalDescent).Max(node => Math.Abs(node.Gimbal));
        Assert.That(used / limit, leavesRoom ? Is.LessThan(0.7) : Is.GreaterThan(0.99));
    }

    /// <summary>The propellant burnt and planned with a second to go, over the first plan's.</summary>
    private static double CostOfNoisyReplans(int seed)
    {
        (var computer, var random) = (StarshipComputer.Solved(Problem), new Random(seed));
        (double first, double[] x) = (computer.Report.Cost, StarshipJudge.Values(Problem.Initial));
        for (double time = 0; time + 1 < computer.Plan[^1].Time;)
        {
            // The true vehicle flies the latest plan's controls, up to the next replan or the next node.
            StarshipPoint from = computer.Guidance.Sample(time);
            time = Math.Min(time + 0.1, computer.Plan.First(node => node.Time > time).Time);
            StarshipPoint now = computer.Guidance.Sample(time);
            x = StarshipJudge.Fly(Problem, x, from, now).Last().State;
            now.State = new()
            {
                Mass = x[0],
                Altitude = x[1] + 0.1 * random.Gaussian(),
                Downrange = x[2] + 0.1 * random.Gaussian(),
                VerticalVelocity = x[3] + 0.05 * random.Gaussian(),
                HorizontalVelocity = x[4] + 0.05 * random.Gaussian(),
                Tilt = x[5] + 0.1 * Cases.Degree * random.Gaussian(),
                TiltRate = x[6] + 0.1 * Cases.Degree * random.Gaussian(),
            };
            computer.Replan(now);
        }

        return (Problem.Initial.Mass - computer.Plan[^1].State.Mass) / first;
    }
}
