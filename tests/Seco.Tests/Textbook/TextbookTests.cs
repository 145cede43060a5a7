namespace Seco.Tests.Textbook;

/// <summary>Problems with known answers, none of them like the landings that the method's constants were chosen on.</summary>
internal sealed class TextbookTests
{
    [TestCase(20, 1e-3)]
    [TestCase(40, 1e-3)]
    [TestCase(40, 1e-5)]
    [TestCase(120, 1e-3)]
    public void Each_converges_within_half_a_percent_on_any_grid_and_tolerance(int intervals, double tolerance)
    {
        void Solves<TModel>(TModel model, double answer, double percent = 0.5)
            where TModel : unmanaged, IModel<TModel>
        {
            Report report = Solved.From(model, tolerance).Report;
            Assert.That(report.Status, Is.EqualTo(Status.Converged), $"{model}");
            Assert.That(report.Optimality, Is.LessThan(tolerance), $"{model}");
            Assert.That(report.Cost, Is.EqualTo(answer).Within(percent).Percent, $"{model}");
        }

        using (Assert.EnterMultipleScope())
        {
            Solves(new Brachistochrone(intervals), Brachistochrone.Answer);
            Solves(new Steering(intervals), Steering.Answer);
            Solves(new RobotArm(intervals), RobotArm.Answer);
            Solves(new RigidLanding(Math.Min(intervals, 40)), RigidLanding.Answer);
            Solves(new Wall(intervals), Wall.Answer);
            Solves(new OrbitRaising(intervals), OrbitRaising.Answer);
            Solves(new CatalystMixing(intervals), CatalystMixing.Answer);
            Solves(new HangingChain(intervals), HangingChain.Answer);
            Solves(new Regulator(intervals), Regulator.Answer);
            Solves(new Pillars(intervals), Pillars.Answer);
            Solves(new SoundingRocket(intervals), SoundingRocket.Answer);
            Solves(new Reentry(intervals), Reentry.Answer);
            Solves(new Ascent(intervals / 4), Ascent.Answer, 100 * 0.01 * Ascent.Payload / Math.Abs(Ascent.Answer));
        }
    }

    [Test]
    public void An_idle_limit_changes_nothing([Values(12, 30, 95)] int intervals) =>
        Assert.That(
            Converged(new SoundingRocket(intervals, HasIdleLimit: true)), Is.EqualTo(SoundingRocket.Answer).Within(0.5).Percent);

    [Test]
    public void Limits_that_matter_are_kept_however_many_idle_ones_come_first() =>
        Assert.That(Converged(new Pillars(29, FarPillars: 40)), Is.EqualTo(Pillars.Answer).Within(0.5).Percent);

    [Test]
    public void The_unit_of_length_does_not_matter([Values(1e-6, 1e-3, 1e3, 1e6)] double metre) =>
        Assert.That(Converged(new Brachistochrone(20, metre)), Is.EqualTo(Brachistochrone.Answer).Within(0.5).Percent);

    [Test]
    public void Neither_the_width_nor_the_slices_change_a_bit([Values(128, 256, 512)] int bits, [Values(1, 77)] int slice)
    {
        void Compare<TModel>(TModel model)
            where TModel : unmanaged, IModel<TModel> =>
            Assert.That(
                Solved.From(model, bits: bits, slice: slice).Nodes, Is.Not.Empty.And.EqualTo(Solved.From(model, bits: 128).Nodes));

        Compare(new RigidLanding(19));
        Compare(new Ascent(5));
        Compare(new Pillars(13));
        Compare(new Reentry(20));
        Compare(new Regulator(164));
    }

    private static double Converged<TModel>(TModel model)
        where TModel : unmanaged, IModel<TModel>
    {
        Report report = Solved.From(model).Report;
        Assert.That(report.Status, Is.EqualTo(Status.Converged));
        return report.Cost;
    }
}
