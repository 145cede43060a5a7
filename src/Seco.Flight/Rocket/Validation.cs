using Seco.Memory;
using static Seco.Flight.SharedChecks;

namespace Seco.Flight.Rocket;

/// <summary>The checks that relate a rocket's fields to one another. Each field's own range is in its declaration.</summary>
internal static partial class Validation
{
    private const string NotUnit = "must be a quaternion of unit length, in the order [w, x, y, z] with the scalar part first";

    public static InputError Check(in RocketProblem problem)
    {
        var check = default(InputCheck);
        CheckRanges(problem, ref check.Error);
        ref readonly RocketVehicle vehicle = ref problem.Vehicle;
        Vec inertia = problem.InertiaAt(vehicle.DryMass);
        check.That(
            vehicle.EngineMinThrust <= vehicle.EngineMaxThrust, "vehicle.engine_min_thrust", "must not exceed the maximum thrust");
        check.That(vehicle.DryMass < problem.Initial.Mass, "vehicle.dry_mass", "must be less than the initial mass");
        check.That(Math.Min(inertia.X, Math.Min(inertia.Y, inertia.Z)) >= FieldAttribute.Tiny, "vehicle.inertia",
            "must be greater than zero about each axis, unless the inertia per mass is");
        check.That(problem.FreeAttitude || problem.Initial.Attitude.Length > 0, "initial.attitude",
            "must be given, as a unit quaternion in the order [w, x, y, z], unless the attitude is free");
        check.That(problem.FreeAttitude || IsUnit(problem.Initial.Attitude), "initial.attitude", NotUnit);
        check.That(problem.Initial.Position.X >= problem.Target.Position.X, "initial.position", "must not be below the target");
        check.ThrustMargin(problem.Margins.Thrust, vehicle.EngineMinThrust, vehicle.EngineMaxThrust);
        check.Table(problem.Aerodynamics);
        if (!check.Error.Failed)
        {
            CheckPhases(problem, ref check);
        }

        return check.Error;
    }

    public static InputError Check(in RocketProblem problem, in RocketPoint now)
    {
        var check = default(InputCheck);
        CheckRanges(now, ref check.Error);
        int engines = 0;
        for (int p = 0; p < problem.PhaseCount; p++)
        {
            engines = Math.Max(engines, problem.Phase[p].Engines);
        }

        Vec most = (Vec)problem.Vehicle.MaxTorque * Overshoot, torque = now.Torque, gimbal = new(0, now.Gimbal.Y, now.Gimbal.Z);
        check.That(IsUnit(now.State.Attitude), "now.attitude", NotUnit);
        check.That(now.Thrust <= Overshoot * engines * problem.Vehicle.EngineMaxThrust, "now.thrust", BeyondActuator);
        check.That(gimbal.Length <= Overshoot * problem.Vehicle.MaxGimbal, "now.gimbal", BeyondActuator);
        check.That(Math.Abs(torque.X) <= most.X && Math.Abs(torque.Y) <= most.Y && Math.Abs(torque.Z) <= most.Z, "now.torque",
            BeyondActuator);
        return check.Error;
    }

    /// <summary>A few digits are enough, since it is normalized. A length further off is a mistake.</summary>
    private static bool IsUnit(in QuaternionD attitude) => Math.Abs(attitude.Length - 1) <= 0.1;

    private static void CheckPhases(in RocketProblem problem, ref InputCheck check)
    {
        (long intervals, int engines, double ceiling) = (0, 0, problem.Initial.Position.X);
        for (int p = 0; p < problem.PhaseCount; p++)
        {
            ref readonly RocketPhase phase = ref problem.Phase[p];
            intervals += Layout.IntervalsOf(problem, p);
            engines += phase.Engines;
            check.That(intervals < Capacity.Nodes, PhaseFields.Intervals(p), "must be at most 511 in all phases together");
            check.That(phase.MaxDuration == 0 || phase.MinDuration <= phase.MaxDuration, PhaseFields.MinDuration(p),
                "must not exceed the longest duration");
            if (phase.BeginsAtAltitude is not 0 and double altitude)
            {
                check.That(p > 0, PhaseFields.Trigger(p), "cannot be given for the first phase, which begins at the start");
                check.That(altitude < ceiling, PhaseFields.Trigger(p), "must be below the start and every earlier trigger");
                check.That(altitude > problem.Target.Position.X, PhaseFields.Trigger(p), "must be above the target");
                ceiling = altitude;
            }

            if (phase.MaxSight > 0)
            {
                check.That(((Vec)problem.Vehicle.Boresight).Length >= FieldAttribute.Tiny, "vehicle.boresight",
                    "must be given if a phase limits the line of sight");
                check.That(p + 1 < problem.PhaseCount, PhaseFields.MaxSight(p),
                    "cannot hold in the last phase, since there is no line to the target at touchdown; end with a phase without it");
            }
        }

        check.That(engines > 0, "phase", "must include one with an engine lit");
    }

    static partial void CheckRanges(in RocketProblem value, ref InputError error);

    static partial void CheckRanges(in RocketPoint value, ref InputError error);
}
