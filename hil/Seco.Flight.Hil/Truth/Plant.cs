namespace Seco.Flight.Hil;

/// <summary>
/// The true vehicle. It takes its numbers from the library's problem structs and none of its dynamics from the library or the
/// agent. Its state begins with the seven values that navigation measures, of which the first two are mass and altitude.
/// </summary>
/// <param name="state">At time zero.</param>
/// <param name="ground">The target's altitude.</param>
/// <param name="massGaugeError">How much heavier than it is the vehicle believes itself, kg.</param>
/// <param name="noise">For navigation and gusts, or null for neither.</param>
internal abstract class Plant(double[] state, double ground, double massGaugeError, Dice? noise)
{
    public const int Mass = 0;
    public const int Altitude = 1;

    protected const double Degree = Math.PI / 180;
    protected const double PositionNoise = 0.1;
    protected const double VelocityNoise = 0.05;

    private const double LongestStep = 0.005;

    public double[] State { get; private set; } = state;

    public double Time { get; private set; }

    public bool IsDown { get; private set; }

    /// <summary>What was drawn for this flight, for its log.</summary>
    public abstract object Dispersion { get; }

    public abstract Touchdown Touchdown { get; }

    /// <summary>The distance along the ground that a side view shows.</summary>
    public abstract double Downrange { get; }

    /// <summary>The standard deviation of each measurement.</summary>
    protected abstract double[] NavigationNoise { get; }

    protected abstract int ControlCount { get; }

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
        if (command.Controls.Length != ControlCount || !command.Controls.All(double.IsFinite))
        {
            throw new AgentException($"the agent's controls must be {ControlCount} finite numbers");
        }

        Obey(command);
    }

    /// <summary>Flies on under the standing command, and stops at the instant of touchdown.</summary>
    public void AdvanceTo(double time)
    {
        while (!IsDown && time - Time > 1e-12)
        {
            double step = (time - Time) / Math.Ceiling(((time - Time) / LongestStep) - 1e-9);
            double[] next = RungeKutta(step);
            if (next[Altitude] <= ground)
            {
                step *= (State[Altitude] - ground) / (State[Altitude] - next[Altitude]);
                next = RungeKutta(step);
                IsDown = true;
            }

            (State, Time) = (next, Time + step);
        }
    }

    /// <summary>The rate of a first-order lag whose speed is limited.</summary>
    protected static double Chase(double demand, double position, double lag, double fastest) =>
        Math.Clamp((demand - position) / lag, -fastest, fastest);

    protected abstract void Obey(Command command);

    protected abstract double[] Rates(double[] x);

    protected virtual void ChangeWeather(double duration, Dice dice)
    {
    }

    private double[] RungeKutta(double step)
    {
        double[] first = Rates(State);
        double[] second = Rates(Along(State, first, step / 2));
        double[] third = Rates(Along(State, second, step / 2));
        double[] fourth = Rates(Along(State, third, step));
        return Along(Along(Along(Along(State, first, step / 6), second, step / 3), third, step / 3), fourth, step / 6);
    }

    private static double[] Along(double[] start, double[] rates, double duration)
    {
        double[] end = new double[start.Length];
        for (int index = 0; index < end.Length; index++)
        {
            end[index] = start[index] + (rates[index] * duration);
        }

        return end;
    }
}
