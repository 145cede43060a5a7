using System.Runtime.CompilerServices;
using Seco.Flight.Starship;
using Seco.Modeling;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight;

public partial struct StarshipProblem : IVehicle<StarshipProblem, StarshipPoint>
{
    static int IModel<StarshipProblem>.StateCount => StateCount;

    static int IModel<StarshipProblem>.ControlCount => 2;

    static InputError IModel<StarshipProblem>.Validate(in StarshipProblem model) => Validation.Check(model);

    static void IModel<StarshipProblem>.Describe(in StarshipProblem model, Problem problem) => Constraints.Describe(model, problem);

    static void IModel<StarshipProblem>.DropMargins(ref StarshipProblem model) => model.Margins = default;

    static void IModel<StarshipProblem>.MoveTarget(ref StarshipProblem model, ReadOnlySpan<double> landing) =>
        model.Target.Downrange = landing[Variable.Downrange];

    static void IModel<StarshipProblem>.ImproveGuess(in StarshipProblem model, Guess guess) => FirstGuess.Write(model, guess);

    static ulong IModel<StarshipProblem>.ZeroSlopes => Motion.ZeroSlopes;

    static void IModel<StarshipProblem>.Dynamics<T>(in StarshipProblem model, ReadOnlySpan<T> variables, T parameter,
        Span<T> rates) => Unprepared.Dynamics(model, variables, parameter, rates);

    static void IModel<StarshipProblem>.Linearize<T>(
        in StarshipProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian) =>
        Unprepared.Linearize(model, variables, parameter, rates, jacobian);

    static unsafe void IModel<StarshipProblem>.Prepare<T>(in StarshipProblem model, T* coefficients) =>
        Motion.Prepare(model, coefficients);

    static unsafe void IModel<StarshipProblem>.Rates<T>(in StarshipProblem model, T* coefficients, T* variables, T* rates) =>
        Motion.Rates(model, coefficients, variables, rates);

    static bool IModel<StarshipProblem>.HasInlineRates(in StarshipProblem model) => Motion.HasPlainAir(model);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static unsafe void IModel<StarshipProblem>.InlineRates<T>(in StarshipProblem model, T* coefficients, T* variables, T* rates) =>
        Motion.RatesInPlainAir(model, coefficients, variables, rates);

    static unsafe void IModel<StarshipProblem>.Slopes<T>(in StarshipProblem model, T* coefficients, T* variables, T* jacobian) =>
        Motion.Slopes(model, coefficients, variables, jacobian);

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

    static bool IVehicle<StarshipProblem, StarshipPoint>.LoseEngines(ref StarshipProblem problem, int count)
    {
        problem.Vehicle.HighThrustEngines -= count;
        problem.Vehicle.LowThrustEngines = Math.Min(problem.Vehicle.LowThrustEngines, problem.Vehicle.HighThrustEngines);
        return problem.Vehicle.HighThrustEngines > 0;
    }

    static Moment IVehicle<StarshipProblem, StarshipPoint>.Unpack(in StarshipPoint point, Span<double> variables)
    {
        Write(point.State, variables);
        (variables[Thrust], variables[Gimbal]) = (point.Thrust, point.Gimbal);
        return new Moment { Time = point.Time, Phase = (int)point.Phase, Hold = point.Hold };
    }
}
