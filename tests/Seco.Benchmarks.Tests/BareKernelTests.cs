using Seco.Conic;
using Seco.Simd;

namespace Seco.Benchmarks.Tests;

/// <summary>The bare kernel is a fair floor only while it computes what the solver's kernels do.</summary>
public unsafe class BareKernelTests
{
    [Test]
    public void It_gives_the_solvers_iterates_at_128_bits() => Compare<Lane128>();

    [Test]
    public void It_gives_the_solvers_iterates_at_256_bits() => Compare<Lane256>();

    [Test]
    public void It_gives_the_solvers_iterates_at_512_bits() => Compare<Lane512>();

    private static void Compare<T>()
        where T : unmanaged, ILane<T>
    {
        const int count = BareLayout.Variables * BareLayout.Nodes;
        using var rig = new Rig<StarshipProblem>(StarshipProblem.Paper, 32 * T.Count);
        using var copy = new Rig<StarshipProblem>(StarshipProblem.Paper, 32 * T.Count);
        Inspector<StarshipProblem> inspector = rig.BeginStaged();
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
