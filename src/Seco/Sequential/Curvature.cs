using Seco.Conic;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Sequential;

/// <summary>
/// Narrows the trust region on the controls of the nodes where the dynamics bend most. The bend is measured by a secant: how much
/// relinearizing changed the duals' pull on a node's controls, over how far they moved. A thrust vector's length, for one,
/// bends without bound as the thrust nears zero, and one weight for all nodes would either oscillate there or crawl elsewhere.
/// </summary>
internal unsafe struct Curvature
{
    /// <summary>The weight over the measured bend, and the share of it that is kept if the next measurement is smaller.</summary>
    private const double Margin = 1.15;
    private const double Memory = 0.75;

    /// <summary>The pull on each control under the previous linearization.</summary>
    private float* _pulls;
    private float* _bends;
    private bool _hasPulls;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _pulls = memory.Take<float>(shape.Controls * shape.Stride);
        _bends = memory.Take<float>(shape.Stride);
    }

    /// <summary>Call when the duals are replaced, since the bends are in proportion to them.</summary>
    public void Forget(in Shape shape)
    {
        Buffers.Clear(_bends, shape.Stride);
        _hasPulls = false;
    }

    /// <summary>Call with the duals that the next subproblem starts from, before the matrix is replaced.</summary>
    public void Remember<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        DualStep.Run<T>(subproblem, subproblem->Zeros);
        _hasPulls = true;
        for (int i = 0; i < subproblem->Shape.Controls * subproblem->Shape.Stride; i += T.Count)
        {
            T.Store(_pulls + i, Pull<T>(subproblem, i));
        }
    }

    /// <summary>Call once it has been replaced.</summary>
    public readonly void Measure<T>(Subproblem* subproblem, float* step, double stepSquared)
        where T : unmanaged, ILane<T>
    {
        if (!_hasPulls)
        {
            return;
        }

        ref Shape shape = ref subproblem->Shape;
        DualStep.Run<T>(subproblem, subproblem->Zeros);
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            // Every other variable's move changes the pull too, so a share of the whole step keeps a still node's ratio sane.
            T change = default, move = stepSquared / 28 + 1e-12;
            for (int j = 0, at = node; j < shape.Controls; j++, at += shape.Stride)
            {
                T difference = Pull<T>(subproblem, at) - T.Load(_pulls + at), moved = T.Load(step + shape.States * shape.Stride + at);
                change = T.MultiplyAdd(difference, difference, change);
                move = T.MultiplyAdd(moved, moved, move);
            }

            T.Store(_bends + node, T.Max(T.Sqrt(change / move) * Margin, T.Load(_bends + node) * Memory));
        }
    }

    /// <summary>
    /// Sets the controls' weights for the current trust level: the states' weight, or more where the bend calls for it.
    /// </summary>
    public readonly void Weigh<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        for (int node = 0; node < shape.Stride; node += T.Count)
        {
            T weight = T.Max(T.Load(_bends + node) * (1.0 / subproblem->Trust), T.Load(subproblem->Weights + node));
            for (int j = shape.States, at = j * shape.Stride + node; j < shape.Variables; j++, at += shape.Stride)
            {
                T.Store(subproblem->Weights + at, weight);
                T.Store(subproblem->Metric + at, T.IfLess(default, T.Load(subproblem->Metric + at), 1.0 / weight, default));
            }
        }
    }

    private static T Pull<T>(Subproblem* subproblem, int index)
        where T : unmanaged, ILane<T>
    {
        int own = subproblem->Shape.States * subproblem->Shape.Stride + index;
        int asNext = own + (subproblem->Shape.Controls + 1) * subproblem->Shape.Stride - 1;
        return T.Load(subproblem->Gradient + own) + T.Load(subproblem->Gradient + asNext);
    }
}
