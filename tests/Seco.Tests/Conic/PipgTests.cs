using System.Runtime.Intrinsics;
using Seco.Conic;
using Seco.Simd;

namespace Seco.Tests;

internal sealed unsafe class PipgTests
{
    private const int Iterations = 25;

    /// <summary>Every remainder of the widest vector twice over, and the largest grids.</summary>
    private static IEnumerable<int> IntervalCounts => [.. Enumerable.Range(1, 34), 63, 64, 255, 511];

    [TestCaseSource(nameof(IntervalCounts))]
    public void Every_width_matches_the_scalar_reference_and_the_other_widths_bit_for_bit(int intervals)
    {
        Compare(new Chain<Three>(intervals));
        Compare(new Chain<Nine>(intervals));
    }

    [Test]
    public void The_step_sizes_are_safe_and_not_timid([Values(1, 4, 15, 40)] int intervals, [Values(0, 2)] int skipped)
    {
        using var bench = new Bench<Chain<Nine>>(new(intervals), 128, skipped);
        Assert.That(Reference(bench).StepProduct() / bench.Subproblem->Keep, Is.InRange(0.35, 1.0001));
    }

    private static ReferencePipg Reference<TModel>(Bench<TModel> bench)
        where TModel : unmanaged, IModel<TModel> =>
            new(bench.Subproblem, bench.Entry, k => bench.Inspector.Workspace->Form.Path.Phases[k]);

    private static void Compare<TModel>(TModel model)
        where TModel : unmanaged, IModel<TModel>
    {
        double[] narrow = Run<TModel, Lane128>(model);
        if (Vector256.IsHardwareAccelerated)
        {
            Assert.That(Run<TModel, Lane256>(model), Is.EqualTo(narrow));
        }

        if (Vector512.IsHardwareAccelerated)
        {
            Assert.That(Run<TModel, Lane512>(model), Is.EqualTo(narrow));
        }
    }

    private static double[] Run<TModel, T>(TModel model)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        // The second subproblem starts from duals that are not zero.
        using var bench = new Bench<TModel>(model, 32 * T.Count, subproblemsToSkip: 1);
        Subproblem* problem = bench.Subproblem;
        Pipg.Start<T>(problem);
        ReferencePipg reference = Reference(bench);
        Pipg.Iterate<T>(problem, Iterations);
        for (int i = 0; i < Iterations; i++)
        {
            reference.Iterate();
        }

        Shape shape = problem->Shape;
        double[] actual =
        [
            .. Enumerable.Range(0, shape.Nodes * shape.Variables).Select(i =>
                (double)problem->Primal[i % shape.Variables * shape.Stride + i / shape.Variables]),
            .. Enumerable.Range(0, problem->Dilations.EndPhase).Select(p => problem->Dilations.Phases[p].Primal),
        ];
        double size = actual.Max(Math.Abs);
        Assert.That(size, Is.GreaterThan(1e-3));
        Assert.That(actual, Is.EqualTo(reference.Unknowns.Select(unknown => unknown.Value)).Within(1e-4 * size + 2e-6));
        return actual;
    }
}
