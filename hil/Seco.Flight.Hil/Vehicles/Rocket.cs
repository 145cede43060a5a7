namespace Seco.Flight.Hil;

/// <summary>A series of flights of a rigid vehicle.</summary>
/// <param name="name">The series'.</param>
/// <param name="example">The library's, which is flown with the planar Starship's margins.</param>
/// <param name="duration">About how long a flight lasts, s.</param>
/// <param name="draw">Draws a flight of the problem.</param>
internal sealed class Rocket(string name, RocketProblem example, double duration, Func<RocketProblem, Dice, RocketDispersion> draw)
    : Vehicle
{
    /// <summary>A divert comes at least this long before the nominal plan's ignition, since engines are lit ahead of it, s.</summary>
    private const double IgnitionLead = 0.3;

    public static ProblemLayout<RocketProblem> Layout => ProblemLayouts.Rocket;

    public static Rocket[] Series { get; } =
    [
        new("starship-3d", RocketExamples.Starship, 20, (_, dice) => DrawStarship(dice)),
        new("lunar-scan", RocketExamples.LunarScan, 70, Scattered(mass: 0.03, position: 100, velocity: 3, angle: 3, rate: 0.5)),
        new("booster", RocketExamples.Booster, 25, Scattered(mass: 0.02, position: 100, velocity: 5, angle: 2, rate: 0.5)),
        new("hopper", RocketExamples.Hopper, 15, Scattered(mass: 0.05, position: 10, velocity: 1, angle: 3, rate: 2)),
        new("divert", RocketExamples.Starship, 20, DrawDivert) { NeedsReplans = true },
        new("engine-out", RocketExamples.Starship, 20,
            (_, dice) => DrawStarship(dice) with { EngineFails = true }) { NeedsReplans = true },
    ];

    public RocketProblem Nominal { get; } =
        example with { Margins = new() { Thrust = 0.05, ThrottleRate = 0.15, Gimbal = 0.15, GimbalRate = 0.15, Torque = 0.15 } };

    /// <summary>Whether something happens in flight that the first plan cannot allow for.</summary>
    public bool NeedsReplans { get; private init; }

    public override string Name => name;

    public override byte Id => 3;

    public override Actuators Actuators => new(EngineLag: 0.1, ThrottleRate: 2, SteeringLag: 0.05, Nominal.Vehicle.MaxGimbalRate);

    public override string[] Fields => Layout.Fields;

    public override double[] FlightProblem => Layout.Pack(Nominal);

    public override double TimeLimit => 4 * duration;

    public override double TypicalDuration => duration;

    public override Moment NoMoment { get; } = new(0, 0, new double[RocketPlant.Gimbal], new double[6]);

    public override Plant Disperse(Dice dispersions, Dice noise) =>
        new RocketPlant(Nominal, Actuators, draw(Nominal, dispersions), noise);

    public override HostGuidance CreateGuidance() => new HostGuidance<RocketProblem, RocketPoint>(
        Layout,
        now => new RocketPoint
        {
            Time = now.Time,
            Phase = now.Phase,
            State = FromValues<RocketState>(now.State),
            Thrust = now.Controls[0],
            Gimbal = FromValues<Vector2D>(now.Controls[1..]),
            Torque = FromValues<Vector3D>(now.Controls[3..]),
        },
        point => new Moment(
            (byte)point.Phase, point.Time, Values(point.State), [point.Thrust, .. Values(point.Gimbal), .. Values(point.Torque)]));

    private static RocketDispersion DrawStarship(Dice dice) => RocketDispersion.Draw(RocketDispersion.StarshipStart(dice), dice);

    private static Func<RocketProblem, Dice, RocketDispersion> Scattered(
        double mass, double position, double velocity, double angle, double rate) =>
        (problem, dice) =>
            RocketDispersion.Draw(RocketDispersion.Scatter(problem.Initial, dice, mass, position, velocity, angle, rate), dice);

    /// <summary>The moment is drawn from the coast of a plan made here, so that it owes nothing to the agent.</summary>
    private static RocketDispersion DrawDivert(RocketProblem problem, Dice dice)
    {
        RocketDispersion drawn = DrawStarship(dice);
        problem.Initial = drawn.Believed;
        var guidance = Guidance.Rocket(new byte[Guidance<RocketProblem, RocketPoint>.WorkspaceSize(problem)]);
        guidance.Setup(problem, Settings.Default);
        guidance.Solve();
        double coast = Math.Max(guidance.Node(problem.Phase[0].Intervals).Time - IgnitionLead, 0);
        return drawn with { SiteMove = dice.AnyWay(dice.Between(30, 100)), SiteMoveTime = dice.Between(0, coast) };
    }
}
