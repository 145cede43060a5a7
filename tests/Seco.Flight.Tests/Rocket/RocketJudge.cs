using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

/// <summary>
/// Flies a rocket's plan open loop from its first node. Its state is mass, position, velocity, attitude and body rate.
/// </summary>
internal sealed class RocketJudge : Judge
{
    private static readonly double[] Up = [1, 0, 0];

    private readonly RocketProblem _problem;

    /// <param name="problem">The landing.</param>
    /// <param name="plan">Its nodes.</param>
    /// <param name="isReplan">Whether the first phase is partly flown, and the start may be outside a limit.</param>
    /// <param name="steps">The integration's steps to an interval.</param>
    public RocketJudge(RocketProblem problem, RocketPoint[] plan, bool isReplan = false, int steps = UsualSteps)
    {
        _problem = problem;
        double[] x = StateOf(isReplan ? plan[0].State
            : problem.Initial with { Attitude = (problem.FreeAttitude ? plan[0].State : problem.Initial).Attitude });
        double[] spent = new double[problem.PhaseCount], target = Parts(problem.Target.Position);
        if (isReplan)
        {
            CheckPath(x, plan[0].Phase, time: 0);
        }

        foreach ((RocketPoint from, RocketPoint to) in plan.Zip(plan.Skip(1)))
        {
            double duration = to.Time - from.Time, arm = problem.Phase[from.Phase].AeroArm;
            double[] first = ControlsOf(from), last = from.Hold == Hold.ZeroOrder ? first : ControlsOf(to);
            double[] Controls(double share) => [.. first.Zip(last, (a, b) => double.Lerp(a, b, share))];
            double[] RatesAt(double share, double[] state) => Rates(problem, arm, [.. state, .. Controls(share)]);
            foreach ((double flown, double[] state) in Fly(x, duration, steps, RatesAt))
            {
                MeetGround(x[1] - target[0], state[1] - target[0], x, state, at => Distance(at[4..7], Parts(problem.Target.Velocity)));
                x = state;
                CheckPath(x, from.Phase, from.Time - plan[0].Time + flown * duration);
            }

            spent[from.Phase] += duration;

            // A replan's first controls are given, and must be back inside their limits at the next node.
            bool isGiven = isReplan && from.Time == plan[0].Time;
            foreach (double[] controls in new[] { first, last }[(!isGiven ? 0 : from.Hold == Hold.ZeroOrder ? 2 : 1)..])
            {
                CheckControls(controls, from.Phase);
            }

            CheckSlews(from, to);
            Require("reported position", Distance(x[1..4], Parts(to.State.Position)), 0.2);
        }

        for (int p = isReplan ? plan[0].Phase + 1 : 0; p < problem.PhaseCount; p++)
        {
            Require("shortest duration", problem.Phase[p].MinDuration - spent[p], 1e-6);
            Within("longest duration", spent[p], problem.Phase[p].MaxDuration, 1e-6);
        }

        Require("miss", Distance(x[1..4], target), 0.5);
        Require("touchdown height", Math.Abs(x[1] - target[0]), 0.1);
        Require("touchdown velocity", Distance(x[4..7], Parts(problem.Target.Velocity)), 0.2);
        Require("touchdown tilt", Angle(ToGround(x[7..11], Up), Up), 0.25 * Degree);
        Require("touchdown rate", Length(x[(problem.Vehicle.MaxTorque.X > 0 ? 11 : 12)..]), 0.1 * Degree);
        Require("touchdown gimbal", Length(ControlsOf(plan[^1])[1..3]), 1e-12);
        Require("dry mass", 1 - x[0] / problem.Vehicle.DryMass, 1e-6);
    }

    public static double[] Parts(Vector3D vector) => [vector.X, vector.Y, vector.Z];

    public static double[] Parts(QuaternionD q) => [q.W, q.X, q.Y, q.Z];

    public static double Distance(double[] a, double[] b) => Length([.. a.Zip(b, (x, y) => x - y)]);

    public static double[] Product(double[] p, double[] q) =>
    [
        p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3], p[0] * q[1] + p[1] * q[0] + p[2] * q[3] - p[3] * q[2],
        p[0] * q[2] - p[1] * q[3] + p[2] * q[0] + p[3] * q[1], p[0] * q[3] + p[1] * q[2] - p[2] * q[1] + p[3] * q[0],
    ];

    public static double[] ToGround(double[] q, double[] body) => Product(Product(q, [0, .. body]), Conjugate(q))[1..];

    /// <summary>The rates at a point, which is the state and then thrust, gimbal and torque. It knows no aerodynamic table.</summary>
    public static double[] Rates(in RocketProblem problem, double aeroArm, double[] x)
    {
        (RocketVehicle vehicle, RocketEnvironment air) = (problem.Vehicle, problem.Environment);
        double[] q = x[7..11], w = x[11..14], flow = ToGround(Conjugate(q), [.. x[4..7].Zip(Parts(air.Wind), (v, wind) => v - wind)]);
        double swing = Length(x[15..17]), azimuth = Math.Atan2(x[16], x[15]), side = x[14] * Math.Sin(swing);
        double[] thrust = [x[14] * Math.Cos(swing), side * Math.Cos(azimuth), side * Math.Sin(azimuth)];
        double density = air.AirDensity * (air.ScaleHeight > 0 ? Math.Exp(-x[1] / air.ScaleHeight) : 1);
        double pressure = density * vehicle.ReferenceArea * Length(flow) / 2;
        double[] drag = [.. flow.Select((v, i) => -pressure * v * (i == 0 ? vehicle.AxialCoefficient : vehicle.NormalCoefficient))];
        double[] inertia = [.. Parts(vehicle.Inertia).Zip(Parts(vehicle.InertiaPerMass), (own, each) => own + x[0] * each)];
        double[] ofThrust = Cross([-vehicle.ThrustArm, 0, 0], thrust), ofDrag = Cross([aeroArm, 0, 0], drag);
        double[] gyroscopic = Cross(w, [.. inertia.Zip(w, (j, rate) => j * rate)]);
        double[] acceleration = ToGround(q, [.. thrust.Zip(drag, (a, b) => (a + b) / x[0])]);
        return
        [
            -x[14] / (vehicle.SpecificImpulse * air.StandardGravity), .. x[4..7], acceleration[0] - air.Gravity, .. acceleration[1..],
            .. Product(q, [0, w[0] / 2, w[1] / 2, w[2] / 2]),
            .. inertia.Select((j, i) => (ofThrust[i] + ofDrag[i] + x[17 + i] - gyroscopic[i]) / j),
        ];
    }

    private static double Length(double[] vector) => Math.Sqrt(vector.Sum(part => part * part));

    private static double[] Conjugate(double[] q) => [q[0], -q[1], -q[2], -q[3]];

    private static double[] Cross(double[] a, double[] b) => Product([0, .. a], [0, .. b])[1..];

    private static double Angle(double[] a, double[] b) => Math.Atan2(Length(Cross(a, b)), -Product([0, .. a], [0, .. b])[0]);

    private static double[] ControlsOf(RocketPoint point) => [point.Thrust, point.Gimbal.Y, point.Gimbal.Z, .. Parts(point.Torque)];

    private static double[] StateOf(RocketState state) =>
    [
        state.Mass, .. Parts(state.Position), .. Parts(state.Velocity),
        .. Parts(state.Attitude).Select(part => part / Length(Parts(state.Attitude))), .. Parts(state.BodyRate),
    ];

    private void Within(string name, double value, double limit, double tolerance) =>
        Require(name, limit > 0 ? value - limit : 0, tolerance);

    private void CheckPath(double[] x, int index, double time)
    {
        RocketPhase phase = _problem.Phase[index];
        double[] toTarget = [.. Parts(_problem.Target.Position).Zip(x[1..4], (target, own) => target - own)];
        for (int p = 0; p < _problem.PhaseCount; p++)
        {
            double trigger = _problem.Phase[p].BeginsAtAltitude;
            Keep("trigger", trigger == 0 ? 0 : p <= index ? x[1] - trigger : trigger - x[1], 0.5, time);
        }

        (double sin, double cos) = Math.SinCos(phase.MinElevation);
        Keep("glideslope", Length(toTarget[1..]) * sin + toTarget[0] * cos, 0.5, time);
        void Below(string name, double value, double limit, double tolerance) =>
            Keep(name, limit > 0 ? value - limit : 0, tolerance, time);

        Below("speed", Length(x[4..7]), phase.MaxSpeed, 0.25);
        Below("tilt", Angle(ToGround(x[7..11], Up), Up), phase.MaxTilt, 0.25 * Degree);
        Below("body rate", Length(x[11..]), phase.MaxBodyRate, 0.25 * Degree);
        Below("sight", Angle(ToGround(x[7..11], Parts(_problem.Vehicle.Boresight)), toTarget), phase.MaxSight, 0.25 * Degree);
    }

    private void CheckControls(double[] u, int index)
    {
        (RocketVehicle vehicle, RocketMargins margins, RocketPhase phase) =
            (_problem.Vehicle, _problem.Margins, _problem.Phase[index]);
        double rounding = 1e-12 * vehicle.EngineMaxThrust, gimbal = Length(u[1..3]) / (1 - margins.Gimbal);
        Require("least thrust", phase.Engines * vehicle.EngineMinThrust * (1 + margins.Thrust) - u[0], rounding);
        Require("greatest thrust", u[0] - phase.Engines * vehicle.EngineMaxThrust * (1 - margins.Thrust), rounding);
        Within("gimbal", gimbal, vehicle.MaxGimbal, 1e-12);
        Within("gimbal", gimbal, phase.MaxGimbal, 1e-12);
        foreach ((double torque, double most) in u[3..].Zip(Parts(vehicle.MaxTorque)))
        {
            Require("torque", Math.Abs(torque) - most * (1 - margins.Torque), 1e-12 * most);
        }
    }

    private void CheckSlews(RocketPoint from, RocketPoint to)
    {
        (RocketVehicle vehicle, RocketMargins margins) = (_problem.Vehicle, _problem.Margins);
        (int engines, int following) = (_problem.Phase[from.Phase].Engines, _problem.Phase[to.Phase].Engines);
        double time = from.Hold == Hold.ZeroOrder ? 0 : to.Time - from.Time;
        if (vehicle.MaxGimbalRate > 0 && engines > 0 && following > 0)
        {
            double travel = Distance(ControlsOf(from)[1..3], ControlsOf(to)[1..3]);
            Require("gimbal rate", travel - vehicle.MaxGimbalRate * (1 - margins.GimbalRate) * time, 0.02 * Degree);
        }

        if (vehicle.MaxThrottleRate > 0 && (engines == following || time > 0))
        {
            double allowed = engines * vehicle.MaxThrottleRate * (1 - margins.ThrottleRate) * time;
            Require("throttle rate", Math.Abs(to.Thrust - from.Thrust) - allowed, 1e-3 * vehicle.EngineMaxThrust);
        }
    }
}
