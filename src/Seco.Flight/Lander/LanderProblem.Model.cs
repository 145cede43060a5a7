using System.Runtime.CompilerServices;
using Seco.Flight.Lander;
using Seco.Modeling;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight;

public partial struct LanderProblem : IVehicle<LanderProblem, LanderPoint>
{
    static int IModel<LanderProblem>.StateCount => StateCount;

    static int IModel<LanderProblem>.ControlCount => 3;

    static InputError IModel<LanderProblem>.Validate(in LanderProblem model) => Validation.Check(model);

    static void IModel<LanderProblem>.Describe(in LanderProblem model, Problem problem) => Constraints.Describe(model, problem);

    static void IModel<LanderProblem>.DropMargins(ref LanderProblem model) => model.Margins = default;

    static void IModel<LanderProblem>.MoveTarget(ref LanderProblem model, ReadOnlySpan<double> landing) =>
        (model.Target.Position.Y, model.Target.Position.Z) = (landing[Variable.Position + 1], landing[Variable.Position + 2]);

    static void IModel<LanderProblem>.ImproveGuess(in LanderProblem model, Guess guess) => FirstGuess.Write(model, guess);

    static T IModel<LanderProblem>.PathConstraint<T>(in LanderProblem model, int index, ReadOnlySpan<T> variables) =>
        PathFunctions.Of(model, index, variables);

    static double IModel<LanderProblem>.Overrun(
        int index, int facet, ReadOnlySpan<double> first, ReadOnlySpan<double> last, double allowed, Span<double> slopes) =>
        Slew.Overrun(index, facet, Read(first, Thrust), Read(last, Thrust), allowed, slopes);

    static ulong IModel<LanderProblem>.ZeroSlopes => Motion.ZeroSlopes;

    static void IModel<LanderProblem>.Dynamics<T>(in LanderProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates) =>
        Unprepared.Dynamics(model, variables, parameter, rates);

    static void IModel<LanderProblem>.Linearize<T>(
        in LanderProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian) =>
        Unprepared.Linearize(model, variables, parameter, rates, jacobian);

    static unsafe void IModel<LanderProblem>.Prepare<T>(in LanderProblem model, T* coefficients) =>
        Motion.Prepare(model, coefficients);

    static unsafe void IModel<LanderProblem>.Rates<T>(in LanderProblem model, T* coefficients, T* variables, T* rates) =>
        Motion.Rates(model, coefficients, variables, rates);

    static bool IModel<LanderProblem>.HasInlineRates(in LanderProblem model) => Motion.IsPlain(model);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static unsafe void IModel<LanderProblem>.InlineRates<T>(in LanderProblem model, T* coefficients, T* variables, T* rates) =>
        Motion.PlainRates(coefficients, variables, rates);

    static unsafe void IModel<LanderProblem>.Slopes<T>(in LanderProblem model, T* coefficients, T* variables, T* jacobian) =>
        Motion.Slopes(model, coefficients, variables, jacobian);

    static InputError IVehicle<LanderProblem, LanderPoint>.ValidatePoint(in LanderProblem problem, in LanderPoint now) =>
        Validation.Check(problem, now);

    static int IVehicle<LanderProblem, LanderPoint>.PhaseNumber(in LanderProblem problem, int place) =>
        (int)Phases.At(problem, place);

    static int IVehicle<LanderProblem, LanderPoint>.PhasePlace(in LanderProblem problem, int number) =>
        Phases.PlaceOf(problem, (LanderPhase)number);

    static LanderPoint IVehicle<LanderProblem, LanderPoint>.Pack(in Moment moment, ReadOnlySpan<double> variables) => new()
    {
        Time = moment.Time,
        Phase = (LanderPhase)moment.Phase,
        Hold = moment.Hold,
        State = ReadState(variables),
        Thrust = Read(variables, Thrust),
    };

    static Moment IVehicle<LanderProblem, LanderPoint>.Unpack(in LanderPoint point, Span<double> variables)
    {
        Write(point.State, variables);
        Write(point.Thrust, variables, Thrust);
        return new Moment { Time = point.Time, Phase = (int)point.Phase, Hold = point.Hold };
    }
}
