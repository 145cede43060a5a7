using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Discretization;

/// <summary>
/// Arithmetic on a block's Jacobian, without the entries that the model declares zero. It has a column for each variable, and then
/// the rates, which are the derivative by the dilation factor.
/// </summary>
internal static unsafe class Jacobian<TModel, T>
    where TModel : unmanaged, IModel<TModel>
    where T : unmanaged, ILane<T>
{
    public static int Size
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (TModel.StateCount + TModel.ControlCount + 1) * TModel.StateCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T* Rates(T* jacobian) => jacobian + (TModel.StateCount + TModel.ControlCount) * TModel.StateCount;

    /// <summary>
    /// Adds to <paramref name="known"/> a bit for each variable that a rate depends on, in 3 or 4 consecutive Jacobians.
    /// Lanes of no <paramref name="length"/> do not count, since a narrower width may skip them.
    /// </summary>
    public static uint Influences(T* jacobians, int count, in T length, uint known)
    {
        foreach (nint j in new Bits(known ^ ((1ul << (TModel.StateCount + TModel.ControlCount)) - 1)))
        {
            known |= IsZero(jacobians + j * TModel.StateCount, count, length, Rows((int)j)) ? 0 : 1u << (int)j;
        }

        return known;
    }

    /// <summary>
    /// Estimates the square of the fastest rate in the dynamics, from the loops through one or two states. NaN counts as fast.
    /// </summary>
    public static T Stiffness(T* jacobian)
    {
        T largest = default;
        for (int j = 0; j < TModel.StateCount; j++)
        {
            foreach (nint i in new Bits((uint)Rows(j) & ((2u << j) - 1)))
            {
                T loop = T.Abs(jacobian[i * TModel.StateCount + j] * jacobian[j * TModel.StateCount + i]);
                largest = T.Max(largest, T.IfLess(loop, Lanes.Unbounded, loop, Lanes.Unbounded));
            }
        }

        return largest;
    }

    /// <summary>sum += reach × A · vector, written out like <see cref="Unrolled"/>, and passing constants last as it does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(T* jacobian, T* vector, T reach, T* sum, int states)
    {
        if (states > 0) { AddColumn(jacobian, vector[0] * reach, sum, 0, states, TModel.ZeroSlopes); }
        if (states > 1) { AddColumn(jacobian, vector[1] * reach, sum, 1, states, TModel.ZeroSlopes); }
        if (states > 2) { AddColumn(jacobian, vector[2] * reach, sum, 2, states, TModel.ZeroSlopes); }
        if (states > 3) { AddColumn(jacobian, vector[3] * reach, sum, 3, states, TModel.ZeroSlopes); }
        if (states > 4) { AddColumn(jacobian, vector[4] * reach, sum, 4, states, TModel.ZeroSlopes); }
        if (states > 5) { AddColumn(jacobian, vector[5] * reach, sum, 5, states, TModel.ZeroSlopes); }
        if (states > 6) { AddColumn(jacobian, vector[6] * reach, sum, 6, states, TModel.ZeroSlopes); }
        if (states > 7) { AddColumn(jacobian, vector[7] * reach, sum, 7, states, TModel.ZeroSlopes); }
        if (states > 8) { AddColumn(jacobian, vector[8] * reach, sum, 8, states, TModel.ZeroSlopes); }
        if (states > 9) { AddColumn(jacobian, vector[9] * reach, sum, 9, states, TModel.ZeroSlopes); }
        if (states > 10) { AddColumn(jacobian, vector[10] * reach, sum, 10, states, TModel.ZeroSlopes); }
        if (states > 11) { AddColumn(jacobian, vector[11] * reach, sum, 11, states, TModel.ZeroSlopes); }
        if (states > 12) { AddColumn(jacobian, vector[12] * reach, sum, 12, states, TModel.ZeroSlopes); }
        if (states > 13) { AddColumn(jacobian, vector[13] * reach, sum, 13, states, TModel.ZeroSlopes); }
        if (states > 14) { AddColumn(jacobian, vector[14] * reach, sum, 14, states, TModel.ZeroSlopes); }
        if (states > 15) { AddColumn(jacobian, vector[15] * reach, sum, 15, states, TModel.ZeroSlopes); }
    }

    /// <summary>The same for a model that declares no zeros, over the columns that were found to matter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct(uint influential, T* jacobian, T* vector, T reach, T* sum)
    {
        foreach (nint j in new Bits(influential & ((1u << TModel.StateCount) - 1)))
        {
            Unrolled.MultiplyAdd(sum, jacobian + j * TModel.StateCount, vector[j] * reach, sum, (1L << TModel.StateCount) - 1);
        }
    }

    /// <summary>A bit for each row of a column that is not declared zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Rows(int column) =>
        ~(column * TModel.StateCount < 64 ? (int)(TModel.ZeroSlopes >> column * TModel.StateCount) : 0)
        & ((1 << TModel.StateCount) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsZero(T* column, int count, in T length, int rows)
    {
        T size = default;
        foreach (nint i in new Bits((uint)rows))
        {
            T* entry = column + i;
            size += T.Abs(entry[0]) + T.Abs(entry[Size]) + (T.Abs(entry[2 * Size]) + T.Abs(entry[(count - 1) * Size]));
        }

        return T.IsZero(T.IfLess(default, length, size, default));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddColumn(T* jacobian, T factor, T* sum, int j, int states, ulong zeros)
    {
        if (j * states < 64)
        {
            Unrolled.MultiplyAdd(sum, jacobian + j * states, factor, sum, ~(long)(zeros >> j * states) & ((1L << states) - 1));
        }
        else
        {
            Unrolled.MultiplyAdd(sum, jacobian + j * states, factor, sum, (1L << states) - 1);
        }
    }
}
