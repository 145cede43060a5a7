using Seco.Flight.Rocket;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight;

public partial struct RocketProblem
{
    static Airframe IModel<RocketProblem>.DescribeAirframe(in RocketProblem model) => new()
    {
        Engine = new()
        {
            First = Thrust,
            Count = 1,
            Least = model.Vehicle.EngineMinThrust,
            Greatest = model.Vehicle.EngineMaxThrust,
            MaxRate = model.Vehicle.MaxThrottleRate,
        },
        Steering = new() { First = Gimbal, Count = 2, Greatest = model.Vehicle.MaxGimbal, MaxRate = model.Vehicle.MaxGimbalRate },
        Landing = (Position, Velocity),
    };

    static int IModel<RocketProblem>.EnginesLit(in RocketProblem model, int phase) => model.Phase[phase].Engines;

    static void IModel<RocketProblem>.Revise(ref RocketProblem model, in Revision revision)
    {
        model.Margins.Thrust *= 1 - revision.MarginCut;
        model.Margins.ThrottleRate *= 1 - revision.MarginCut;
        model.Margins.Gimbal *= 1 - revision.MarginCut;
        model.Margins.GimbalRate *= 1 - revision.MarginCut;
        model.Margins.Torque *= 1 - revision.MarginCut;
        model.Target.Position.X += revision.Rise;
        model.Target.Velocity.X -= revision.Sink;
        model.Vehicle.DryMass += revision.Reserve;
        model.Vehicle.EngineMinThrust *= 1 + revision.ThrustError;
        model.Vehicle.EngineMaxThrust *= 1 + revision.ThrustError;
        model.Vehicle.ReferenceArea *= 1 + revision.DragError;
        model.Vehicle.AxialCoefficient *= 1 + revision.AxialDragError;
        model.Environment.Wind.Y += revision.WindY;
        model.Environment.Wind.Z += revision.WindZ;
    }

    static void IModel<RocketProblem>.MatchAngles(ReadOnlySpan<double> near, Span<double> state)
    {
        double sign = ReadAttitude(near).Dot(ReadAttitude(state)) < 0 ? -1 : 1;
        foreach (int part in Attitudes)
        {
            state[part] *= sign;
        }
    }

    static void IModel<RocketProblem>.MatchFreeStates(in RocketProblem model, ReadOnlySpan<double> other, Span<double> variables)
    {
        ref readonly RocketVehicle vehicle = ref model.Vehicle;
        if (vehicle is not { MaxTorque: { X: 0, Y: 0, Z: 0 }, Boresight: { Y: 0, Z: 0 } }
            || vehicle.Inertia.Y != vehicle.Inertia.Z || vehicle.InertiaPerMass.Y != vehicle.InertiaPerMass.Z)
        {
            return;
        }

        // The cosine and sine of half the roll that brings the attitude nearest the other.
        QuaternionD q = ReadAttitude(variables), near = ReadAttitude(other), rolled = new() { W = -q.X, X = q.W, Y = q.Z, Z = -q.Y };
        double c = q.Dot(near), s = rolled.Dot(near), length = Math.Sqrt(c * c + s * s);
        (c, s) = length > 0 ? (c / length, s / length) : (1, 0);
        Write(
            new QuaternionD
            {
                W = c * q.W + s * rolled.W,
                X = c * q.X + s * rolled.X,
                Y = c * q.Y + s * rolled.Y,
                Z = c * q.Z + s * rolled.Z
            },
            variables);
        variables[BodyRate] = other[BodyRate];
        foreach (int y in (ReadOnlySpan<int>)[BodyRate + 1, Gimbal])
        {
            double cos = c * c - s * s, sin = 2 * c * s;
            (variables[y], variables[y + 1]) =
                (cos * variables[y] + sin * variables[y + 1], cos * variables[y + 1] - sin * variables[y]);
        }
    }

    static void IVehicle<RocketProblem, RocketPoint>.UnpackNoise(in RocketPoint noise, Span<double> variables)
    {
        Write(noise.State, variables);
        Write(noise.State.Attitude, variables);
    }
}
