using System.Runtime.CompilerServices;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight.Starship;

/// <summary>
/// The planar equations of motion (the paper's equations 18 and 19) and their analytic Jacobian. "Axial" and "normal" are along and
/// across the body. Plain air, of one density and without a table, is compiled on its own, because a call that is never made
/// would still push values out of the registers.
/// </summary>
internal static unsafe class Motion
{
    public const ulong ZeroSlopes = ~(
        Accelerations << Mass * StateCount
        | Accelerations << Altitude * StateCount
        | (Accelerations | 1 << Altitude) << Climb * StateCount
        | (Accelerations | 1 << Downrange) << Drift * StateCount
        | Accelerations << Tilt * StateCount
        | 1ul << Tilt << TiltRate * StateCount
        | (Accelerations | 1 << Mass) << Thrust * StateCount
        | Accelerations << Gimbal * StateCount);

    private const ulong Accelerations = 1 << Climb | 1 << Drift | 1 << TiltRate;

    /// <summary>Mass over moment of inertia, for a uniform solid cylinder, in 1/m².</summary>
    public static double Agility(in StarshipVehicle vehicle) =>
        12 / (3 * vehicle.Radius * vehicle.Radius + vehicle.Height * vehicle.Height);

    public static void Prepare<T>(in StarshipProblem model, T* coefficients)
        where T : unmanaged, IReal<T>
    {
        var c = (Coefficients<T>*)coefficients;
        double agility = Agility(model.Vehicle), pressure = -0.5 * model.Environment.AirDensity * model.Vehicle.ReferenceArea;
        c->AeroArm = default;
        c->Wind = model.Environment.Wind;
        c->Fall = -model.Environment.Gravity;
        c->Flow = -1 / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        c->Pressure = pressure;
        c->AxialDrag = pressure * model.Vehicle.AxialCoefficient;
        c->NormalDrag = pressure * model.Vehicle.NormalCoefficient;
        c->Thinning = model.Environment.ScaleHeight > 0 ? -1 / model.Environment.ScaleHeight : 0;
        c->ThrustTorque = model.Vehicle.ThrustArm * agility;
        c->AeroTorque = -agility;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Rates<T>(in StarshipProblem model, T* coefficients, T* x, T* rates)
        where T : unmanaged, IReal<T>
    {
        if (HasPlainAir(model))
        {
            Rates<T, PlainAir>(model, (Coefficients<T>*)coefficients, x, rates);
        }
        else
        {
            Rates<T, AnyAir>(model, (Coefficients<T>*)coefficients, x, rates);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Slopes<T>(in StarshipProblem model, T* coefficients, T* x, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        Terms<T> terms;
        var c = (Coefficients<T>*)coefficients;
        if (HasPlainAir(model))
        {
            RatesAndTerms<T, PlainAir>(model, c, x, jacobian + (Gimbal + 1) * StateCount, &terms);
            Jacobian(c, x, &terms, jacobian);
        }
        else
        {
            RatesAndTerms<T, AnyAir>(model, c, x, jacobian + (Gimbal + 1) * StateCount, &terms);
            Jacobian(c, x, &terms, jacobian);
            AddAirSlopes(model, c, x, &terms, jacobian);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RatesInPlainAir<T>(in StarshipProblem model, T* coefficients, T* x, T* rates)
        where T : unmanaged, IReal<T> => Evaluate<T, PlainAir>(model, (Coefficients<T>*)coefficients, x, rates, null);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool HasPlainAir(in StarshipProblem model) =>
        model.Aerodynamics.AngleCount == 0 && !(model.Environment.ScaleHeight > 0);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Rates<T, TAir>(in StarshipProblem model, Coefficients<T>* c, T* x, T* rates)
        where T : unmanaged, IReal<T>
        where TAir : struct => Evaluate<T, TAir>(model, c, x, rates, null);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void RatesAndTerms<T, TAir>(in StarshipProblem model, Coefficients<T>* c, T* x, T* rates, Terms<T>* terms)
        where T : unmanaged, IReal<T>
        where TAir : struct => Evaluate<T, TAir>(model, c, x, rates, terms);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Evaluate<T, TAir>(in StarshipProblem model, Coefficients<T>* c, T* x, T* rates, Terms<T>* terms)
        where T : unmanaged, IReal<T>
        where TAir : struct
    {
        T climb = x[Climb], across = x[Drift] - c->Wind;
        T speed = T.Sqrt(T.MultiplyAdd(across, across, climb * climb)), inverseMass = 1.0 / x[Mass];
        (T sin, T cos) = T.SinCos(x[Tilt]);
        (T gimbalSin, T gimbalCos) = T.SinCos(x[Gimbal]);
        T minusSin = -sin, axialSpeed = T.MultiplyAdd(minusSin, across, cos * climb);
        T normalSpeed = T.MultiplyAdd(sin, climb, cos * across);
        T axialFactor = c->AxialDrag, normalFactor = c->NormalDrag;
        if (typeof(TAir) == typeof(AnyAir))
        {
            (axialFactor, normalFactor) = DragFactors(model, c, x, axialSpeed, normalSpeed);
        }

        axialFactor *= inverseMass;
        normalFactor *= inverseMass;

        // The speed is the last value to be ready, so the drag is turned into the frame's axes before it is multiplied by that.
        T push = x[Thrust] * inverseMass, axialPush = push * gimbalCos, normalPush = -push * gimbalSin;
        T axialDrag = axialFactor * axialSpeed, normalDrag = normalFactor * normalSpeed;
        T up = T.MultiplyAdd(sin, normalPush, T.MultiplyAdd(cos, axialPush, c->Fall));
        T sideways = T.MultiplyAdd(cos, normalPush, minusSin * axialPush);
        rates[Climb] = T.MultiplyAdd(T.MultiplyAdd(sin, normalDrag, cos * axialDrag), speed, up);
        rates[Drift] = T.MultiplyAdd(T.MultiplyAdd(cos, normalDrag, minusSin * axialDrag), speed, sideways);
        rates[TiltRate] = T.MultiplyAdd(normalDrag, c->AeroArm * c->AeroTorque * speed, normalPush * c->ThrustTorque);
        rates[Mass] = x[Thrust] * c->Flow;
        rates[Altitude] = climb;
        rates[Downrange] = x[Drift];
        rates[Tilt] = x[TiltRate];
        if (terms != null)
        {
            terms->Sin = sin;
            terms->Cos = cos;
            terms->GimbalSin = gimbalSin;
            terms->GimbalCos = gimbalCos;
            terms->InverseMass = inverseMass;
            terms->Speed = speed;
            terms->AxialSpeed = axialSpeed;
            terms->NormalSpeed = normalSpeed;
            terms->AxialFactor = axialFactor;
            terms->NormalFactor = normalFactor;
        }
    }

    /// <summary>−½ ρ S times each coefficient.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (T Axial, T Normal) DragFactors<T>(
        in StarshipProblem model, Coefficients<T>* c, T* x, T axialSpeed, T normalSpeed)
        where T : unmanaged, IReal<T>
    {
        (T axial, T normal) = (c->AxialDrag, c->NormalDrag);
        if (model.Aerodynamics.AngleCount > 0)
        {
            (axial, normal) = AeroInterpolation.Coefficients(model.Aerodynamics, axialSpeed, normalSpeed);
            (axial, normal) = (axial * c->Pressure, normal * c->Pressure);
        }

        T density = RelativeDensity(model, c, x);
        return (axial * density, normal * density);
    }

    private static T RelativeDensity<T>(in StarshipProblem model, Coefficients<T>* c, T* x)
        where T : unmanaged, IReal<T> => model.Environment.ScaleHeight > 0 ? RealMath.Exp(x[Altitude] * c->Thinning) : 1.0;

    /// <summary>The Jacobian with the air's density and the drag coefficients held as they are.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Jacobian<T>(Coefficients<T>* c, T* x, Terms<T>* terms, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        T* rates = jacobian + (Gimbal + 1) * StateCount;
        T sin = terms->Sin, cos = terms->Cos, speed = terms->Speed, inverse = T.IfLess(default, speed, 1.0 / speed, default);
        jacobian[Thrust * StateCount + Mass] = c->Flow;
        jacobian[Climb * StateCount + Altitude] = 1.0;
        jacobian[Drift * StateCount + Downrange] = 1.0;
        jacobian[TiltRate * StateCount + Tilt] = 1.0;
        jacobian[Altitude * StateCount + Climb] = default;
        jacobian[Altitude * StateCount + Drift] = default;
        jacobian[Altitude * StateCount + TiltRate] = default;

        // Every acceleration but gravity's is inversely proportional to the mass.
        T lift = rates[Climb] - c->Fall, byMass = -terms->InverseMass;
        jacobian[Mass * StateCount + Climb] = lift * byMass;
        jacobian[Mass * StateCount + Drift] = rates[Drift] * byMass;
        jacobian[Mass * StateCount + TiltRate] = rates[TiltRate] * byMass;

        T along = terms->GimbalCos * terms->InverseMass, sideways = terms->GimbalSin * byMass;
        Write(jacobian + Thrust * StateCount, sin, cos, along, sideways, c->ThrustTorque);
        Write(jacobian + Gimbal * StateCount, sin, cos, x[Thrust] * sideways, -x[Thrust] * along, c->ThrustTorque);

        // Each drag is its factor × the speed × its own body-frame speed.
        T torque = c->AeroArm * c->AeroTorque, axial = terms->AxialFactor * speed, normal = terms->NormalFactor * speed;
        T byTiltAxial = -axial * terms->NormalSpeed, byTiltNormal = normal * terms->AxialSpeed;

        // Tilting also turns the whole body-frame acceleration.
        jacobian[Tilt * StateCount + Climb] = T.MultiplyAdd(sin, byTiltNormal, T.MultiplyAdd(cos, byTiltAxial, rates[Drift]));
        jacobian[Tilt * StateCount + Drift] = cos * byTiltNormal - T.MultiplyAdd(sin, byTiltAxial, lift);
        jacobian[Tilt * StateCount + TiltRate] = byTiltNormal * torque;

        T axialShare = terms->AxialFactor * terms->AxialSpeed * inverse;
        T normalShare = terms->NormalFactor * terms->NormalSpeed * inverse, across = x[Drift] - c->Wind;
        Write(jacobian + Climb * StateCount, sin, cos,
            T.MultiplyAdd(axialShare, x[Climb], axial * cos), T.MultiplyAdd(normalShare, x[Climb], normal * sin), torque);
        Write(jacobian + Drift * StateCount, sin, cos,
            axialShare * across - axial * sin, T.MultiplyAdd(normalShare, across, normal * cos), torque);
    }

    /// <summary>Adds what the density's change with altitude, and the coefficients' with the body-frame speeds, contribute.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void AddAirSlopes<T>(in StarshipProblem model, Coefficients<T>* c, T* x, Terms<T>* terms, T* jacobian)
        where T : unmanaged, IReal<T>
    {
        T a = terms->AxialSpeed, n = terms->NormalSpeed, thinning = terms->Speed * c->Thinning;
        Add(c, terms, jacobian + Altitude * StateCount, terms->AxialFactor * a * thinning, terms->NormalFactor * n * thinning);
        if (model.Aerodynamics.AngleCount == 0)
        {
            return;
        }

        AeroInterpolation.Slopes(model.Aerodynamics, a, n, out (T Axial, T Normal) byAxial, out (T Axial, T Normal) byNormal);
        T pressure = c->Pressure * RelativeDensity(model, c, x) * terms->InverseMass * terms->Speed;
        for (int j = Climb; j <= Tilt; j++)
        {
            (T ofAxial, T ofNormal) = j == Climb ? (terms->Cos, terms->Sin) : j == Drift ? (-terms->Sin, terms->Cos) : (-n, a);
            Add(c, terms, jacobian + j * StateCount,
                pressure * a * (byAxial.Axial * ofAxial + byNormal.Axial * ofNormal),
                pressure * n * (byAxial.Normal * ofAxial + byNormal.Normal * ofNormal));
        }
    }

    /// <summary>
    /// Turns slopes of the body-frame acceleration into a column of the Jacobian. <paramref name="torque"/> is the angular
    /// acceleration for each unit of normal acceleration.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<T>(T* column, T sin, T cos, T axial, T normal, T torque)
        where T : unmanaged, IReal<T>
    {
        column[Climb] = T.MultiplyAdd(sin, normal, cos * axial);
        column[Drift] = cos * normal - sin * axial;
        column[TiltRate] = normal * torque;
    }

    /// <summary>Adds slopes of the drag to a column.</summary>
    private static void Add<T>(Coefficients<T>* c, Terms<T>* terms, T* column, T axial, T normal)
        where T : unmanaged, IReal<T>
    {
        column[Climb] += terms->Cos * axial + terms->Sin * normal;
        column[Drift] += terms->Cos * normal - terms->Sin * axial;
        column[TiltRate] += normal * (c->AeroArm * c->AeroTorque);
    }

    private struct PlainAir;

    private struct AnyAir;

    private struct Coefficients<T>
    {
        /// <summary>The phase's parameter: the paper's l_cp.</summary>
        public T AeroArm;
        public T Wind, Fall;

        /// <summary>The mass's rate for each unit of thrust.</summary>
        public T Flow;

        /// <summary>−½ ρ S at zero altitude, and that times each constant drag coefficient.</summary>
        public T Pressure, AxialDrag, NormalDrag;

        /// <summary>The slope of the density's logarithm by altitude.</summary>
        public T Thinning;

        /// <summary>Angular acceleration for each unit of normal acceleration: of thrust, and of drag on an arm of 1 m.</summary>
        public T ThrustTorque, AeroTorque;
    }

    /// <summary>What the rates and the Jacobian both need.</summary>
    private struct Terms<T>
    {
        public T Sin, Cos, GimbalSin, GimbalCos, InverseMass;

        /// <summary>Velocity through the air.</summary>
        public T Speed, AxialSpeed, NormalSpeed;

        /// <summary>−½ ρ S / m times each drag coefficient.</summary>
        public T AxialFactor, NormalFactor;
    }
}
