using Seco.Simd;
using static Seco.Flight.Rocket.Variable;
using static Seco.Flight.SharedLimits;

namespace Seco.Flight.Rocket;

/// <summary>A rocket's limits. Neighbouring phases that agree on one share a constraint, which saves rows and time.</summary>
internal static class Constraints
{
    /// <summary>The path constraint on a free attitude's length. Those before it are each phase's line of sight.</summary>
    private const int UnitLength = RocketProblem.MaxPhases;
    private const double LengthTolerance = 1e-4;

    /// <summary>Surplus travel over one interval that passes: of the gimbal, rad, and as a share of one engine's thrust.</summary>
    private const double SlewTolerance = 0.018 * Math.PI / 180, ThrottleTolerance = 9e-4;

    /// <summary>The gimbal's limit is linearized, so it is aimed inside by this share, and plans keep it exactly.</summary>
    private const double Clearance = 1e-3;

    private static ReadOnlySpan<Limit> PhaseLimits =>
    [
        Limit.Thrust, Limit.ThrottleRate, Limit.Gimbal, Limit.GimbalRate,
        Limit.Glideslope, Limit.Speed, Limit.Tilt, Limit.BodyRate, Limit.Sight,
    ];

    /// <summary>A line of sight gets the position as measured from the target.</summary>
    public static T Nonconvex<T>(in RocketProblem model, int index, ReadOnlySpan<T> x)
        where T : unmanaged, IReal<T>
    {
        var axis = new Triple<T>(x[Attitude + 1], x[Attitude + 2], x[Attitude + 3]);
        if (index == UnitLength)
        {
            return T.Sqrt(T.MultiplyAdd(x[Attitude], x[Attitude], axis.Dot(axis))) * 0.5 - 1.0;
        }

        Vec boresight = model.Vehicle.Boresight;
        var line = new Triple<T>(-x[Position], -x[Position + 1], -x[Position + 2]);
        Triple<T> view = new Rotation<T>(x[Attitude], axis).ToGround((Vector3D)(boresight * (1 / boresight.Length)));
        Triple<T> across = view.Cross(line);
        return RealMath.Atan2(T.Sqrt(across.Dot(across)), view.Dot(line)) - model.Phase[index].MaxSight;
    }

    public static void Describe(in RocketProblem model, Problem problem)
    {
        foreach (Limit limit in PhaseLimits)
        {
            for (int first = 0, last = 0; last < model.PhaseCount; last++)
            {
                double bound = BoundOf(model, limit, last);
                if (last + 1 == model.PhaseCount || BoundOf(model, limit, last + 1) != bound)
                {
                    Keep(model, problem.During(first, last), limit, last, bound);
                    first = last + 1;
                }
            }
        }

        Vec torque = model.GreatestTorque();
        for (int axis = 0; axis < 3; axis++)
        {
            double most = axis == 0 ? torque.X : axis == 1 ? torque.Y : torque.Z;
            problem.Always.Keep(Set.Box(Torque + axis, -most, most), label: (int)Limit.Torque);
        }

        // The square about the gimbal's disc holds back the long first steps, which cross its tangents unseen.
        foreach (int axis in Gimbals)
        {
            problem.Always.Keep(Set.Box(axis, -model.Vehicle.MaxGimbal, model.Vehicle.MaxGimbal), label: (int)Limit.Gimbal);
        }

        if (model.FreeAttitude)
        {
            problem.AtStartOf(0).Ranked(Rank.Never).Keep(
                Set.PathEquality(UnitLength, Attitudes), LengthTolerance, (int)Limit.AttitudeLength);
        }

        Descend(model, problem);
        Land(model, problem.AtEnd);
    }

    /// <summary>The number that sets a limit in a phase. Only the thrust has a limit where it is zero.</summary>
    private static double BoundOf(in RocketProblem model, Limit limit, int index)
    {
        ref readonly RocketPhase phase = ref model.Phase[index];
        return limit switch
        {
            Limit.Thrust => model.GreatestThrust(index),
            Limit.ThrottleRate => phase.Engines * model.Vehicle.MaxThrottleRate * (1 - model.Margins.ThrottleRate),
            Limit.Gimbal => model.GreatestGimbal(index),
            Limit.GimbalRate => phase.Engines > 0 ? model.Vehicle.MaxGimbalRate * (1 - model.Margins.GimbalRate) : 0,
            Limit.Glideslope => phase.MinElevation,
            Limit.Speed => phase.MaxSpeed,
            Limit.Tilt => phase.MaxTilt + model.Tolerances.PathTilt < Math.PI ? phase.MaxTilt : 0,
            Limit.BodyRate => phase.MaxBodyRate,
            _ => phase.MaxSight,
        };
    }

    private static void Keep(in RocketProblem model, Scope scope, Limit limit, int phase, double bound)
    {
        ref readonly RocketTolerances tolerances = ref model.Tolerances;
        ref readonly Vector3D apex = ref model.Target.Position;
        int label = (int)limit;
        switch (limit)
        {
            case Limit.Thrust:
                scope.Keep(Set.Box(Thrust, model.LeastThrust(phase), bound), label: label);
                break;
            case var _ when bound == 0:
                break;
            case Limit.ThrottleRate:
                scope.KeepUntilJump(Set.Rate(Thrust, bound), ThrottleTolerance * model.Vehicle.EngineMaxThrust, label);
                break;
            case Limit.Gimbal:
                scope.KeepClear(Set.Ball(Gimbals, bound), Clearance * bound, label);
                break;
            case Limit.GimbalRate:
                scope.KeepUntilJump(Set.Rate(Gimbals, bound), SlewTolerance, label);
                break;
            case Limit.Glideslope:
                scope.Keep(Set.Cone(Positions, Math.PI / 2 - bound, [apex.X, apex.Y, apex.Z]), tolerances.PathPosition, label);
                break;
            case Limit.Speed:
                scope.Keep(Set.Ball(Velocities, bound), tolerances.PathSpeed, label);
                break;
            case Limit.Tilt:
                scope.Keep(Set.Ball(Leans, Chord(bound)), Math.Max(Chord(bound + tolerances.PathTilt) - Chord(bound), 0), label);
                break;
            case Limit.BodyRate:
                scope.Keep(Set.Ball(BodyRates, bound), tolerances.PathBodyRate, label);
                break;
            default:
                scope.Keep(Set.PathAbout(phase, Pose, [apex.X, apex.Y, apex.Z, 0, 0, 0, 0]), tolerances.PathSight, label);
                break;
        }
    }

    /// <summary>The triggers, and the ground, which only the phases below the last trigger can meet.</summary>
    private static void Descend(in RocketProblem model, Problem problem)
    {
        Scope lowest = problem.Always;
        double tolerance = model.Tolerances.PathPosition, thrust = 0;
        for (int p = 0; p < model.PhaseCount; p++)
        {
            if (model.Phase[p].BeginsAtAltitude is not 0 and double altitude)
            {
                lowest = problem.When(Position, Crossing.FallsTo, altitude, p, tolerance, (int)Limit.TriggerAltitude);
                thrust = 0;
            }

            thrust = Math.Max(thrust, model.GreatestThrust(p));
        }

        (double ground, Vec velocity) = (model.Target.Position.X, model.Target.Velocity);
        lowest.Ranked(Rank.Never).Keep(Set.Box(Position, ground, double.PositiveInfinity), tolerance, (int)Limit.Ground);
        MeetGroundSoftly(
            lowest, [Position, Velocity, Velocity + 1, Velocity + 2], [ground, velocity.X, velocity.Y, velocity.Z],
            thrust / model.Vehicle.DryMass, model.Tolerances.ContactSpeed);
    }

    private static void Land(in RocketProblem model, Scope end)
    {
        (Vec position, Vec velocity) = (model.Target.Position, model.Target.Velocity);
        ref readonly RocketTolerances tolerances = ref model.Tolerances;
        FloorMass(end, Mass, model.Vehicle.DryMass);
        end.Ranked(Rank.Target).Keep(
            Set.Fixed(Positions, [position.X, position.Y, position.Z]), tolerances.TouchdownPosition, (int)Limit.TouchdownPosition);
        end.Keep(
            Set.Fixed(Velocities, [velocity.X, velocity.Y, velocity.Z]), tolerances.TouchdownVelocity, (int)Limit.TouchdownVelocity);
        EndOnGround(end, Position, position.X, tolerances.TouchdownHeight);
        end.Keep(Set.Fixed(Leans, []), tolerances.TouchdownTilt, (int)Limit.TouchdownTilt);

        // A roll rate that no actuator reaches must stay free.
        ReadOnlySpan<int> stilled = model.Vehicle.MaxTorque.X > 0 ? BodyRates : BodyRates[1..];
        end.Keep(Set.Fixed(stilled, []), tolerances.TouchdownBodyRate, (int)Limit.TouchdownBodyRate);
        end.Keep(Set.Fixed(Gimbals, []), label: (int)Limit.Gimbal);
    }

    private static double Chord(double angle) => 2 * Scalar.SinCos(angle / 2).Sin.Value;
}
