using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Solvers.ActiveSet;

/// <summary>Runs the linearized dynamics forward, which is how the states are eliminated and how they are recovered.</summary>
internal static unsafe class Rollout
{
    /// <summary>Floats in one node's steps: its states, padded, and then the other columns of its interval.</summary>
    public static int NodeSize(in Shape shape) => shape.PaddedStates + shape.Columns - shape.States;

    /// <summary>
    /// Fills in each node's states from the defects and, if <paramref name="isSteered"/>, from the first node's and the steps of its
    /// other columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void States<T>(in LinearDynamics dynamics, float* steps, bool isSteered)
        where T : unmanaged, ILane<T>
    {
        ref readonly Shape shape = ref dynamics.Shape;
        (nint size, nint stride, nint states) = (NodeSize(shape), shape.Stride, shape.States);
        ulong ofStates = dynamics.LiveColumns & ((1ul << shape.States) - 1),
            others = isSteered ? dynamics.LiveColumns ^ ofStates : 0;
        nint padding = shape.PaddedStates - states;
        for (nint i = isSteered ? states : 0; i < shape.PaddedStates; i++)
        {
            steps[i] = 0;
        }

        for (int k = 0; k < shape.Nodes - 1; k++, steps += size)
        {
            float* tile = shape.Block<float>(dynamics.Matrix, k & -T.Count) + (k & (T.Count - 1));
            for (nint top = 0; top < states; top += Shape.Tile, tile += shape.Columns * Shape.Tile * T.Count)
            {
                float* defect = dynamics.Defects + top * stride + k, own = steps + top;
                float r0 = *defect, r1 = *(defect += stride), r2 = *(defect += stride), r3 = *(defect += stride);
                float r4 = *(defect += stride), r5 = *(defect += stride), r6 = defect[stride];
                foreach (nint column in new Bits(others))
                {
                    Add<T>(ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count,
                        steps[column + padding]);
                }

                foreach (nint column in new Bits(ofStates))
                {
                    Add<T>(
                        ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count, steps[column]);
                }

                float* next = own + size;
                (next[0], next[1], next[2], next[3]) = (own[0] + r0, own[1] + r1, own[2] + r2, own[3] + r3);
                (next[4], next[5], next[6]) = (own[4] + r4, own[5] + r5, own[6] + r6);
            }
        }
    }

    /// <summary>Writes how each state at each node depends on the unknowns, as [node][padded state][unknown].</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Sensitivities<T>(in LinearDynamics dynamics, in Unknowns unknowns, nint width, float* effects)
        where T : unmanaged, ILane<T>
    {
        ref readonly Shape shape = ref dynamics.Shape;
        (nint states, nint size) = (shape.States, shape.PaddedStates * width);
        ulong ofStates = dynamics.LiveColumns & ((1ul << shape.States) - 1), others = dynamics.LiveColumns ^ ofStates;
        float* units = stackalloc float[2 * Lanes.MaxCount];
        Lanes.Fill<T>(units, 2 * Lanes.MaxCount, 0);
        units[Lanes.MaxCount] = 1;
        Lanes.Fill<T>(effects, (int)size, 0);
        for (int j = unknowns.Dilations; j < unknowns.EndOfStates; j++)
        {
            effects[unknowns.Places[j] / shape.Stride * width + j] = 1;
        }

        // For each vector of unknowns, the interval's columns that lie in it; and for each column, its unit vector there.
        ulong* inputs = stackalloc ulong[ActiveSetSolver.MostUnknowns / Lane128.Count];
        float** lanes = stackalloc float*[Capacity.Columns];
        nint reached = unknowns.EndOfStates - 1;
        for (int k = 0; k < shape.Nodes - 1; k++, effects += size)
        {
            for (nint i = 0; i < width / T.Count; i++)
            {
                inputs[i] = 0;
            }

            foreach (nint column in new Bits(others))
            {
                if (unknowns.InputsOf(k)[column - states] is int number and not Unknowns.Pinned)
                {
                    inputs[(uint)number / T.Count] |= 1ul << (int)column;
                    lanes[column] = units + Lanes.MaxCount - (number & (T.Count - 1));
                    reached = Math.Max(reached, number);
                }
            }

            float* tile = shape.Block<float>(dynamics.Matrix, k & -T.Count) + (k & (T.Count - 1));
            for (nint top = 0; top < states; top += Shape.Tile, tile += shape.Columns * Shape.Tile * T.Count)
            {
                Advance<T>(tile, ofStates, inputs, lanes, effects, top * width, size, width, reached);
            }
        }
    }

    /// <summary>
    /// Takes one tile of states from a node's effects to the next node's. Unknowns past the last reached have none yet.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Advance<T>(
        float* tile, ulong ofStates, ulong* inputs, float** lanes, float* effects, nint top, nint size, nint width, nint reached)
        where T : unmanaged, ILane<T>
    {
        for (float* last = effects + reached, end = effects + width; effects < end; effects += T.Count, inputs++)
        {
            T r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default, r6 = default;
            float* at = effects + top;
            if (effects <= last)
            {
                (r0, r1, r2, r3) = (T.Load(at), T.Load(at += width), T.Load(at += width), T.Load(at += width));
                (r4, r5, r6) = (T.Load(at += width), T.Load(at += width), T.Load(at + width));
                foreach (nint column in new Bits(ofStates))
                {
                    Add(ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count,
                        T.Load(effects + column * width));
                }

                foreach (nint column in new Bits(*inputs))
                {
                    Add(ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count,
                        T.Load(lanes[column]));
                }
            }

            T.Store(at = effects + top + size, r0);
            T.Store(at += width, r1);
            T.Store(at += width, r2);
            T.Store(at += width, r3);
            T.Store(at += width, r4);
            T.Store(at += width, r5);
            T.Store(at + width, r6);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(ref T r0, ref T r1, ref T r2, ref T r3, ref T r4, ref T r5, ref T r6, float* column, T value)
        where T : unmanaged, ILane<T>
    {
        r0 = T.MultiplyAdd(T.Broadcast(column[0]), value, r0);
        r1 = T.MultiplyAdd(T.Broadcast(column[T.Count]), value, r1);
        r2 = T.MultiplyAdd(T.Broadcast(column[2 * T.Count]), value, r2);
        r3 = T.MultiplyAdd(T.Broadcast(column[3 * T.Count]), value, r3);
        r4 = T.MultiplyAdd(T.Broadcast(column[4 * T.Count]), value, r4);
        r5 = T.MultiplyAdd(T.Broadcast(column[5 * T.Count]), value, r5);
        r6 = T.MultiplyAdd(T.Broadcast(column[6 * T.Count]), value, r6);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T>(ref float r0, ref float r1, ref float r2, ref float r3, ref float r4, ref float r5, ref float r6,
        float* column, float value)
        where T : unmanaged, ILane<T>
    {
        r0 = float.FusedMultiplyAdd(column[0], value, r0);
        r1 = float.FusedMultiplyAdd(column[T.Count], value, r1);
        r2 = float.FusedMultiplyAdd(column[2 * T.Count], value, r2);
        r3 = float.FusedMultiplyAdd(column[3 * T.Count], value, r3);
        r4 = float.FusedMultiplyAdd(column[4 * T.Count], value, r4);
        r5 = float.FusedMultiplyAdd(column[5 * T.Count], value, r5);
        r6 = float.FusedMultiplyAdd(column[6 * T.Count], value, r6);
    }
}
