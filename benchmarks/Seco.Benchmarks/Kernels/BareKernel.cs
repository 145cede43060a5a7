using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Simd;
using static Seco.Benchmarks.BareLayout;
using static Seco.Flight.Starship.Variable;

namespace Seco.Benchmarks;

/// <summary>
/// The floor for a staged PIPG iteration: its arithmetic written out for the paper's landing alone. Every offset is a constant, a
/// block's columns stay in registers, and what no iteration changes is computed beforehand. It gives the solver's iterates.
/// </summary>
internal static unsafe class BareKernel
{
    public static void Iterate<T>(BareLayout layout, int iterations)
        where T : unmanaged, ILane<T>
    {
        for (int i = 0; i < iterations; i++)
        {
            StepBoxes<T>(layout.Data, layout.Keep, layout.Relaxation);
            StepVelocity<T>(layout.Data, layout.Keep, layout.Relaxation);
            StepPosition<T>(layout.Data, layout.Keep, layout.Relaxation, layout.Glideslope.Sin, layout.Glideslope.Cos);
            StepDual<T>(layout);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void StepBoxes<T>(float* data, float kept, float extrapolation)
        where T : unmanaged, ILane<T>
    {
        T keep = T.Broadcast(kept), relaxation = T.Broadcast(extrapolation);
        for (float* at = data; at < data + Nodes; at += T.Count)
        {
            StepState(at + Mass * Nodes, keep, relaxation);
            StepState(at + Tilt * Nodes, keep, relaxation);
            StepState(at + TiltRate * Nodes, keep, relaxation);
            StepControl(at + Thrust * Nodes, keep, relaxation);
            StepControl(at + Gimbal * Nodes, keep, relaxation);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void StepVelocity<T>(float* data, float kept, float extrapolation)
        where T : unmanaged, ILane<T>
    {
        T keep = T.Broadcast(kept), relaxation = T.Broadcast(extrapolation);
        for (float* at = data; at < data + Nodes; at += T.Count)
        {
            float* climb = at + Climb * Nodes, drift = at + Drift * Nodes, set = at + Speed;
            T climbTrial = Descend(climb, keep), driftTrial = Descend(drift, keep);
            T climbInside = Clamp(climb, climbTrial), driftInside = Clamp(drift, driftTrial);
            if (at + T.Count > data + DescentNode)
            {
                T vertical = climbInside + T.Load(set + 2 * Nodes), horizontal = driftInside + T.Load(set + 3 * Nodes);
                T squared = T.MultiplyAdd(vertical, vertical, horizontal * horizontal), limit = T.Load(set + Nodes);
                if (!T.IsZero(T.Max(squared - limit * limit, default) * T.Load(set)))
                {
                    T shrink = (Projections.Ball(T.Sqrt(squared), limit) - 1.0) * T.Load(set);
                    climbInside = T.MultiplyAdd(vertical, shrink, climbInside);
                    driftInside = T.MultiplyAdd(horizontal, shrink, driftInside);
                }
            }

            Follow(climb, climbTrial, climbInside, relaxation);
            Follow(drift, driftTrial, driftInside, relaxation);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void StepPosition<T>(float* data, float kept, float extrapolation, float sine, float cosine)
        where T : unmanaged, ILane<T>
    {
        T keep = T.Broadcast(kept), relaxation = T.Broadcast(extrapolation), sin = T.Broadcast(sine), cos = T.Broadcast(cosine);
        for (float* at = data; at < data + Nodes; at += T.Count)
        {
            float* up = at + Altitude * Nodes, along = at + Downrange * Nodes, set = at + Slope;
            T upTrial = Descend(up, keep), alongTrial = Descend(along, keep);
            T upInside = Clamp(up, upTrial), alongInside = Clamp(along, alongTrial);
            if (at + T.Count > data + DescentNode)
            {
                T height = upInside + T.Load(set + 2 * Nodes), side = alongInside + T.Load(set + 3 * Nodes);
                if (!T.IsZero(T.Max(T.Abs(side) * cos - height * sin, default) * T.Load(set)))
                {
                    (T newHeight, T radius) = Projections.Cone(height, T.Abs(side), sin, cos, T.Load(set + Nodes));
                    upInside = T.MultiplyAdd(newHeight - height, T.Load(set), upInside);
                    alongInside = T.MultiplyAdd(T.Min(T.Max(side, -radius), radius) - side, T.Load(set), alongInside);
                }
            }

            Follow(up, upTrial, upInside, relaxation);
            Follow(along, alongTrial, alongInside, relaxation);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void StepDual<T>(BareLayout layout)
        where T : unmanaged, ILane<T>
    {
        float* g = layout.Data + Gradient + DilationColumn * Nodes;
        float* leads = stackalloc float[Phases];
        leads[0] = StepDilation(layout, ref layout.Dilations.Phases[0], g[0]);
        leads[1] = StepDilation(layout, ref layout.Dilations.Phases[1], (double)g[1] + g[2] + g[3] + g[4] + g[5]);
        leads[2] = StepDilation(layout, ref layout.Dilations.Phases[2], (double)g[6] + g[7] + g[8] + g[9] + g[10]);
        leads[3] = StepDilation(layout, ref layout.Dilations.Phases[3], (double)g[11] + g[12] + g[13] + g[14]);
        T* rows = (T*)(layout.Data + Matrix);
        float* at = layout.Data;
        foreach (var block in layout.Blocks)
        {
            BareProducts.Ascend(at, rows, block, leads, layout.Relaxation);
            rows = BareProducts.Transpose(at, rows, block);
            at += T.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float StepDilation(BareLayout layout, ref Dilation phase, double gradient)
    {
        double trial = layout.Keep * phase.Primal - phase.StepSize * (phase.Cost + gradient);
        double value = double.MinNative(double.MaxNative(trial, phase.Lower), phase.Upper), move = value - phase.Primal;
        phase.Primal += layout.Relaxation * move;
        return (float)(value + move);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StepState<T>(float* at, T keep, T relaxation)
        where T : unmanaged, ILane<T>
    {
        T trial = Descend(at, keep);
        Follow(at, trial, Clamp(at, trial), relaxation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StepControl<T>(float* at, T keep, T relaxation)
        where T : unmanaged, ILane<T>
    {
        T gradient = T.Load(at + Gradient) + T.Load(at + (Gradient + 3 * Nodes - 1));
        Extrapolate(at, Clamp(at, keep * T.Load(at + Primal) - gradient * T.Load(at + Steps)), relaxation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Descend<T>(float* at, T keep)
        where T : unmanaged, ILane<T> =>
        T.MultiplyAdd(
            T.Load(at + (Duals - 1)) - T.Load(at + Duals) - T.Load(at + Gradient), T.Load(at + Steps), keep * T.Load(at + Primal));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Clamp<T>(float* at, T value)
        where T : unmanaged, ILane<T> => T.Min(T.Max(value, T.Load(at + Lower)), T.Load(at + Upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Follow<T>(float* at, T trial, T inside, T relaxation)
        where T : unmanaged, ILane<T> => Extrapolate(at, T.MultiplyAdd(inside - trial, T.Load(at + Shares), trial), relaxation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Extrapolate<T>(float* at, T value, T relaxation)
        where T : unmanaged, ILane<T>
    {
        T old = T.Load(at + Primal), move = value - old;
        T.Store(at + Lead, value + move);
        T.Store(at + Primal, T.MultiplyAdd(move, relaxation, old));
    }
}
