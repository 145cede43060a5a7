using System.Numerics;
using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Simd;

namespace Seco.Solvers.InteriorPoint;

/// <summary>
/// The variables that one interval's cost and rows depend on, as a vector of doubles: its states and controls, every dilation factor,
/// and the next node's controls. All but the last are carried from node to node.
/// </summary>
internal readonly unsafe struct StageLayout(in Shape shape, int phases)
{
    public readonly int States = shape.States;
    public readonly int Controls = shape.Controls;
    public readonly int Variables = shape.Variables;
    public readonly int Carried = shape.Variables + phases;
    public readonly int Size = shape.Variables + phases + shape.Controls;

    /// <summary>The size, padded with zeros to whole pairs of vectors.</summary>
    public readonly int Width = Lanes.RoundUp(shape.Variables + phases + shape.Controls, Math.Max(8, 2 * Vector<double>.Count));

    /// <summary>Where one of an interval's columns is, given its phase's number among those left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Place(int column, int phase) =>
        column < Variables ? column : column == Variables ? Variables + phase : column - Variables - 1 + Carried;

    /// <summary>Where the next node's carried variable is, if it is not a state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Successor(int variable) => variable < Variables ? variable - States + Carried : variable;

    /// <summary>
    /// result += Σ factors[l × factorStride] × vectors[l]. No sum crosses lanes, so the bits are the same at any width.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProducts(double* result, double* vectors, double* factors, nint factorStride, nint count)
    {
        for (nint j = 0, width = Width; j < width; j += 2 * Vector<double>.Count)
        {
            Vector<double> low = Vector.Load(result + j), high = Vector.Load(result + j + Vector<double>.Count);
            double* vector = vectors + j, factor = factors;
            for (nint l = 0; l < count; l++, vector += width, factor += factorStride)
            {
                var lanes = new Vector<double>(*factor);
                low = Vector.FusedMultiplyAdd(Vector.Load(vector), lanes, low);
                high = Vector.FusedMultiplyAdd(Vector.Load(vector + Vector<double>.Count), lanes, high);
            }

            low.Store(result + j);
            high.Store(result + j + Vector<double>.Count);
        }
    }

    /// <summary>Sums in two chains, which halves the wait for each multiply-add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* left, double* right, nint count)
    {
        double even = 0, odd = (count & 1) != 0 ? left[count - 1] * right[count - 1] : 0;
        for (nint j = 0; j + 1 < count; j += 2)
        {
            even = Math.FusedMultiplyAdd(left[j], right[j], even);
            odd = Math.FusedMultiplyAdd(left[j + 1], right[j + 1], odd);
        }

        return even + odd;
    }
}
