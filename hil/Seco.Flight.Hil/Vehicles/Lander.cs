namespace Seco.Flight.Hil;

internal sealed class Lander : Vehicle
{
    public static ProblemLayout<LanderProblem> Layout => ProblemLayouts.Lander;

    /// <summary>
    /// The Mars landing, clear of the ground and ending upright. Long intervals suit an engine that turns slowly.
    /// </summary>
    public static LanderProblem Nominal { get; } = LanderProblem.Mars with
    {
        Limits = new() { MaxPointing = Math.PI, MinElevation = double.DegreesToRadians(2), StayAboveTarget = true },
        TerminalDescent = new() { Intervals = 3, TriggerAltitude = 40, MaxPointing = double.DegreesToRadians(3) },
        Grid = LanderProblem.Mars.Grid with { MinInterval = 2.5 },
        Margins = new() { Thrust = 0.04 },
    };

    public override string Name => "lander";

    public override byte Id => 2;

    public override Actuators Actuators { get; } =
        new(EngineLag: 0.1, ThrottleRate: 2, SteeringLag: 0.05, double.DegreesToRadians(30));

    public override string[] Fields => Layout.Fields;

    public override double[] FlightProblem { get; } = Layout.Pack(Nominal);

    public override double TimeLimit => 200;

    public override double TypicalDuration => 80;

    public override Plant Disperse(Dice dispersions, Dice noise) =>
        new LanderPlant(Nominal, Actuators, LanderDispersion.Draw(Nominal.Initial, dispersions), noise);

    public override HostGuidance CreateGuidance() => new HostGuidance<LanderProblem, LanderPoint>(
        Layout,
        now => new LanderPoint
        {
            Time = now.Time,
            Phase = (LanderPhase)now.Phase,
            State = FromValues<LanderState>(now.State),
            Thrust = FromValues<Vector3D>(now.Controls),
        },
        point => new Moment((byte)point.Phase, point.Time, Values(point.State), Values(point.Thrust)));
}
