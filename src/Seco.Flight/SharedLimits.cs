namespace Seco.Flight;

/// <summary>The limits that the vehicles declare alike.</summary>
internal static class SharedLimits
{
    /// <summary>
    /// Keeps a scale derived from extreme but valid inputs within what the solver accepts. The solve then fails on its merits.
    /// </summary>
    public static double Sane(double scale) => double.MinNumber(double.MaxNumber(scale, 1e-12), 1e12);

    /// <summary>
    /// The least propellant meets the dry mass if any plan does, so that limit is only verified, and a failure shows exactly how
    /// many kilograms are missing. A far lower floor is imposed, to keep a hopeless landing's mass from reaching zero.
    /// </summary>
    public static void FloorMass(Scope end, int mass, double dryMass)
    {
        end.Verify(Set.Box(mass, dryMass, double.PositiveInfinity), label: (int)Limit.Propellant);
        end.Keep(Set.Box(mass, 0.2 * dryMass, double.PositiveInfinity), 0.001 * dryMass, (int)Limit.Propellant);
    }
}
