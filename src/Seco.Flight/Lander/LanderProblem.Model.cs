using Seco.Flight.Lander;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight;

public partial struct LanderProblem : IVehicle<LanderProblem, LanderPoint>
{
    static int IModel<LanderProblem>.StateCount => StateCount;

    static int IModel<LanderProblem>.ControlCount => 3;

    static InputError IModel<LanderProblem>.Validate(in LanderProblem model) => Validation.Check(model);

    static void IModel<LanderProblem>.Describe(in LanderProblem model, Problem problem) => Constraints.Describe(model, problem);

    static void IModel<LanderProblem>.ImproveGuess(in LanderProblem model, Guess guess) => FirstGuess.Write(model, guess);

    static T IModel<LanderProblem>.PathConstraint<T>(in LanderProblem model, int index, ReadOnlySpan<T> variables) =>
        Constraints.Nonconvex(model, index, variables);

    /// <summary>
    /// r̈ = g + T / m − 2 ω × ṙ − ω × (ω × r), and ṁ = −‖T‖ / (Isp g₀). The Jacobian comes from differentiating this.
    /// </summary>
    static void IModel<LanderProblem>.Dynamics<T>(in LanderProblem model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
    {
        T inverseMass = 1.0 / variables[Mass];
        rates[Mass] = Constraints.ThrustSize(variables) * (-1 / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity));
        for (int axis = 0; axis < 3; axis++)
        {
            rates[Position + axis] = variables[Velocity + axis];
            rates[Velocity + axis] = variables[Thrust + axis] * inverseMass;
        }

        rates[Velocity] -= model.Environment.Gravity;
        ref readonly Vector3D spin = ref model.Environment.Rotation;
        if (spin.X != 0 || spin.Y != 0 || spin.Z != 0)
        {
            Span<T> swept = stackalloc T[3];
            for (int axis = 0; axis < 3; axis++)
            {
                swept[axis] = variables[Velocity + axis] * -2.0;
            }

            AddCross(spin, -1, variables[Position..], swept);
            AddCross(spin, 1, swept, rates[Velocity..]);
        }
    }

    static InputError IVehicle<LanderProblem, LanderPoint>.ValidatePoint(in LanderProblem problem, in LanderPoint now) =>
        Validation.Check(problem, now);

    static LanderPoint IVehicle<LanderProblem, LanderPoint>.Pack(in Moment moment, ReadOnlySpan<double> variables) => new()
    {
        Time = moment.Time,
        Phase = (LanderPhase)moment.Phase,
        Hold = moment.Hold,
        State = new() { Mass = variables[Mass], Position = Read(variables, Position), Velocity = Read(variables, Velocity) },
        Thrust = Read(variables, Thrust),
    };

    static Moment IVehicle<LanderProblem, LanderPoint>.Unpack(in LanderPoint point, Span<double> variables)
    {
        Write(point.State, variables);
        Write(point.Thrust, variables, Thrust);
        return new Moment { Time = point.Time, Phase = (int)point.Phase, Hold = point.Hold };
    }

    private static void AddCross<T>(in Vector3D left, double sign, ReadOnlySpan<T> right, Span<T> sum)
        where T : unmanaged, IReal<T>
    {
        sum[0] += right[2] * (sign * left.Y) - right[1] * (sign * left.Z);
        sum[1] += right[0] * (sign * left.Z) - right[2] * (sign * left.X);
        sum[2] += right[1] * (sign * left.X) - right[0] * (sign * left.Y);
    }
}
