using BenchmarkDotNet.Attributes;

namespace Seco.Benchmarks.Micro;

/// <summary>The kernels and the whole solve, at the width that ships. Under NativeAOT a benchmark cannot return a value.</summary>
public class KernelBenchmarks : IDisposable
{
    private readonly int _spins = 1000;
    private readonly Midway _midway = new(Machine.Bits);
    private readonly Opening _iterated = new(Machine.Bits);
    private readonly Opening _rebuilt = new(Machine.Bits);
    private readonly Rig<StarshipProblem> _starship = new(StarshipProblem.Paper, Machine.Bits);
    private readonly Rig<StarshipProblem> _staged = new(StarshipProblem.Paper, Machine.Bits, isStaged: true);
    private readonly Rig<StarshipProblem> _paper = new(StarshipProblem.Paper, Machine.Bits, Profile.Paper);
    private readonly Rig<LanderProblem> _lander = new(LanderProblem.Mars, Machine.Bits);

    /// <summary>The memory diagnoser counts the whole process, so this shows what the harness allocates by itself.</summary>
    [Benchmark(Description = "Control: an idle loop")]
    public void Idle() => Thread.SpinWait(_spins);

    [Benchmark(Description = "Condensed: discretize in one RK4 step")]
    public void Discretize() => _rebuilt.Discretize();

    [Benchmark(Description = "Condensed: eliminate the states")]
    public void Condense() => _rebuilt.Condense();

    [Benchmark(Description = "Condensed: one PIPG iteration", OperationsPerInvoke = Midway.Iterations)]
    public void DenseIteration() => _iterated.RunPipg();

    [Benchmark(Description = "Staged: one PIPG iteration", OperationsPerInvoke = Midway.Iterations)]
    public void Iteration() => _midway.RunPipg();

    [Benchmark(Description = "Staged: discretize and assemble")]
    public void Linearize() => _midway.Linearize();

    [Benchmark(Description = "Verify")]
    public void Verify() => _midway.Verify();

    [Benchmark(Description = "Cold solve, Starship")]
    public void Starship() => _starship.Solve();

    [Benchmark(Description = "Cold solve, Starship, staged form")]
    public void StarshipStaged() => _staged.Solve();

    [Benchmark(Description = "Cold solve, Starship, paper profile")]
    public void StarshipPaper() => _paper.Solve();

    [Benchmark(Description = "Cold solve, lander")]
    public void Lander() => _lander.Solve();

    public void Dispose()
    {
        _midway.Dispose();
        _iterated.Dispose();
        _rebuilt.Dispose();
        _starship.Dispose();
        _staged.Dispose();
        _paper.Dispose();
        _lander.Dispose();
        GC.SuppressFinalize(this);
    }
}
