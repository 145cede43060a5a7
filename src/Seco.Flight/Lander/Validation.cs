namespace Seco.Flight.Lander;

/// <summary>The checks that relate the lander's fields to one another. Each field's own range is in its declaration.</summary>
internal static partial class Validation
{
    public static InputError Check(in LanderProblem problem)
    {
        var check = default(InputCheck);
        CheckRanges(problem, ref check.Error);
        ref readonly LanderVehicle vehicle = ref problem.Vehicle;
        check.That(vehicle.MinThrust <= vehicle.MaxThrust, "vehicle.min_thrust", "must not exceed the maximum thrust");
        check.That(vehicle.DryMass < problem.Initial.Mass, "vehicle.dry_mass", "must be less than the initial mass");

        check.That(problem.Target.MaxPointing is 0 or >= 1e-3, "target.max_pointing", "must be 0, or from 0.0573 to 180 degrees");
        check.That(!Engine.HasIgnitionDirection(problem) || Vectors.Length(problem.ThrustDirection) >= FieldAttribute.Tiny,
            "initial.thrust_direction", "must be zero, or long enough to give a direction");

        ref readonly LanderDescent descent = ref problem.TerminalDescent;
        if (descent.Intervals > 0)
        {
            check.Trigger(descent.TriggerAltitude, Planet.Altitude(problem, problem.Target.Position));
            check.That(descent.MaxPointing is >= 1e-3 and <= Math.PI, "terminal_descent.max_pointing",
                "must be from 0.0573 to 180 degrees");
        }

        ref readonly LanderGrid grid = ref problem.Grid;
        long total = (long)grid.FirstBurn + grid.MiddleBurn + grid.LastBurn + descent.Intervals;
        check.Grid(total + (problem.MayCoast ? Phases.CoastIntervals : 0), grid.MinInterval, grid.MaxInterval);
        check.ThrustMargin(problem.Margins.Thrust, vehicle.MinThrust, vehicle.MaxThrust);
        return check.Error;
    }

    public static InputError Check(in LanderProblem problem, in LanderPoint now)
    {
        var check = default(InputCheck);
        CheckRanges(now, ref check.Error);
        check.That(Vectors.Length(now.Thrust) <= SharedChecks.Overshoot * problem.Vehicle.MaxThrust, "now.thrust",
            SharedChecks.BeyondActuator);
        return check.Error;
    }

    static partial void CheckRanges(in LanderProblem value, ref InputError error);

    static partial void CheckRanges(in LanderPoint value, ref InputError error);
}
