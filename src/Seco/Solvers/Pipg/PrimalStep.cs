using System.Runtime.CompilerServices;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.Pipg;

/// <summary>
/// The gradient step, the projection on boxes and the extrapolation of every variable (equations 17a and 17c).
/// </summary>
internal static unsafe class PrimalStep
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Boxes<T>(Subproblem* subproblem, PipgState* state)
        where T : unmanaged, ILane<T>
    {
        nint states = state->Shape.States * state->Shape.Stride;
        nint variables = state->Shape.Variables * state->Shape.Stride;
        T keep = T.Broadcast(state->Keep), relaxation = PipgState.Relaxation;
        float* gradient = state->Gradient, steps = state->PrimalSteps, duals = state->Duals;
        float* lower = subproblem->Lower, upper = subproblem->Upper, offsets = state->Offsets, shares = state->Shares;
        float* primal = state->Primal, lead = state->Lead, projected = state->Virtual;

        // A state is pulled by the interval that it starts and the one that it ends, and follows its virtual state part of the way.
        for (nint i = 0; i < states; i += T.Count)
        {
            T old = T.Load(primal + i);
            T trial = keep * old;
            T.AddProduct(ref trial, steps + i, T.Load(duals + i - 1) - T.Load(duals + i) - T.Load(gradient + i));
            T free = trial + T.Load(offsets + i);
            T inside = T.Min(T.Max(free, T.Load(lower + i)), T.Load(upper + i));
            T value = T.MultiplyAdd(inside - free, T.Load(shares + i), trial);
            T move = value - old;
            T.Store(projected + i, inside);
            T.Store(lead + i, value + move);
            T.Store(primal + i, T.MultiplyAdd(move, relaxation, old));
        }

        // A control also ends the previous interval's ramp.
        float* asNext = gradient + (state->Shape.Controls + 1) * state->Shape.Stride - 1;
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

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Dilations(Subproblem* subproblem, PipgState* state)
    {
        ref Dilations dilations = ref subproblem->Dilations;
        nint row = state->Shape.DilationColumn * state->Shape.Stride;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            ref Dilation phase = ref dilations.Phases.At(p);
            double gradient = phase.Cost + Lanes.Sum(state->Gradient + row + phase.FirstNode, phase.EndNode - phase.FirstNode);
            state->DilationValues.At(p) = state->Keep * state->DilationPrimals.At(p) - (1 - state->Keep) / phase.Weight * gradient;
        }

        dilations.Project(ref state->DilationValues);
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            double move = state->DilationValues.At(p) - state->DilationPrimals.At(p);
            state->DilationPrimals.At(p) += PipgState.Relaxation * move;
            dilations.Phases.At(p).Spread(state->Lead + row, state->DilationValues.At(p) + move);
        }
    }

    /// <summary>Adds a further move of a projected value to the step just taken, which is linear in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Correct<T>(PipgState* state, nint index, T move)
        where T : unmanaged, ILane<T>
    {
        T followed = move * T.Load(state->Shares + index);
        float* projected = state->Virtual + index, lead = state->Lead + index, primal = state->Primal + index;
        T.Store(projected, T.Load(projected) + move);
        T.Store(lead, T.MultiplyAdd(followed, 2.0, T.Load(lead)));
        T.Store(primal, T.MultiplyAdd(followed, PipgState.Relaxation, T.Load(primal)));
    }

    /// <summary>
    /// The other half of a step on a hypersphere-preconditioned (x, ξ) pair. Undoing the change of variables leaves the step
    /// above, with ξ − x as the offset: extrapolated like any variable, and shrunk by 1 − α ahead of the next step.
    /// </summary>
    public static void MoveOffsets<T>(PipgState* state)
        where T : unmanaged, ILane<T>
    {
        T keep = T.Broadcast(state->Keep), relaxation = PipgState.Relaxation;
        for (int i = 0; i < state->Shape.States * state->Shape.Stride; i += T.Count)
        {
            T old = T.Load(state->Offsets + i);
            T gap = T.Load(state->Virtual + i) - state->Solution<T>(i);
            T.Store(state->Offsets + i, T.MultiplyAdd(keep * gap - old, relaxation, old));
        }
    }
}
