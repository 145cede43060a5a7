using static Seco.Flight.Lander.Vectors;

namespace Seco.Flight.Lander;

/// <summary>
/// The limits on how fast a thrust that runs in a straight line from a to b turns and throttles, at every moment of it.
/// </summary>
internal static class Slew
{
    public const int Turn = 1;
    public const int Throttle = 2;

    public static double Overrun(int index, int facet, Vector3D a, Vector3D b, double allowed, Span<double> slopes)
    {
        Facet found = index == Turn ? OfTurn(facet, a, b, allowed) : OfThrottle(facet, a, b, allowed);
        Variable.Write(found.ByA, slopes, 0);
        Variable.Write(found.ByB, slopes, 3);
        slopes[6] = found.ByAllowed;
        return found.Excess;
    }

    /// <summary>
    /// The thrust T turns at ‖a × b‖ / ‖T‖² for each interval, so fastest where it is smallest. Facets 1 and 2 are the rates at the
    /// ends, which a step may make the smallest, and the rest are the turns sideways and back. The excess is weighted to be the
    /// surplus chord between the two directions, which stays moderate however small the thrust gets.
    /// </summary>
    private static Facet OfTurn(int facet, Vector3D a, Vector3D b, double allowed)
    {
        (double sizeA, double sizeB, Vector3D unitA, Vector3D unitB) = (Length(a), Length(b), Unit(a), Unit(b));
        if (Length(unitA + unitB) < 1e-6)
        {
            // A reversal through zero is as fast as a near miss, which also shows the way round.
            unitB = Across(unitA) * 1e-6 - unitA;
            b = unitB * sizeB;
        }

        Vector3D change = b - a, swept = Cross(a, b);
        double squares = Dot(change, change), smallest = squares > 0 ? Math.Min(Math.Max(-Dot(a, change) / squares, 0), 1) : 0.5;
        double share = facet is 1 or 2 ? facet - 1 : smallest;
        if ((facet is 1 or 2 && share == smallest) || sizeA * sizeB == 0)
        {
            return new(double.NegativeInfinity, default, default, 0);
        }

        Vector3D thrust = a + change * share, direction = Unit(thrust), axis = Across(direction, swept);
        axis = (facet is 3 or 4 ? Cross(direction, axis) : axis) * (facet > 3 ? -1 : 1);
        double halfCos = Length(unitA + unitB) / 2, weight = 1 / (sizeA * sizeB * halfCos), cos = Dot(unitA, unitB);
        double excess = weight * (Dot(axis, swept) - allowed * Dot(thrust, thrust));
        Vector3D ByWeight(Vector3D own, Vector3D other, double size) =>
            (own + (other - own * cos) * (0.25 / (halfCos * halfCos))) * (excess / size);
        return new(
            excess,
            (Cross(b, axis) - thrust * (2 * allowed * (1 - share))) * weight - ByWeight(unitA, unitB, sizeA),
            (Cross(axis, a) - thrust * (2 * allowed * share)) * weight - ByWeight(unitB, unitA, sizeB),
            -weight * Dot(thrust, thrust));
    }

    /// <summary>The size is convex along the line, so it falls fastest at the start and rises fastest at the end.</summary>
    private static Facet OfThrottle(int facet, Vector3D a, Vector3D b, double allowed)
    {
        bool isRise = Dot(b, b) > Dot(a, a) == (facet == 0);
        (Vector3D end, Vector3D other) = isRise ? (b, a) : (a, b);
        (double size, Vector3D direction) = (Length(end), Unit(end));
        double along = Dot(other, direction);
        Vector3D byEnd = size > 0 ? direction - (other - direction * along) * (1 / size) : direction, byOther = direction * -1;
        return new(
            facet < 2 ? size - along - allowed : double.NegativeInfinity, isRise ? byOther : byEnd, isRise ? byEnd : byOther, -1);
    }

    private readonly record struct Facet(double Excess, Vector3D ByA, Vector3D ByB, double ByAllowed);
}
