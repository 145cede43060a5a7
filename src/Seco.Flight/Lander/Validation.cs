namespace Seco.Flight.Lander;

/// <summary>Range checks on the lander's inputs. Each names its field as the C API and scenario files do.</summary>
internal static class Validation
{
    public static InputError Check(in LanderProblem problem)
    {
        var check = default(InputCheck);
        check.Size(problem.Vehicle.DryMass, "vehicle.dry_mass");
        check.Size(problem.Vehicle.SpecificImpulse, "vehicle.specific_impulse");
        check.NonNegative(problem.Vehicle.MinThrust, "vehicle.min_thrust");
        check.Size(problem.Vehicle.MaxThrust, "vehicle.max_thrust");
        check.That(problem.Vehicle.MinThrust < problem.Vehicle.MaxThrust, "vehicle.min_thrust",
            "must be less than the maximum thrust");
        check.NonNegative(problem.Environment.Gravity, "environment.gravity");
        check.Size(problem.Environment.StandardGravity, "environment.standard_gravity");
        check.Vector(problem.Environment.Rotation, "environment.rotation");
        check.Size(problem.Initial.Mass, "initial.mass");
        check.That(problem.Vehicle.DryMass < problem.Initial.Mass, "vehicle.dry_mass", "must be less than the initial mass");
        check.Vector(problem.Initial.Position, "initial.position");
        check.Vector(problem.Initial.Velocity, "initial.velocity");
        check.Vector(problem.Target.Position, "target.position");
        check.Vector(problem.Target.Velocity, "target.velocity");
        CheckLimits(ref check, problem);
        CheckPlanning(ref check, problem);
        return check.Error;
    }

    public static InputError Check(in LanderProblem problem, in LanderPoint now)
    {
        var check = default(InputCheck);
        check.Positive(now.State.Mass, "now.mass");
        check.Vector(now.State.Position, "now.position");
        check.Vector(now.State.Velocity, "now.velocity");
        check.Vector(now.Thrust, "now.thrust");
        check.That(Variable.Length(now.Thrust) <= SharedChecks.Overshoot * problem.Vehicle.MaxThrust, "now.thrust",
            SharedChecks.BeyondActuator);
        return check.Error;
    }

    private static void CheckLimits(ref InputCheck check, in LanderProblem problem)
    {
        check.Pointing(problem.Limits.MaxPointing, "limits.max_pointing");
        check.Elevation(problem.Limits.MinElevation, "limits.min_elevation");
        check.NonNegative(problem.Limits.MaxSpeed, "limits.max_speed");
        ref readonly LanderDescent descent = ref problem.TerminalDescent;
        check.That(descent.Intervals >= 0, "terminal_descent.intervals", "must not be negative");
        check.Finite(descent.TriggerAltitude, "terminal_descent.trigger_altitude");
        check.Finite(descent.MaxPointing, "terminal_descent.max_pointing");
        check.Elevation(descent.MinElevation, "terminal_descent.min_elevation");
        check.NonNegative(descent.MaxSpeed, "terminal_descent.max_speed");
        if (descent.Intervals > 0)
        {
            check.Trigger(descent.TriggerAltitude, problem.Initial.Position.X, "initial.position", problem.Target.Position.X);
            check.Pointing(descent.MaxPointing, "terminal_descent.max_pointing");
        }
    }

    private static void CheckPlanning(ref InputCheck check, in LanderProblem problem)
    {
        ref readonly LanderGrid grid = ref problem.Grid;
        ReadOnlySpan<int> intervals = [grid.FirstBurn, grid.MiddleBurn, grid.LastBurn, problem.TerminalDescent.Intervals];
        check.Grid(intervals[..(Constraints.LastPhase(problem) + 1)], grid.MinInterval, grid.MaxInterval);
        double total = (double)intervals[0] + intervals[1] + intervals[2] + intervals[3];
        check.NonNegative(grid.FlightTime, "grid.flight_time");
        check.That(
            grid.FlightTime == 0 || (grid.FlightTime >= total * grid.MinInterval && grid.FlightTime <= total * grid.MaxInterval),
            "grid.flight_time", "must be within what the intervals' number and bounds allow");
        check.ThrustMargin(problem.Margins.Thrust, problem.Vehicle.MinThrust, problem.Vehicle.MaxThrust);
        check.Positive(problem.Tolerances.TouchdownPosition, "tolerances.touchdown_position");
        check.Positive(problem.Tolerances.TouchdownVelocity, "tolerances.touchdown_velocity");
        check.Positive(problem.Tolerances.PathPosition, "tolerances.path_position");
        check.Positive(problem.Tolerances.PathSpeed, "tolerances.path_speed");
    }

    private static void Vector(ref this InputCheck check, in Vector3D vector, string field)
    {
        check.Finite(vector.X, field);
        check.Finite(vector.Y, field);
        check.Finite(vector.Z, field);
    }

    private static void Pointing(ref this InputCheck check, double angle, string field) =>
        check.That(angle is >= 1e-3 and <= Math.PI, field, "must be from 0.06 to 180 degrees");

    private static void Elevation(ref this InputCheck check, double angle, string field) =>
        check.That(angle is >= 0 and < Math.PI / 2, field, "must be at least 0 and less than 90 degrees");
}
