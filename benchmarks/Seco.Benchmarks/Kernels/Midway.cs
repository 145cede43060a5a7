using Seco.Conic;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Benchmarks;

/// <summary>The paper's landing in the staged form, stopped where PIPG has just begun the middle subproblem.</summary>
internal sealed unsafe class Midway : IDisposable
{
    /// <summary>
    /// About one subproblem's worth. Much longer runs would converge, and time iterates that the solver never sees.
    /// </summary>
    public const int Iterations = 100;

    private readonly Rig<StarshipProblem> _rig;
    private readonly byte[] _snapshot;
    private readonly bool _isNarrow;

    public Midway(int vectorBits)
    {
        (_rig, _isNarrow) = (new(StarshipProblem.Paper, vectorBits, isStaged: true), vectorBits == 128);
        int middle = _rig.Solve().OuterIterations / 2;
        Inspector<StarshipProblem> inspector = _rig.Begin();
        for (int i = 0; i <= middle; i++)
        {
            inspector.BeginNext();
        }

        _snapshot = _rig.Bytes.ToArray();
        Subproblem = &inspector.Workspace->Subproblem;
    }

    public Subproblem* Subproblem { get; }

    public void Rewind() => _snapshot.CopyTo(_rig.Bytes);

    /// <summary>Starting afresh each time keeps the iterates from decaying to subnormal numbers.</summary>
    public void RunPipg()
    {
        if (_isNarrow)
        {
            RunPipg<Lane128>();
        }
        else
        {
            RunPipg<Lane256>();
        }
    }

    public void Linearize()
    {
        if (_isNarrow)
        {
            Engine.Discretize<StarshipProblem, Lane128>(_rig.Header);
            Engine.Assemble<StarshipProblem, Lane128>(_rig.Header);
        }
        else
        {
            Engine.Discretize<StarshipProblem, Lane256>(_rig.Header);
            Engine.Assemble<StarshipProblem, Lane256>(_rig.Header);
        }
    }

    public void Verify() => _rig.Inspector.Verify();

    public void Dispose() => _rig.Dispose();

    private void RunPipg<T>()
        where T : unmanaged, ILane<T>
    {
        Pipg.Start<T>(Subproblem);
        Pipg.Iterate<T>(Subproblem, Iterations);
    }
}
