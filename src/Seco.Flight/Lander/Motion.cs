using System.Runtime.CompilerServices;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight.Lander;

/// <summary>r̈ = g + T / m − 2 ω × ṙ − ω × (ω × r) and ṁ = −‖T‖ / (Isp g₀), and their analytic Jacobian.</summary>
internal static unsafe class Motion
{
    /// <summary>The thrust's columns have zeros too, but the kernels gain only from the states'.</summary>
    public const ulong ZeroSlopes = ((1ul << StateCount * StateCount) - 1) & ~(
        Accelerations << Mass * StateCount
        | Accelerations << Position * StateCount
        | Accelerations << (Position + 1) * StateCount
        | Accelerations << (Position + 2) * StateCount
        | (Accelerations ^ 1 << Velocity | 1 << Position) << Velocity * StateCount
        | (Accelerations ^ 2 << Velocity | 2 << Position) << (Velocity + 1) * StateCount
        | (Accelerations ^ 4 << Velocity | 4 << Position) << (Velocity + 2) * StateCount);

    private const ulong Accelerations = 7 << Velocity;

    /// <summary>Places among the coefficients: gravity's acceleration, the mass's rate for each unit of thrust, and ω.</summary>
    private const int Fall = 1, Flow = 2, Spin = 3;

    public static bool HasSpin(in LanderProblem model) => model.Environment.Rotation is not { X: 0, Y: 0, Z: 0 };

    public static void Prepare<T>(in LanderProblem model, T* coefficients)
        where T : unmanaged, IReal<T>
    {
        coefficients[Fall] = -model.Environment.Gravity;
        coefficients[Flow] = -1 / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        coefficients[Spin] = model.Environment.Rotation.X;
        coefficients[Spin + 1] = model.Environment.Rotation.Y;
        coefficients[Spin + 2] = model.Environment.Rotation.Z;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RatesWithoutSpin<T>(T* coefficients, T* x, T* rates)
        where T : unmanaged, IReal<T>
    {
        T inverseMass = 1.0 / x[Mass];
        rates[Mass] = ThrustSize(x) * coefficients[Flow];
        rates[Position] = x[Velocity];
        rates[Position + 1] = x[Velocity + 1];
        rates[Position + 2] = x[Velocity + 2];
        rates[Velocity] = T.MultiplyAdd(x[Thrust], inverseMass, coefficients[Fall]);
        rates[Velocity + 1] = x[Thrust + 1] * inverseMass;
        rates[Velocity + 2] = x[Thrust + 2] * inverseMass;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Rates<T>(in LanderProblem model, T* coefficients, T* x, T* rates)
        where T : unmanaged, IReal<T>
    {
        RatesWithoutSpin(coefficients, x, rates);
        if (HasSpin(model))
        {
            // The frame's two accelerations are one product: −ω × (2 ṙ + ω × r).
            T* spin = coefficients + Spin;
            T a = T.MultiplyAdd(x[Velocity], 2.0, spin[1] * x[Position + 2] - spin[2] * x[Position + 1]);
            T b = T.MultiplyAdd(x[Velocity + 1], 2.0, spin[2] * x[Position] - spin[0] * x[Position + 2]);
            T c = T.MultiplyAdd(x[Velocity + 2], 2.0, spin[0] * x[Position + 1] - spin[1] * x[Position]);
            rates[Velocity] -= spin[1] * c - spin[2] * b;
            rates[Velocity + 1] -= spin[2] * a - spin[0] * c;
            rates[Velocity + 2] -= spin[0] * b - spin[1] * a;
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Slopes<T>(in LanderProblem model, T* coefficients, T* x, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        Rates(model, coefficients, x, jacobian + (Thrust + 3) * StateCount);
        T* spin = coefficients + Spin;
        T inverseMass = 1.0 / x[Mass], size = ThrustSize(x), flow = T.IfLess(default, size, coefficients[Flow] / size, default);
        for (int axis = 0, next = 1, last = 2; axis < 3; (axis, next, last) = (axis + 1, last, axis))
        {
            T* byPosition = jacobian + (Position + axis) * StateCount, byVelocity = jacobian + (Velocity + axis) * StateCount;
            T* byThrust = jacobian + (Thrust + axis) * StateCount;
            jacobian[Mass * StateCount + Velocity + axis] = -x[Thrust + axis] * inverseMass * inverseMass;
            byPosition[Velocity + axis] = T.MultiplyAdd(spin[next], spin[next], spin[last] * spin[last]);
            byPosition[Velocity + next] = -spin[axis] * spin[next];
            byPosition[Velocity + last] = -spin[axis] * spin[last];
            byVelocity[Position + axis] = 1.0;
            byVelocity[Velocity + next] = spin[last] * -2.0;
            byVelocity[Velocity + last] = spin[next] * 2.0;
            byThrust[Mass] = x[Thrust + axis] * flow;
            byThrust[Position] = byThrust[Position + 1] = byThrust[Position + 2] = default;
            byThrust[Velocity + next] = byThrust[Velocity + last] = default;
            byThrust[Velocity + axis] = inverseMass;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ThrustSize<T>(T* x)
        where T : unmanaged, IReal<T> =>
        T.Sqrt(T.MultiplyAdd(x[Thrust], x[Thrust], x[Thrust + 1] * x[Thrust + 1] + x[Thrust + 2] * x[Thrust + 2]));
}
