using System.Runtime.CompilerServices;
using Seco.Simd;

namespace Seco.Flight.Starship;

/// <summary>
/// Reads an <see cref="AeroTable"/> by cubic Hermite interpolation. A knot's slope is that of the chord between its neighbours,
/// and zero at the edges, so the surface joins its constant continuation smoothly. Lanes fall in different cells, so instead
/// of looking a cell up, every knot gets a weight, most of them zero.
/// </summary>
internal static class AeroInterpolation
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (T Axial, T Normal) Coefficients<T>(in AeroTable table, T axialSpeed, T normalSpeed)
        where T : unmanaged, IReal<T>
    {
        Span<T> byAngle = stackalloc T[table.AngleCount];
        Span<T> bySpeed = stackalloc T[table.SpeedCount];
        Weigh(table.Angles, RealMath.Atan2(T.Abs(normalSpeed), axialSpeed), byAngle);
        Weigh(table.Speeds, T.Sqrt(axialSpeed * axialSpeed + normalSpeed * normalSpeed), bySpeed);

        // Summing differences from the first entry makes a constant table give exactly its constant.
        T axial = table.Axial[0], normal = table.Normal[0];
        for (int i = 0; i < byAngle.Length; i++)
        {
            for (int j = 0; j < bySpeed.Length; j++)
            {
                T weight = byAngle[i] * bySpeed[j];
                axial = T.MultiplyAdd(weight, table.Axial[i * AeroTable.MaxSpeeds + j] - table.Axial[0], axial);
                normal = T.MultiplyAdd(weight, table.Normal[i * AeroTable.MaxSpeeds + j] - table.Normal[0], normal);
            }
        }

        return (axial, normal);
    }

    /// <summary>The coefficients, and their slopes by the two body-frame speeds.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static (T Axial, T Normal) Slopes<T>(
        in AeroTable table, T axialSpeed, T normalSpeed, out (T Axial, T Normal) byAxial, out (T Axial, T Normal) byNormal)
        where T : unmanaged, IReal<T>
    {
        (Dual<T> axial, Dual<T> normal) = Coefficients<Dual<T>>(table, new(axialSpeed, 1.0), new(normalSpeed, default));
        byAxial = (axial.Slope, normal.Slope);
        (axial, normal) = Coefficients<Dual<T>>(table, new(axialSpeed, default), new(normalSpeed, 1.0));
        byNormal = (axial.Slope, normal.Slope);
        return (axial.Value, normal.Value);
    }

    /// <summary>Starts from the first knot and adds each cell's change, up to where the position has got within it.</summary>
    private static void Weigh<T>(ReadOnlySpan<double> knots, T position, Span<T> weights)
        where T : unmanaged, IReal<T>
    {
        weights.Clear();
        weights[0] = 1.0;
        for (int left = 0, right = 1; right < weights.Length; left++, right++)
        {
            double width = knots[right] - knots[left];
            T t = T.Min(T.Max((position - knots[left]) * (1 / width), default), 1.0), bump = t * (1.0 - t);
            T rise = t * t * (3.0 - t - t);
            weights[left] -= rise;
            weights[right] += rise;
            if (left > 0)
            {
                T slope = bump * (1.0 - t) * (width / (knots[right] - knots[left - 1]));
                weights[right] += slope;
                weights[left - 1] -= slope;
            }

            if (right + 1 < weights.Length)
            {
                T slope = bump * t * (width / (knots[right + 1] - knots[left]));
                weights[right + 1] -= slope;
                weights[left] += slope;
            }
        }
    }
}
