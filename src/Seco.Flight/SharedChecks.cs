using Seco.Memory;

namespace Seco.Flight;

/// <summary>The checks between fields that the vehicles have in common.</summary>
internal static class SharedChecks
{
    /// <summary>A measured control may be this many times its actuator's limit. More is a unit error, not noise.</summary>
    public const double Overshoot = 1.1;
    public const string BeyondActuator = "must not be more than 10% beyond what the vehicle can give";

    public static void Trigger(ref this InputCheck check, double trigger, double target) =>
        check.That(trigger > target, "terminal_descent.trigger_altitude", "must be above the target");

    public static void Grid(ref this InputCheck check, long intervals, double shortest, double longest)
    {
        check.That(intervals < Capacity.Nodes, "grid.intervals", "must be at most 511 in all");
        check.That(longest == 0 || shortest <= longest, "grid.min_interval", "must not exceed the maximum interval");
    }

    public static void ThrustMargin(ref this InputCheck check, double margin, double least, double greatest) =>
        check.That(least * (1 + margin) <= greatest * (1 - margin), "margins.thrust", "must leave some thrust range");

    /// <summary>Comes after the ranges, without which the counts could lead outside the arrays.</summary>
    public static void Table(ref this InputCheck check, in AeroTable table)
    {
        check.That(table.AngleCount == 0 || table.SpeedCount > 0, "aerodynamics.speeds", "must not be empty when there are angles");
        check.That(table.SpeedCount == 0 || table.AngleCount > 0, "aerodynamics.angles", "must not be empty when there are speeds");
        for (int i = 1; i < table.AngleCount && !check.Error.Failed; i++)
        {
            check.That(table.Angles[i] > table.Angles[i - 1], "aerodynamics.angles", "must increase");
        }

        for (int i = 1; i < table.SpeedCount && !check.Error.Failed; i++)
        {
            check.That(table.Speeds[i] > table.Speeds[i - 1], "aerodynamics.speeds", "must increase");
        }
    }
}
