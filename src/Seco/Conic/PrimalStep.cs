using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Conic;

/// <summary>
/// The gradient step, the projection on boxes and the extrapolation of states and controls (equations 17a and 17c).
/// </summary>
internal static unsafe class PrimalStep
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        if (subproblem->IteratesPairs)
        {
            Step<T, WithOffsets>(subproblem);
        }
        else
        {
            Step<T, NoOffsets>(subproblem);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Step<T, TOffsets>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
        where TOffsets : struct
    {
        nint states = subproblem->Shape.States * subproblem->Shape.Stride;
        nint variables = subproblem->Shape.Variables * subproblem->Shape.Stride;
        T keep = T.Broadcast(subproblem->Keep), relaxation = T.Broadcast(subproblem->Relaxation);
        float* gradient = subproblem->Gradient, steps = subproblem->PrimalSteps, duals = subproblem->Duals;
        float* lower = subproblem->Lower, upper = subproblem->Upper, offsets = subproblem->Offsets, shares = subproblem->Shares;
        float* primal = subproblem->Primal, lead = subproblem->Lead, projected = subproblem->Virtual;

        // A state is pulled by the interval that it starts and the one that it ends, and follows its virtual state part of the way.
        for (nint i = 0; i < states; i += T.Count)
        {
            T old = T.Load(primal + i);
            T trial = keep * old;
            T.AddProduct(ref trial, steps + i, T.Load(duals + i - 1) - T.Load(duals + i) - T.Load(gradient + i));
            T free = typeof(TOffsets) == typeof(WithOffsets) ? trial + T.Load(offsets + i) : trial;
            T inside = T.Min(T.Max(free, T.Load(lower + i)), T.Load(upper + i));
            T value = T.MultiplyAdd(inside - free, T.Load(shares + i), trial);
            T move = value - old;
            T.Store(projected + i, inside);
            T.Store(lead + i, value + move);
            T.Store(primal + i, T.MultiplyAdd(move, relaxation, old));
        }

        // A control also ends the previous interval's ramp.
        float* asNext = gradient + (subproblem->Shape.Controls + 1) * subproblem->Shape.Stride - 1;
        for (nint i = states; i < variables; i += T.Count)
        {
            T old = T.Load(primal + i);
            T trial = keep * old - (T.Load(gradient + i) + T.Load(asNext + i)) * T.Load(steps + i);
            T value = T.Min(T.Max(trial, T.Load(lower + i)), T.Load(upper + i));
            T move = value - old;
            T.Store(projected + i, value);
            T.Store(lead + i, value + move);
            T.Store(primal + i, T.MultiplyAdd(move, relaxation, old));
        }
    }

    /// <summary>Adds a further move of a projected value to the step just taken, which is linear in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Correct<T>(Subproblem* subproblem, nint index, T move)
        where T : unmanaged, ILane<T>
    {
        T followed = move * T.Load(subproblem->Shares + index);
        float* projected = subproblem->Virtual + index, lead = subproblem->Lead + index, primal = subproblem->Primal + index;
        T.Store(projected, T.Load(projected) + move);
        T.Store(lead, T.MultiplyAdd(followed, 2.0, T.Load(lead)));
        T.Store(primal, T.MultiplyAdd(followed, T.Broadcast(subproblem->Relaxation), T.Load(primal)));
    }

    /// <summary>
    /// The other half of a step on a hypersphere-preconditioned (x, ξ) pair. Undoing the change of variables leaves the step
    /// above, with ξ − x as the offset: extrapolated like any variable, and shrunk by 1 − α ahead of the next step.
    /// </summary>
    public static void MoveOffsets<T>(Subproblem* subproblem)
        where T : unmanaged, ILane<T>
    {
        T keep = T.Broadcast(subproblem->Keep), relaxation = T.Broadcast(subproblem->Relaxation);
        for (int i = 0; i < subproblem->Shape.States * subproblem->Shape.Stride; i += T.Count)
        {
            T old = T.Load(subproblem->Offsets + i);
            T gap = T.Load(subproblem->Virtual + i) - subproblem->Solution<T>(i);
            T.Store(subproblem->Offsets + i, T.MultiplyAdd(keep * gap - old, relaxation, old));
        }
    }

    private struct NoOffsets;

    private struct WithOffsets;
}
