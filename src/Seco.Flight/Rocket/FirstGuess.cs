using Seco.Modeling;
using Seco.Simd;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight.Rocket;

/// <summary>
/// Lays a <see cref="Sketch"/> on the grid, and turns the body after its thrust as fast as it can. Only shortest turns are made, so
/// no heading is preferred.
/// </summary>
internal static class FirstGuess
{
    private const double Swerve = 0.3;

    public static void Write(in RocketProblem model, Guess guess)
    {
        var sketch = new Sketch(model, guess[0], guess.FirstPhase, guess.IsInFlight, isLeisurely: guess.Attempt > 0);
        double left = sketch.BurnTime;
        if (model.FreeAttitude && !guess.IsInFlight)
        {
            Variable.Write(FreeAttitude(model, sketch), guess[0]);
        }

        for (int p = guess.FirstPhase; p < model.PhaseCount; p++)
        {
            ref readonly Arc arc = ref sketch.Arcs[p];
            int first = guess.StartOf(p), count = guess.StartOf(p + 1) - first;
            double step = arc.Duration / count;
            guess.SetDuration(p, arc.Duration);
            for (int k = 0; k < count && p < sketch.Ignition; k++)
            {
                guess[first + k][StateCount..].Clear();
                guess.Fly(model, first + k);
            }

            for (int k = 0; k < count && p >= sketch.Ignition; k++)
            {
                left -= step;
                Advance(model, p, arc, k * step, step, guess[first + k], guess[first + k + 1]);
                Turn(model, p, Aim(model, p, Wasted(model, p, arc, (k + 1) * step, guess[first + k][Mass]), left,
                    guess[first + k][Mass]), step, guess, first + k);
            }
        }
    }

    /// <summary>Along the first thrust, in the vertical plane of the approach, with any sensor toward the target.</summary>
    private static QuaternionD FreeAttitude(in RocketProblem model, in Sketch sketch)
    {
        Vec line = (Vec)model.Target.Position - model.Initial.Position;
        QuaternionD attitude = QuaternionD.About(Aim(model, sketch.Ignition, sketch.Arcs[sketch.Ignition].Push, sketch.BurnTime,
            model.Initial.Mass).TurnFromUp());
        Vec front = ((Vec)model.Vehicle.Boresight).Level is { Length: > 0 } sensor ? sensor : new(0, 0, -1);
        return attitude.Then(QuaternionD.About(Vec.Up * RollFrom(front, attitude.ToBody(line))));
    }

    /// <summary>Writes an interval's thrust, and the mass, position and velocity at its end.</summary>
    private static void Advance(
        in RocketProblem model, int phase, in Arc arc, double time, double step, Span<double> node, Span<double> next)
    {
        (double least, double greatest) = (model.LeastThrust(phase), model.GreatestThrust(phase));
        node[StateCount..].Clear();
        next[StateCount..].Clear();
        node[Thrust] = Math.Min(Math.Max(arc.PushAt(time).Length * node[Mass], least), greatest);
        next[Thrust] = Math.Min(Math.Max(arc.PushAt(time + step).Length * node[Mass], least), greatest);
        double burnt = (node[Thrust] + next[Thrust]) / 2 * step / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        next[Mass] = node[Mass] / (1 + burnt / node[Mass]);
        arc.PositionAt(time + step).Write(next, Position);
        arc.VelocityAt(time + step).Write(next, Velocity);
    }

    /// <summary>
    /// The thrust's acceleration, with a little of what the engine must give beyond it pointed out of the flight's plane. Swerving is
    /// often the cheapest way to waste thrust, and a search that starts in a plane of symmetry never leaves it.
    /// </summary>
    private static Vec Wasted(in RocketProblem model, int phase, in Arc arc, double time, double mass)
    {
        Vec push = arc.PushAt(time), side = Vec.Up.Cross(arc.Velocity);
        double surplus = Math.Max(model.LeastThrust(phase) / mass - push.Length, 0);
        return push + side * (Swerve * surplus / (side.Length + Lanes.Tiny));
    }

    /// <summary>The direction nearest to the thrust's that keeps the tilt limit, and leaves time to stand upright.</summary>
    private static Vec Aim(in RocketProblem model, int phase, in Vec push, double timeLeft, double mass)
    {
        double most =
            Math.Min(Description.OrInfinity(model.Phase[phase].MaxTilt), model.TurnRate(phase, mass) * Math.Max(timeLeft, 0));
        return QuaternionD.About(push.TurnFromUp().AtMost(most)).ToGround(Vec.Up);
    }

    /// <summary>Writes the attitude and body rate at an interval's end, and evens out the rate at its start.</summary>
    private static void Turn(in RocketProblem model, int phase, in Vec aim, double step, Guess guess, int node)
    {
        Span<double> from = guess[node], to = guess[node + 1];
        QuaternionD attitude = ReadAttitude(from);
        double most = model.TurnRate(phase, from[Mass]) * step, roll = from[BodyRate] * step;
        if (model.Vehicle.MaxTorque.X > 0)
        {
            Vec line = attitude.ToBody(model.Target.Position - Vec.Read(from, Position));
            roll = WillLook(model, phase) ? Math.Min(Math.Max(RollFrom(model.Vehicle.Boresight, line), -most), most) : 0;
        }

        Vec turn = attitude.ToBody(aim).TurnFromUp().AtMost(most) + Vec.Up * roll, rate = turn * (1 / step);
        Variable.Write(attitude.Then(QuaternionD.About(turn)), to);
        (node + 2 < guess.NodeCount ? rate : Vec.Up * rate.X).Write(to, BodyRate);
        if (node > 0)
        {
            ((Vec.Read(from, BodyRate) + rate) * 0.5).Write(from, BodyRate);
        }
    }

    private static bool WillLook(in RocketProblem model, int phase)
    {
        bool looks = false;
        for (int p = phase; p < model.PhaseCount; p++)
        {
            looks |= model.Phase[p].MaxSight > 0;
        }

        return looks;
    }

    /// <summary>The turn about the body's axis that brings one body vector nearest to another.</summary>
    private static double RollFrom(in Vec own, in Vec wanted) =>
        RealMath.Atan2<Scalar>(own.Cross(wanted).X, own.Level.Dot(wanted)).Value;
}
