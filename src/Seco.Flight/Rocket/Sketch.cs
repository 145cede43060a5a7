using Seco.Memory;
using Seco.Modeling;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight.Rocket;

/// <summary>
/// The landing of a point mass: a fall through any first coasts, and then a <see cref="Leg"/> to each trigger and to the target. It
/// gives the problem its scales, and the first guess its outline.
/// </summary>
internal struct Sketch
{
    /// <summary>A guess that is too long converges better than one too short, so the best pace is stretched.</summary>
    private const double Stretch = 1.1;
    private const double LeisurelyStretch = 1.5;

    public PerPhase<Arc> Arcs;
    public double BurnTime, VelocityChange, Propellant;

    /// <summary>The first phase after the first coasts.</summary>
    public int Ignition;

    /// <param name="model">The problem.</param>
    /// <param name="start">The states to start from, and room for the controls.</param>
    /// <param name="firstPhase">The phase to start in.</param>
    /// <param name="isInFlight">Whether that phase is partly flown.</param>
    /// <param name="isLeisurely">Whether to light early and burn long.</param>
    public Sketch(in RocketProblem model, ReadOnlySpan<double> start, int firstPhase, bool isInFlight, bool isLeisurely)
    {
        var from = new Waypoint(Vec.Read(start, Position), Vec.Read(start, Velocity));
        Vec nose = model.FreeAttitude && !isInFlight ? default : ReadAttitude(start).ToGround(Vec.Up);
        for (Ignition = firstPhase; Ignition < model.PhaseCount - 1 && model.Phase[Ignition].Engines == 0;)
        {
            Ignition++;
        }

        // A coast that ends at a trigger lasts until it gets there. Any others wait for the best moment to light.
        int coast = firstPhase;
        for (int p = firstPhase + 1; p <= Ignition; p++)
        {
            if (model.Phase[p].BeginsAtAltitude is not 0 and double altitude)
            {
                var fall = new FreeFall(model, start, from);
                for (int step = 0; step < FreeFall.MostSteps; step++)
                {
                    fall.Step(altitude, 0.4);
                }

                Coast(coast, p, ref from, fall.Reached, fall.Time);
                coast = p;
            }
        }

        PerPhase<Waypoint> gates = Gates.Find(model, from, start[Mass], coast);
        for (int first = Ignition, end = first + 1; end <= model.PhaseCount; end++)
        {
            if (end == model.PhaseCount || model.Phase[end].BeginsAtAltitude != 0)
            {
                var leg = new Leg(model, first, end, start[Mass], isInFlight && first == firstPhase, gates[end - 1]);
                double pace = FirstPace(model, from, gates[end - 1]) / (end - first);
                if (first == Ignition && coast < Ignition)
                {
                    FreeFall fall = AwaitIgnition(model, new FreeFall(model, start, from), leg, gates[end - 1], nose, coast, ref pace);
                    Coast(coast, Ignition, ref from, fall.Reached, fall.Time);
                }
                else
                {
                    leg.Search(from, nose, ref pace, ref Arcs);
                }

                leg.Draw(from, pace * (isLeisurely ? LeisurelyStretch : Stretch), ref Arcs);
                (first, from, nose) = (end, gates[end - 1], default);
            }
        }

        Total(model, start[Mass]);
    }

    /// <summary>A time that is too long rather than too short, since a pace below the shortest durations shows no way on.</summary>
    private static double FirstPace(in RocketProblem model, in Waypoint from, in Waypoint to)
    {
        double distance = (to.Position - from.Position).Length + 1e-3, gravity = model.Environment.Gravity;
        double shortest = 0;
        for (int p = 0; p < model.PhaseCount; p++)
        {
            shortest = Math.Max(shortest, model.Phase[p].MinDuration);
        }

        return 4 * distance / (from.Velocity.Length + to.Velocity.Length + Math.Sqrt(gravity * distance)) + shortest;
    }

    /// <summary>Falls for as long as that makes the first leg easier.</summary>
    private FreeFall AwaitIgnition(
        in RocketProblem model, FreeFall fall, scoped in Leg leg, in Waypoint gate, in Vec nose, int coast, ref double pace)
    {
        (double shortest, double longest) = (0, 0);
        for (int p = coast; p < Ignition; p++)
        {
            shortest += model.Phase[p].MinDuration;
            longest += Description.OrInfinity(model.Phase[p].MaxDuration);
        }

        FreeFall best = fall;
        double least = double.PositiveInfinity, trial = pace;
        for (int step = 0, misses = 0; step < FreeFall.MostSteps && misses < 2 && fall.Time <= longest; step++)
        {
            double effort = leg.Search(fall.Reached, nose, ref trial, ref Arcs);
            if (effort < least || best.Time < shortest)
            {
                best = fall;
                (least, pace, misses) = (effort, trial, -1);
            }

            misses++;
            fall.Step(gate.Position.X, 0.2);
        }

        return best;
    }

    /// <summary>Shares a fall out among coasts, and moves on to its end.</summary>
    private void Coast(int first, int end, ref Waypoint from, in Waypoint to, double time)
    {
        for (int p = first; p < end; p++)
        {
            Arcs[p] = new Arc { Duration = time / (end - first) };
        }

        from = to;
    }

    private void Total(in RocketProblem model, double mass)
    {
        for (int p = Ignition; p < model.PhaseCount; p++)
        {
            ref readonly Arc arc = ref Arcs[p];
            double push = (arc.PushAt(0.2 * arc.Duration).Length + arc.PushAt(0.8 * arc.Duration).Length) / 2;
            BurnTime += arc.Duration;
            VelocityChange += Math.Min(Math.Max(push, model.LeastThrust(p) / mass), model.GreatestThrust(p) / mass) * arc.Duration;
        }

        double ratio = VelocityChange / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        Propellant = mass * Math.Clamp(1 - 1 / (1 + ratio + ratio * ratio / 2), 1e-6, 0.9);
    }
}
