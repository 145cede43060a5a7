using BenchmarkDotNet.Attributes;

namespace Seco.Benchmarks.Micro;

/// <summary>Whole solves, at the width that ships. Under NativeAOT a benchmark cannot return a value.</summary>
public class KernelBenchmarks : IDisposable
{
    private readonly int _spins = 1000;
    private readonly Rig<StarshipProblem> _starship = new(StarshipProblem.Paper, Machine.Bits);
    private readonly Rig<StarshipProblem> _paper = new(StarshipProblem.Paper, Machine.Bits, Profile.Paper);
    private readonly Rig<LanderProblem> _lander = new(LanderProblem.Mars, Machine.Bits);

    /// <summary>The memory diagnoser counts the whole process, so this shows what the harness allocates by itself.</summary>
    [Benchmark(Description = "Control: an idle loop")]
    public void Idle() => Thread.SpinWait(_spins);

    [Benchmark(Description = "Cold solve, Starship")]
    public void Starship() => _starship.Solve();

    [Benchmark(Description = "Cold solve, Starship, paper profile")]
    public void StarshipPaper() => _paper.Solve();

    [Benchmark(Description = "Cold solve, lander")]
    public void Lander() => _lander.Solve();

    public void Dispose()
    {
        _starship.Dispose();
        _paper.Dispose();
        _lander.Dispose();
        GC.SuppressFinalize(this);
    }
}
