using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>Runs the linearized dynamics forward, which is how the states are eliminated and how they are recovered.</summary>
internal static unsafe class Rollout
{
    /// <summary>Floats in one node's steps: its states, padded, and then the other columns of its interval.</summary>
    public static int NodeSize(in Shape shape) => shape.PaddedStates + shape.Columns - shape.States;

    /// <summary>Where a column is among one node's steps.</summary>
    public static int Place(in Shape shape, int column) => column < shape.States ? column : column - shape.States + shape.PaddedStates;

    /// <summary>
    /// Fills in each node's states from the defects and, if <paramref name="isSteered"/>, from the steps of its other columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void States<T>(Subproblem* subproblem, float* steps, bool isSteered)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        (nint size, nint stride, nint states) = (NodeSize(shape), shape.Stride, shape.States);
        ulong ofStates = subproblem->LiveColumns & ((1ul << shape.States) - 1),
            others = isSteered ? subproblem->LiveColumns ^ ofStates : 0;
        nint padding = shape.PaddedStates - states;
        new Span<float>(steps, shape.PaddedStates).Clear();
        for (int k = 0; k < shape.Nodes - 1; k++, steps += size)
        {
            float* tile = shape.Block<float>(subproblem->Matrix, k & -T.Count) + (k & (T.Count - 1));
            for (nint top = 0; top < states; top += Shape.Tile, tile += shape.Columns * Shape.Tile * T.Count)
            {
                float* defect = subproblem->Defects + top * stride + k, own = steps + top;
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

    /// <summary>
    /// Writes how each state at each node depends on the unknowns, as [node][padded state][unknown], and for each unknown the
    /// sum of the squares of its effects.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Sensitivities<T>(
        Subproblem* subproblem, in Trajectory path, in Unknowns unknowns, nint width, float* effects, float* squares)
        where T : unmanaged, ILane<T>
    {
        ref Shape shape = ref subproblem->Shape;
        (nint states, nint size) = (shape.States, shape.PaddedStates * width);
        ulong ofStates = subproblem->LiveColumns & ((1ul << shape.States) - 1), others = subproblem->LiveColumns ^ ofStates;
        float* units = stackalloc float[2 * Lanes.MaxCount];
        Lanes.Fill<T>(units, 2 * Lanes.MaxCount, 0);
        units[Lanes.MaxCount] = 1;
        int* numbers = stackalloc int[Capacity.Columns];
        Lanes.Fill<T>(effects, (int)size, 0);
        Lanes.Fill<T>(squares, (int)width, 0);
        nint reached = 0;
        for (int k = 0; k < shape.Nodes - 1; k++, effects += size)
        {
            foreach (nint column in new Bits(others))
            {
                reached = Math.Max(reached, numbers[column] = unknowns.Of(path, k, column - states));
            }

            float* tile = shape.Block<float>(subproblem->Matrix, k & -T.Count) + (k & (T.Count - 1));
            for (nint top = 0; top < states; top += Shape.Tile, tile += shape.Columns * Shape.Tile * T.Count)
            {
                nint first = 0;
                for (; first <= reached; first += T.Count)
                {
                    float* own = effects + top * width + first, at = own;
                    T r0 = T.Load(at), r1 = T.Load(at += width), r2 = T.Load(at += width), r3 = T.Load(at += width);
                    T r4 = T.Load(at += width), r5 = T.Load(at += width), r6 = T.Load(at + width);
                    foreach (nint column in new Bits(ofStates))
                    {
                        Add(ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count,
                            T.Load(effects + column * width + first));
                    }

                    foreach (nint column in new Bits(others))
                    {
                        nint lane = numbers[column] - first;
                        if ((nuint)lane < (nuint)T.Count)
                        {
                            Add(ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count,
                                T.Load(units + Lanes.MaxCount - lane));
                        }
                    }

                    T.Store(at = own + size, r0);
                    T.Store(at += width, r1);
                    T.Store(at += width, r2);
                    T.Store(at += width, r3);
                    T.Store(at += width, r4);
                    T.Store(at += width, r5);
                    T.Store(at + width, r6);
                    T sum = T.MultiplyAdd(r2, r2, T.MultiplyAdd(r1, r1, T.MultiplyAdd(r0, r0, T.Load(squares + first))));
                    T.Store(squares + first, sum + T.MultiplyAdd(r6, r6, T.MultiplyAdd(r5, r5, T.MultiplyAdd(r4, r4, r3 * r3))));
                }

                // Later controls have had no effect yet.
                for (float* at = effects + size + top * width, end = at + Shape.Tile * width; at < end && first < width; at += width)
                {
                    Lanes.Fill<T>(at + first, (int)(width - first), 0);
                }
            }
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
