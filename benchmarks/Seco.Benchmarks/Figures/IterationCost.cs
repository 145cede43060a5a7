using System.Diagnostics;
using System.Runtime.Intrinsics;
using Seco.Conic;
using Seco.Simd;

namespace Seco.Benchmarks;

/// <summary>One PIPG iteration against a bare kernel that does the same arithmetic.</summary>
internal static unsafe class IterationCost
{
    public static void Measure()
    {
        bool isWide = Vector512.IsHardwareAccelerated;
        var table = new Table(isWide ? "iteration-512" : "iteration", "Bits", "PIPG iteration, ns", "Bare kernel, ns", "Ratio");
        if (isWide)
        {
            AddRow<Lane512>(table);
        }
        else
        {
            AddRow<Lane128>(table);
            if (Machine.Bits == 256)
            {
                AddRow<Lane256>(table);
            }
        }

        table.Publish();
    }

    private static void AddRow<T>(Table table)
        where T : unmanaged, ILane<T>
    {
        int bits = 32 * T.Count;
        using var midway = new Midway(bits);
        var solver = Contender.Whole(() => Pipg.Iterate<T>(midway.Subproblem, Midway.Iterations), midway.Rewind);
        var bare = new Contender(() =>
        {
            midway.Rewind();
            using var layout = new BareLayout(midway.Subproblem, T.Count);
            long started = Stopwatch.GetTimestamp();
            BareKernel.Iterate<T>(layout, Midway.Iterations);
            return [Contender.SecondsSince(started)];
        });
        Contender.Race(2000, solver, bare);
        table.Row(
            $"{bits}",
            table.Figure($"iteration_ns_{bits}", solver.Seconds * 1e9 / Midway.Iterations, "F0"),
            table.Figure($"bare_iteration_ns_{bits}", bare.Seconds * 1e9 / Midway.Iterations, "F0"),
            table.Figure($"iteration_over_bare_{bits}", solver.Seconds / bare.Seconds, "F2", Target.AtMost(1.3)));
    }
}
