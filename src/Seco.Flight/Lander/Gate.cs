namespace Seco.Flight.Lander;

/// <summary>
/// A sketch of the terminal descent: straight down from the trigger, as fast as its speed limit and the engine allow.
/// </summary>
internal readonly struct Gate
{
    public readonly double Height;
    public readonly double Speed;
    public readonly double Duration;

    public Gate(in LanderProblem model, in LanderState start, LanderPhase phase)
    {
        if (model.TerminalDescent.Intervals == 0)
        {
            return;
        }

        double push = Engine.Greatest(model, start.Mass) / start.Mass, limit = Constraints.DescentSpeed(model);
        double braking = Math.Max(push - model.Environment.Gravity, 0.1 * push);
        double top =
            phase == LanderPhase.TerminalDescent ? Planet.Altitude(model, start.Position) : model.TerminalDescent.TriggerAltitude;
        Height = Math.Max(top - Planet.Altitude(model, model.Target.Position), 1e-3);
        Speed = Math.Min(Math.Sqrt(2 * braking * Height), limit > 0 ? limit : double.PositiveInfinity);
        Duration = Height / Speed + Speed / (2 * braking);
    }

    /// <summary>The problem of reaching the gate, which is the whole problem if there is no terminal descent.</summary>
    public LanderProblem Approach(LanderProblem model)
    {
        if (Duration > 0)
        {
            Vector3D up = Planet.UpAt(model, model.Target.Position);
            model.Target.Position += up * Height;
            model.Target.Velocity = up * -Speed;
        }

        return model;
    }
}
