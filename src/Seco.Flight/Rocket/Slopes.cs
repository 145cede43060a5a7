using System.Runtime.CompilerServices;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight.Rocket;

/// <summary>The analytic Jacobian of <see cref="Motion"/>, a column for each variable.</summary>
internal readonly unsafe ref struct Slopes<T>(Coefficients<T>* c, T* x, Terms<T>* t, T* jacobian)
    where T : unmanaged, IReal<T>
{
    /// <summary>Writes the entries that can be other than zero, and then the rates as one more column.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void Write(in RocketProblem model, T* coefficients, T* x, T* jacobian)
    {
        Terms<T> terms;
        var slopes = new Slopes<T>((Coefficients<T>*)coefficients, x, &terms, jacobian);
        Motion.Evaluate(model, (Coefficients<T>*)coefficients, x, slopes.Column(VariableCount), &terms);
        AirSlopes air = slopes.FindAirSlopes(model);
        slopes.ByMassAndAltitude();
        slopes.ByVelocity(air);
        slopes.ByAttitude(air);
        slopes.ByBodyRate();
        slopes.ByControls();
    }

    private T* Column(int variable) => jacobian + variable * StateCount;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private AirSlopes FindAirSlopes(in RocketProblem model)
    {
        Triple<T> ofSpeed = t->Flow * T.IfLess(default, t->Speed, t->Density / t->Speed, default);
        var air = new AirSlopes(ofSpeed * t->AxialDrag, ofSpeed * t->NormalDrag);
        return model.Aerodynamics.AngleCount > 0 ? WithTable(model.Aerodynamics, air) : air;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private AirSlopes WithTable(in AeroTable table, in AirSlopes air)
    {
        T across = t->CrossFlow, inverse = T.IfLess(default, across, 1.0 / across, default);
        T y = t->Flow.Y * inverse, z = t->Flow.Z * inverse, pressure = c->Pressure * t->Density * t->Speed;
        Starship.AeroInterpolation.Slopes(table, t->Flow.X, across, out (T Axial, T Normal) byAlong, out (T Axial, T Normal) byAcross);
        return new(
            air.Axial + new Triple<T>(byAlong.Axial, byAcross.Axial * y, byAcross.Axial * z) * pressure,
            air.Normal + new Triple<T>(byAlong.Normal, byAcross.Normal * y, byAcross.Normal * z) * pressure);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ByMassAndAltitude()
    {
        Triple<T> rate = *(Triple<T>*)(x + BodyRate), turning = *(Triple<T>*)(Column(VariableCount) + BodyRate);
        Respond(Mass, t->Force * -t->InverseMass, (c->InertiaPerMass * rate).Cross(rate) - c->InertiaPerMass * turning);
        Triple<T> air = t->Resistance * t->Flow * c->Thinning;
        Respond(Position, air, Motion.Moment(c, default, air));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ByVelocity(in AirSlopes slopes)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Triple<T> air = AirChange(slopes, (&t->Rotation.X)[axis]);
            Respond(Velocity + axis, air, Motion.Moment(c, default, air));
            Column(Velocity + axis)[Position + axis] = 1.0;
        }
    }

    /// <summary>A change of the quaternion turns the body a little, which turns the force with it and the flow against it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ByAttitude(in AirSlopes slopes)
    {
        T w = x[Attitude], i = x[Attitude + 1], j = x[Attitude + 2], k = x[Attitude + 3];
        Triple<T> half = *(Triple<T>*)(x + BodyRate) * (T)0.5;
        Part(slopes, 0, new(-i, -j, -k), default, half);
        Part(slopes, 1, new(w, -k, j), -half.X, new(default, -half.Z, half.Y));
        Part(slopes, 2, new(k, w, -i), -half.Y, new(half.Z, default, -half.X));
        Part(slopes, 3, new(-j, i, w), -half.Z, new(-half.Y, half.X, default));
    }

    /// <summary>One part's column, with its own rate's slopes by the body rate, which are half the turn's numbers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Part(in AirSlopes slopes, int part, in Triple<T> lever, T ofScalar, in Triple<T> ofVector)
    {
        Triple<T> turn = lever * t->Rotation.Normalizer, air = AirChange(slopes, t->Flow.Cross(turn));
        Respond(Attitude + part, air + turn.Cross(t->Force), Motion.Moment(c, default, air));
        Column(Attitude + part)[Attitude] = ofScalar;
        *(Triple<T>*)(Column(Attitude + part) + Attitude + 1) = ofVector;
        Column(BodyRate)[Attitude + part] = lever.X * 0.5;
        Column(BodyRate + 1)[Attitude + part] = lever.Y * 0.5;
        Column(BodyRate + 2)[Attitude + part] = lever.Z * 0.5;
    }

    /// <summary>Euler's equations.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ByBodyRate()
    {
        Triple<T> rate = *(Triple<T>*)(x + BodyRate), inertia = t->Inertia;
        Triple<T> coupling = new Triple<T>(inertia.Y - inertia.Z, inertia.Z - inertia.X, inertia.X - inertia.Y) * t->InverseInertia;
        *(Triple<T>*)(Column(BodyRate) + BodyRate) = new(default, coupling.Y * rate.Z, coupling.Z * rate.Y);
        *(Triple<T>*)(Column(BodyRate + 1) + BodyRate) = new(coupling.X * rate.Z, default, coupling.Z * rate.X);
        *(Triple<T>*)(Column(BodyRate + 2) + BodyRate) = new(coupling.X * rate.Y, coupling.Y * rate.X, default);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void ByControls()
    {
        Column(Thrust)[Mass] = c->Flow;
        Respond(Thrust, t->Direction, Motion.Moment(c, t->Direction, default));
        T side = t->Sinc * x[Thrust], bend = t->SincSlope * x[Thrust];
        var bySquare = new Triple<T>(-side, bend * x[Gimbal], bend * x[Gimbal + 1]);
        Triple<T> byFirst = bySquare * x[Gimbal] + new Triple<T>(default, side, default);
        Respond(Gimbal, byFirst, Motion.Moment(c, byFirst, default));
        Triple<T> bySecond = bySquare * x[Gimbal + 1] + new Triple<T>(default, default, side);
        Respond(Gimbal + 1, bySecond, Motion.Moment(c, bySecond, default));
        Column(Torque)[BodyRate] = c->HasThrusters.X * t->InverseInertia.X;
        Column(Torque + 1)[BodyRate + 1] = c->HasThrusters.Y * t->InverseInertia.Y;
        Column(Torque + 2)[BodyRate + 2] = c->HasThrusters.Z * t->InverseInertia.Z;
    }

    /// <summary>The change in the air's force for a change in the flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Triple<T> AirChange(in AirSlopes slopes, in Triple<T> change)
    {
        T normal = slopes.Normal.Dot(change);
        return t->Resistance * change + t->Flow * new Triple<T>(slopes.Axial.Dot(change), normal, normal);
    }

    /// <summary>Writes the accelerations that a force and a moment give.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Respond(int variable, in Triple<T> force, in Triple<T> moment)
    {
        *(Triple<T>*)(Column(variable) + Velocity) = t->Rotation.ToGround(force) * t->InverseMass;
        *(Triple<T>*)(Column(variable) + BodyRate) = moment * t->InverseInertia;
    }

    /// <summary>The gradients of the resistance along and across the body, by the flow.</summary>
    private readonly struct AirSlopes(in Triple<T> axial, in Triple<T> normal)
    {
        public readonly Triple<T> Axial = axial, Normal = normal;
    }
}
