using Seco.Flight.Lander;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight;

public partial struct LanderProblem
{
    static Airframe IModel<LanderProblem>.DescribeAirframe(in LanderProblem model) => new()
    {
        Engine = new()
        {
            First = Thrust,
            Count = 3,
            Least = model.Vehicle.MinThrust,
            Greatest = model.Vehicle.MaxThrust,
            MaxRate = model.Limits.MaxThrottleRate,
        },
        Steering = new() { MaxRate = model.Limits.MaxTurnRate },
        Landing = (Position, Velocity),
    };

    static int IModel<LanderProblem>.EnginesLit(in LanderProblem model, int phase) =>
        Phases.At(model, phase) == LanderPhase.Coast ? 0 : 1;

    static void IModel<LanderProblem>.Revise(ref LanderProblem model, in Revision revision)
    {
        model.Margins.Thrust *= 1 - revision.MarginCut;
        model.Target.Position.X += revision.Rise;
        model.Target.Velocity.X -= revision.Sink;
        model.Vehicle.DryMass += revision.Reserve;
        model.Vehicle.MinThrust *= 1 + revision.ThrustError;
        model.Vehicle.MaxThrust *= 1 + revision.ThrustError;
        model.Vehicle.DragArea *= 1 + revision.DragError;
        model.Environment.Wind.Y += revision.WindY;
        model.Environment.Wind.Z += revision.WindZ;
    }
}
