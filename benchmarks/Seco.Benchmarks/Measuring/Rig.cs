using System.Runtime.InteropServices;

namespace Seco.Benchmarks;

/// <summary>A set-up solver in an aligned workspace that does not move.</summary>
internal sealed unsafe class Rig<TModel> : IDisposable
    where TModel : unmanaged, IModel<TModel>
{
    private readonly TModel _model;
    private readonly Settings _settings;
    private readonly byte* _start;
    private readonly int _size;

    public Rig(in TModel model, int vectorBits, Profile profile = Profile.Default)
    {
        (_model, _settings) = (model, Settings.Default with { VectorBits = vectorBits, Profile = profile });
        _size = Solver<TModel>.WorkspaceSize(model);
        _start = (byte*)NativeMemory.AlignedAlloc((nuint)_size, 64);
        SetUp();
    }

    public Span<byte> Bytes => new(_start, _size);

    public Solver<TModel> Solver => new(Bytes);

    public Inspector<TModel> Inspector => new(_start);

    public void SetUp() => SetUp(_model);

    /// <summary>Sets up another problem on the same grid.</summary>
    public void SetUp(in TModel model)
    {
        if (Solver.Setup(model, _settings) is { Failed: true } error)
        {
            throw new InvalidOperationException($"{error.Field} {error.Reason}");
        }
    }

    /// <summary>Begins a cold solve, to be walked one subproblem at a time.</summary>
    public Inspector<TModel> Begin()
    {
        Solver.BeginSolve();
        return Inspector;
    }

    public Report Solve()
    {
        Solver.Solve();
        return Solver.Report;
    }

    public Contender ColdSolve() => Contender.Whole(() => Solver.Solve());

    public void Dispose() => NativeMemory.AlignedFree(_start);
}
