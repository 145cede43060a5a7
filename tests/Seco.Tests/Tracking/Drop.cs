namespace Seco.Tests;

/// <summary>
/// A tracked flight of a <see cref="Dropper"/> whose engine lags by 0.1 s, and whose fixes are off by up to 5 cm and 5 cm/s.
/// </summary>
internal sealed class Drop
{
    public const double Cycle = 0.02;

    private readonly Random _random = new(1);
    private double _thrust;

    public Drop(TrackerSettings? settings = null) =>
        Assert.That(Tracker.Setup(
            Dropper.Usual, [0.03, 0.03, 0], settings ?? TrackerSettings.Default with { ThrottleRate = 0 }).Failed, Is.False);

    public byte[] Memory { get; set; } = new byte[Tracker<Dropper>.MemorySize(Dropper.Usual)];

    public Tracker<Dropper> Tracker => new(Memory);

    public double ThrustFactor { get; init; } = 1;

    /// <summary>Altitude, climb and fuel.</summary>
    public double[] Truth { get; } = [200, 0, 0];

    public double Time => Commands.Count * Cycle;

    public List<double> Commands { get; } = [];

    public double[] Sense() =>
        [Truth[0] + 0.1 * (_random.NextDouble() - 0.5), Truth[1] + 0.1 * (_random.NextDouble() - 0.5), Truth[2], 0];

    public Conditions Step() => Step(Time, Sense());

    public Conditions Step(double fixTime, double[] fix)
    {
        const int Steps = 20;
        double[] command = new double[4];
        Assert.That(Tracker.Track(Time, fixTime, fix, command).Failed, Is.False);
        Commands.Add(command[3]);
        for (int i = 0; i < Steps && Truth[0] > 0; i++)
        {
            _thrust += (command[3] - _thrust) * (1 - Math.Exp(-Cycle / Steps / 0.1));
            Truth[0] += Truth[1] * Cycle / Steps;
            Truth[1] += (ThrustFactor * _thrust - Dropper.Gravity) * Cycle / Steps;
            Truth[2] += ThrustFactor * _thrust * Cycle / Steps;
        }

        return Tracker.Health.Conditions;
    }

    /// <summary>Flies until a time, or to the ground, and returns every condition met.</summary>
    public Conditions FlyTo(double time = 30, Func<Conditions>? step = null)
    {
        Conditions met = default;
        while (Truth[0] > 0 && Time < time)
        {
            met |= (step ?? Step)();
        }

        return met;
    }

    public void AssertLanded() => Assert.That(Truth[..2], Is.EqualTo(new[] { 0, -0.5 }).Within(0.25));
}
