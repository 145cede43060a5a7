using CsCheck;
using Seco.Flight.Lander;
using Seco.Tests;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed class SlewTests
{
    /// <summary>
    /// Two thrusts in the upper halfspace, so that the line between them keeps away from zero, and the travel allowed.
    /// </summary>
    private static readonly Gen<double[]> Intervals =
        Uniform(-1, 1).Array[7].Select(u => u.Select((part, i) => i % 3 == 0 ? 1.3 + part : 2 * part).ToArray());

    [Test]
    public void The_limit_is_met_just_if_the_fastest_rate_along_the_line_meets_it([Values(Slew.Turn, Slew.Throttle)] int index) =>
        Intervals.Holds(50, given =>
    {
        const int Steps = 4000;
        double[] At(int step) => [.. given[..3].Zip(given[3..], (a, b) => double.Lerp(a, b, (double)step / Steps))];
        double Change(double[] a, double[] b) => index == Slew.Throttle ? Math.Abs(Size(b) - Size(a))
            : Size([.. a.Zip(b, (x, y) => x / Size(a) - y / Size(b))]);
        double fastest = Steps * Enumerable.Range(0, Steps).Max(step => Change(At(step), At(step + 1)));
        Assert.That(Overrun(index, 0, [.. given[..6], 0.997 * fastest]), Is.Positive);
        Assert.That(Enumerable.Range(0, 6).Select(facet => Overrun(index, facet, [.. given[..6], 1.003 * fastest])), Has.All.Negative);
    });

    [Test]
    public void The_slopes_are_the_derivatives([Values(Slew.Turn, Slew.Throttle)] int index) => Intervals.Holds(50, given =>
    {
        double[] slopes = new double[7];
        double Nudged(int j, double by) => Overrun(index, 0, [.. given.Select((part, i) => part + (i == j ? by : 0))]);
        Overrun(index, 0, given, slopes);
        Assert.That(slopes, Is.EqualTo(Enumerable.Range(0, 7).Select(j => (Nudged(j, 1e-6) - Nudged(j, -1e-6)) / 2e-6)).Within(1e-5));
    });

    [Test]
    public void A_reversal_through_zero_is_a_jump_of_the_whole_chord() =>
        Assert.That(Overrun(Slew.Turn, 0, [-1, 0, 0, 3, 0, 0, 100]), Is.EqualTo(2).Within(1e-3));

    private static double Size(double[] vector) => Math.Sqrt(vector.Sum(part => part * part));

    private static double Overrun(int index, int facet, double[] given, double[]? slopes = null) =>
        Slew.Overrun(index, facet, Variable.Read(given, 0), Variable.Read(given, 3), given[6], slopes ?? new double[7]);
}
