using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;
using static Seco.Flight.Lander.Planet;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight.Lander;

/// <summary>
/// r̈ = g + (T + D) / m − 2 ω × ṙ − ω × (ω × r) and ṁ = −‖T‖ / (Isp g₀), and their analytic Jacobian. The drag D is −½ ρ A ‖u‖ u, with
/// u the velocity through the air. A round planet's gravity falls with the square of the distance from its centre.
/// </summary>
internal static unsafe class Motion
{
    /// <summary>The thrust's columns have zeros too, but the kernels gain only from the states'.</summary>
    public const ulong ZeroSlopes = ((1ul << StateCount * StateCount) - 1) & ~(
        Accelerations << Mass * StateCount
        | Accelerations << Position * StateCount
        | Accelerations << (Position + 1) * StateCount
        | Accelerations << (Position + 2) * StateCount
        | (Accelerations | 1 << Position) << Velocity * StateCount
        | (Accelerations | 2 << Position) << (Velocity + 1) * StateCount
        | (Accelerations | 4 << Position) << (Velocity + 2) * StateCount);

    private const ulong Accelerations = 7 << Velocity;

    /// <summary>
    /// Places among the coefficients: a flat planet's gravity, the mass's rate for each unit of thrust, ω, the planet's radius, ½ ρ A
    /// at altitude zero, the slope of its logarithm, and the wind.
    /// </summary>
    private const int Fall = 1, Flow = 2, Spin = 3, Radius = 6, Drag = 7, Thinning = 8, Wind = 9;

    /// <summary>Whether only the thrust and a uniform gravity act.</summary>
    public static bool IsPlain(in LanderProblem model) => !HasSpin(model) && !IsRound(model) && !HasDrag(model);

    public static void Prepare<T>(in LanderProblem model, T* coefficients)
        where T : unmanaged, IReal<T>
    {
        ref readonly LanderEnvironment planet = ref model.Environment;
        coefficients[Fall] = IsRound(model) ? 0 : -planet.Gravity;
        coefficients[Flow] = -1 / (model.Vehicle.SpecificImpulse * planet.StandardGravity);
        if (!IsPlain(model))
        {
            Spread(planet.Rotation, coefficients + Spin);
            Spread(planet.Wind, coefficients + Wind);
            coefficients[Radius] = planet.PlanetRadius;
            coefficients[Drag] = planet.AirDensity * model.Vehicle.DragArea / 2;
            coefficients[Thinning] = planet.ScaleHeight > 0 ? -1 / planet.ScaleHeight : 0;
        }
    }

    /// <summary>The acceleration with the engine off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D Unpowered(in LanderProblem model, in LanderState state) =>
        IsPlain(model) ? new() { X = -model.Environment.Gravity } : UnpoweredByRates(model, state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PlainRates<T>(T* coefficients, T* x, T* rates)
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
        PlainRates(coefficients, x, rates);
        if (!IsPlain(model))
        {
            AddSurroundings(model, coefficients, x, rates, null);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Slopes<T>(in LanderProblem model, T* coefficients, T* x, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        T* rates = jacobian + (Thrust + 3) * StateCount;
        PlainRates(coefficients, x, rates);
        T inverseMass = 1.0 / x[Mass], size = ThrustSize(x), flow = T.IfLess(default, size, coefficients[Flow] / size, default);
        for (int axis = 0; axis < 3; axis++)
        {
            T* byPosition = jacobian + (Position + axis) * StateCount, byVelocity = jacobian + (Velocity + axis) * StateCount;
            T* byThrust = jacobian + (Thrust + axis) * StateCount;
            jacobian[Mass * StateCount + Velocity + axis] = -x[Thrust + axis] * inverseMass * inverseMass;
            byPosition[Velocity] = byPosition[Velocity + 1] = byPosition[Velocity + 2] = default;
            byVelocity[Velocity] = byVelocity[Velocity + 1] = byVelocity[Velocity + 2] = default;
            byThrust[Position] = byThrust[Position + 1] = byThrust[Position + 2] = default;
            byThrust[Velocity] = byThrust[Velocity + 1] = byThrust[Velocity + 2] = default;
            byVelocity[Position + axis] = 1.0;
            byThrust[Mass] = x[Thrust + axis] * flow;
            byThrust[Velocity + axis] = inverseMass;
        }

        if (!IsPlain(model))
        {
            AddSurroundings(model, coefficients, x, rates, jacobian);
        }
    }

    private static bool HasSpin(in LanderProblem model) => model.Environment.Rotation is not { X: 0, Y: 0, Z: 0 };

    private static bool HasDrag(in LanderProblem model) => model.Vehicle.DragArea * model.Environment.AirDensity > 0;

    private static Vector3D UnpoweredByRates(in LanderProblem model, in LanderState state)
    {
        double* point = stackalloc double[Thrust + 3], rates = stackalloc double[StateCount];
        Scalar* coefficients = stackalloc Scalar[Capacity.Coefficients];
        Write(state, new(point, StateCount));
        Write(default, new(point, Thrust + 3), Thrust);
        Prepare(model, coefficients);
        Rates(model, coefficients, (Scalar*)point, (Scalar*)rates);
        return Read(new(rates, StateCount), Velocity);
    }

    /// <summary>Adds what the planet's roundness, spin and air do to the rates and, unless it is null, to the Jacobian.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddSurroundings<T>(in LanderProblem model, T* coefficients, T* x, T* rates, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        T* arm = stackalloc T[6], up = arm + 3;
        (arm[0], arm[1], arm[2]) = (x[Position] + coefficients[Radius], x[Position + 1], x[Position + 2]);
        Spread(Vectors.Vertical, up);
        T altitude = x[Position];
        if (IsRound(model))
        {
            altitude = AboveSphere(coefficients[Radius], x[Position], x[Position + 1], x[Position + 2], out T distance);
            T inverse = 1.0 / distance, ratio = coefficients[Radius] * inverse, gravity = ratio * ratio * model.Environment.Gravity;
            for (int axis = 0; axis < 3; axis++)
            {
                up[axis] = arm[axis] * inverse;
                rates[Velocity + axis] -= gravity * up[axis];
            }

            AddSlopes(jacobian, Position, -gravity * inverse, gravity * inverse * 3.0, up, up);
        }

        if (HasSpin(model))
        {
            AddSpin(coefficients + Spin, arm, x + Velocity, rates + Velocity, jacobian);
        }

        if (HasDrag(model))
        {
            AddDrag(coefficients, x, altitude, up, rates + Velocity, jacobian);
        }
    }

    private static void AddSpin<T>(T* spin, T* arm, T* velocity, T* acceleration, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        // The frame's two accelerations are one product: −ω × (2 ṙ + ω × r).
        T a = T.MultiplyAdd(velocity[0], 2.0, spin[1] * arm[2] - spin[2] * arm[1]);
        T b = T.MultiplyAdd(velocity[1], 2.0, spin[2] * arm[0] - spin[0] * arm[2]);
        T c = T.MultiplyAdd(velocity[2], 2.0, spin[0] * arm[1] - spin[1] * arm[0]);
        acceleration[0] -= spin[1] * c - spin[2] * b;
        acceleration[1] -= spin[2] * a - spin[0] * c;
        acceleration[2] -= spin[0] * b - spin[1] * a;
        AddSlopes(jacobian, Position, spin[0] * spin[0] + spin[1] * spin[1] + spin[2] * spin[2], -1.0, spin, spin);
        for (int axis = 0, next = 1, last = 2; axis < 3 && jacobian != null; (axis, next, last) = (axis + 1, last, axis))
        {
            jacobian[(Velocity + axis) * StateCount + Velocity + next] -= spin[last] * 2.0;
            jacobian[(Velocity + axis) * StateCount + Velocity + last] += spin[next] * 2.0;
        }
    }

    private static void AddDrag<T>(T* coefficients, T* x, T altitude, T* up, T* acceleration, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        T* flow = stackalloc T[3];
        for (int axis = 0; axis < 3; axis++)
        {
            flow[axis] = x[Velocity + axis] - coefficients[Wind + axis];
        }

        T airspeed = T.Sqrt(flow[0] * flow[0] + flow[1] * flow[1] + flow[2] * flow[2]);
        T factor = coefficients[Drag] * RealMath.Exp(altitude * coefficients[Thinning]) / x[Mass], damping = factor * airspeed;
        for (int axis = 0; axis < 3; axis++)
        {
            acceleration[axis] -= damping * flow[axis];
        }

        AddSlopes(jacobian, Position, default, -damping * coefficients[Thinning], flow, up);
        AddSlopes(jacobian, Velocity, -damping, T.IfLess(default, airspeed, -factor / airspeed, default), flow, flow);
        for (int axis = 0; axis < 3 && jacobian != null; axis++)
        {
            jacobian[Mass * StateCount + Velocity + axis] += damping * flow[axis] / x[Mass];
        }
    }

    /// <summary>
    /// Adds diagonal × I + factor × left rightᵀ to the acceleration's derivative by a vector, if there is a Jacobian.
    /// </summary>
    private static void AddSlopes<T>(T* jacobian, int vector, T diagonal, T factor, T* left, T* right)
        where T : unmanaged, IReal<T>
    {
        for (int j = 0; j < 3 && jacobian != null; j++)
        {
            T* column = jacobian + (vector + j) * StateCount + Velocity;
            column[j] += diagonal;
            for (int i = 0; i < 3; i++)
            {
                column[i] += factor * right[j] * left[i];
            }
        }
    }

    private static void Spread<T>(Vector3D vector, T* places)
        where T : unmanaged, IReal<T> => (places[0], places[1], places[2]) = (vector.X, vector.Y, vector.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ThrustSize<T>(T* x)
        where T : unmanaged, IReal<T> =>
        T.Sqrt(T.MultiplyAdd(x[Thrust], x[Thrust], x[Thrust + 1] * x[Thrust + 1] + x[Thrust + 2] * x[Thrust + 2]));
}
