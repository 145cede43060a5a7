using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Solvers.ActiveSet;

/// <summary>Runs the linearized dynamics forward, which is how the states are eliminated and how they are recovered.</summary>
internal static unsafe class Rollout
{
    /// <summary>Fills in the states after the first node's, in a solution that holds all else.</summary>
    /// <param name="subproblem">The subproblem.</param>
    /// <param name="solution">The solution.</param>
    /// <param name="scratch">Room for a row of nodes for each padded state, and one more.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void States<T>(Subproblem* subproblem, in Solution solution, float* scratch)
        where T : unmanaged, ILane<T>
    {
        Force<T>(subproblem, solution, scratch);
        ref readonly Shape shape = ref subproblem->Dynamics.Shape;
        (nint stride, nint states) = (shape.Stride, shape.States);
        ulong ofStates = subproblem->Dynamics.LiveColumns & ((1ul << shape.States) - 1);
        float* own = stackalloc float[2 * (Capacity.States + Shape.Tile)], next = own + Capacity.States + Shape.Tile;
        for (nint i = 0; i < shape.PaddedStates; i++)
        {
            own[i] = i < states ? solution.Steps[i * stride] : 0;
        }

        for (int k = 0; k < shape.Nodes - 1; k++)
        {
            float* tile = shape.Block<float>(subproblem->Dynamics.Matrix, k & -T.Count) + (k & (T.Count - 1));
            for (nint top = 0; top < states; top += Shape.Tile, tile += shape.Columns * Shape.Tile * T.Count)
            {
                float* force = scratch + top * stride + k, from = own + top, to = next + top;
                float r0 = *force, r1 = *(force += stride), r2 = *(force += stride), r3 = *(force += stride);
                float r4 = *(force += stride), r5 = *(force += stride), r6 = force[stride];
                foreach (nint column in new Bits(ofStates))
                {
                    Add<T>(ref r0, ref r1, ref r2, ref r3, ref r4, ref r5, ref r6, tile + column * Shape.Tile * T.Count, own[column]);
                }

                (to[0], to[1], to[2], to[3]) = (from[0] + r0, from[1] + r1, from[2] + r2, from[3] + r3);
                (to[4], to[5], to[6]) = (from[4] + r4, from[5] + r5, from[6] + r6);
            }

            float* step = solution.Steps + k + 1, used = own;
            for (nint i = 0; i < states; i++, step += stride)
            {
                *step = next[i];
            }

            own = next;
            next = used;
        }
    }

    /// <summary>
    /// Writes how each state at each node depends on the unknowns, as [node][padded state][unknown]. In the place of
    /// <see cref="Unknowns.Constant"/> is the drift that the defects cause.
    /// </summary>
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
        for (int j = unknowns.EndOfDilations; j < unknowns.EndOfStates; j++)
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

            float* drift = effects + size, defect = dynamics.Defects + k;
            T unit = T.Load(units + Lanes.MaxCount - Unknowns.Constant);
            for (nint i = 0, stride = shape.Stride; i < states; i++, drift += width, defect += stride)
            {
                Lanes.AddProduct(drift, unit, T.Broadcast(*defect));
            }
        }
    }

    /// <summary>Writes what each interval adds to the states beside their own effect. That takes all the nodes at once.</summary>
    private static void Force<T>(Subproblem* subproblem, in Solution solution, float* forces)
        where T : unmanaged, ILane<T>
    {
        ref readonly Shape shape = ref subproblem->Dynamics.Shape;
        float* dilations = forces + shape.PaddedStates * shape.Stride;
        Lanes.Fill<T>(dilations, shape.Stride, 0);
        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            subproblem->Dilations.Phases[p].Spread(dilations, solution.Dilations[p]);
        }

        Lanes.Copy<T>(forces, subproblem->Dynamics.Defects, shape.PaddedStates * shape.Stride);
        foreach (int column in new Bits(subproblem->Dynamics.LiveColumns >> shape.States << shape.States))
        {
            float* steps = column == shape.DilationColumn ? dilations : solution.Steps + shape.Offset(column);
            for (int node = 0; node < shape.Stride; node += T.Count)
            {
                T step = T.Load(steps + node);
                T* tile = shape.Block<T>(subproblem->Dynamics.Matrix, node) + column * Shape.Tile;
                float* force = forces + node;
                for (nint top = 0, stride = shape.Stride; top < shape.States; top += Shape.Tile, tile += shape.Columns * Shape.Tile)
                {
                    for (nint i = 0; i < Shape.Tile; i++, force += stride)
                    {
                        Lanes.AddProduct(force, tile[i], step);
                    }
                }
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
