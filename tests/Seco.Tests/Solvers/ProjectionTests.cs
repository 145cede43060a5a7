using CsCheck;
using Seco.Memory;
using Seco.Simd;
using Seco.Solvers.Pipg;
using Seco.Subproblems;
using static Seco.Tests.Property;

namespace Seco.Tests;

/// <summary>The projections as PIPG runs them, scaling and masks included, against what defines a projection.</summary>
internal sealed unsafe class ProjectionTests
{
    private static readonly Gen<double[]> Points = Uniform(-4, 4).Array[3];

    private static IEnumerable<TestCaseData> Sets()
    {
        static TestCaseData Case(string name, Set set, Func<double[], double> outside) =>
            new TestCaseData(set, outside).SetArgDisplayNames(name);
        static double Cone(double[] p, double halfAngle) =>
            double.Hypot(p[1], p[2]) * Math.Cos(halfAngle) - p[0] * Math.Sin(halfAngle);
        int[] all = Drifter.Velocity;
        yield return Case("fixed", Set.Fixed(all, [1, -2, 0.5]), p => Distance(p, [1, -2, 0.5]));
        yield return Case("box", Set.Box(all[1], -1, 0.5), p => Math.Max(p[1] - 0.5, -1 - p[1]));
        yield return Case("ball", Set.Ball(all, 1.5, [1, 0, -1]), p => Distance(p, [1, 0, -1]) - 1.5);
        yield return Case("halfspace", Set.Halfspace(all, [1, -2, 2], 0.7), p => (p[0] - 2 * p[1] + 2 * p[2] - 0.7) / 3);
        foreach (double angle in new[] { 0.2, 1, Math.PI / 2 })
        {
            yield return Case($"cone {angle:F1}", Set.Cone(all, angle, [-1, 0.5, 0]), p => Cone([p[0] + 1, p[1] - 0.5, p[2]], angle));
            yield return Case($"cone with ball {angle:F1}", Set.ConeWithBall(all, angle, 2), p =>
                Math.Max(Cone(p, angle), Distance(p, [0, 0, 0]) - 2));
        }
    }

    [TestCaseSource(nameof(Sets))]
    public void A_projection_is_the_nearest_point_of_its_set(Set set, Func<double[], double> outside)
    {
        using var bench = new Bench<Drifter>(new Drifter(set), 128);
        Gen.Select(Points, Points).Holds(2_000, pair =>
        {
            (double[] point, double[] nearest, double[] other) = (pair.Item1, Project(bench, pair.Item1), Project(bench, pair.Item2));
            Assert.That(outside(nearest), Is.LessThan(1e-6), "it is in the set");
            Assert.That(Distance(Project(bench, nearest), nearest), Is.LessThan(1e-5), "projecting again changes nothing");
            Assert.That(outside(point) > -1e-4 || Distance(point, nearest) < 1e-5, "a point inside stays");
            Assert.That(Distance(nearest, other), Is.LessThan(Distance(point, pair.Item2) + 1e-5), "no two points move apart");

            // For a convex set this obtuse angle, with every other member, characterizes the projection.
            Assert.That(Enumerable.Range(0, 3).Sum(i => (point[i] - nearest[i]) * (other[i] - nearest[i])), Is.LessThan(1e-4));
        });
    }

    [Test]
    public void Dilations_are_projected_on_their_bounds_and_total_together() =>
        Gen.Select(Uniform(0.2, 3).Array[4], Uniform(-1, 1).Array[4], Uniform(0, 1))
        .Holds(2_000, draw =>
        {
            (double[] weights, double[] lower, double share) = draw;
            var dilations =
                new Dilations { EndPhase = 4, HasFixedTotal = true, Total = weights.Zip(lower, (w, l) => w * (l + share)).Sum() };
            for (int p = 0; p < 4; p++)
            {
                dilations.Phases[p] = new Dilation { Duration = weights[p], Weight = 1, Lower = lower[p], Upper = lower[p] + 1 };
            }

            var steps = default(PerPhase<double>);
            dilations.Project(ref steps);

            // The projection of zero is clamp(multiplier × weights), for the multiplier that meets the total.
            double[] At(double multiplier) => [.. weights.Zip(lower, (w, l) => Math.Clamp(multiplier * w, l, l + 1))];
            (double low, double high) = (-20, 20);
            for (int i = 0; i < 60; i++)
            {
                double middle = (low + high) / 2;
                (low, high) = At(middle).Zip(weights, (v, w) => v * w).Sum() < dilations.Total ? (middle, high) : (low, middle);
            }

            Assert.That(steps[..4].ToArray(), Is.EqualTo(At(low)).Within(1e-9));
        });

    private static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>Takes a primal step of no length from the point, at one node.</summary>
    private static double[] Project(Bench<Drifter> bench, double[] point)
    {
        const int Node = 2;
        const double Scale = 2;
        Subproblem* problem = bench.Subproblem;
        double* reference = bench.Transcription.Path[Node];
        byte* bytes = stackalloc byte[1 << 13];
        new Span<byte>(bytes, 1 << 13).Clear();
        var memory = new Carver(bytes);
        PipgState* state = memory.Take<PipgState>(1);
        state->Carve(ref memory, problem->Shape);
        state->CarveScratch(ref memory, problem->Shape, problem->Rows.Count);
        state->Reset(problem);
        Preconditioner.Normalize<Lane128>(problem, state);
        Preconditioner.SetSteps<Lane128>(problem, state, normSquared: 1, stepRatio: 1);
        state->Keep = 1;
        int stride = problem->Shape.Stride;
        foreach ((int i, int j) in Drifter.Velocity.Index())
        {
            state->Primal[j * stride + Node] = (float)((point[i] - reference[j]) / Scale);
        }

        PrimalStep.Boxes<Lane128>(problem, state);
        SetProjection.Run<Lane128>(problem, state);
        return [.. Drifter.Velocity.Select(j => reference[j] + Scale * state->Virtual[j * stride + Node])];
    }
}
