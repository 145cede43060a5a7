namespace Seco.Flight.Hil;

/// <summary>How one lander flight differs from what the agent is told, as <see cref="StarshipDispersion"/> does.</summary>
internal sealed record LanderDispersion(LanderState Believed, double MassFactor = 1, double ThrustFactor = 1)
{
    public static LanderDispersion Draw(LanderState nominal, Dice dice) => new(
        nominal with { Position = Scatter(nominal.Position, 100, dice), Velocity = Scatter(nominal.Velocity, 5, dice) },
        MassFactor: 1 + dice.PlusOrMinus(0.01),
        ThrustFactor: 1 + dice.PlusOrMinus(0.02));

    private static Vector3D Scatter(Vector3D centre, double most, Dice dice) => new()
    {
        X = centre.X + dice.PlusOrMinus(most),
        Y = centre.Y + dice.PlusOrMinus(most),
        Z = centre.Z + dice.PlusOrMinus(most),
    };
}

/// <summary>
/// The lander, over an airless planet that does not turn. Its thrust has a size and a direction, each with a lag and a rate
/// limit. It starts at its least thrust, pointed against its velocity.
/// </summary>
internal sealed class LanderPlant(LanderProblem nominal, Actuators actuators, LanderDispersion drawn, Dice? noise)
    : IntegratedPlant(Start(nominal, drawn), nominal.Target.Position.X, drawn.Believed.Mass * (1 - drawn.MassFactor), noise)
{
    public const int Position = 1;
    public const int Velocity = 4;
    public const int Thrust = 7;
    public const int Direction = 8;

    private double _thrustDemand = nominal.Vehicle.MinThrust;
    private double[]? _aim;

    public override object Dispersion => drawn;

    public override double Downrange => State[Position + 2] - nominal.Target.Position.Z;

    public override Touchdown Touchdown => new(
        IsDown, Time, Downrange, State[Position + 1] - nominal.Target.Position.Y, Numbers.Length(State[Velocity..Thrust]),
        Math.Atan2(double.Hypot(State[Direction + 1], State[Direction + 2]), State[Direction]) / Degree,
        Math.Max(0, State[Mass] - nominal.Vehicle.DryMass));

    public override double[] NavigationNoise { get; } =
        [0, PositionNoise, PositionNoise, PositionNoise, VelocityNoise, VelocityNoise, VelocityNoise];

    public override double[] FirstControls { get; } =
        [.. Start(nominal, drawn)[Direction..].Select(component => component * nominal.Vehicle.MinThrust)];

    protected override void Obey(Command command)
    {
        double size = Numbers.Length(command.Controls);
        _thrustDemand = command.Engines > 0 ? Math.Clamp(size, nominal.Vehicle.MinThrust, nominal.Vehicle.MaxThrust) : 0;
        _aim = size > 0 ? [.. command.Controls.Select(component => component / size)] : null;
    }

    protected override double[] Rates(double[] x)
    {
        double[] rates = new double[x.Length], direction = x[Direction..], aim = _aim ?? direction;
        double thrust = x[Mass] > nominal.Vehicle.DryMass ? x[Thrust] * drawn.ThrustFactor : 0;
        double[] axisOfTurn = Cross(direction, aim), turn = Cross(axisOfTurn, direction);
        double sine = double.Hypot(axisOfTurn[0], double.Hypot(axisOfTurn[1], axisOfTurn[2]));
        double turnRate = Chase(Math.Asin(Math.Min(1, sine)), 0, actuators.SteeringLag, actuators.SteeringRate);
        for (int axis = 0; axis < 3; axis++)
        {
            rates[Position + axis] = x[Velocity + axis];
            rates[Velocity + axis] = (thrust * direction[axis] / x[Mass]) - (axis == 0 ? nominal.Environment.Gravity : 0);
            rates[Direction + axis] = sine > 0 ? turnRate * turn[axis] / sine : 0;
        }

        rates[Mass] = -thrust / nominal.Vehicle.SpecificImpulse / nominal.Environment.StandardGravity;
        rates[Thrust] = Chase(_thrustDemand, x[Thrust], actuators.EngineLag, actuators.ThrottleRate * nominal.Vehicle.MaxThrust);
        return rates;
    }

    private static double[] Cross(double[] a, double[] b) =>
        [(a[1] * b[2]) - (a[2] * b[1]), (a[2] * b[0]) - (a[0] * b[2]), (a[0] * b[1]) - (a[1] * b[0])];

    private static double[] Start(LanderProblem nominal, LanderDispersion drawn)
    {
        double[] state = Lander.Values(drawn.Believed), velocity = state[Velocity..];
        state[Mass] *= drawn.MassFactor;
        return [.. state, nominal.Vehicle.MinThrust, .. velocity.Select(component => -component / Numbers.Length(velocity))];
    }
}
