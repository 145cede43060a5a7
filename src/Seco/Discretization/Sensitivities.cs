using System.Runtime.CompilerServices;
using Seco.Conic;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// RK4 on Ψ_A − I, Ψ_B⁻, Ψ_S and Ψ_B⁺ (the paper's equations 8 and 12) for one block of intervals. Each column d obeys
/// ḋ = A d + forcing, so they all share one routine, and columns that nothing forces stay zero and are skipped.
/// </summary>
internal unsafe struct Sensitivities
{
    /// <summary>A bit for each variable that any rate has depended on so far.</summary>
    public uint Influential;

    /// <summary>[column][padded state], in physical units.</summary>
    private float* _columns;

    /// <summary>The same at the interval's middle.</summary>
    private float* _halfway;

    /// <summary>One column's four stages, and a stage's input.</summary>
    private float* _stages;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _columns = memory.Take<float>(shape.Columns * shape.PaddedStates * Lanes.MaxCount);
        _halfway = memory.Take<float>(shape.Columns * shape.PaddedStates * Lanes.MaxCount);
        _stages = memory.Take<float>(5 * shape.PaddedStates * Lanes.MaxCount);
    }

    public void Reset<T>(in Shape shape)
        where T : unmanaged, ILane<T>
    {
        Influential = 0;
        Buffers.Clear((T*)_columns, shape.Columns * shape.PaddedStates);
        Buffers.Clear((T*)_halfway, shape.Columns * shape.PaddedStates);
    }

    /// <summary>One step, given the Jacobians at its start, middle and end.</summary>
    /// <param name="shape">The dimensions.</param>
    /// <param name="first">The Jacobian at the start.</param>
    /// <param name="middle">The Jacobian halfway.</param>
    /// <param name="last">The Jacobian at the end.</param>
    /// <param name="half">Half the step's length, s.</param>
    /// <param name="nextShare">The next node's share in the control at the start.</param>
    /// <param name="ramp">How much that share grows in half a step.</param>
    /// <param name="toMiddle">Steps from this one's start to the interval's middle: a multiple of ½.</param>
    public void Step<T>(in Shape shape, T* first, T* middle, T* last, in T half, in T nextShare, in T ramp, double toMiddle)
        where T : unmanaged, ILane<T>
    {
        (int states, int padded) = (shape.States, shape.PaddedStates);
        FindInfluences(shape, first, middle, last);
        uint coupling = Influential & ((1u << states) - 1);
        T* outer = (T*)_stages, inner = outer + padded, third = inner + padded, fourth = third + padded, probe = fourth + padded;
        T sixth = half * (1.0 / 3);
        for (int column = 0; column < shape.Columns; column++)
        {
            int source = shape.Source(column);
            if (column != shape.DilationColumn && (Influential >> source & 1) == 0)
            {
                continue;
            }

            T weight = 1.0, growth = default;
            if (column >= states && column != shape.DilationColumn)
            {
                (weight, growth) = column < shape.DilationColumn ? (1.0 - nextShare, -ramp) : (nextShare, ramp);
            }

            T* value = (T*)_columns + column * padded, halfway = (T*)_halfway + column * padded;
            Product(first, states, coupling, value, source, weight, outer);
            Advance(states, value, outer, half, probe);
            weight += growth;
            Product(middle, states, coupling, probe, source, weight, inner);
            Advance(states, value, inner, half, probe);
            Product(middle, states, coupling, probe, source, weight, third);
            Advance(states, value, third, half + half, probe);
            Product(last, states, coupling, probe, source, weight + growth, fourth);
            for (int i = 0; i < states; i++)
            {
                T sum = inner[i] + third[i], start = value[i];
                value[i] = T.MultiplyAdd(outer[i] + sum + sum + fourth[i], sixth, start);

                // RK4's dense output at half a step is h (5 k₁ + 4 k₂ + 4 k₃ − k₄) / 24.
                T dense = T.MultiplyAdd(T.MultiplyAdd(outer[i], 1.25, T.MultiplyAdd(fourth[i], -0.25, sum)), sixth, start);
                halfway[i] = toMiddle >= 1 ? value[i] : toMiddle > 0 ? dense : halfway[i];
            }
        }
    }

    /// <summary>
    /// Scales the columns into one block of each matrix. <paramref name="stretch"/> is the scale of s divided by s.
    /// </summary>
    public readonly void Write<T>(in Shape shape, in Description problem, in T stretch, T* middleBlock, T* endBlock)
        where T : unmanaged, ILane<T>
    {
        T* scales = (T*)_stages;
        for (int i = 0; i < shape.States; i++)
        {
            scales[i] = 1 / problem.Scales[i];
        }

        for (int column = 0; column < shape.Columns; column++)
        {
            T scale = column == shape.DilationColumn ? stretch : problem.Scales[shape.Source(column)];
            T* value = (T*)_columns + column * shape.PaddedStates, halfway = (T*)_halfway + column * shape.PaddedStates;
            for (nint top = 0, entry = column * Shape.Tile; top < shape.States; top += Shape.Tile,
                entry += shape.Columns * Shape.Tile)
            {
                for (nint i = top, end = Math.Min(top + Shape.Tile, shape.States); i < end; i++)
                {
                    T factor = scale * scales[i];
                    middleBlock[entry + i - top] = halfway[i] * factor;
                    endBlock[entry + i - top] = value[i] * factor;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Advance<T>(int states, T* value, T* rate, T length, T* result)
        where T : unmanaged, ILane<T>
    {
        for (nint i = 0; i < states; i++)
        {
            result[i] = T.MultiplyAdd(rate[i], length, value[i]);
        }
    }

    /// <summary>result = J · vector + weight × J's column <paramref name="source"/>. Rows past the last state are scrap.</summary>
    private static void Product<T>(T* jacobian, int states, uint coupling, T* vector, int source, T weight, T* result)
        where T : unmanaged, ILane<T>
    {
        for (int top = 0; top < states; top += Shape.Tile)
        {
            T* entry = jacobian + source * states + top;
            T r0 = entry[0] * weight, r1 = entry[1] * weight, r2 = entry[2] * weight, r3 = entry[3] * weight;
            T r4 = entry[4] * weight, r5 = entry[5] * weight, r6 = entry[6] * weight;
            foreach (nint j in new Bits(coupling))
            {
                T factor = vector[j];
                entry = jacobian + j * states + top;
                T.AddProduct(ref r0, entry, factor);
                T.AddProduct(ref r1, entry + 1, factor);
                T.AddProduct(ref r2, entry + 2, factor);
                T.AddProduct(ref r3, entry + 3, factor);
                T.AddProduct(ref r4, entry + 4, factor);
                T.AddProduct(ref r5, entry + 5, factor);
                T.AddProduct(ref r6, entry + 6, factor);
            }

            T* tile = result + top;
            (tile[0], tile[1], tile[2], tile[3], tile[4], tile[5], tile[6]) = (r0, r1, r2, r3, r4, r5, r6);
        }
    }

    private void FindInfluences<T>(in Shape shape, T* first, T* middle, T* last)
        where T : unmanaged, ILane<T>
    {
        for (int j = 0; j < shape.Variables; j++)
        {
            if ((Influential >> j & 1) == 0)
            {
                T size = default;
                for (int entry = j * shape.States; entry < (j + 1) * shape.States; entry++)
                {
                    size += T.Abs(first[entry]) + T.Abs(middle[entry]) + T.Abs(last[entry]);
                }

                Influential |= T.IsZero(size) ? 0 : 1u << j;
            }
        }
    }
}
