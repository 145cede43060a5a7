using Seco.Flight.Starship;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight;

public partial struct StarshipProblem
{
    static Airframe IModel<StarshipProblem>.DescribeAirframe(in StarshipProblem model) => new()
    {
        Engine = new() { First = Thrust, Count = 1, Least = model.Vehicle.EngineMinThrust, Greatest = model.Vehicle.EngineMaxThrust },
        Steering = new() { First = Gimbal, Count = 1, Greatest = model.Vehicle.MaxGimbal, MaxRate = model.Vehicle.MaxGimbalRate },
        Landing = (Altitude, Climb),
    };

    static int IModel<StarshipProblem>.EnginesLit(in StarshipProblem model, int phase) => Constraints.EnginesIn(model, phase);

    static void IModel<StarshipProblem>.Revise(ref StarshipProblem model, in Revision revision)
    {
        model.Margins.Thrust *= 1 - revision.MarginCut;
        model.Margins.Gimbal *= 1 - revision.MarginCut;
        model.Margins.GimbalRate *= 1 - revision.MarginCut;
        model.Target.Altitude += revision.Rise;
        model.Target.VerticalVelocity -= revision.Sink;
        model.Vehicle.DryMass += revision.Reserve;
        model.Vehicle.EngineMinThrust *= 1 + revision.ThrustError;
        model.Vehicle.EngineMaxThrust *= 1 + revision.ThrustError;
        model.Vehicle.ReferenceArea *= 1 + revision.DragError;
        model.Vehicle.AxialCoefficient *= 1 + revision.AxialDragError;
        model.Environment.Wind += revision.WindY;
    }

    static void IModel<StarshipProblem>.MatchAngles(ReadOnlySpan<double> near, Span<double> state) =>
        state[Tilt] -= Math.Tau * Math.Round((state[Tilt] - near[Tilt]) / Math.Tau);
}
