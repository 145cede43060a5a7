using System.Numerics;
using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

/// <summary>
/// Flies a Starship plan open loop. A vector in the plane is a complex number: up is real, and negative downrange imaginary.
/// </summary>
internal sealed class StarshipJudge : Judge
{
    private readonly StarshipProblem _problem;

    /// <param name="problem">The problem.</param>
    /// <param name="plan">A whole plan, or with <paramref name="isReplan"/> the rest of one.</param>
    /// <param name="isReplan">Whether to fly from the first node, and to forgive limits that the start itself breaks.</param>
    /// <param name="nodesOnly">Whether to leave the path between the nodes unchecked.</param>
    /// <param name="steps">The integration's steps to an interval.</param>
    public StarshipJudge(
        StarshipProblem problem, StarshipPoint[] plan, bool isReplan = false, bool nodesOnly = false, int steps = UsualSteps)
    {
        _problem = problem;
        double[] x = Values(isReplan ? plan[0].State : problem.Initial);
        x[5] = Math.IEEERemainder(x[5], Math.Tau);
        if (isReplan)
        {
            CheckPath(x, plan[0].Phase, time: 0);
        }

        foreach ((StarshipPoint from, StarshipPoint to) in plan.Zip(plan.Skip(1)))
        {
            double duration = to.Time - from.Time;
            bool isFirstPhase = isReplan && from.Phase == plan[0].Phase;
            Require("shortest interval", (isFirstPhase ? 0 : problem.Grid.MinInterval) - duration, 1e-6);
            Require("longest interval", problem.Grid.MaxInterval > 0 ? duration - problem.Grid.MaxInterval : 0, 1e-6);
            CheckControls(from, to, skipFirst: isReplan && from.Time == plan[0].Time);
            foreach ((double share, double[] state) in Fly(problem, x, from, to, steps))
            {
                MeetGround(x[1] - problem.Target.Altitude, state[1] - problem.Target.Altitude, x, state, at =>
                    double.Hypot(at[3] - problem.Target.VerticalVelocity, at[4] - problem.Target.HorizontalVelocity));
                x = state;
                if (!nodesOnly || share == 1)
                {
                    CheckPath(x, from.Phase, from.Time - plan[0].Time + share * duration);
                }
            }

            if (to.Phase == StarshipPhase.TerminalDescent && from.Phase != to.Phase)
            {
                Require("trigger", Math.Abs(x[1] - problem.TerminalDescent.TriggerAltitude), 0.5);
                CheckPath(x, to.Phase, to.Time - plan[0].Time);
            }

            Require("reported position", double.Hypot(x[1] - to.State.Altitude, x[2] - to.State.Downrange), 0.15);
            Require("reported mass", Math.Abs(x[0] / to.State.Mass - 1), 1e-5);
        }

        StarshipTarget target = problem.Target;
        Require("miss", double.Hypot(x[1] - target.Altitude, x[2] - target.Downrange), 0.5);
        Require("touchdown height", Math.Abs(x[1] - target.Altitude), 0.1);
        Require("touchdown velocity", double.Hypot(x[3] - target.VerticalVelocity, x[4] - target.HorizontalVelocity), 0.2);
        Require("touchdown tilt", Math.Abs(Math.IEEERemainder(x[5] - target.Tilt, Math.Tau)), 0.25 * Degree);
        Require("touchdown tilt rate", Math.Abs(x[6] - target.TiltRate), 0.1 * Degree);
        Require("touchdown gimbal", Math.Abs(plan[^1].Gimbal), 0);
        Require("dry mass", problem.Vehicle.DryMass - x[0], 1e-6);
    }

    public static double[] Values(StarshipState s) =>
        [s.Mass, s.Altitude, s.Downrange, s.VerticalVelocity, s.HorizontalVelocity, s.Tilt, s.TiltRate];

    public static IEnumerable<(double Share, double[] State)> Fly(StarshipProblem problem, double[] x, StarshipPoint from,
        StarshipPoint to, int steps = UsualSteps)
    {
        double arm = from.Phase == StarshipPhase.Coast ? problem.Vehicle.CoastAeroArm : problem.Vehicle.PoweredAeroArm;
        StarshipPoint end = from.Hold == Hold.ZeroOrder ? from : to;
        return Fly(x, to.Time - from.Time, steps, (share, state) =>
            Rates(problem, state, double.Lerp(from.Thrust, end.Thrust, share), double.Lerp(from.Gimbal, end.Gimbal, share), arm));
    }

    /// <summary>It knows constant coefficients, and tables of one cell, where the interpolation is a smoothstep each way.</summary>
    public static double[] Rates(in StarshipProblem problem, double[] x, double thrust, double gimbal, double arm)
    {
        (StarshipVehicle vehicle, StarshipEnvironment air, AeroTable table) =
            (problem.Vehicle, problem.Environment, problem.Aerodynamics);
        Complex attitude = Complex.FromPolarCoordinates(1, x[5]), flow = new Complex(x[3], air.Wind - x[4]) / attitude;
        double density = air.AirDensity * (air.ScaleHeight > 0 ? Math.Exp(-x[1] / air.ScaleHeight) : 1);
        double axial = table.AngleCount == 0 ? vehicle.AxialCoefficient : Cell(table, table.Axial, flow);
        double normal = table.AngleCount == 0 ? vehicle.NormalCoefficient : Cell(table, table.Normal, flow);
        Complex drag =
            -0.5 * density * vehicle.ReferenceArea * flow.Magnitude * new Complex(axial * flow.Real, normal * flow.Imaginary);
        Complex push = Complex.FromPolarCoordinates(thrust, gimbal), acceleration = (push + drag) * attitude / x[0] - air.Gravity;
        double inertia = x[0] * (vehicle.Radius * vehicle.Radius / 4 + vehicle.Height * vehicle.Height / 12);
        return
        [
            -thrust / (vehicle.SpecificImpulse * air.StandardGravity), x[3], x[4], acceleration.Real, -acceleration.Imaginary,
            x[6], (drag.Imaginary * arm - push.Imaginary * vehicle.ThrustArm) / inertia,
        ];
    }

    private static double Cell(in AeroTable table, ReadOnlySpan<double> values, Complex flow)
    {
        static double Step(double t) => t * t * (3 - 2 * t);
        static double Smooth(double value, double from, double to) =>
            Step(Math.Clamp((value - from) / (to - from), 0, 1));
        double angle = Smooth(Math.Abs(flow.Phase), table.Angles[0], table.Angles[1]),
            speed = Smooth(flow.Magnitude, table.Speeds[0], table.Speeds[1]);
        return double.Lerp(double.Lerp(values[0], values[1], speed),
            double.Lerp(values[AeroTable.MaxSpeeds], values[AeroTable.MaxSpeeds + 1], speed), angle);
    }

    private void CheckControls(StarshipPoint from, StarshipPoint to, bool skipFirst)
    {
        (StarshipVehicle vehicle, StarshipMargins margins) = (_problem.Vehicle, _problem.Margins);
        int engines = from.Phase switch
        {
            StarshipPhase.Coast => 0,
            StarshipPhase.HighThrust => vehicle.HighThrustEngines,
            _ =>
            vehicle.LowThrustEngines
        };
        double gimbal = (from.Phase == StarshipPhase.TerminalDescent ? _problem.TerminalDescent.MaxGimbal
            : vehicle.MaxGimbal) * (1 - margins.Gimbal);
        foreach (StarshipPoint node in new[] { from, to }[(skipFirst ? 1 : 0)..(from.Hold == Hold.ZeroOrder ? 1 : 2)])
        {
            Require("least thrust", engines * vehicle.EngineMinThrust * (1 + margins.Thrust) - node.Thrust, 0);
            Require("greatest thrust", node.Thrust - engines * vehicle.EngineMaxThrust * (1 - margins.Thrust), 0);
            Require("gimbal", Math.Abs(node.Gimbal) - gimbal, 0);
        }

        double slew = from.Hold == Hold.ZeroOrder ? 0 : vehicle.MaxGimbalRate * (1 - margins.GimbalRate) * (to.Time - from.Time);
        Require("gimbal rate", from.Phase == StarshipPhase.Coast ? 0 : Math.Abs(to.Gimbal - from.Gimbal) - slew, 0.02 * Degree);
    }

    private void CheckPath(double[] x, StarshipPhase phase, double time)
    {
        (StarshipDescent descent, StarshipTarget target) = (_problem.TerminalDescent, _problem.Target);
        Keep("trigger", (x[1] - descent.TriggerAltitude) * (phase == StarshipPhase.TerminalDescent ? 1 : -1), 0.5, time);
        if (phase == StarshipPhase.TerminalDescent)
        {
            Keep("ground", target.Altitude - x[1], 0.5, time);
            Keep("glideslope", Math.Abs(x[2] - target.Downrange) - Math.Tan(descent.Glideslope) * (x[1] - target.Altitude), 0.5, time);
            Keep("speed", double.Hypot(x[3], x[4]) - descent.MaxSpeed, 0.25, time);
            Keep("tilt", Math.Abs(Math.IEEERemainder(x[5], Math.Tau)) - descent.MaxTilt, 0.25 * Degree, time);
            Keep("tilt rate", Math.Abs(x[6]) - descent.MaxTiltRate, 0.25 * Degree, time);
        }
    }
}
