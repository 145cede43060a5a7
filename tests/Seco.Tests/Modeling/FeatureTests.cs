namespace Seco.Tests;

/// <summary>What a model can declare beside its sets, each on a point that moves at a speed of at most 1.</summary>
internal sealed class FeatureTests
{
    public enum Feature
    {
        None,
        FreeStart,
        LeastDuration,
        GreatestDuration,
        Jump,
        Parameter,
        Equality,
    }

    /// <summary>
    /// The point goes from 0 to 10 in two phases. A free start may be as far on as 4; the second phase may have to last 12 s; a jump
    /// gains 3; the parameters halve the speed in the second phase, which may have to begin by 2 s; the equality allows only 0.8.
    /// </summary>
    [TestCase(Feature.None, 10)]
    [TestCase(Feature.FreeStart, 6)]
    [TestCase(Feature.LeastDuration, 13)]
    [TestCase(Feature.Jump, 7)]
    [TestCase(Feature.Parameter, 10.5)]
    [TestCase(Feature.GreatestDuration, 18)]
    [TestCase(Feature.Equality, 12.5)]
    public void The_least_time_is_the_closed_form(Feature feature, double time)
    {
        (Report report, double[][] nodes) = Solved.From(new Walker(feature));
        Assert.That(report.Status, Is.EqualTo(Status.Converged));
        Assert.That((double[])[report.Cost, nodes[^1][0]], Is.All.EqualTo(time).Within(0.2).Percent);
    }

    /// <summary>Each of twelve carts needs 2√d to go d from rest to rest, and the last goes furthest.</summary>
    [Test]
    public void A_model_may_have_24_states() =>
        Assert.That(Solved.From(default(Convoy)).Report, Has.Property("Status").EqualTo(Status.Converged)
            .And.Property("Cost").EqualTo(2 * Math.Sqrt(4.0)).Within(0.5).Percent);

    private readonly record struct Walker(Feature Feature) : IModel<Walker>
    {
        public static int StateCount => 1;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Walker model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => rates[0] = x[1];

        public static T PathConstraint<T>(in Walker model, int index, ReadOnlySpan<T> x, T parameter)
            where T : unmanaged, IReal<T> => index == 0 ? x[1] - parameter : x[1] * x[1] * x[1] + x[1] - 1.312;

        public static void Describe(in Walker model, Problem problem)
        {
            var phase = new Phase { Intervals = 3, TypicalDuration = 5, MinDuration = 1, EndsWithJump = true, Parameter = 1 };
            problem.Add(phase with { MaxDuration = model.Feature == Feature.GreatestDuration ? 2 : 0 });
            problem.Add(phase with { MinDuration = model.Feature == Feature.LeastDuration ? 12 : 1, Parameter = 0.5 });
            problem.Scale(10, 1);
            problem.StartAt(0);
            problem.MinimizeTime(10);
            problem.Always.Keep(Set.Box(1, -1, 1));
            problem.AtEnd.Keep(Set.Fixed([0], [10]), 1e-3);
            switch (model.Feature)
            {
                case Feature.FreeStart:
                    problem.FreeAtStart(0);
                    problem.AtStartOf(0).Keep(Set.Box(0, -4, 4), 1e-3);
                    break;
                case Feature.Jump:
                    problem.Jump(1, 0, 3);
                    break;
                case Feature.Parameter or Feature.GreatestDuration:
                    problem.Always.Keep(Set.Path(0, [1]), 1e-4);
                    break;
                case Feature.Equality:
                    problem.Always.Keep(Set.PathEquality(1, [1]), 1e-4);
                    break;
            }
        }
    }

    /// <summary>Cart i is pushed by control i / 2, the odd ones half as hard.</summary>
    private readonly struct Convoy : IModel<Convoy>
    {
        public static int StateCount => 24;

        public static int ControlCount => 6;

        public static void Dynamics<T>(in Convoy model, ReadOnlySpan<T> x, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T>
        {
            for (int cart = 0; cart < 12; cart++)
            {
                (rates[cart], rates[12 + cart]) = (x[12 + cart], x[24 + cart / 2] * (cart % 2 == 0 ? 1 : 0.5));
            }
        }

        public static void Describe(in Convoy model, Problem problem)
        {
            var phase = new Phase { Intervals = 3, TypicalDuration = 2, EndsWithJump = true };
            problem.Add(phase);
            problem.Add(phase);
            problem.Scale([.. Enumerable.Repeat(2.0, 30)]);
            problem.StartAt(new double[24]);
            problem.MinimizeTime(4);
            for (int pair = 0; pair < 6; pair++)
            {
                problem.Always.Keep(Set.Box(24 + pair, -1, 1));
                problem.AtEnd.Keep(Set.Fixed([2 * pair + 1, 13 + 2 * pair], [pair == 5 ? 2 : 0.5, 0]), 1e-3);
            }
        }
    }
}
