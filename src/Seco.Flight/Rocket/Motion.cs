using System.Runtime.CompilerServices;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight.Rocket;

/// <summary>The rigid body's equations of motion. Forces and moments are in body axes.</summary>
internal static unsafe class Motion
{
    public static void Prepare<T>(in RocketProblem model, T* coefficients)
        where T : unmanaged, IReal<T>
    {
        var c = (Coefficients<T>*)coefficients;
        ref readonly RocketVehicle vehicle = ref model.Vehicle;
        ref readonly RocketEnvironment environment = ref model.Environment;
        double pressure = -0.5 * environment.AirDensity * vehicle.ReferenceArea;
        c->AeroArm = default;
        c->ThrustArm = vehicle.ThrustArm;
        c->Gravity = environment.Gravity;
        c->Flow = -1 / (vehicle.SpecificImpulse * environment.StandardGravity);
        c->Pressure = pressure;
        c->AxialDrag = pressure * vehicle.AxialCoefficient;
        c->NormalDrag = pressure * vehicle.NormalCoefficient;
        c->Thinning = environment.ScaleHeight > 0 ? -1 / environment.ScaleHeight : 0;
        c->Wind = environment.Wind;
        c->Inertia = vehicle.Inertia;
        c->InertiaPerMass = vehicle.InertiaPerMass;
        c->HasThrusters = new(vehicle.MaxTorque.X > 0 ? 1 : 0, vehicle.MaxTorque.Y > 0 ? 1 : 0, vehicle.MaxTorque.Z > 0 ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Rates<T>(in RocketProblem model, T* coefficients, T* x, T* rates)
        where T : unmanaged, IReal<T>
    {
        Terms<T> terms;
        Evaluate(model, (Coefficients<T>*)coefficients, x, rates, &terms);
    }

    /// <summary>Writes the rates, and what their <see cref="Slopes{T}"/> need of the way there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Evaluate<T>(in RocketProblem model, Coefficients<T>* c, T* x, T* rates, Terms<T>* t)
        where T : unmanaged, IReal<T>
    {
        FindFlow(c, x, t);
        t->Density = model.Environment.ScaleHeight > 0 ? Thinned(c, x) : 1.0;
        (t->AxialDrag, t->NormalDrag) = (c->AxialDrag, c->NormalDrag);
        if (model.Aerodynamics.AngleCount > 0)
        {
            ReadTable(model, c, t);
        }

        FindForces(x, t);
        FindRates(c, x, t, rates);
    }

    /// <summary>The moment of the thrust and the air's force, or its change for changes in them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Triple<T> Moment<T>(Coefficients<T>* c, in Triple<T> push, in Triple<T> air)
        where T : unmanaged, IReal<T> =>
        new(default, push.Z * c->ThrustArm - air.Z * c->AeroArm, air.Y * c->AeroArm - push.Y * c->ThrustArm);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindFlow<T>(Coefficients<T>* c, T* x, Terms<T>* t)
        where T : unmanaged, IReal<T>
    {
        Triple<T> throughAir = *(Triple<T>*)(x + Velocity) - c->Wind;
        t->Speed = T.Sqrt(throughAir.Dot(throughAir));
        t->Rotation = new(x[Attitude], *(Triple<T>*)(x + Attitude + 1));
        t->Flow = t->Rotation.ToBody(throughAir);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T Thinned<T>(Coefficients<T>* c, T* x)
        where T : unmanaged, IReal<T> => RealMath.Exp(x[Position] * c->Thinning);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ReadTable<T>(in RocketProblem model, Coefficients<T>* c, Terms<T>* t)
        where T : unmanaged, IReal<T>
    {
        (T axial, T normal) = Starship.AeroInterpolation.Coefficients(model.Aerodynamics, t->Flow.X, t->CrossFlow);
        (t->AxialDrag, t->NormalDrag) = (axial * c->Pressure, normal * c->Pressure);
    }

    /// <summary>
    /// The gimbal angle δ enters through (1 − cos δ) / δ² and (δ − sin δ) / δ³, whose series are smooth where it is centred.
    /// Up to a right angle they give the thrust's direction to 1e-10.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindForces<T>(T* x, Terms<T>* t)
        where T : unmanaged, IReal<T>
    {
        T s = -T.MultiplyAdd(x[Gimbal], x[Gimbal], x[Gimbal + 1] * x[Gimbal + 1]);
        T even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(s, 1.0 / 87178291200, 1.0 / 479001600), s, 1.0 / 3628800), s, 1.0 / 40320);
        T odd =
            T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(s, 1.0 / 1307674368000, 1.0 / 6227020800), s, 1.0 / 39916800), s, 1.0 / 362880);
        even = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(even, s, 1.0 / 720), s, 1.0 / 24), s, 1.0 / 2);
        odd = T.MultiplyAdd(T.MultiplyAdd(T.MultiplyAdd(odd, s, 1.0 / 5040), s, 1.0 / 120), s, 1.0 / 6);
        T sinc = T.MultiplyAdd(odd, s, 1.0), normal = t->NormalDrag * t->Density * t->Speed;
        (t->Sinc, t->SincSlope) = (sinc, odd - even);
        t->Direction = new(T.MultiplyAdd(even, s, 1.0), x[Gimbal] * sinc, x[Gimbal + 1] * sinc);
        t->Resistance = new(t->AxialDrag * t->Density * t->Speed, normal, normal);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void FindRates<T>(Coefficients<T>* c, T* x, Terms<T>* t, T* rates)
        where T : unmanaged, IReal<T>
    {
        Triple<T> push = t->Direction * x[Thrust], air = t->Resistance * t->Flow;
        Triple<T> rate = *(Triple<T>*)(x + BodyRate), axis = *(Triple<T>*)(x + Attitude + 1);
        t->InverseMass = 1.0 / x[Mass];
        t->Force = push + air;
        t->Inertia = c->Inertia + c->InertiaPerMass * x[Mass];
        t->InverseInertia = new(1.0 / t->Inertia.X, 1.0 / t->Inertia.Y, 1.0 / t->Inertia.Z);
        Triple<T> moment = Moment(c, push, air) + c->HasThrusters * *(Triple<T>*)(x + Torque) + (t->Inertia * rate).Cross(rate);
        rates[Mass] = x[Thrust] * c->Flow;
        (rates[Position], rates[Position + 1], rates[Position + 2]) = (x[Velocity], x[Velocity + 1], x[Velocity + 2]);
        Triple<T> force = t->Rotation.ToGround(push + air);
        rates[Velocity] = force.X * t->InverseMass - c->Gravity;
        (rates[Velocity + 1], rates[Velocity + 2]) = (force.Y * t->InverseMass, force.Z * t->InverseMass);
        rates[Attitude] = axis.Dot(rate) * -0.5;
        *(Triple<T>*)(rates + Attitude + 1) = (rate * x[Attitude] + axis.Cross(rate)) * (T)0.5;
        *(Triple<T>*)(rates + BodyRate) = moment * t->InverseInertia;
    }
}

/// <summary>The model's data as the dynamics use it.</summary>
internal struct Coefficients<T>
    where T : unmanaged, IReal<T>
{
    /// <summary>The phase's parameter.</summary>
    public T AeroArm;
    public T ThrustArm, Gravity;

    /// <summary>The mass's rate for each unit of thrust.</summary>
    public T Flow;

    /// <summary>−½ ρ S at zero altitude, and that times each constant drag coefficient.</summary>
    public T Pressure, AxialDrag, NormalDrag;

    /// <summary>The slope of the density's logarithm by altitude.</summary>
    public T Thinning;
    public Triple<T> Wind, Inertia, InertiaPerMass;

    /// <summary>1 or 0. A torque that has no effect has a column of zeros, which the solver skips.</summary>
    public Triple<T> HasThrusters;
}

/// <summary>What the rates and their slopes both need.</summary>
internal struct Terms<T>
    where T : unmanaged, IReal<T>
{
    public Rotation<T> Rotation;

    /// <summary>The velocity through the air, and the air's force for each unit of it.</summary>
    public Triple<T> Flow, Resistance;

    /// <summary>The airspeed, the share of the density at zero altitude, and −½ ρ S there times each drag coefficient.</summary>
    public T Speed, Density, AxialDrag, NormalDrag;

    /// <summary>The thrust's direction, and the sum of the thrust and the air's force.</summary>
    public Triple<T> Direction, Force;

    /// <summary>sin δ / δ, and its slope by δ² / 2.</summary>
    public T Sinc, SincSlope;
    public T InverseMass;
    public Triple<T> Inertia, InverseInertia;

    public readonly T CrossFlow => T.Sqrt(Flow.Y * Flow.Y + Flow.Z * Flow.Z);
}
