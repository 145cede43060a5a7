using static Seco.Flight.Lander.Vectors;

namespace Seco.Flight.Lander;

/// <summary>
/// How fast a thrust that runs in a straight line from a to b turns and throttles, each as its peak rate times the interval's length.
/// </summary>
internal static class Slew
{
    public const int Turn = 1;
    public const int Throttle = 2;

    public static double Travel(int index, int facet, Vector3D a, Vector3D b, Span<double> slopes)
    {
        (double travel, Vector3D byA, Vector3D byB) = index == Turn ? OfTurn(facet, a, b) : OfThrottle(facet, a, b);
        Variable.Write(byA, slopes, 0);
        Variable.Write(byB, slopes, 3);
        return travel;
    }

    /// <summary>
    /// The thrust T turns at ‖a × b‖ / ‖T‖², so fastest where it is smallest. Facets 1 and 2 are the rates at the ends, which a step
    /// may make the smallest, and the rest are the turns sideways and back.
    /// </summary>
    private static (double, Vector3D, Vector3D) OfTurn(int facet, Vector3D a, Vector3D b)
    {
        Vector3D change = b - a, swept = Cross(a, b);
        double squares = Dot(change, change), smallest = squares > 0 ? Math.Min(Math.Max(-Dot(a, change) / squares, 0), 1) : 0.5;
        double share = facet is 1 or 2 ? facet - 1 : smallest;
        Vector3D thrust = a + change * share;
        if (share is > 0 and < 1 && Dot(thrust, thrust) < 1e-12 * squares)
        {
            // A reversal through zero is as fast as a near miss, which also shows the way round.
            thrust = Across(Unit(change)) * (1e-6 * Math.Sqrt(squares));
            swept = Cross(thrust, change);
        }

        double size = Dot(thrust, thrust);
        if ((facet is 1 or 2 && share == smallest) || !(size > 0))
        {
            return (facet == 0 ? 0 : double.NegativeInfinity, default, default);
        }

        Vector3D direction = Unit(thrust), axis = Across(direction, swept);
        axis = facet is 3 or 4 ? Cross(direction, axis) : axis;
        axis *= (facet > 3 ? -1 : 1) / size;
        double travel = Dot(axis, swept);
        Vector3D bySize = thrust * (2 * travel / size);
        return (travel, Cross(b, axis) - bySize * (1 - share), Cross(axis, a) - bySize * share);
    }

    /// <summary>The size is convex along the line, so it falls fastest at the start and rises fastest at the end.</summary>
    private static (double, Vector3D, Vector3D) OfThrottle(int facet, Vector3D a, Vector3D b)
    {
        bool isRise = Dot(b, b) > Dot(a, a) == (facet == 0);
        (Vector3D end, Vector3D other) = isRise ? (b, a) : (a, b);
        (double size, Vector3D direction) = (Length(end), Unit(end));
        double along = Dot(other, direction);
        Vector3D byEnd = size > 0 ? direction - (other - direction * along) * (1 / size) : direction, byOther = direction * -1;
        return (facet < 2 ? size - along : double.NegativeInfinity, isRise ? byOther : byEnd, isRise ? byEnd : byOther);
    }
}
