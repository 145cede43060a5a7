using static Seco.Flight.Lander.Vectors;

namespace Seco.Flight.Lander;

/// <summary>The burn whose acceleration is linear in time, as in Apollo's guidance, after any coast.</summary>
internal struct Sketch
{
    /// <summary>
    /// Thrust beyond the engine's counts this many times over. A guess that is too long converges better than one too short.
    /// </summary>
    private const double Charge = 20;

    public double Coast;
    public LanderState Ignition;
    public double Duration;
    public double VelocityChange;
    public double Propellant;

    /// <summary>The velocity change, with a charge for the part of it that the engine cannot give.</summary>
    private double _effort;

    /// <summary>Chooses the times that take the least effort.</summary>
    /// <param name="model">The problem.</param>
    /// <param name="start">The state to start from.</param>
    /// <param name="mayCoast">Whether the engine is still to be lit.</param>
    /// <param name="timeLeft">The time until touchdown, or zero if it is free.</param>
    public static Sketch Draw(in LanderProblem model, LanderState start, bool mayCoast, double timeLeft)
    {
        const int MostIgnitions = 60;
        Sketch best = Burn(model, start, timeLeft), next = best;
        for (int i = 0; i < MostIgnitions && mayCoast && next._effort < 1.5 * best._effort; i++)
        {
            double step = 0.1 * next.Duration, coast = next.Coast + step;
            start = Fall(model, start, step);
            next = Burn(model, start, timeLeft > 0 ? timeLeft - coast : 0);
            next.Coast = coast;
            best = next._effort < best._effort ? next : best;
        }

        return best;
    }

    /// <summary>A burn of a given duration.</summary>
    public static Sketch Lasting(in LanderProblem model, in LanderState start, double duration)
    {
        const int Samples = 5;
        var sketch = new Sketch { Ignition = start, Duration = duration };
        double change = 0, shortfall = 0, least = Engine.Range(model).Least;
        for (int i = 0; i < Samples; i++)
        {
            sketch.At(model, (i + 0.5) / Samples, out Vector3D push);
            double needed = Length(push), mass = start.Mass - Burnt(model, start.Mass, change);
            Vector3D allowed = Toward(Vertical, Unit(push), model.Limits.MaxPointing);
            shortfall += Length(push - allowed * Math.Clamp(Dot(push, allowed), 0, Engine.Greatest(model, mass) / mass));
            change += Math.Max(needed, least / mass) * duration / Samples;
        }

        sketch._effort = change + Charge * shortfall * duration / Samples;
        sketch.VelocityChange = double.MinNumber(double.MaxNumber(change, 1e-3), 1e6);
        sketch.Propellant = Burnt(model, start.Mass, sketch.VelocityChange);
        return sketch;
    }

    /// <summary>A step of the midpoint method, with the engine off.</summary>
    public static LanderState Fall(in LanderProblem model, LanderState state, double time)
    {
        LanderState middle = state;
        middle.Position += state.Velocity * (time / 2);
        middle.Velocity += Motion.Unpowered(model, state) * (time / 2);
        state.Position += middle.Velocity * time;
        state.Velocity += Motion.Unpowered(model, middle) * time;
        return state;
    }

    /// <summary>The state and the thrust's acceleration at a share of the burn, on the cubic that joins its two ends.</summary>
    public readonly LanderState At(in LanderProblem model, double share, out Vector3D push)
    {
        (Vector3D first, Vector3D last) = (Ignition.Velocity, model.Target.Velocity);
        Vector3D mean = (model.Target.Position - Ignition.Position) * (1 / Duration);
        Vector3D square = mean * 3 - first * 2 - last, cube = first + last - mean * 2;
        var state = new LanderState
        {
            Mass = Ignition.Mass - share * Propellant,
            Position = Ignition.Position + (first + (square + cube * share) * share) * (Duration * share),
            Velocity = first + (square * 2 + cube * (3 * share)) * share,
        };
        push = (square * 2 + cube * (6 * share)) * (1 / Duration) - Motion.Unpowered(model, state);
        return state;
    }

    private static Sketch Burn(in LanderProblem model, in LanderState start, double duration)
    {
        if (duration > 0)
        {
            return Lasting(model, start, duration);
        }

        // From a time that is too short for any engine, or for the speed limit, to some thousand times that.
        const int MostDurations = 64;
        double distance = Length(model.Target.Position - start.Position), limit = model.Limits.MaxSpeed;
        double push = Engine.Range(model).Greatest / start.Mass + Length(Motion.Unpowered(model, start));
        double speed = Length(start.Velocity) + Length(model.Target.Velocity) + Math.Sqrt(push * distance);
        duration = Math.Max(distance / speed, Length(model.Target.Velocity - start.Velocity) / push / 2);
        duration = double.MaxNumber(Math.Max(duration, limit > 0 ? 1.1 * distance / limit : 0), 1e-3);
        Sketch best = Lasting(model, start, duration), next = best;
        for (int i = 0; i < MostDurations && next.VelocityChange < 2 * best._effort; i++)
        {
            next = Lasting(model, start, 1.12 * next.Duration);
            best = next._effort < best._effort ? next : best;
        }

        return best;
    }

    /// <summary>The rocket equation, to second order.</summary>
    private static double Burnt(in LanderProblem model, double mass, double velocityChange)
    {
        double ratio = velocityChange / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        return mass * Math.Min(1 - 1 / (1 + ratio + ratio * ratio / 2), 0.9);
    }
}
