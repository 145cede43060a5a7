using CsCheck;
using Seco.Flight.Lander;
using Seco.Tests;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed class SlewTests
{
    /// <summary>Two thrusts in the upper halfspace, so that the line between them keeps away from zero.</summary>
    private static readonly Gen<double[]> Pairs =
        Uniform(-1, 1).Array[6].Select(u => u.Select((part, i) => i % 3 == 0 ? 1.3 + part : 2 * part).ToArray());

    [Test]
    public void The_travel_is_the_fastest_rate_along_the_line([Values(Slew.Turn, Slew.Throttle)] int index) => Pairs.Holds(50, ends =>
    {
        const int Steps = 4000;
        double[] At(int step) => [.. ends[..3].Zip(ends[3..], (a, b) => double.Lerp(a, b, (double)step / Steps))];
        double Change(double[] a, double[] b) => index == Slew.Throttle ? Math.Abs(Size(b) - Size(a))
            : Size([.. a.Zip(b, (x, y) => x / Size(a) - y / Size(b))]);
        double fastest = Steps * Enumerable.Range(0, Steps).Max(step => Change(At(step), At(step + 1)));
        Assert.That(Travel(index, 0, ends, new double[6]), Is.EqualTo(fastest).Within(0.3).Percent);
        Assert.That(
            Enumerable.Range(1, 5).Select(facet => Travel(index, facet, ends, new double[6])), Has.All.LessThan(1.003 * fastest));
    });

    [Test]
    public void The_slopes_are_the_derivatives([Values(Slew.Turn, Slew.Throttle)] int index) => Pairs.Holds(50, ends =>
    {
        double[] slopes = new double[6];
        double Nudged(int j, double by) => Travel(index, 0, [.. ends.Select((part, i) => part + (i == j ? by : 0))], new double[6]);
        Travel(index, 0, ends, slopes);
        Assert.That(slopes, Is.EqualTo(Enumerable.Range(0, 6).Select(j => (Nudged(j, 1e-6) - Nudged(j, -1e-6)) / 2e-6)).Within(1e-5));
    });

    [Test]
    public void A_reversal_through_zero_is_a_jump() =>
        Assert.That(Travel(Slew.Turn, 0, [-1, 0, 0, 3, 0, 0], new double[6]), Is.GreaterThan(1e5));

    private static double Size(double[] vector) => Math.Sqrt(vector.Sum(part => part * part));

    private static double Travel(int index, int facet, double[] ends, double[] slopes) =>
        Slew.Travel(index, facet, Variable.Read(ends, 0), Variable.Read(ends, 3), slopes);
}
