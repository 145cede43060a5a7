namespace Seco.Flight.Starship;

/// <summary>Range checks on Starship's inputs. Each names its field as the C API and scenario files do.</summary>
internal static class Validation
{
    public static InputError Check(in StarshipProblem problem)
    {
        var check = default(InputCheck);
        CheckVehicle(ref check, problem.Vehicle);
        CheckSurroundings(ref check, problem);
        CheckEnds(ref check, problem);
        CheckDescent(ref check, problem);
        CheckPlanning(ref check, problem);
        CheckTable(ref check, problem.Aerodynamics);
        return check.Error;
    }

    public static InputError Check(in StarshipProblem problem, in StarshipPoint now)
    {
        var check = default(InputCheck);
        check.Positive(now.State.Mass, "now.mass");
        check.Finite(now.State.Altitude, "now.altitude");
        check.Finite(now.State.Downrange, "now.downrange");
        check.Finite(now.State.VerticalVelocity, "now.vertical_velocity");
        check.Finite(now.State.HorizontalVelocity, "now.horizontal_velocity");
        check.Finite(now.State.Tilt, "now.tilt");
        check.Finite(now.State.TiltRate, "now.tilt_rate");
        int engines = Math.Max(problem.Vehicle.HighThrustEngines, problem.Vehicle.LowThrustEngines);
        check.NonNegative(now.Thrust, "now.thrust");
        check.That(now.Thrust <= SharedChecks.Overshoot * engines * problem.Vehicle.EngineMaxThrust, "now.thrust",
            SharedChecks.BeyondActuator);
        check.Finite(now.Gimbal, "now.gimbal");
        check.That(Math.Abs(now.Gimbal) <= SharedChecks.Overshoot * problem.Vehicle.MaxGimbal, "now.gimbal",
            SharedChecks.BeyondActuator);
        return check.Error;
    }

    private static void CheckVehicle(ref InputCheck check, in StarshipVehicle vehicle)
    {
        check.Size(vehicle.DryMass, "vehicle.dry_mass");
        check.Size(vehicle.SpecificImpulse, "vehicle.specific_impulse");
        check.Size(vehicle.Radius, "vehicle.radius");
        check.Size(vehicle.Height, "vehicle.height");
        check.Size(vehicle.ThrustArm, "vehicle.thrust_arm");
        check.Finite(vehicle.CoastAeroArm, "vehicle.coast_aero_arm");
        check.Finite(vehicle.PoweredAeroArm, "vehicle.powered_aero_arm");
        check.NonNegative(vehicle.ReferenceArea, "vehicle.reference_area");
        check.NonNegative(vehicle.AxialCoefficient, "vehicle.axial_coefficient");
        check.NonNegative(vehicle.NormalCoefficient, "vehicle.normal_coefficient");
        check.NonNegative(vehicle.EngineMinThrust, "vehicle.engine_min_thrust");
        check.Size(vehicle.EngineMaxThrust, "vehicle.engine_max_thrust");
        check.That(vehicle.EngineMinThrust <= vehicle.EngineMaxThrust, "vehicle.engine_min_thrust",
            "must not exceed the maximum thrust");
        check.That(vehicle.HighThrustEngines is >= 1 and <= 100, "vehicle.high_thrust_engines", "must be from 1 to 100");
        check.That(vehicle.LowThrustEngines is >= 1 and <= 100, "vehicle.low_thrust_engines", "must be from 1 to 100");
        check.That(
            vehicle.LowThrustEngines <= vehicle.HighThrustEngines, "vehicle.low_thrust_engines",
                "must not exceed the high-thrust engines");
        check.Acute(vehicle.MaxGimbal, "vehicle.max_gimbal");
        check.Size(vehicle.MaxGimbalRate, "vehicle.max_gimbal_rate");
    }

    private static void CheckSurroundings(ref InputCheck check, in StarshipProblem problem)
    {
        check.Size(problem.Environment.Gravity, "environment.gravity");
        check.Size(problem.Environment.StandardGravity, "environment.standard_gravity");
        check.NonNegative(problem.Environment.AirDensity, "environment.air_density");
        check.NonNegative(problem.Environment.ScaleHeight, "environment.scale_height");
        check.Finite(problem.Environment.Wind, "environment.wind");
    }

    private static void CheckEnds(ref InputCheck check, in StarshipProblem problem)
    {
        check.Size(problem.Initial.Mass, "initial.mass");
        check.That(problem.Vehicle.DryMass < problem.Initial.Mass, "vehicle.dry_mass", "must be less than the initial mass");
        check.Finite(problem.Initial.Altitude, "initial.altitude");
        check.Finite(problem.Initial.Downrange, "initial.downrange");
        check.Finite(problem.Initial.VerticalVelocity, "initial.vertical_velocity");
        check.Finite(problem.Initial.HorizontalVelocity, "initial.horizontal_velocity");
        check.Finite(problem.Initial.Tilt, "initial.tilt");
        check.Finite(problem.Initial.TiltRate, "initial.tilt_rate");
        check.Finite(problem.Target.Altitude, "target.altitude");
        check.Finite(problem.Target.Downrange, "target.downrange");
        check.Finite(problem.Target.VerticalVelocity, "target.vertical_velocity");
        check.Finite(problem.Target.HorizontalVelocity, "target.horizontal_velocity");
        check.Finite(problem.Target.Tilt, "target.tilt");
        check.Finite(problem.Target.TiltRate, "target.tilt_rate");
    }

    private static void CheckDescent(ref InputCheck check, in StarshipProblem problem)
    {
        ref readonly StarshipDescent descent = ref problem.TerminalDescent;
        check.Trigger(descent.TriggerAltitude, problem.Initial.Altitude, "initial.altitude", problem.Target.Altitude);
        check.Acute(descent.Glideslope, "terminal_descent.glideslope");
        check.Size(descent.MaxSpeed, "terminal_descent.max_speed");
        check.Size(descent.MaxTilt, "terminal_descent.max_tilt");
        check.Size(descent.MaxTiltRate, "terminal_descent.max_tilt_rate");
        check.Acute(descent.MaxGimbal, "terminal_descent.max_gimbal");

        ref readonly StarshipIgnition ignition = ref problem.Ignition;
        check.Finite(ignition.MinAltitude, "ignition.min_altitude");
        check.Finite(ignition.MaxAltitude, "ignition.max_altitude");
        if (ignition.Enabled)
        {
            check.That(ignition.MinAltitude <= ignition.MaxAltitude, "ignition.min_altitude", "must not exceed the maximum altitude");
            check.That(ignition.MaxAltitude > descent.TriggerAltitude, "ignition.max_altitude", "must be above the trigger altitude");
        }
    }

    private static void CheckPlanning(ref InputCheck check, in StarshipProblem problem)
    {
        ref readonly StarshipGrid grid = ref problem.Grid;
        check.Grid([grid.Coast, grid.HighThrust, grid.LowThrust, grid.TerminalDescent], grid.MinInterval, grid.MaxInterval);
        check.ThrustMargin(problem.Margins.Thrust, problem.Vehicle.EngineMinThrust, problem.Vehicle.EngineMaxThrust);
        check.Fraction(problem.Margins.Gimbal, "margins.gimbal");
        check.Fraction(problem.Margins.GimbalRate, "margins.gimbal_rate");
        check.Positive(problem.Tolerances.TouchdownPosition, "tolerances.touchdown_position");
        check.Positive(problem.Tolerances.TouchdownVelocity, "tolerances.touchdown_velocity");
        check.Positive(problem.Tolerances.TouchdownTilt, "tolerances.touchdown_tilt");
        check.Positive(problem.Tolerances.TouchdownTiltRate, "tolerances.touchdown_tilt_rate");
        check.Positive(problem.Tolerances.PathPosition, "tolerances.path_position");
        check.Positive(problem.Tolerances.PathSpeed, "tolerances.path_speed");
        check.Positive(problem.Tolerances.PathTilt, "tolerances.path_tilt");
        check.Positive(problem.Tolerances.PathTiltRate, "tolerances.path_tilt_rate");
    }

    private static void CheckTable(ref InputCheck check, in AeroTable table)
    {
        check.That(table.AngleCount is >= 0 and <= AeroTable.MaxAngles, "aerodynamics.angles", "must number at most 16");
        check.That(table.SpeedCount is >= 0 and <= AeroTable.MaxSpeeds, "aerodynamics.speeds", "must number at most 8");
        check.That(table.AngleCount == 0 || table.SpeedCount > 0, "aerodynamics.speeds", "must not be empty when there are angles");
        check.That(table.SpeedCount == 0 || table.AngleCount > 0, "aerodynamics.angles", "must not be empty when there are speeds");
        for (int i = 0; i < table.AngleCount && !check.Error.Failed; i++)
        {
            check.That(table.Angles[i] is >= 0 and <= Math.PI, "aerodynamics.angles", "must be from 0 to 180 degrees");
            check.That(i == 0 || table.Angles[i] > table.Angles[i - 1], "aerodynamics.angles", "must increase");
            for (int j = 0; j < table.SpeedCount; j++)
            {
                check.NonNegative(table.Speeds[j], "aerodynamics.speeds");
                check.That(j == 0 || table.Speeds[j] > table.Speeds[j - 1], "aerodynamics.speeds", "must increase");
                check.NonNegative(table.Axial[i * AeroTable.MaxSpeeds + j], "aerodynamics.axial");
                check.NonNegative(table.Normal[i * AeroTable.MaxSpeeds + j], "aerodynamics.normal");
            }
        }
    }
}
