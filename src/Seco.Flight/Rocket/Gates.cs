using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Flight.Rocket;

/// <summary>Guesses where, and how fast, the flight crosses each trigger's altitude.</summary>
internal static class Gates
{
    /// <summary>The share of the throttle's range that brakes below a gate.</summary>
    private const double Braking = 0.7;

    /// <summary>The shares of a cone's radius and of a speed limit that a gate uses.</summary>
    private const double ConeShare = 0.5;
    private const double SpeedShare = 0.9;

    /// <summary>The waypoint at the end of each phase that a trigger or the target ends.</summary>
    public static PerPhase<Waypoint> Find(in RocketProblem model, in Waypoint from, double mass, int firstPhase)
    {
        PerPhase<Waypoint> gates = default;
        Vec target = model.Target.Position, offset = from.Position - target;
        Waypoint next = gates[model.PhaseCount - 1] = new(target, model.Target.Velocity);
        double gravity = model.Environment.Gravity, widest = double.PositiveInfinity;
        double fastest = double.PositiveInfinity, braking = double.NegativeInfinity;
        for (int p = model.PhaseCount - 1; p > firstPhase; p--)
        {
            ref readonly RocketPhase phase = ref model.Phase[p];
            (double least, double greatest) = (model.LeastThrust(p) / mass - gravity, model.GreatestThrust(p) / mass - gravity);
            braking = Math.Max(braking, Math.Min(double.Lerp(Math.Max(least, 0), greatest, Braking), greatest));
            fastest = Math.Min(fastest, Description.OrInfinity(phase.MaxSpeed));
            (Scalar sin, Scalar cos) = Scalar.SinCos(phase.MinElevation);
            widest = phase.MinElevation > 0 ? Math.Min(widest, ConeShare * cos.Value / sin.Value) : widest;
            if (phase.BeginsAtAltitude == 0)
            {
                continue;
            }

            // The path steepens toward the target. Its speed is what can be braked from there on, and be gained by then.
            double height = phase.BeginsAtAltitude - target.X, above = Math.Max(offset.X, height);
            Vec slope = (offset.Level * (Math.Sqrt(height / above) / above)).AtMost(widest), course = Vec.Up + slope * 1.5;
            double braked = next.Velocity.X * next.Velocity.X + 2 * braking * (phase.BeginsAtAltitude - next.Position.X);
            double gained = from.Velocity.X * from.Velocity.X + 0.5 * gravity * (above - height);
            fastest = Math.Min(fastest, Description.OrInfinity(model.Phase[p - 1].MaxSpeed));
            double sink = Math.Min(Math.Sqrt(Math.Max(Math.Min(braked, gained), 0)), SpeedShare * fastest / course.Length);
            next = gates[p - 1] = new(target + (Vec.Up + slope) * height, course * -sink);
            (fastest, braking) = (double.PositiveInfinity, double.NegativeInfinity);
        }

        return gates;
    }
}
