using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// One RK4 step on Ψ_A − I, Ψ_B⁻, Ψ_S and Ψ_B⁺ (the paper's equations 8 and 12) for one block of intervals. Each column d obeys
/// ḋ = A d + forcing from zero, so they all share one routine, and columns that nothing forces stay zero and are skipped.
/// </summary>
internal static unsafe class Sensitivities<TModel, T>
    where TModel : unmanaged, IModel<TModel>
    where T : unmanaged, ILane<T>
{
    private static int Variables
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TModel.StateCount + TModel.ControlCount;
    }

    private static int Columns
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TModel.StateCount + 2 * TModel.ControlCount + 1;
    }

    /// <summary>Writes the step's matrix, in scaled units.</summary>
    /// <param name="work">Holds the scales, the step's span and shares, and the Jacobians.</param>
    /// <param name="third">The third stage's Jacobian.</param>
    /// <param name="influential">A bit for each variable that a rate depends on.</param>
    /// <param name="end">Receives the block at the step's end.</param>
    /// <param name="middle">Receives the block halfway, unless it is null.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Step(BlockWork<TModel, T> work, T* third, uint influential, T* end, T* middle)
    {
        Unrolled.Multiply(work.Rates, work.InverseScales, *work.Span * (1.0 / 6), (1L << TModel.StateCount) - 1);
        for (nint column = 0; column < Columns; column++, end += Shape.Tile, middle += middle != null ? Shape.Tile : 0)
        {
            nint source = column > Variables ? column - TModel.ControlCount - 1 : column;
            if (column != Variables && (influential >> (int)source & 1) == 0)
            {
                Clear(end);
                Clear(middle != null ? middle : end);
                continue;
            }

            // A control forces its column by its share in the hold. The column's scale rides along with that.
            T weight = work.Scales[source], growth = default;
            if (column >= TModel.StateCount && column != Variables)
            {
                T next = weight * *work.NextShare;
                growth = weight * *work.ShareGrowth;
                (weight, growth) = column < Variables ? (weight - next, -growth) : (next, growth);
            }

            work.Weights[0] = weight;
            work.Weights[1] = weight + growth;
            work.Weights[2] = T.MultiplyAdd(growth, 2.0, weight);
            if (TModel.ZeroSlopes != 0)
            {
                SparseStages(work, third, source * TModel.StateCount);
            }
            else
            {
                DenseStages(work, third, source * TModel.StateCount, influential);
            }

            Combine(work, work.First + source * TModel.StateCount, end, middle);
        }
    }

    /// <summary>Extends a block's matrix D by a later step's, S: D + S + (S's state columns) · D.</summary>
    public static void Append(BlockWork<TModel, T> work, uint influential, T* matrix, T* step)
    {
        const long Rows = (1L << Shape.Tile) - 1;
        ulong states = influential & ((1u << TModel.StateCount) - 1);
        foreach (nint column in new Bits(influential | (1 | (ulong)influential >> TModel.StateCount << 1) << Variables))
        {
            T* before = work.Rates, own = matrix + column * Shape.Tile;
            for (nint i = 0; i < TModel.StateCount; i++)
            {
                before[i] = own[Place(i)];
            }

            for (nint top = 0; top < TModel.StateCount * Columns; top += Columns * Shape.Tile)
            {
                PerVariable<T> sum;
                Unrolled.MultiplyAdd<T>((T*)&sum, step + top + column * Shape.Tile, 1.0, own + top, Rows);
                foreach (nint j in new Bits(states))
                {
                    Unrolled.MultiplyAdd((T*)&sum, step + top + j * Shape.Tile, before[j], (T*)&sum, Rows);
                }

                // The step's padding holds anything, and the matrix's must stay zero.
                if (top + Columns * Shape.Tile < TModel.StateCount * Columns)
                {
                    Unrolled.Copy(own + top, (T*)&sum, Rows);
                }
                else
                {
                    Unrolled.Copy(own + top, (T*)&sum, (2L << (TModel.StateCount - 1) % Shape.Tile) - 1);
                }
            }
        }
    }

    /// <summary>Writes a column's last three stages to the work's rates. Each passes to the next in registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void SparseStages(BlockWork<TModel, T> work, T* third, nint forcing)
    {
        PerVariable<T> k2, k3, k4;
        T half = *work.Span * 0.5;
        Unrolled.Multiply((T*)&k2, work.Middle + forcing, work.Weights[1], (1L << TModel.StateCount) - 1);
        Jacobian<TModel, T>.AddProduct(work.Middle, work.First + forcing, half * work.Weights[0], (T*)&k2, TModel.StateCount);
        Unrolled.Copy(work.Rates + TModel.StateCount, (T*)&k2, (1L << TModel.StateCount) - 1);
        Unrolled.Multiply((T*)&k3, third + forcing, work.Weights[1], (1L << TModel.StateCount) - 1);
        Jacobian<TModel, T>.AddProduct(third, (T*)&k2, half, (T*)&k3, TModel.StateCount);
        Unrolled.Copy(work.Rates + 2 * TModel.StateCount, (T*)&k3, (1L << TModel.StateCount) - 1);
        Unrolled.Multiply((T*)&k4, work.Last + forcing, work.Weights[2], (1L << TModel.StateCount) - 1);
        Jacobian<TModel, T>.AddProduct(work.Last, (T*)&k3, *work.Span, (T*)&k4, TModel.StateCount);
        Unrolled.Copy(work.Rates + 3 * TModel.StateCount, (T*)&k4, (1L << TModel.StateCount) - 1);
    }

    /// <summary>The same, for a model that declares no zeros.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void DenseStages(BlockWork<TModel, T> work, T* third, nint forcing, uint influential)
    {
        T* previous = work.First + forcing;
        for (nint stage = 1; stage <= 3; stage++)
        {
            PerVariable<T> sum;
            T* jacobian = stage == 1 ? work.Middle : stage == 2 ? third : work.Last;
            T reach = stage == 1 ? *work.Span * 0.5 * work.Weights[0] : stage == 2 ? *work.Span * 0.5 : *work.Span;
            Unrolled.Multiply((T*)&sum, jacobian + forcing, work.Weights[(stage + 1) >> 1], (1L << TModel.StateCount) - 1);
            if (TModel.HasOwnProduct)
            {
                TModel.AddProduct(jacobian, previous, reach, (T*)&sum);
            }
            else
            {
                Jacobian<TModel, T>.AddProduct(influential, jacobian, previous, reach, (T*)&sum);
            }

            previous = work.Rates + stage * TModel.StateCount;
            Unrolled.Copy(previous, (T*)&sum, (1L << TModel.StateCount) - 1);
        }
    }

    /// <summary>Sums a column's stages. The first is only its forcing, so its place in the rates holds the rows' factors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Combine(BlockWork<TModel, T> work, T* forcing, T* end, T* middle)
    {
        T weight = work.Weights[0];
        T* rates = work.Rates;
        for (nint top = 0; top < TModel.StateCount; top += Shape.Tile, end += Columns * Shape.Tile)
        {
            for (nint i = 0; i < Shape.Tile && top + i < TModel.StateCount; i++, rates++, forcing++)
            {
                T first = *forcing * weight, fourth = rates[3 * TModel.StateCount];
                T sum = Integrator.Sum(first, rates[TModel.StateCount], rates[2 * TModel.StateCount], fourth);
                end[i] = sum * *rates;
                if (middle != null)
                {
                    // RK4's dense output at half a step is half the step's change, and h (k₁ − k₄) / 8.
                    middle[top * Columns + i] = T.MultiplyAdd(first - fourth, 0.75, sum * 0.5) * *rates;
                }
            }
        }
    }

    /// <summary><see cref="Shape.Entry"/> of a row in the first column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Place(nint row) =>
        TModel.StateCount <= Shape.Tile ? row : row + row / Shape.Tile * (Columns - 1) * Shape.Tile;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Clear(T* column)
    {
        for (nint top = 0; top < TModel.StateCount; top += Shape.Tile, column += Columns * Shape.Tile)
        {
            Unsafe.InitBlockUnaligned(column, 0, (uint)(Shape.Tile * sizeof(T)));
        }
    }
}
