using Seco.Sequential;

namespace Seco.Benchmarks.Tests;

public class MeasuringTests
{
    [Test]
    public void Each_piece_counts_with_its_shortest_run()
    {
        var runs = new Queue<double[]>([[1, 9], [5, 2]]);
        var contender = new Contender(runs.Dequeue);
        Contender.Race(1, contender);
        Assert.That(contender.Seconds, Is.EqualTo(3));
    }

    [Test]
    public void Runs_that_differ_in_their_pieces_are_refused()
    {
        var runs = new Queue<double[]>([[1, 9], [5]]);
        Assert.Throws<InvalidOperationException>(() => Contender.Race(1, new Contender(runs.Dequeue)));
    }

    [Test]
    public void A_rotation_never_repeats_a_contender_at_once()
    {
        string order = "";
        Contender.Rotate(2, Contender.Whole(() => order += "a"), Contender.Whole(() => order += "b"));
        Assert.That(order, Is.EqualTo("abab"));
    }

    [TestCase(Profile.Default)]
    [TestCase(Profile.Paper)]
    public void The_stage_clock_times_the_whole_solve_and_tells_the_finish_from_PIPG(Profile profile)
    {
        using var rig = new Rig<StarshipProblem>(StarshipProblem.Paper, 128, profile);
        Report whole = rig.Solve();
        var clock = StageClock.Of(rig);
        Contender.Race(1, clock.Time);
        Assert.That(rig.Solver.Report, Is.EqualTo(whole));
        Assert.That(clock.SecondsIn(new Part(Stage.Solve, SolverKinds.Pipg)), Is.Positive);
        Assert.That(clock.SecondsIn(new Part(Stage.Solve, SolverKinds.ActiveSet)), profile == Profile.Paper ? Is.Zero : Is.Positive);
    }

    [TestCase(0, 10)]
    [TestCase(0.5, 25)]
    [TestCase(0.9, 37)]
    [TestCase(1, 40)]
    public void Quantiles_interpolate_between_ranks(double share, double expected) =>
        Assert.That(new double[] { 40, 10, 30, 20 }.Quantile(share), Is.EqualTo(expected).Within(1e-12));
}
