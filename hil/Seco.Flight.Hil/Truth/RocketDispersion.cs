namespace Seco.Flight.Hil;

/// <summary>How one rigid vehicle's flight differs from what the agent is told, as <see cref="StarshipDispersion"/> does.</summary>
internal sealed record RocketDispersion(RocketState Believed)
{
    private const double Degree = Math.PI / 180;

    /// <summary>Steady, beyond the problem's, along the two level axes, m/s.</summary>
    public double[] Wind { get; init; } = [0, 0];

    public double MassFactor { get; init; } = 1;

    public double ThrustFactor { get; init; } = 1;

    public double AxialFactor { get; init; } = 1;

    public double NormalFactor { get; init; } = 1;

    /// <summary>Added to the gimbal angles, rad.</summary>
    public double[] Misalignment { get; init; } = [0, 0];

    /// <summary>Of the centre of mass from the body's axis, as shares of the thrust's arm.</summary>
    public double[] MassOffset { get; init; } = [0, 0];

    /// <summary>The share of the starting propellant that sloshes.</summary>
    public double SloshShare { get; init; }

    /// <summary>Along the two level axes, m, and when, s.</summary>
    public double[] SiteMove { get; init; } = [0, 0];

    public double? SiteMoveTime { get; init; }

    /// <summary>Whether the last engine fails to light.</summary>
    public bool EngineFails { get; init; }

    public static RocketDispersion Draw(RocketState believed, Dice dice) => new(believed)
    {
        Wind = [dice.PlusOrMinus(5), dice.PlusOrMinus(5)],
        MassFactor = 1 + dice.PlusOrMinus(0.01),
        ThrustFactor = 1 + dice.PlusOrMinus(0.02),
        AxialFactor = 1 + dice.PlusOrMinus(0.1),
        NormalFactor = 1 + dice.PlusOrMinus(0.1),
        Misalignment = dice.AnyWay(0.2 * Degree),
        MassOffset = dice.AnyWay(0.002),
        SloshShare = 0.1,
    };

    /// <summary>The planar Starship's starts, moved and turned out of their plane.</summary>
    public static RocketState StarshipStart(Dice dice)
    {
        StarshipState planar = StarshipDispersion.Draw(dice).Believed;
        double[] heading = Rotations.About(dice.PlusOrMinus(10 * Degree), 0, 0);
        double[] roll = Rotations.About(dice.PlusOrMinus(10 * Degree), 0, 0);
        return Vehicle.FromValues<RocketState>(
        [
            planar.Mass, planar.Altitude, dice.PlusOrMinus(50), planar.Downrange,
            planar.VerticalVelocity, dice.PlusOrMinus(5), planar.HorizontalVelocity,
            .. Rotations.Product(Rotations.Product(heading, Rotations.About(0, planar.Tilt, 0)), roll),
            dice.PlusOrMinus(0.2 * Degree), planar.TiltRate, dice.PlusOrMinus(Degree),
        ]);
    }

    /// <summary>
    /// A start within these bounds of a nominal one on each axis: a share of the mass, m, m/s, degrees and degrees a second.
    /// </summary>
    public static RocketState Scatter(
        RocketState nominal, Dice dice, double mass, double position, double velocity, double angle, double rate)
    {
        double[] x = Vehicle.Values(nominal), attitude = x[RocketPlant.Attitude..RocketPlant.BodyRate];
        double[] Three(double[] centre, double most) => [.. centre.Select(value => value + dice.PlusOrMinus(most))];
        return Vehicle.FromValues<RocketState>(
        [
            x[Plant.Mass] * (1 + dice.PlusOrMinus(mass)),
            .. Three(x[RocketPlant.Position..RocketPlant.Velocity], position),
            .. Three(x[RocketPlant.Velocity..RocketPlant.Attitude], velocity),
            .. Rotations.Product(
                [.. attitude.Select(part => part / Numbers.Length(attitude))], Rotations.About(Three([0, 0, 0], angle * Degree))),
            .. Three(x[RocketPlant.BodyRate..], rate * Degree),
        ]);
    }
}
