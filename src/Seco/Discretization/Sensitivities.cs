using Seco.Conic;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// RK4 on Ψ_A − I, Ψ_B⁻, Ψ_S and Ψ_B⁺ (the paper's equations 8 and 13) for one block of intervals. Each column d obeys
/// ḋ = A d + forcing, so they all share one routine, and columns that nothing forces stay zero and are skipped.
/// </summary>
internal unsafe struct Sensitivities
{
    /// <summary>A bit for each variable that any rate has depended on so far.</summary>
    public uint Influential;

    /// <summary>[column][padded state], in physical units.</summary>
    private float* _columns;

    /// <summary>The same shape, for a stage's input and the weighted sum of the stages.</summary>
    private float* _stages;

    public void Carve(ref Carver memory, in Shape shape)
    {
        _columns = memory.Take<float>(shape.Columns * shape.PaddedStates * Lanes.MaxCount);
        _stages = memory.Take<float>(3 * shape.PaddedStates * Lanes.MaxCount);
    }

    public void Reset<T>(in Shape shape)
        where T : unmanaged, ILane<T>
    {
        Influential = 0;
        Buffers.Clear((T*)_columns, shape.Columns * shape.PaddedStates);
    }

    /// <summary>One step, given the Jacobians at its start, middle and end.</summary>
    /// <param name="shape">The dimensions.</param>
    /// <param name="first">The Jacobian at the start.</param>
    /// <param name="middle">The Jacobian halfway.</param>
    /// <param name="last">The Jacobian at the end.</param>
    /// <param name="half">Half the step's length, s.</param>
    /// <param name="nextShare">The next node's share in the control at the start.</param>
    /// <param name="ramp">How much that share grows in half a step.</param>
    public void Step<T>(in Shape shape, T* first, T* middle, T* last, in T half, in T nextShare, in T ramp)
        where T : unmanaged, ILane<T>
    {
        (int states, int padded) = (shape.States, shape.PaddedStates);
        FindInfluences(shape, first, middle, last);
        uint coupling = Influential & ((1u << states) - 1);
        T* rate = (T*)_stages, probe = rate + padded, sum = probe + padded;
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

            T* value = (T*)_columns + column * padded;
            Product(first, states, coupling, value, source, weight, rate);
            for (int i = 0; i < states; i++)
            {
                sum[i] = rate[i];
                probe[i] = T.MultiplyAdd(rate[i], half, value[i]);
            }

            weight += growth;
            for (int stage = 2; stage <= 3; stage++)
            {
                Product(middle, states, coupling, probe, source, weight, rate);
                T advance = stage == 2 ? half : half + half;
                for (int i = 0; i < states; i++)
                {
                    sum[i] = T.MultiplyAdd(rate[i], 2.0, sum[i]);
                    probe[i] = T.MultiplyAdd(rate[i], advance, value[i]);
                }
            }

            Product(last, states, coupling, probe, source, weight + growth, rate);
            T sixth = half * (1.0 / 3);
            for (int i = 0; i < states; i++)
            {
                value[i] = T.MultiplyAdd(sum[i] + rate[i], sixth, value[i]);
            }
        }
    }

    /// <summary>Scales the columns into one block of a matrix. <paramref name="stretch"/> is the scale of s divided by s.</summary>
    public readonly void Write<T>(in Shape shape, in Description problem, in T stretch, T* block)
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
            T* value = (T*)_columns + column * shape.PaddedStates;
            for (int top = 0; top < shape.States; top += Shape.Tile)
            {
                T* entries = block + shape.Entry(top, column) - top;
                for (int i = top; i < Math.Min(top + Shape.Tile, shape.States); i++)
                {
                    entries[i] = value[i] * scale * scales[i];
                }
            }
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
