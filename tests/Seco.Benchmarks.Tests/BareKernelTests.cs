using Seco.Conic;
using Seco.Simd;

namespace Seco.Benchmarks.Tests;

/// <summary>A bare kernel is a fair floor only while it computes what the solver's kernels do.</summary>
public unsafe class BareKernelTests
{
    [Test]
    public void The_staged_one_gives_the_solvers_iterates_at_128_bits() => Compare<Lane128>();

    [Test]
    public void The_staged_one_gives_the_solvers_iterates_at_256_bits() => Compare<Lane256>();

    [Test]
    public void The_staged_one_gives_the_solvers_iterates_at_512_bits() => Compare<Lane512>();

    [Test]
    public void The_dense_one_gives_the_solvers_iterates_at_128_bits() => CompareDense<Lane128>(rounding: 1e-4);

    [Test]
    public void The_dense_one_gives_the_solvers_iterates_at_256_bits() => CompareDense<Lane256>(rounding: 0);

    [Test]
    public void The_dense_one_gives_the_solvers_iterates_at_512_bits() => CompareDense<Lane512>(rounding: 0);

    /// <param name="rounding">As a share of the largest value. Only at 128 bits do the two add in different orders.</param>
    private static void CompareDense<T>(double rounding)
        where T : unmanaged, ILane<T>
    {
        using var opening = new Opening(32 * T.Count);
        Assume.That(opening.LaneCount, Is.EqualTo(T.Count), "The processor lacks this width.");
        using var layout = new BareDenseLayout(opening, T.Count);
        BareDenseKernel.Iterate<T>(layout, Midway.Iterations);
        opening.Pipg.Iterate<T>(opening.Dense, Midway.Iterations);
        int width = opening.Dense->Width;
        Expect(BareDenseLayout.Iterates, opening.Pipg.Iterates, BareDenseLayout.UnknownCount);
        Expect(BareDenseLayout.Sums, opening.Pipg.Sums, BareDenseLayout.UnknownCount);
        Expect(BareDenseLayout.Iterates + BareDenseLayout.OfRows, opening.Pipg.Iterates + width, BareDenseLayout.RowCount);
        Expect(BareDenseLayout.Sums + BareDenseLayout.OfRows, opening.Pipg.Sums + width, BareDenseLayout.RowCount);

        void Expect(int offset, float* solvers, int count)
        {
            float[] expected = new Span<float>(solvers, count).ToArray();
            float largest = expected.Max(Math.Abs);
            Assert.That(largest, Is.GreaterThan(0));
            Assert.That(new Span<float>(layout.Data + offset, count).ToArray(), Is.EqualTo(expected).Within(rounding * largest));
        }
    }

    private static void Compare<T>()
        where T : unmanaged, ILane<T>
    {
        const int count = BareLayout.Variables * BareLayout.Nodes;
        using var rig = new Rig<StarshipProblem>(StarshipProblem.Paper, 32 * T.Count, isStaged: true);
        using var copy = new Rig<StarshipProblem>(StarshipProblem.Paper, 32 * T.Count);
        Inspector<StarshipProblem> inspector = rig.Begin();
        double largest = 0;
        while (inspector.BeginNext())
        {
            rig.Bytes.CopyTo(copy.Bytes);
            Subproblem* subproblem = &copy.Inspector.Workspace->Subproblem;
            using var layout = new BareLayout(subproblem, T.Count);
            BareKernel.Iterate<T>(layout, Midway.Iterations);
            Pipg.Iterate<T>(subproblem, Midway.Iterations);

            // The two add in different orders, so they differ by rounding.
            float[] expected = new Span<float>(subproblem->Primal, count).ToArray();
            Assert.That(new Span<float>(layout.Data + BareLayout.Primal, count).ToArray(), Is.EqualTo(expected).Within(1e-4));
            largest = Math.Max(largest, expected.Max());
        }

        Assert.That(largest, Is.GreaterThan(0.1));
    }
}
