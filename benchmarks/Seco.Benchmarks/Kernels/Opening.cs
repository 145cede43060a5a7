using System.Runtime.CompilerServices;
using Seco.Condensed;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Benchmarks;

/// <summary>The paper's landing in the condensed form, stopped where PIPG has just begun the first subproblem.</summary>
internal sealed unsafe class Opening : IDisposable
{
    private readonly Rig<StarshipProblem> _rig;
    private readonly Workspace* _workspace;
    private readonly DensePipg _begun;
    private readonly float[] _iterates;

    public Opening(int vectorBits)
    {
        _rig = new(StarshipProblem.Paper, vectorBits);
        _workspace = _rig.Begin().Workspace;
        _rig.Solver.Step(1);
        if (!_rig.IsCondensed || _workspace->Progress.Stage != Stage.Precondition)
        {
            throw new InvalidOperationException("The paper's landing does not open with a condensed subproblem.");
        }

        // Another step would go on into the first iteration.
        switch (LaneCount)
        {
            case 16:
                _workspace->Condensed.Prepare<Lane512>(_workspace);
                break;
            case 8:
                _workspace->Condensed.Prepare<Lane256>(_workspace);
                break;
            default:
                _workspace->Condensed.Prepare<Lane128>(_workspace);
                break;
        }

        (_begun, _iterates) = (Pipg, new Span<float>(Pipg.Iterates, Dense->Entries).ToArray());
    }

    public int LaneCount => _workspace->Form.LaneCount;

    public Dense* Dense => &_workspace->Condensed.Condenser.Dense;

    public ref DensePipg Pipg => ref PipgOf(ref _workspace->Condensed);

    public void Rewind()
    {
        Pipg = _begun;
        _iterates.CopyTo(new Span<float>(Pipg.Iterates, _iterates.Length));
        new Span<float>(Pipg.Sums, _iterates.Length).Clear();
    }

    /// <summary>Starting afresh each time keeps the iterates from decaying to subnormal numbers.</summary>
    public void RunPipg()
    {
        Rewind();
        if (LaneCount == 4)
        {
            Pipg.Iterate<Lane128>(Dense, Midway.Iterations);
        }
        else
        {
            Pipg.Iterate<Lane256>(Dense, Midway.Iterations);
        }
    }

    public void Discretize()
    {
        if (LaneCount == 4)
        {
            Engine.Discretize<StarshipProblem, Lane128>(_rig.Header);
        }
        else
        {
            Engine.Discretize<StarshipProblem, Lane256>(_rig.Header);
        }
    }

    /// <summary>This overwrites PIPG's arrays.</summary>
    public void Condense()
    {
        if (LaneCount == 4)
        {
            Condense<Lane128>();
        }
        else
        {
            Condense<Lane256>();
        }
    }

    public void Dispose() => _rig.Dispose();

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_pipg")]
    private static extern ref DensePipg PipgOf(ref CondensedLoop loop);

    private void Condense<T>()
        where T : unmanaged, ILane<T>
    {
        _workspace->Condensed.Condenser.Condense<T>(_workspace->Form, _workspace->Boxes, &_workspace->Subproblem, Dense);
        Dense->Complete<T>();
    }
}
