using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

internal sealed class AngleTests
{
    [TestCase(90, -270, 0)]
    [TestCase(90, 810, -360)]
    [TestCase(-5, 355, 0)]
    public void Whole_turns_at_the_start_or_the_target_change_nothing(double tilt, double turned, double target)
    {
        LandsFrom(tilt, 0, out double expected);
        Assert.That(LandsFrom(turned, target, out double cost).State.Tilt, Is.EqualTo(tilt * Degree).Within(1e-12));
        Assert.That(cost, Is.EqualTo(expected).Within(0.01).Percent);
    }

    [Test]
    public void Whole_turns_in_a_replan_change_nothing([Values(-1, 3)] int turns, [Values] bool isWarm)
    {
        var solved = StarshipComputer.Solved(StarshipProblem.Paper);
        StarshipPoint now = solved.Guidance.Sample(7), turned = now;
        turned.State.Tilt += turns * Math.Tau;
        StarshipComputer plain = isWarm ? solved : new(StarshipProblem.Paper), other = plain.Copy();
        Assert.That((plain.Replan(now), other.Replan(turned)), Is.EqualTo((Status.Converged, Status.Converged)));
        Assert.That(other.Report.Cost, Is.EqualTo(plain.Report.Cost).Within(0.01).Percent);
    }

    private static StarshipPoint LandsFrom(double tilt, double target, out double cost)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        (problem.Initial.Tilt, problem.Target.Tilt) = (tilt * Degree, target * Degree);
        var computer = StarshipComputer.Solved(problem);
        Assert.That(new StarshipJudge(problem, computer.Plan).Faults, Is.Empty);
        cost = computer.Report.Cost;
        return computer.Plan[0];
    }
}
