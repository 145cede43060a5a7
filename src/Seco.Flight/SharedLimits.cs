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

    /// <summary>Ends the flight on the ground and not in it. Declare it after the touchdown position, whose height it takes over.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="firstPhase">The first phase in which the ground may be met, or −1 if the flight may pass below it.</param>
    /// <param name="variables">The altitude, then the velocities.</param>
    /// <param name="target">Their values at touchdown.</param>
    /// <param name="acceleration">The most that the engine can give, m/s².</param>
    public static void TouchDown(
        Problem problem, int firstPhase, ReadOnlySpan<int> variables, ReadOnlySpan<double> target, double acceleration)
    {
        const double Height = 0.1, ContactSpeed = 0.5;
        problem.AtEnd.Keep(Set.Fixed(variables[..1], target[..1]), Height, (int)Limit.TouchdownHeight);
        if (firstPhase >= 0)
        {
            // A condition on the moment of contact alone has no slope to steer by, so the speed allowed grows with the height. It
            // grows fast enough that the hardest braking to rest on the ground stays within half the limit.
            double slope = Sane(Math.Max(acceleration, 25) / ContactSpeed);
            problem.During(firstPhase, int.MaxValue)
                .Guard(Set.Funnel(variables, slope, target), ContactSpeed / 2, ContactSpeed, (int)Limit.ContactSpeed);
        }
    }
}
