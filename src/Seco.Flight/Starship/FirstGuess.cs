using Seco.Memory;
using Seco.Sequential;
using static Seco.Flight.Starship.Constraints;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight.Starship;

/// <summary>A landing worked out on the back of an envelope: how long each phase takes and how fast the vehicle falls in it.</summary>
internal struct Sketch
{
    public PerPhase<double> Durations;

    /// <summary>Altitude and rate of descent at the end of each phase.</summary>
    public PerPhase<double> Altitudes;
    public PerPhase<double> Speeds;
    public double Propellant;
    public double Height;
    public double Speed;
    public double Offset;

    public Sketch(in StarshipProblem model, ReadOnlySpan<double> start, int firstPhase, int attempt = 0)
    {
        var K = Knob.K.AsSpan(attempt * 70);
        ref readonly StarshipVehicle vehicle = ref model.Vehicle;
        double gravity = model.Environment.Gravity, trigger = model.TerminalDescent.TriggerAltitude;
        double fall = Math.Max(-start[Climb], 1), limit = model.TerminalDescent.MaxSpeed;
        double shortest = firstPhase == Coast ? model.Grid.MinInterval : 0.1 * model.Grid.MinInterval;

        // The terminal descent cruises at its speed limit, then brakes at full thrust.
        double braking = Math.Max(ThrustRange(model, Descent).Greatest / start[Mass] - gravity, 0.1 * gravity + 1e-3);
        double height = Math.Max(Math.Min(trigger, start[Altitude]) - model.Target.Altitude, 1e-3);
        double entry = Math.Min(limit, Math.Sqrt(2 * braking * height));
        Durations[Descent] = height / entry + entry / (2 * braking);
        (Altitudes[Descent], Speeds[Descent]) = (model.Target.Altitude, -model.Target.VerticalVelocity);
        (Altitudes[LowThrust], Speeds[LowThrust]) = (trigger, entry);

        // The flip is a bang-bang turn at middling thrust; the high-thrust burn also takes off most of the speed.
        (double least, double greatest) = ThrustRange(model, HighThrust);
        double push = 0.5 * (least + greatest) / start[Mass];
        double turning = push * vehicle.MaxGimbal * vehicle.ThrustArm * Motion.Agility(vehicle);
        double flip = 2 * Math.Sqrt(Math.Abs(start[Tilt] - model.Target.Tilt) / turning);
        double slowing = Math.Max(fall - entry, 0) / Math.Max(push - gravity, braking);
        Durations[LowThrust] = Math.Max(model.Grid.LowThrust * shortest, Math.Min(flip, 10) * 1.5 * K[70]);
        Durations[HighThrust] = Math.Max(model.Grid.HighThrust * shortest, Math.Min(0.5 * K[71] * (flip + slowing), 30));
        Offset = Math.Abs(start[Downrange] + (firstPhase == Coast ? start[Drift] * Math.Max(start[Altitude] - trigger, 0) / (2 * Math.Max(fall, 20)) : 0) - model.Target.Downrange);
        if (firstPhase <= LowThrust)
        {
            Durations[LowThrust] = Math.Max(Durations[LowThrust], Math.Min(2 * K[76] * Math.Sqrt(Offset / gravity) - Durations[HighThrust] - 4 * K[77], 12 * K[79]));
        }

        Speeds[HighThrust] = entry + 0.2 * K[72] * Math.Max(fall - entry, 0);
        Altitudes[HighThrust] = trigger + Durations[LowThrust] * 0.5 * (Speeds[HighThrust] + entry);
        double ignition = Altitudes[HighThrust] + Durations[HighThrust] * (0.5 * K[73] * fall + 0.3 * Speeds[HighThrust]);
        if (model.Ignition.Enabled)
        {
            ignition = Math.Min(Math.Max(ignition, model.Ignition.MinAltitude), model.Ignition.MaxAltitude);
        }

        Durations[Coast] = Math.Max(model.Grid.Coast * shortest, (start[Altitude] - ignition) / Math.Max(fall, Math.Sqrt(0.5 * gravity * Math.Max(start[Altitude] - ignition, 0))));
        (Altitudes[Coast], Speeds[Coast]) = (Math.Min(ignition, start[Altitude]), fall);
        Height = Math.Max(ignition - model.Target.Altitude, height);
        Speed = Math.Max(Math.Max(fall, Math.Abs(start[Drift])), Math.Sqrt(gravity * Height));
        double burn = Durations[HighThrust] + Durations[LowThrust] + Durations[Descent];
        double change = Math.Min((fall + gravity * burn) / (vehicle.SpecificImpulse * model.Environment.StandardGravity), 0.5);
        Propellant = start[Mass] * Math.Max(change, 1e-6);
    }
}

/// <summary>Turns a <see cref="Sketch"/> into states and controls at the nodes.</summary>
internal static class FirstGuess
{
    public static void Write(in StarshipProblem model, Guess guess)
    {
        var K = Knob.K.AsSpan(guess.Attempt * 70);
        Span<double> from = stackalloc double[StateCount], to = stackalloc double[StateCount];
        guess[0][..StateCount].CopyTo(from);
        var sketch = new Sketch(model, from, guess.FirstPhase, guess.Attempt);
        double startMass = from[Mass];
        for (int phase = guess.FirstPhase; phase <= Descent; phase++)
        {
            double duration = sketch.Durations[phase];
            guess.SetDuration(phase, duration);
            guess[guess.NodeCount - 1][..StateCount].CopyTo(to);
            (to[Altitude], to[Climb]) = (sketch.Altitudes[phase], -sketch.Speeds[phase]);
            to[Mass] = startMass - sketch.Propellant * (phase == Coast ? 0 : phase == HighThrust ? 0.5 : phase == LowThrust ? 0.68 : 1);
            if (phase == Coast)
            {
                (to[Drift], to[TiltRate]) = (from[Drift], from[TiltRate]);
                (to[Downrange], to[Tilt]) = (from[Downrange] + duration * from[Drift], from[Tilt] + duration * from[TiltRate]);
            }
            else if (phase == HighThrust)
            {
                to[Downrange] += 0.2 * (from[Downrange] - to[Downrange]);
                to[Tilt] -= 0.2 * 2 * K[74] * (from[Tilt] - to[Tilt]);
            }

            (double least, double greatest) = ThrustRange(model, phase);
            int first = guess.StartOf(phase), count = guess.StartOf(phase + 1) - first;
            for (int k = 0; k <= count; k++)
            {
                Span<double> node = guess[first + k];
                for (int i = 0; i < StateCount; i++)
                {
                    node[i] = from[i] + (to[i] - from[i]) * k / count;
                }

                if (phase != Coast && k > 0 && k < count)
                {
                    node[Drift] = Math.Clamp((to[Downrange] - from[Downrange]) / duration, -0.5 * K[78] * sketch.Speed, 0.5 * K[78] * sketch.Speed);
                    node[TiltRate] = (to[Tilt] - from[Tilt]) / duration;
                }

                node[Thrust] = least + 0.2 * K[75] * (greatest - least);
                node[Gimbal] = 0;
            }

            to.CopyTo(from);
        }
    }
}
