using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

/// <summary>Flies a lander's plan open loop from its first node.</summary>
internal sealed class LanderJudge : Judge
{
    private readonly LanderProblem _problem;

    public LanderJudge(LanderProblem problem, LanderPoint[] plan, bool isReplan = false, int steps = UsualSteps)
    {
        _problem = problem;
        double[] x = [plan[0].State.Mass, .. Values(plan[0].State.Position), .. Values(plan[0].State.Velocity)];
        if (isReplan)
        {
            CheckPath(x, Values(plan[0].Thrust), plan[0].Phase, time: 0);
        }

        foreach ((LanderPoint from, LanderPoint to) in plan.Zip(plan.Skip(1)))
        {
            double[] Thrust(double share) => [.. Values(from.Thrust).Zip(Values(to.Thrust), (a, b) =>
                from.Hold == Hold.ZeroOrder ? a : double.Lerp(a, b, share))];
            double before = 0, duration = to.Time - from.Time;
            foreach ((double share, double[] state) in Fly(x, duration, steps, (share, state) => Rates(state, Thrust(share))))
            {
                if ((problem.Limits.StayAboveTarget || problem.Limits.MinElevation > 0) && from.Phase != LanderPhase.FirstBurn)
                {
                    MeetGround(Height(x), Height(state), x, state, at => Distance(at[4..], problem.Target.Velocity));
                }

                x = state;
                CheckPath(x, Thrust(share), from.Phase, from.Time - plan[0].Time + share * duration);
                CheckSlew(Thrust(before), Thrust(share), (share - before) * duration, duration);
                before = share;
            }

            if (from.Phase != LanderPhase.Coast)
            {
                CheckSlew(Thrust(1), Values(to.Thrust), 0, duration);
            }

            Require("reported position", Distance(x[1..4], to.State.Position), 0.05);
        }

        CheckEnds(plan);
        Require("miss", Distance(x[1..4], problem.Target.Position), 0.5);
        Require("touchdown height", Math.Abs(x[1] - problem.Target.Position.X), 0.1);
        Require("touchdown velocity", Distance(x[4..], problem.Target.Velocity), 0.11);
        Require("dry mass", problem.Vehicle.DryMass - x[0], 1e-3);
        Require("flight time", problem.Grid.FlightTime > 0 ? Math.Abs(plan[^1].Time - problem.Grid.FlightTime) : 0, 1e-6);
    }

    /// <summary>Solves a problem, and requires the plan to pass.</summary>
    public static LanderComputer Land(in LanderProblem problem)
    {
        var computer = LanderComputer.Solved(problem);
        Assert.That(computer.Plan[0].State, Is.EqualTo(problem.Initial));
        Assert.That(new LanderJudge(problem, computer.Plan).Faults, Is.Empty);
        return computer;
    }

    public static double Length(Vector3D vector) => Distance([0, 0, 0], vector);

    private static double[] Values(Vector3D vector) => [vector.X, vector.Y, vector.Z];

    private static double Distance(double[] a, Vector3D b) =>
        Math.Sqrt((a[0] - b.X) * (a[0] - b.X) + (a[1] - b.Y) * (a[1] - b.Y) + (a[2] - b.Z) * (a[2] - b.Z));

    private static double[] Cross(double[] a, double[] b) =>
        [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

    private double[] Rates(double[] x, double[] thrust) => Rates(_problem, x, thrust);

    public static double[] Rates(LanderProblem problem, double[] x, double[] thrust)
    {
        LanderEnvironment planet = problem.Environment;
        double[] spin = Values(planet.Rotation), arm = [x[1] + planet.PlanetRadius, x[2], x[3]];
        double[] coriolis = Cross(spin, x[4..]), centripetal = Cross(spin, Cross(spin, arm)), wind = Values(planet.Wind);
        double[] down = planet.PlanetRadius == 0 ? [1, 0, 0]
            : [.. arm.Select(part => part * Math.Pow(planet.PlanetRadius, 2) / Math.Pow(Distance(arm, default), 3))];
        double density = planet.AirDensity * (planet.ScaleHeight > 0 ? Math.Exp(-Altitude(problem, x[1..4]) / planet.ScaleHeight) : 1);
        double drag =
            planet.AirDensity * problem.Vehicle.DragArea == 0 ? 0
                : density * problem.Vehicle.DragArea * Distance(x[4..], planet.Wind) / 2;
        return
        [
            -Distance(thrust, default) / (problem.Vehicle.SpecificImpulse * planet.StandardGravity), .. x[4..],
            .. thrust.Select((force, i) =>
                (force - drag * (x[4 + i] - wind[i])) / x[0] - 2 * coriolis[i] - centripetal[i] - planet.Gravity * down[i]),
        ];
    }

    private static double Altitude(LanderProblem problem, double[] position) =>
        problem.Environment.PlanetRadius is > 0 and double radius
        ? Distance(position, new() { X = -radius }) - radius
        : position[0];

    private static double Angle(double[] a, double[] b) => Math.Atan2(Distance(Cross(a, b), default), a.Zip(b, (x, y) => x * y).Sum());

    private double Height(double[] x) => Altitude(_problem, x[1..4]) - Altitude(_problem, Values(_problem.Target.Position));

    /// <summary>Compares the thrust at two moments of a burn.</summary>
    private void CheckSlew(double[] before, double[] after, double time, double interval)
    {
        // The throttle's tolerance is for a whole interval, and a jump gets that much at once.
        (LanderLimits limits, double share) = (_problem.Limits, time > 0 ? time / interval : 1);
        double change = Math.Abs(Distance(after, default) - Distance(before, default));
        Require("turn rate", limits.MaxTurnRate > 0 ? Angle(before, after) - limits.MaxTurnRate * time : 0, 0.02 * Degree);
        Require("throttle rate", limits.MaxThrottleRate > 0 ? change - limits.MaxThrottleRate * time : 0,
            1e-3 * share * _problem.Vehicle.MaxThrust);
    }

    private void CheckEnds(LanderPoint[] plan)
    {
        LanderPoint ignition = plan.First(node => node.Phase != LanderPhase.Coast);
        bool isAhead = plan[0].Time == 0 || plan[0].Phase == LanderPhase.Coast;
        Require("direction at ignition", isAhead ? Angle(Values(ignition.Thrust), Values(_problem.ThrustDirection)) : 0, 0.1 * Degree);
        double upright = _problem.Target.MaxPointing;
        Require("pointing at touchdown", upright > 0 ? Angle(Values(plan[^1].Thrust), [1, 0, 0]) - upright : 0, 1e-6);
    }

    private void CheckPath(double[] x, double[] thrust, LanderPhase phase, double time)
    {
        (LanderLimits limits, LanderDescent descent, Vector3D target) =
            (_problem.Limits, _problem.TerminalDescent, _problem.Target.Position);
        double size = Distance(thrust, default), height = x[1] - target.X, range = double.Hypot(x[2] - target.Y, x[3] - target.Z);
        double greatest = _problem.Vehicle.MaxThrust * (1 - _problem.Margins.Thrust);
        double least = Math.Min(_problem.Vehicle.MinThrust * (1 + _problem.Margins.Thrust), 0.998 * greatest);
        bool isTriggered = phase == LanderPhase.TerminalDescent, isCoasting = phase == LanderPhase.Coast && _problem.MayCoast;
        bool isTakingOff = phase is LanderPhase.Coast or LanderPhase.FirstBurn
            && Altitude(_problem, Values(_problem.Initial.Position)) <= descent.TriggerAltitude;
        Require("least thrust", isCoasting ? 0 : least - size, 1e-4 * _problem.Vehicle.MaxThrust);
        Require("greatest thrust", size - (isCoasting ? 0 : greatest), 0);
        Require("acceleration", limits.MaxAcceleration > 0 ? size / x[0] / limits.MaxAcceleration - 1 : 0, 1e-4);
        Keep("ground", limits.StayAboveTarget || limits.MinElevation > 0 ? -Height(x) : 0, 0.5 / Math.Cos(limits.MinElevation), time);
        double above = Altitude(_problem, x[1..4]) - descent.TriggerAltitude;
        Keep("trigger", descent.Intervals == 0 || isTakingOff ? 0 : isTriggered ? above : -above, 0.5, time);
        void Within(double pointing, double elevation, double speed)
        {
            Require("pointing", size * Math.Cos(pointing) - thrust[0], 1e-4 * _problem.Vehicle.MaxThrust);
            Keep("glideslope", elevation > 0 ? range * Math.Sin(elevation) - height * Math.Cos(elevation) : 0, 0.5, time);
            Keep("speed", speed > 0 ? Distance(x[4..], default) - speed : 0, 0.25, time);
        }

        Within(limits.MaxPointing, limits.MinElevation, limits.MaxSpeed);
        if (isTriggered)
        {
            Within(descent.MaxPointing, descent.MinElevation, descent.MaxSpeed);
        }
    }
}
