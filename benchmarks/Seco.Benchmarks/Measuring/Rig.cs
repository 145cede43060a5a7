using System.Runtime.InteropServices;

namespace Seco.Benchmarks;

/// <summary>A set-up solver in an aligned workspace that does not move.</summary>
internal sealed unsafe class Rig<TModel> : IDisposable
    where TModel : unmanaged, IModel<TModel>
{
    private readonly TModel _model;
    private readonly Settings _settings;
    private readonly bool _isStaged;
    private readonly byte* _start;
    private readonly int _size;

    public Rig(in TModel model, int vectorBits, Profile profile = Profile.Default, bool isStaged = false)
    {
        (_model, _settings, _isStaged) = (model, Settings.Default with { VectorBits = vectorBits, Profile = profile }, isStaged);
        _size = Solver<TModel>.WorkspaceSize(model);
        _start = (byte*)NativeMemory.AlignedAlloc((nuint)_size, 64);
        SetUp();
    }

    public Span<byte> Bytes => new(_start, _size);

    public Solver<TModel> Solver => new(Bytes);

    public Inspector<TModel> Inspector => new(_start);

    public Sequential.Header<TModel>* Header => Solver<TModel>.Attach(_start);

    /// <summary>Whether the present solve is in the condensed form, or the last one ended in it.</summary>
    public bool IsCondensed => Header->Workspace.Form.IsCondensed;

    public void SetUp() => SetUp(_model);

    /// <summary>Sets up another problem on the same grid.</summary>
    public void SetUp(in TModel model)
    {
        if (Solver.Setup(model, _settings) is { Failed: true } error)
        {
            throw new InvalidOperationException($"{error.Field} {error.Reason}");
        }
    }

    /// <summary>
    /// Begins a cold solve, to be walked one subproblem at a time. A staged rig's subproblems keep every set, and can be handed to
    /// another solver.
    /// </summary>
    public Inspector<TModel> Begin()
    {
        Solver.BeginSolve();
        if (_isStaged)
        {
            Inspector.UseStagedForm();
        }

        return Inspector;
    }

    public Report Solve()
    {
        Begin();
        Solver.Finish();
        return Solver.Report;
    }

    /// <summary>A cold solve as something to time. Forcing the staged form makes a second first guess, so one is not timed.</summary>
    public Contender ColdSolve() =>
        _isStaged ? Contender.Whole(SolveStaged, () => Solver.BeginSolve()) : Contender.Whole(() => Solver.Solve());

    public void Dispose() => NativeMemory.AlignedFree(_start);

    private void SolveStaged()
    {
        Inspector.UseStagedForm();
        Solver.Finish();
    }
}
