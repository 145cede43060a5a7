using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>A plane that bounds a set, as seen from a point.</summary>
internal unsafe struct Facet
{
    /// <summary>How far the point is beyond it.</summary>
    public double Excess;

    /// <summary>How far the set's centre or axis is inside it. The facets that are not essential are at least this far.</summary>
    public double Depth;

    /// <summary>The excess's derivative by each member.</summary>
    public fixed double Slopes[Capacity.SetSize];
}

/// <summary>
/// Stands in for a set by planes. The first is the tangent nearest to the reference, which is exact at convergence. The others
/// complete a cube about a ball, or a pyramid about a cone: without them a step could leave a small ball sideways, or pass a cone's
/// apex. They turn with the reference, so no direction is preferred.
/// </summary>
internal static unsafe class Facets
{
    public const int Most = 2 * Capacity.SetSize;

    public static int Count(in Set set) => set.Kind switch
    {
        SetKind.Box or SetKind.Ball or SetKind.Rate => 2 * set.Count,
        SetKind.Cone => 2 * set.Count - 2,
        SetKind.ConeWithBall => 2 * set.Count - 1,
        _ => 1,
    };

    /// <summary>How many of the first facets describe the set exactly near the reference.</summary>
    public static int Essential(in Set set) => set.Faces;

    public static void Find<TModel>(in TModel model, in Set set, double* point, double parameter, int number, Facet* facet)
        where TModel : unmanaged, IModel<TModel>
    {
        double first = point[set.Members[0]];
        switch (set.Kind)
        {
            case SetKind.Box:
                bool isUpper = first - set.Upper > set.Lower - first == (number == 0);
                facet->Slopes[0] = isUpper ? 1.0 : -1.0;
                facet->Excess = isUpper ? first - set.Upper : set.Lower - first;
                facet->Depth = (set.Upper - set.Lower) / 2;
                break;
            case SetKind.Ball or SetKind.Fixed:
            case SetKind.ConeWithBall when number == 0:
                facet->Excess = Normal(Offsets(set, point, facet->Slopes), set.Count, number) - set.Upper;
                facet->Depth = set.Upper;
                break;
            case SetKind.Cone or SetKind.ConeWithBall:
                double across = Normal(Offsets(set, point, facet->Slopes) + 1, set.Count - 1, number + 1 - Essential(set));
                facet->Depth = (first - set.Values[0]) * set.Sin;
                facet->Excess = across * set.Cos - facet->Depth;
                facet->Slopes[0] = -set.Sin;
                for (int m = 1; m < set.Count; m++)
                {
                    facet->Slopes[m] *= set.Cos;
                }

                break;
            case SetKind.Path or SetKind.PathEquality:
                Differentiate(model, set, point, parameter, facet);
                break;
            default:
                (facet->Excess, facet->Depth) = (-set.Upper, 0);
                for (int m = 0; m < set.Count; m++)
                {
                    facet->Excess += (facet->Slopes[m] = set.Values[m]) * point[set.Members[m]];
                }

                break;
        }
    }

    /// <summary>
    /// Replaces an offset from a centre by the normal of one face of the cube that faces it: its own direction first, then both
    /// ways along each direction across it, and last its opposite. Returns the offset along that normal.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Normal(double* vector, int count, int face)
    {
        double squares = 0;
        for (int m = 0; m < count; m++)
        {
            squares += vector[m] * vector[m];
        }

        double sign = face == 2 * count - 1 ? -1.0 : 1.0, length = Math.Sqrt(squares), inverse = length > 0 ? sign / length : 0;
        for (int m = 0; m < count; m++)
        {
            vector[m] *= inverse;
        }

        vector[0] = length > 0 ? vector[0] : sign;
        if (face == 0 || sign < 0)
        {
            return sign * length;
        }

        Across(vector, count, (face + 1) / 2, (face & 1) == 0 ? -1.0 : 1.0);
        return 0;
    }

    /// <summary>Reflects an axis in the mirror that takes the first axis onto the line of a unit vector, which it replaces.</summary>
    private static void Across(double* unit, int count, int axis, double sign)
    {
        double factor = -sign * unit[axis] / (1 + Math.Abs(unit[0]));
        unit[0] += unit[0] < 0 ? -1.0 : 1.0;
        for (int m = 0; m < count; m++)
        {
            unit[m] = factor * unit[m] + (m == axis ? sign : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* Offsets(in Set set, double* point, double* offsets)
    {
        for (nint m = 0, count = set.Count; m < count; m++)
        {
            offsets[m] = point[set.Members.At(m)] - set.Values.At(m);
        }

        return offsets;
    }

    private static void Differentiate<TModel>(in TModel model, in Set set, double* point, double parameter, Facet* facet)
        where TModel : unmanaged, IModel<TModel>
    {
        Dual<Scalar>* inputs = stackalloc Dual<Scalar>[TModel.StateCount + TModel.ControlCount];
        for (int j = 0; j < TModel.StateCount + TModel.ControlCount; j++)
        {
            inputs[j] = point[j];
        }

        for (int m = 0; m < set.Count; m++)
        {
            int j = set.Members[m];
            inputs[j] = new(point[j], 1.0);
            Dual<Scalar> value = Excess.Function<TModel, Dual<Scalar>>(model, set, inputs, parameter);
            inputs[j] = point[j];
            (facet->Excess, facet->Slopes[m]) = (value.Value.Value, value.Slope.Value);
        }

        facet->Depth = 0;
    }
}
