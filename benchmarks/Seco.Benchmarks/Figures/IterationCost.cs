using System.Diagnostics;
using System.Runtime.Intrinsics;
using Seco.Conic;
using Seco.Simd;

namespace Seco.Benchmarks;

/// <summary>One PIPG iteration of each form against a bare kernel that does the same arithmetic.</summary>
internal static unsafe class IterationCost
{
    public static void Measure()
    {
        bool isWide = Vector512.IsHardwareAccelerated;
        var table = new Table(
            isWide ? "iteration-512" : "iteration", "Form", "Bits", "PIPG iteration, ns", "Bare kernel, ns", "Ratio");
        if (isWide)
        {
            AddRows<Lane512>(table);
        }
        else
        {
            AddRows<Lane128>(table);
            if (Machine.Bits == 256)
            {
                AddRows<Lane256>(table);
            }
        }

        table.Publish();
    }

    private static void AddRows<T>(Table table)
        where T : unmanaged, ILane<T>
    {
        int bits = 32 * T.Count;
        using var opening = new Opening(bits);
        using var block = new BareDenseLayout(opening, T.Count);
        AddRow(table, "Condensed", "dense_", bits,
            Contender.Whole(() => opening.Pipg.Iterate<T>(opening.Dense, Midway.Iterations), opening.Rewind),
            Contender.Whole(() => BareDenseKernel.Iterate<T>(block, Midway.Iterations), block.Rewind));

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
        AddRow(table, "Staged", "", bits, solver, bare);
    }

    private static void AddRow(Table table, string form, string prefix, int bits, Contender solver, Contender bare)
    {
        Contender.Race(2000, solver, bare);
        table.Row(
            form,
            $"{bits}",
            table.Figure($"{prefix}iteration_ns_{bits}", solver.Seconds * 1e9 / Midway.Iterations, "F0"),
            table.Figure($"{prefix}bare_iteration_ns_{bits}", bare.Seconds * 1e9 / Midway.Iterations, "F0"),
            table.Figure($"{prefix}iteration_over_bare_{bits}", solver.Seconds / bare.Seconds, "F2", Target.AtMost(1.3)));
    }
}
