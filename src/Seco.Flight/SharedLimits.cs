namespace Seco.Flight;

/// <summary>The limits that the vehicles declare alike.</summary>
internal static class SharedLimits
{
    /// <summary>What a tolerance of zero stands for at touchdown: in height, m, and in speed at first contact, m/s.</summary>
    private const double UsualHeight = 0.1, UsualContactSpeed = 0.5;

    /// <summary>
    /// Keeps a scale derived from extreme but valid inputs within what the solver accepts. The solve then fails on its merits.
    /// </summary>
    public static double Sane(double scale) => double.MinNumber(double.MaxNumber(scale, 1e-12), 1e12);

    /// <summary>The shortest interval of a coast, s, which stands for ignition at once.</summary>
    public static double Instant(double longest) => longest > 0 ? Math.Min(1e-5, longest) : 1e-5;

    /// <summary>
    /// The least propellant meets the dry mass if any plan does, so that limit is only verified, and a failure shows exactly how
    /// many kilograms are missing. A far lower floor is imposed, to keep a hopeless landing's mass from reaching zero.
    /// </summary>
    public static void FloorMass(Scope end, int mass, double dryMass)
    {
        end.Verify(Set.Box(mass, dryMass, double.PositiveInfinity), label: (int)Limit.Propellant);
        end.Ranked(Rank.Never).Keep(Set.Box(mass, 0.2 * dryMass, double.PositiveInfinity), 0.001 * dryMass, (int)Limit.Propellant);
    }

    /// <summary>Ends the flight on the ground. Declare it after the touchdown position, whose height it takes over.</summary>
    public static void EndOnGround(Scope end, int altitude, double ground, double tolerance) =>
        end.Ranked(Rank.Never).Keep(
            Set.Fixed([altitude], [ground]), tolerance > 0 ? tolerance : UsualHeight, (int)Limit.TouchdownHeight);

    /// <summary>
    /// Keeps the flight from meeting the ground early and fast. A condition on the moment of contact alone has no slope to steer by,
    /// so the speed allowed grows with the height: fast enough that the hardest braking to rest stays within half the tolerance.
    /// </summary>
    /// <param name="scope">Where the ground may be met.</param>
    /// <param name="variables">The altitude, then the velocities.</param>
    /// <param name="target">Their values at touchdown.</param>
    /// <param name="acceleration">The most that the engine can give, m/s².</param>
    /// <param name="tolerance">The velocity error that passes at contact.</param>
    public static void MeetGroundSoftly(
        Scope scope, ReadOnlySpan<int> variables, ReadOnlySpan<double> target, double acceleration, double tolerance)
    {
        MeetGroundSoftly(scope, Set.Funnel(variables, FunnelSlope(acceleration, tolerance), target), tolerance);
    }

    /// <summary>The same with a funnel of the vehicle's own, whose slope is the <see cref="FunnelSlope"/>.</summary>
    public static void MeetGroundSoftly(Scope scope, in Set funnel, double tolerance) =>
        scope.Guard(funnel, ContactSpeed(tolerance) / 2, ContactSpeed(tolerance), (int)Limit.ContactSpeed);

    /// <summary>The speed that each metre of height excuses.</summary>
    public static double FunnelSlope(double acceleration, double tolerance) =>
        Sane(Math.Max(acceleration, 25) / ContactSpeed(tolerance));

    private static double ContactSpeed(double tolerance) => tolerance > 0 ? tolerance : UsualContactSpeed;
}
