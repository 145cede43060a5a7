using static Seco.Flight.Lander.Variable;

namespace Seco.Flight.Lander;

/// <summary>
/// A sketch of the terminal descent: straight down from the trigger, as fast as its speed limit and the engine allow.
/// </summary>
internal readonly struct Gate
{
    public readonly double Height;
    public readonly double Speed;
    public readonly double Duration;

    public Gate(in LanderProblem model, ReadOnlySpan<double> start)
    {
        if (model.TerminalDescent.Intervals == 0)
        {
            return;
        }

        double push = Constraints.ThrustRange(model).Greatest / start[Mass], limit = model.TerminalDescent.MaxSpeed;
        double braking = Math.Max(push - model.Environment.Gravity, 0.1 * push);
        Height = Math.Max(Math.Min(model.TerminalDescent.TriggerAltitude, start[Position]) - model.Target.Position.X, 1e-3);
        Speed = Math.Min(Math.Sqrt(2 * braking * Height), limit > 0 ? limit : double.PositiveInfinity);
        Duration = Height / Speed + Speed / (2 * braking);
    }

    /// <summary>The problem of reaching the gate, which is the whole problem if there is no terminal descent.</summary>
    public LanderProblem Approach(LanderProblem model)
    {
        if (Duration > 0)
        {
            model.Target.Position.X += Height;
            model.Target.Velocity = new() { X = -Speed };
            model.Grid.FlightTime = Math.Max(model.Grid.FlightTime - Duration, model.Grid.FlightTime / 2);
        }

        return model;
    }
}
