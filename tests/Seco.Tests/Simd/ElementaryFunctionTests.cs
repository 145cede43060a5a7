using CsCheck;
using Seco.Simd;
using static Seco.Tests.Property;

namespace Seco.Tests;

internal sealed class ElementaryFunctionTests
{
    [Test]
    public void Sine_and_cosine_keep_their_stated_error() => Uniform(-100, 100).Holds(20_000, angle =>
    {
        (Scalar sin, Scalar cos) = Scalar.SinCos(angle);
        Assert.That(Math.Max(Math.Abs(sin.Value - Math.Sin(angle)), Math.Abs(cos.Value - Math.Cos(angle))), Is.LessThan(1e-15));

        (Lane128 sines, Lane128 cosines) = Lane128.SinCos(angle);
        Assert.That(Across.Largest(sines), Is.EqualTo(Math.Sin((float)angle)).Within(3e-7));
        Assert.That(Across.Largest(cosines), Is.EqualTo(Math.Cos((float)angle)).Within(3e-7));
    });

    [Test]
    public void Pairs_keep_that_error_whichever_way_their_sizes_choose([Values(0.3, 1.7, 100)] double range) =>
        Gen.Select(Uniform(-range, range), Uniform(-range, range)).Holds(5_000, angles =>
    {
        (double first, double second) = angles;
        (Pair sin, Pair cos) = Pair.SinCos(Pair.Of(first, second));
        Assert.That(new[] { Pair.First(sin), Pair.Second(sin), Pair.First(cos), Pair.Second(cos) },
            Is.EqualTo(new[] { Math.Sin(first), Math.Sin(second), Math.Cos(first), Math.Cos(second) }).Within(1e-15));
    });

    [Test]
    public void Exp_keeps_its_stated_error() =>
        Uniform(-60, 60).Holds(5_000, x => Assert.That(RealMath.Exp<Scalar>(x).Value / Math.Exp(x), Is.EqualTo(1).Within(1e-12)));

    [Test]
    public void Atan2_keeps_its_stated_error() => Gen.Select(Uniform(-9, 9), Uniform(-9, 9)).Holds(5_000, point =>
        Assert.That(RealMath.Atan2<Scalar>(point.Item1, point.Item2).Value,
            Is.EqualTo(Math.Atan2(point.Item1, point.Item2)).Within(1e-12)));

    [Test]
    public void Dual_numbers_differentiate_every_operation() => Uniform(0.1, 3).Holds(500, x =>
    {
        double slope = 2 * Math.Cos(x) / Math.Sqrt(x) - Math.Sin(x) / (x * Math.Sqrt(x)) - Math.Sin(x) - Math.Exp(-x)
            - 2 / (4 + x * x) + Math.Sign(x - 1) + (x > 2 ? 2 * x : 0) + (x < 0.5 ? 1 : 0);
        Assert.That(Everything(new Dual<Scalar>(x, 1.0)).Slope.Value, Is.EqualTo(slope).Within(1e-9));
    });

    private static T Everything<T>(T x)
        where T : unmanaged, IReal<T>
    {
        (T sin, T cos) = T.SinCos(x);
        return T.MultiplyAdd(sin / T.Sqrt(x), 2.0, cos) + RealMath.Exp(-x) + RealMath.Atan2<T>(2.0, x)
            + T.Abs(x - 1.0) + T.Max(x * x, 4.0) + T.Min(x, 0.5) + T.Round(x);
    }
}
