using Seco.Memory;
using static Seco.Flight.Starship.Constraints;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight.Starship;

/// <summary>
/// A landing worked out on the back of an envelope. It gives the problem its scales, and the first guess its outline.
/// </summary>
internal struct Sketch
{
    public PerPhase<double> Durations;

    /// <summary>Altitude and rate of descent at the end of each phase.</summary>
    public PerPhase<double> Altitudes;
    public PerPhase<double> Speeds;
    public double Propellant;

    /// <summary>
    /// The height of ignition above the target, a typical speed, and the horizontal distance that the burns must cover.
    /// </summary>
    public double Height;
    public double Speed;
    public double Offset;

    /// <param name="model">The problem.</param>
    /// <param name="start">The state to start from.</param>
    /// <param name="firstPhase">The phase to start in.</param>
    /// <param name="isLeisurely">Whether to light early and burn long, which suits a target that is far to one side.</param>
    public Sketch(in StarshipProblem model, ReadOnlySpan<double> start, int firstPhase, bool isLeisurely)
    {
        ref readonly StarshipVehicle vehicle = ref model.Vehicle;
        double gravity = model.Environment.Gravity, trigger = model.TerminalDescent.TriggerAltitude,
            fall = Math.Max(-start[Climb], 1);

        // The terminal descent cruises at its speed limit, then brakes at full thrust.
        double braking = Math.Max(ThrustRange(model, Descent).Greatest / start[Mass] - gravity, 0.1 * gravity);
        double descent = Math.Max(Math.Min(trigger, start[Altitude]) - model.Target.Altitude, 1e-3);
        double entry = Math.Min(model.TerminalDescent.MaxSpeed, Math.Sqrt(2 * braking * descent));
        Durations[Descent] = descent / entry + entry / (2 * braking);
        (Altitudes[Descent], Speeds[Descent]) = (model.Target.Altitude, -model.Target.VerticalVelocity);
        (Altitudes[LowThrust], Speeds[LowThrust]) = (trigger, entry);

        // No phase is guessed to be a sliver, since a step changes a duration by a share of the guess.
        double share = firstPhase == Coast ? 1 : 0.1, shortest = share * model.Grid.MinInterval;
        double brief = share * Durations[Descent] / 4;

        // The high-thrust burn makes a bang-bang flip and takes off most of the speed, both at middling thrust.
        (double least, double greatest) = ThrustRange(model, HighThrust);
        double push = 0.5 * (least + greatest) / start[Mass],
            turning = push * vehicle.MaxGimbal * vehicle.ThrustArm * Motion.Agility(vehicle);
        double flip = Math.Min(2 * Math.Sqrt(Math.Abs(start[Tilt] - TargetTilt(model)) / turning), 10);
        double surplus = Math.Max(fall - entry, 0), slowing = surplus / Math.Max(push - gravity, braking);
        Durations[HighThrust] = Math.Max(
            Math.Max(model.Grid.HighThrust * shortest, brief), Math.Min((isLeisurely ? 1 : 0.7) * (flip + slowing), 30));
        Speeds[HighThrust] = entry + 0.25 * surplus;

        // The low-thrust burn straightens up and crosses to the target. A guess that is too long converges better than one too short.
        double coasting = firstPhase == Coast ? (start[Altitude] - trigger) / (2 * Math.Max(fall, 20)) : 0;
        Offset = Math.Abs(start[Downrange] + start[Drift] * coasting - model.Target.Downrange);
        double crossing = Math.Min((isLeisurely ? 8 : 4) * Math.Sqrt(Offset / gravity), isLeisurely ? 20 : 8);
        Durations[LowThrust] = Math.Max(Math.Max(model.Grid.LowThrust * shortest, brief), Math.Max(3.2 * flip, crossing));
        Altitudes[HighThrust] = trigger + Durations[LowThrust] * 0.5 * (Speeds[HighThrust] + entry);

        double ignition = Altitudes[HighThrust] + Durations[HighThrust] * (0.2 * fall + 0.3 * Speeds[HighThrust]);
        if (model.Ignition.Enabled)
        {
            ignition = Math.Min(Math.Max(ignition, model.Ignition.MinAltitude), model.Ignition.MaxAltitude);
        }

        double drop = Math.Max(start[Altitude] - ignition, 0);
        Durations[Coast] =
            Math.Max(Math.Max(model.Grid.Coast * shortest, brief / 4), drop / Math.Max(fall, Math.Sqrt(0.5 * gravity * drop)));
        (Altitudes[Coast], Speeds[Coast]) = (start[Altitude] - drop, fall);
        Altitudes[HighThrust] = Math.Min(Altitudes[HighThrust], trigger + 0.75 * (Altitudes[Coast] - trigger));
        Height = Math.Max(ignition - model.Target.Altitude, descent);
        Speed = Math.Max(Math.Max(fall, Math.Abs(start[Drift])), Math.Sqrt(gravity * Height));
        double burn = Durations[HighThrust] + Durations[LowThrust] + Durations[Descent];
        Propellant = start[Mass] * Math.Clamp((fall + gravity * burn) / (vehicle.SpecificImpulse * model.Environment.StandardGravity),
            1e-6, 0.5);
    }
}
