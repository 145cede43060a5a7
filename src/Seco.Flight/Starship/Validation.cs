namespace Seco.Flight.Starship;

/// <summary>The checks that relate Starship's fields to one another. Each field's own range is in its declaration.</summary>
internal static partial class Validation
{
    public static InputError Check(in StarshipProblem problem)
    {
        var check = default(InputCheck);
        CheckRanges(problem, ref check.Error);
        ref readonly StarshipVehicle vehicle = ref problem.Vehicle;
        check.That(vehicle.EngineMinThrust <= vehicle.EngineMaxThrust, "vehicle.engine_min_thrust",
            "must not exceed the maximum thrust");
        check.That(vehicle.LowThrustEngines <= vehicle.HighThrustEngines, "vehicle.low_thrust_engines",
            "must not exceed the high-thrust engines");
        check.That(vehicle.DryMass < problem.Initial.Mass, "vehicle.dry_mass", "must be less than the initial mass");

        double trigger = problem.TerminalDescent.TriggerAltitude;
        check.Trigger(trigger, problem.Target.Altitude);
        check.That(problem.Initial.Altitude > trigger, "initial.altitude", "must be above the trigger altitude");
        ref readonly StarshipIgnition ignition = ref problem.Ignition;
        if (ignition.Enabled)
        {
            check.That(ignition.MinAltitude <= ignition.MaxAltitude, "ignition.min_altitude", "must not exceed the maximum altitude");
            check.That(ignition.MaxAltitude > trigger, "ignition.max_altitude", "must be above the trigger altitude");
        }

        ref readonly StarshipGrid grid = ref problem.Grid;
        check.Grid((long)grid.Coast + grid.HighThrust + grid.LowThrust + grid.TerminalDescent, grid.MinInterval, grid.MaxInterval);
        check.ThrustMargin(problem.Margins.Thrust, vehicle.EngineMinThrust, vehicle.EngineMaxThrust);
        check.Table(problem.Aerodynamics);
        return check.Error;
    }

    public static InputError Check(in StarshipProblem problem, in StarshipPoint now)
    {
        var check = default(InputCheck);
        CheckRanges(now, ref check.Error);
        int engines = Math.Max(problem.Vehicle.HighThrustEngines, problem.Vehicle.LowThrustEngines);
        check.That(now.Thrust <= SharedChecks.Overshoot * engines * problem.Vehicle.EngineMaxThrust, "now.thrust",
            SharedChecks.BeyondActuator);
        check.That(Math.Abs(now.Gimbal) <= SharedChecks.Overshoot * problem.Vehicle.MaxGimbal, "now.gimbal",
            SharedChecks.BeyondActuator);
        return check.Error;
    }

    static partial void CheckRanges(in StarshipProblem value, ref InputError error);

    static partial void CheckRanges(in StarshipPoint value, ref InputError error);
}
