using Seco.Memory;

namespace Seco.Flight;

/// <summary>The range checks that the vehicles have in common.</summary>
internal static class SharedChecks
{
    /// <summary>A measured control may be this many times its actuator's limit. More is a unit error, not noise.</summary>
    public const double Overshoot = 1.1;
    public const string BeyondActuator = "must not be more than 10% beyond what the vehicle can give";

    /// <summary>A positive quantity that other quantities are divided by.</summary>
    public static void Size(ref this InputCheck check, double value, string field)
    {
        check.Positive(value, field);
        check.That(value >= 1e-9, field, "must not be vanishingly small");
    }

    public static void Acute(ref this InputCheck check, double angle, string field)
    {
        check.Size(angle, field);
        check.That(angle < Math.PI / 2, field, "must be less than 90 degrees");
    }

    public static void Trigger(ref this InputCheck check, double trigger, double start, string startField, double target)
    {
        check.Finite(trigger, "terminal_descent.trigger_altitude");
        check.That(trigger > target, "terminal_descent.trigger_altitude", "must be above the target");
        check.That(start > trigger, startField, "must be above the trigger altitude");
    }

    public static void Grid(ref this InputCheck check, ReadOnlySpan<int> intervals, double shortest, double longest)
    {
        long total = 0;
        foreach (int count in intervals)
        {
            check.That(count >= 1, "grid.intervals", "must be at least 1 in each phase");
            total += count;
        }

        check.That(total < Capacity.Nodes, "grid.intervals", "must be at most 511 in all");
        check.Size(shortest, "grid.min_interval");
        check.Size(longest, "grid.max_interval");
        check.That(shortest <= longest, "grid.min_interval", "must not exceed the maximum interval");
    }

    public static void ThrustMargin(ref this InputCheck check, double margin, double least, double greatest)
    {
        check.Fraction(margin, "margins.thrust");
        check.That(least * (1 + margin) <= greatest * (1 - margin), "margins.thrust", "must leave some thrust range");
    }
}
