using Seco.Simd;

namespace Seco.Condensed;

/// <summary>The plane that touches a set nearest to a point.</summary>
internal static unsafe class Tangent
{
    /// <summary>
    /// The side of a planar cone that a point is on. Taking sides in an order that mirrors keeps mirrored plans exact.
    /// </summary>
    public static double Side(in Set set, double* point, double onAxis) =>
        set.Kind != SetKind.Cone || point[set.Members[1]] == set.Values[1] ? onAxis : point[set.Members[1]] > set.Values[1] ? 1 : -1;

    /// <summary>Returns the excess at a point and writes its slope by each member. A cone is taken on one side.</summary>
    public static double At(in Set set, double* point, double side, double* slopes)
    {
        double first = point[set.Members[0]], sum = 0;
        switch (set.Kind)
        {
            case SetKind.Box:
                slopes[0] = first - set.Upper > set.Lower - first ? 1 : -1;
                return slopes[0] > 0 ? first - set.Upper : set.Lower - first;
            case SetKind.Cone:
                (slopes[0], slopes[1]) = (-set.Sin, side * set.Cos);
                return slopes[0] * (first - set.Values[0]) + slopes[1] * (point[set.Members[1]] - set.Values[1]);
            case SetKind.Ball:
                for (int m = 0; m < set.Count; m++)
                {
                    slopes[m] = point[set.Members[m]] - set.Values[m];
                    sum += slopes[m] * slopes[m];
                }

                double distance = Math.Sqrt(sum), inverse = 1 / (distance + Lanes.Tiny);
                for (int m = 0; m < set.Count; m++)
                {
                    slopes[m] *= inverse;
                }

                return distance - set.Upper;
            default:
                for (int m = 0; m < set.Count; m++)
                {
                    sum += (slopes[m] = set.Values[m]) * point[set.Members[m]];
                }

                return sum - set.Upper;
        }
    }
}
