namespace Seco.Flight.Hil;

internal sealed class Starship : Vehicle
{
    public static ProblemLayout<StarshipProblem> Layout => ProblemLayouts.Starship;

    /// <summary>The paper's landing, with some of each actuator's range left for the tracker.</summary>
    public static StarshipProblem Nominal { get; } =
        StarshipProblem.Paper with { Margins = new() { Thrust = 0.05, Gimbal = 0.15, GimbalRate = 0.15 } };

    public override string Name => "starship";

    public override byte Id => 1;

    public override Actuators Actuators { get; } =
        new(EngineLag: 0.1, ThrottleRate: 2, SteeringLag: 0.05, Nominal.Vehicle.MaxGimbalRate);

    public override string[] Fields => Layout.Fields;

    public override double[] FlightProblem { get; } = Layout.Pack(Nominal);

    public override double TimeLimit => 90;

    public override double TypicalDuration => 20;

    public override Plant Disperse(Dice dispersions, Dice noise) =>
        new StarshipPlant(Nominal, Actuators, StarshipDispersion.Draw(dispersions), noise);

    public override HostGuidance CreateGuidance() => new HostGuidance<StarshipProblem, StarshipPoint>(
        Layout,
        now => new StarshipPoint
        {
            Time = now.Time,
            Phase = (StarshipPhase)now.Phase,
            State = FromValues<StarshipState>(now.State),
            Thrust = now.Controls[0],
            Gimbal = now.Controls[1],
        },
        point => new Moment((byte)point.Phase, point.Time, Values(point.State), [point.Thrust, point.Gimbal, 0]));
}
