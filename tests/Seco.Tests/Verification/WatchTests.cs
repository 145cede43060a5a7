using Seco.Verification;

namespace Seco.Tests;

/// <summary>The worst excess between points, on a parabola that peaks at 2 between the fourth and the fifth.</summary>
internal sealed class WatchTests
{
    [TestCase(0, 2)]
    [TestCase(3.2, 2)]
    [TestCase(4.25, 2 - 0.75 * 0.75)]
    [TestCase(9, 2 - 1.5)]
    public unsafe void Only_what_comes_before_the_end_of_the_grace_is_forgiven(double graceEnd, double worst)
    {
        var watch = default(Watch);
        watch.Begin();
        fixed (double* excesses = Enumerable.Range(0, 7).Select(i => 2 - (i - 3.5) * (i - 3.5)).ToArray())
        {
            watch.Observe(excesses, 7, tolerance: 1, allowance: 1.5, graceEnd);
        }

        Assert.That(watch.Worst, Is.EqualTo(worst).Within(1e-12));
    }
}
