using System.Runtime.CompilerServices;
using Seco.Flight.Rocket;
using Seco.Modeling;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight;

public partial struct RocketProblem : IVehicle<RocketProblem, RocketPoint>
{
    static int IModel<RocketProblem>.StateCount => StateCount;

    static int IModel<RocketProblem>.ControlCount => VariableCount - StateCount;

    static InputError IModel<RocketProblem>.Validate(in RocketProblem model) => Validation.Check(model);

    static void IModel<RocketProblem>.Describe(in RocketProblem model, Problem problem) => Layout.Describe(model, problem);

    static void IModel<RocketProblem>.DropMargins(ref RocketProblem model) => model.Margins = default;

    static void IModel<RocketProblem>.MoveTarget(ref RocketProblem model, ReadOnlySpan<double> landing) =>
        (model.Target.Position.Y, model.Target.Position.Z) = (landing[Variable.Position + 1], landing[Variable.Position + 2]);

    static void IModel<RocketProblem>.ImproveGuess(in RocketProblem model, Guess guess) => FirstGuess.Write(model, guess);

    static T IModel<RocketProblem>.PathConstraint<T>(in RocketProblem model, int index, ReadOnlySpan<T> variables) =>
        Constraints.Nonconvex(model, index, variables);

    static void IModel<RocketProblem>.Dynamics<T>(in RocketProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates) =>
        Unprepared.Dynamics(model, variables, parameter, rates);

    static void IModel<RocketProblem>.Linearize<T>(
        in RocketProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian) =>
        Unprepared.Linearize(model, variables, parameter, rates, jacobian);

    static unsafe void IModel<RocketProblem>.Prepare<T>(in RocketProblem model, T* coefficients) =>
        Motion.Prepare(model, coefficients);

    static unsafe void IModel<RocketProblem>.Rates<T>(in RocketProblem model, T* coefficients, T* variables, T* rates) =>
        Motion.Rates(model, coefficients, variables, rates);

    static unsafe void IModel<RocketProblem>.Slopes<T>(in RocketProblem model, T* coefficients, T* variables, T* jacobian) =>
        Slopes<T>.Write(model, coefficients, variables, jacobian);

    static bool IModel<RocketProblem>.HasOwnProduct => true;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static unsafe void IModel<RocketProblem>.AddProduct<T>(T* jacobian, T* vector, T reach, T* sum) =>
        Sparsity.AddProduct(jacobian, vector, reach, sum);

    static InputError IVehicle<RocketProblem, RocketPoint>.ValidatePoint(in RocketProblem problem, in RocketPoint now) =>
        Validation.Check(problem, now);

    static RocketPoint IVehicle<RocketProblem, RocketPoint>.Pack(in Moment moment, ReadOnlySpan<double> variables) => new()
    {
        Time = moment.Time,
        Phase = moment.Phase,
        Hold = moment.Hold,
        State = new()
        {
            Mass = variables[Mass],
            Position = Vec.Read(variables, Position),
            Velocity = Vec.Read(variables, Velocity),
            Attitude = ReadAttitude(variables),
            BodyRate = Vec.Read(variables, BodyRate),
        },
        Thrust = variables[Thrust],
        Gimbal = new() { Y = variables[Gimbal], Z = variables[Gimbal + 1] },
        Torque = Vec.Read(variables, Torque),
    };

    static bool IVehicle<RocketProblem, RocketPoint>.LoseEngines(ref RocketProblem problem, int count)
    {
        int left = 0;
        for (int p = 0; p < problem.PhaseCount; p++)
        {
            left = Math.Max(left, problem.Phase[p].Engines - count);
        }

        for (int p = 0; p < problem.PhaseCount; p++)
        {
            problem.Phase[p].Engines = Math.Min(problem.Phase[p].Engines, left);
        }

        return left > 0;
    }

    static Moment IVehicle<RocketProblem, RocketPoint>.Unpack(in RocketPoint point, Span<double> variables)
    {
        Write(point.State, variables);
        (variables[Thrust], variables[Gimbal], variables[Gimbal + 1]) = (point.Thrust, point.Gimbal.Y, point.Gimbal.Z);
        ((Vec)point.Torque).Write(variables, Torque);
        return new Moment { Time = point.Time, Phase = point.Phase, Hold = point.Hold };
    }

    /// <summary>The stored plan is a warm start only for the one of the attitude's two quaternions that lies on its side.</summary>
    static void IVehicle<RocketProblem, RocketPoint>.Align(Solver<RocketProblem> solver, double time, Span<double> variables)
    {
        Span<double> planned = stackalloc double[VariableCount];
        if (solver.Sample(time, planned) is not null && ReadAttitude(planned).Dot(ReadAttitude(variables)) < 0)
        {
            foreach (int part in Attitudes)
            {
                variables[part] = -variables[part];
            }
        }
    }
}
