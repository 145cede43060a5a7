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

    [TestCase(0, 10)]
    [TestCase(0.5, 25)]
    [TestCase(0.9, 37)]
    [TestCase(1, 40)]
    public void Quantiles_interpolate_between_ranks(double share, double expected) =>
        Assert.That(new double[] { 40, 10, 30, 20 }.Quantile(share), Is.EqualTo(expected).Within(1e-12));
}
