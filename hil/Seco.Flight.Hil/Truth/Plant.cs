namespace Seco.Flight.Hil;

/// <summary>
/// The true vehicle. It takes its numbers from the library's problem structs and none of its dynamics from the library or the
/// agent. Its state begins with the values that navigation measures, of which the first two are mass and altitude.
/// </summary>
/// <param name="state">At time zero.</param>
/// <param name="massGaugeError">How much heavier than it is the vehicle believes itself, kg.</param>
/// <param name="noise">For navigation and gusts, or null for neither.</param>
internal abstract class Plant(double[] state, double massGaugeError, Dice? noise) : IDisposable
{
    public const int Mass = 0;
    public const int Altitude = 1;

    protected const double Degree = Math.PI / 180;
    protected const double PositionNoise = 0.1;
    protected const double VelocityNoise = 0.05;
    protected const double AngleNoise = 0.1 * Degree;

    /// <summary>The gusts' deviation, m/s, and correlation time, s.</summary>
    protected const double GustDeviation = 1.5, GustDuration = 2;

    public double[] State { get; protected set; } = state;

    public double Time { get; protected set; }

    public bool IsDown { get; protected set; }

    /// <summary>What was drawn for this flight, for its log.</summary>
    public abstract object Dispersion { get; }

    public abstract Touchdown Touchdown { get; }

    /// <summary>The distance along the ground that a side view shows.</summary>
    public abstract double Downrange { get; }

    /// <summary>The standard deviation of each measurement.</summary>
    public abstract double[] NavigationNoise { get; }

    /// <summary>Where the actuators stand at the start, as a command's controls.</summary>
    public abstract double[] FirstControls { get; }

    /// <summary>Takes a fix. Call it once in each cycle, since it also moves the weather on by <paramref name="cycle"/>.</summary>
    public double[] Sense(double cycle)
    {
        double[] fix = [.. NavigationNoise.Select((deviation, index) => State[index] + (noise?.Normal(deviation) ?? 0))];
        fix[Mass] += massGaugeError;
        if (noise is not null)
        {
            ChangeWeather(cycle, noise);
        }

        return fix;
    }

    public void Apply(Command command)
    {
        if (command.Controls.Length != FirstControls.Length || !command.Controls.All(double.IsFinite))
        {
            throw new AgentException($"the agent's controls must be {FirstControls.Length} finite numbers");
        }

        Obey(command);
    }

    /// <summary>Flies on under the standing command, and stops at the instant of touchdown.</summary>
    public abstract void AdvanceTo(double time);

    /// <summary>The problem, once, if it has just changed in a way that the agent is told of.</summary>
    public virtual double[]? TakeNews() => null;

    public virtual void Dispose()
    {
    }

    /// <summary>Gusts are a first-order Gauss-Markov process.</summary>
    protected static double NextGust(double gust, double duration, Dice dice)
    {
        double memory = Math.Exp(-duration / GustDuration);
        return (memory * gust) + dice.Normal(GustDeviation * Math.Sqrt(1 - (memory * memory)));
    }

    /// <summary>The rate of a first-order lag whose speed is limited.</summary>
    protected static double Chase(double demand, double position, double lag, double fastest) =>
        Math.Clamp((demand - position) / lag, -fastest, fastest);

    protected abstract void Obey(Command command);

    protected virtual void ChangeWeather(double duration, Dice dice)
    {
    }
}
