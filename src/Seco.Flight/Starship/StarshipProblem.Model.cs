using Seco.Flight.Starship;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight;

public partial struct StarshipProblem : IVehicle<StarshipProblem, StarshipPoint>
{
    static int IModel<StarshipProblem>.StateCount => StateCount;

    static int IModel<StarshipProblem>.ControlCount => 2;

    static InputError IModel<StarshipProblem>.Validate(in StarshipProblem model) => Validation.Check(model);

    static void IModel<StarshipProblem>.Describe(in StarshipProblem model, Problem problem) => Constraints.Describe(model, problem);

    static void IModel<StarshipProblem>.ImproveGuess(in StarshipProblem model, Guess guess) => FirstGuess.Write(model, guess);

    static void IModel<StarshipProblem>.Dynamics<T>(in StarshipProblem model, ReadOnlySpan<T> variables, T parameter,
        Span<T> rates) =>
        Motion.Rates(model, variables, parameter, rates, out _);

    static void IModel<StarshipProblem>.Linearize<T>(
        in StarshipProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian)
    {
        Motion.Rates(model, variables, parameter, rates, out Motion.Terms<T> terms);
        Motion.Jacobian(model, variables, parameter, rates, terms, jacobian);
    }

    static InputError IVehicle<StarshipProblem, StarshipPoint>.ValidatePoint(in StarshipProblem problem, in StarshipPoint now) =>
        Validation.Check(problem, now);

    static StarshipPoint IVehicle<StarshipProblem, StarshipPoint>.Pack(in Moment moment, ReadOnlySpan<double> variables) => new()
    {
        Time = moment.Time,
        Phase = (StarshipPhase)moment.Phase,
        Hold = moment.Hold,
        State = new()
        {
            Mass = variables[Mass],
            Altitude = variables[Altitude],
            Downrange = variables[Downrange],
            VerticalVelocity = variables[Climb],
            HorizontalVelocity = variables[Drift],
            Tilt = variables[Tilt],
            TiltRate = variables[TiltRate],
        },
        Thrust = variables[Thrust],
        Gimbal = variables[Gimbal],
    };

    static Moment IVehicle<StarshipProblem, StarshipPoint>.Unpack(in StarshipPoint point, Span<double> variables)
    {
        Write(point.State, variables);
        (variables[Thrust], variables[Gimbal]) = (point.Thrust, point.Gimbal);
        return new Moment { Time = point.Time, Phase = (int)point.Phase, Hold = point.Hold };
    }
}
