using System.Runtime.CompilerServices;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight.Starship;

/// <summary>The planar equations of motion (the paper's equations 18 and 19) and their analytic Jacobian.</summary>
internal static class Motion
{
    /// <summary>What the rates and the Jacobian both need. "Axial" and "normal" are along and across the body.</summary>
    public struct Terms<T>
    {
        public T Sin, Cos, GimbalSin, GimbalCos;
        public T InverseMass;

        /// <summary>Velocity through the air.</summary>
        public T AxialSpeed, NormalSpeed;

        /// <summary>−½ ρ S / m.</summary>
        public T Pressure;

        /// <summary>Aerodynamic acceleration.</summary>
        public T AxialDrag, NormalDrag;
    }

    /// <summary>Mass over moment of inertia, for a uniform solid cylinder, in 1/m².</summary>
    public static double Agility(in StarshipVehicle vehicle) =>
        12 / (3 * vehicle.Radius * vehicle.Radius + vehicle.Height * vehicle.Height);

    /// <summary>The phase's parameter is <paramref name="aeroArm"/>, the paper's l_cp.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Rates<T>(in StarshipProblem model, ReadOnlySpan<T> x, T aeroArm, Span<T> rates, out Terms<T> terms)
        where T : unmanaged, IReal<T>
    {
        (T gimbalSin, T gimbalCos) = T.SinCos(x[Gimbal]);
        (T sin, T cos) = T.SinCos(x[Tilt]);
        T inverseMass = 1.0 / x[Mass], across = x[Drift] - model.Environment.Wind;
        T axialSpeed = cos * x[Climb] - sin * across, normalSpeed = sin * x[Climb] + cos * across;
        T pressure = inverseMass * (-0.5 * model.Environment.AirDensity * model.Vehicle.ReferenceArea);
        if (model.Environment.ScaleHeight > 0)
        {
            pressure *= RealMath.Exp(x[Altitude] * (-1 / model.Environment.ScaleHeight));
        }

        T speed = T.Sqrt(x[Climb] * x[Climb] + across * across);
        T axialCoefficient = model.Vehicle.AxialCoefficient, normalCoefficient = model.Vehicle.NormalCoefficient;
        if (model.Aerodynamics.AngleCount > 0)
        {
            (axialCoefficient, normalCoefficient) = AeroInterpolation.Coefficients(model.Aerodynamics, axialSpeed, normalSpeed);
        }

        T axialDrag = pressure * speed * axialCoefficient * axialSpeed,
            normalDrag = pressure * speed * normalCoefficient * normalSpeed;
        T push = x[Thrust] * inverseMass, sidePush = push * gimbalSin;
        T axial = push * gimbalCos + axialDrag, normal = normalDrag - sidePush;
        rates[TiltRate] = (sidePush * model.Vehicle.ThrustArm + normalDrag * aeroArm) * -Agility(model.Vehicle);
        rates[Mass] = x[Thrust] * (-1 / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity));
        rates[Altitude] = x[Climb];
        rates[Downrange] = x[Drift];
        rates[Climb] = cos * axial + sin * normal - model.Environment.Gravity;
        rates[Drift] = cos * normal - sin * axial;
        rates[Tilt] = x[TiltRate];
        (terms.Sin, terms.Cos, terms.GimbalSin, terms.GimbalCos, terms.InverseMass) = (sin, cos, gimbalSin, gimbalCos, inverseMass);
        (terms.AxialSpeed, terms.NormalSpeed, terms.Pressure) = (axialSpeed, normalSpeed, pressure);
        (terms.AxialDrag, terms.NormalDrag) = (axialDrag, normalDrag);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Jacobian<T>(in StarshipProblem model, ReadOnlySpan<T> x, T aeroArm, ReadOnlySpan<T> rates, in Terms<T> terms,
        Span<T> jacobian)
        where T : unmanaged, IReal<T>
    {
        var columns = new Columns<T>(jacobian, terms.Sin, terms.Cos, aeroArm * -Agility(model.Vehicle));
        T thrustTorque = model.Vehicle.ThrustArm * Agility(model.Vehicle), lift = rates[Climb] + model.Environment.Gravity;
        jacobian[Thrust * StateCount + Mass] = -1 / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        jacobian[Climb * StateCount + Altitude] = 1.0;
        jacobian[Drift * StateCount + Downrange] = 1.0;
        jacobian[TiltRate * StateCount + Tilt] = 1.0;

        // Every acceleration but gravity's is inversely proportional to the mass.
        jacobian[Mass * StateCount + Climb] = -lift * terms.InverseMass;
        jacobian[Mass * StateCount + Drift] = -rates[Drift] * terms.InverseMass;
        jacobian[Mass * StateCount + TiltRate] = -rates[TiltRate] * terms.InverseMass;

        T along = terms.GimbalCos * terms.InverseMass, sideways = -terms.GimbalSin * terms.InverseMass;
        columns.Write(Thrust, along, sideways, thrustTorque);
        columns.Write(Gimbal, x[Thrust] * sideways, -x[Thrust] * along, thrustTorque);

        // The drag's slopes by the two body-frame speeds, chained to what those speeds depend on.
        DragSlopes(model, terms, out (T Axial, T Normal) byAxial, out (T Axial, T Normal) byNormal);
        columns.Chain(Climb, byAxial, terms.Cos, byNormal, terms.Sin);
        columns.Chain(Drift, byAxial, -terms.Sin, byNormal, terms.Cos);
        columns.Chain(Tilt, byAxial, -terms.NormalSpeed, byNormal, terms.AxialSpeed);

        // Tilting also turns the whole body-frame acceleration.
        jacobian[Tilt * StateCount + Climb] += rates[Drift];
        jacobian[Tilt * StateCount + Drift] -= lift;
        if (model.Environment.ScaleHeight > 0)
        {
            T thinning = -1 / model.Environment.ScaleHeight;
            columns.Write(Altitude, terms.AxialDrag * thinning, terms.NormalDrag * thinning, columns.AeroTorque);
        }
    }

    private static void DragSlopes<T>(in StarshipProblem model, in Terms<T> terms, out (T Axial, T Normal) byAxial,
        out (T Axial, T Normal) byNormal)
        where T : unmanaged, IReal<T>
    {
        (T a, T n) = (terms.AxialSpeed, terms.NormalSpeed);
        T speed = T.Sqrt(a * a + n * n), inverse = T.IfLess(default, speed, 1.0 / speed, default);
        T axial = model.Vehicle.AxialCoefficient, normal = model.Vehicle.NormalCoefficient;
        (byAxial, byNormal) = (default, default);
        if (model.Aerodynamics.AngleCount > 0)
        {
            (axial, normal) = AeroInterpolation.Slopes(model.Aerodynamics, a, n, out byAxial, out byNormal);
        }

        // Each drag is pressure × speed × coefficient × its own body-frame speed.
        byAxial = (
            terms.Pressure * (axial * (speed + a * a * inverse) + speed * a * byAxial.Axial),
            terms.Pressure * n * (normal * a * inverse + speed * byAxial.Normal));
        byNormal = (
            terms.Pressure * a * (axial * n * inverse + speed * byNormal.Axial),
            terms.Pressure * (normal * (speed + n * n * inverse) + speed * n * byNormal.Normal));
    }

    /// <summary>Turns slopes of the body-frame acceleration into columns of the Jacobian.</summary>
    private readonly ref struct Columns<T>(Span<T> jacobian, T sin, T cos, T aeroTorque)
        where T : unmanaged, IReal<T>
    {
        public readonly T AeroTorque = aeroTorque;
        private readonly Span<T> _jacobian = jacobian;

        /// <summary><paramref name="torque"/> is the angular acceleration for each unit of normal acceleration.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(int variable, T axial, T normal, T torque)
        {
            _jacobian[variable * StateCount + Climb] = cos * axial + sin * normal;
            _jacobian[variable * StateCount + Drift] = cos * normal - sin * axial;
            _jacobian[variable * StateCount + TiltRate] = normal * torque;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Chain(int variable, in (T Axial, T Normal) byAxial, T axialSlope, in (T Axial, T Normal) byNormal,
            T normalSlope) => Write(
            variable,
            byAxial.Axial * axialSlope + byNormal.Axial * normalSlope,
            byAxial.Normal * axialSlope + byNormal.Normal * normalSlope,
            AeroTorque);
    }
}
