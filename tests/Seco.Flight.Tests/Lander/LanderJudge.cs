namespace Seco.Flight.Tests;

/// <summary>Flies a lander's plan open loop from its first node.</summary>
internal sealed class LanderJudge : Judge
{
    private readonly LanderProblem _problem;

    public LanderJudge(LanderProblem problem, LanderPoint[] plan)
    {
        _problem = problem;
        double[] x = [plan[0].State.Mass, .. Values(plan[0].State.Position), .. Values(plan[0].State.Velocity)];
        foreach ((LanderPoint from, LanderPoint to) in plan.Zip(plan.Skip(1)))
        {
            double[] Thrust(double share) => [.. Values(from.Thrust).Zip(Values(to.Thrust), (a, b) =>
                from.Hold == Hold.ZeroOrder ? a : double.Lerp(a, b, share))];
            foreach ((double share, double[] state) in Fly(x, to.Time - from.Time, (share, state) => Rates(state, Thrust(share))))
            {
                if ((problem.Limits.StayAboveTarget || problem.Limits.MinElevation > 0) && from.Phase != LanderPhase.FirstBurn)
                {
                    double ground = problem.Target.Position.X;
                    MeetGround(x[1] - ground, state[1] - ground, x, state, at => Distance(at[4..], problem.Target.Velocity));
                }

                x = state;
                CheckPath(x, Thrust(share), from.Phase == LanderPhase.TerminalDescent);
            }

            Require("reported position", Distance(x[1..4], to.State.Position), 0.05);
        }

        Require("miss", Distance(x[1..4], problem.Target.Position), 0.5);
        Require("touchdown height", Math.Abs(x[1] - problem.Target.Position.X), 0.1);
        Require("touchdown velocity", Distance(x[4..], problem.Target.Velocity), 0.11);
        Require("dry mass", problem.Vehicle.DryMass - x[0], 1e-3);
        Require("flight time", problem.Grid.FlightTime > 0 ? Math.Abs(plan[^1].Time - problem.Grid.FlightTime) : 0, 1e-6);
    }

    public static double Length(Vector3D vector) => Distance([0, 0, 0], vector);

    private static double[] Values(Vector3D vector) => [vector.X, vector.Y, vector.Z];

    private static double Distance(double[] a, Vector3D b) => Math.Sqrt(a.Zip(Values(b), (x, y) => (x - y) * (x - y)).Sum());

    private static double[] Cross(double[] a, double[] b) =>
        [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

    private double[] Rates(double[] x, double[] thrust) => Rates(_problem, x, thrust);

    public static double[] Rates(LanderProblem problem, double[] x, double[] thrust)
    {
        double[] spin = Values(problem.Environment.Rotation), coriolis = Cross(spin, x[4..]),
            centripetal = Cross(spin, Cross(spin, x[1..4]));
        return
        [
            -Distance(thrust, default) / (problem.Vehicle.SpecificImpulse * problem.Environment.StandardGravity), .. x[4..],
            .. thrust.Select((force, i) =>
                force / x[0] - 2 * coriolis[i] - centripetal[i] - (i == 0 ? problem.Environment.Gravity : 0)),
        ];
    }

    private void CheckPath(double[] x, double[] thrust, bool isTriggered)
    {
        (LanderLimits limits, LanderDescent descent, Vector3D target) =
            (_problem.Limits, _problem.TerminalDescent, _problem.Target.Position);
        double size = Distance(thrust, default), height = x[1] - target.X, range = double.Hypot(x[2] - target.Y, x[3] - target.Z);
        Require("least thrust", _problem.Vehicle.MinThrust * (1 + _problem.Margins.Thrust) - size, 1e-4 * _problem.Vehicle.MaxThrust);
        Require("greatest thrust", size - _problem.Vehicle.MaxThrust * (1 - _problem.Margins.Thrust), 0);
        Require("ground", limits.StayAboveTarget ? -height : 0, 0.5);
        Require("trigger", descent.Intervals > 0 ? (x[1] - descent.TriggerAltitude) * (isTriggered ? 1 : -1) : 0, 0.5);
        void Within(double pointing, double elevation, double speed)
        {
            Require("pointing", size * Math.Cos(pointing) - thrust[0], 1e-4 * _problem.Vehicle.MaxThrust);
            Require("glideslope", elevation > 0 ? range * Math.Sin(elevation) - height * Math.Cos(elevation) : 0, 0.5);
            Require("speed", speed > 0 ? Distance(x[4..], default) - speed : 0, 0.25);
        }

        Within(limits.MaxPointing, limits.MinElevation, limits.MaxSpeed);
        if (isTriggered)
        {
            Within(descent.MaxPointing, descent.MinElevation, descent.MaxSpeed);
        }
    }
}
