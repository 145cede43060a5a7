using System.Numerics;

namespace Seco.Flight.Hil;

/// <summary>How one Starship flight differs from what the agent is told. Factors multiply the nominal values.</summary>
/// <param name="Believed">The initial state, whose mass is the gauge's reading.</param>
/// <param name="Wind">Steady, m/s.</param>
/// <param name="MassFactor">The dry mass stays as it is, so a light vehicle is short of propellant.</param>
/// <param name="ThrustFactor">At the nominal specific impulse.</param>
/// <param name="AxialFactor">On the axial coefficient.</param>
/// <param name="NormalFactor">On the normal coefficient.</param>
internal sealed record StarshipDispersion(
    StarshipState Believed, double Wind = 0,
    double MassFactor = 1, double ThrustFactor = 1, double AxialFactor = 1, double NormalFactor = 1)
{
    public static StarshipDispersion Draw(Dice dice) => new(
        new StarshipState
        {
            Mass = dice.Between(95_000, 110_000),
            Altitude = dice.Between(650, 1400),
            Downrange = dice.Between(-50, 300),
            VerticalVelocity = dice.Between(-100, -70),
            HorizontalVelocity = dice.PlusOrMinus(15),
            Tilt = double.DegreesToRadians(dice.Between(75, 100)),
            TiltRate = double.DegreesToRadians(dice.PlusOrMinus(1)),
        },
        Wind: dice.PlusOrMinus(5),
        MassFactor: 1 + dice.PlusOrMinus(0.01),
        ThrustFactor: 1 + dice.PlusOrMinus(0.02),
        AxialFactor: 1 + dice.PlusOrMinus(0.1),
        NormalFactor: 1 + dice.PlusOrMinus(0.1));
}

/// <summary>
/// Starship with each engine on its own. Vectors are complex numbers whose real part points up and whose imaginary part points
/// uprange, so that multiplying by e^(i tilt) turns the body's axes into the ground's.
/// </summary>
internal sealed class StarshipPlant(StarshipProblem nominal, Actuators actuators, StarshipDispersion drawn, Dice? noise)
    : IntegratedPlant(Start(nominal, drawn), nominal.Target.Altitude, drawn.Believed.Mass * (1 - drawn.MassFactor), noise)
{
    public const int Position = 2;
    public const int ClimbRate = 3;
    public const int DriftRate = 4;
    public const int Tilt = 5;
    public const int TiltRate = 6;
    public const int Gimbal = 7;
    public const int FirstEngine = 8;

    private readonly StarshipVehicle _vehicle = nominal.Vehicle;
    private readonly StarshipEnvironment _air = nominal.Environment;
    private (int Engines, double EachThrust, double Gimbal) _demand;
    private bool _hasIgnited;

    public double Gust { get; private set; } = noise?.Normal(GustDeviation) ?? 0;

    public override object Dispersion => drawn;

    public override double Downrange => State[Position] - nominal.Target.Downrange;

    public override Touchdown Touchdown => new(
        IsDown, Time, Downrange, 0, double.Hypot(State[ClimbRate], State[DriftRate]), Math.IEEERemainder(State[Tilt] / Degree, 360),
        Math.Max(0, State[Mass] - _vehicle.DryMass));

    public override double[] NavigationNoise { get; } =
        [0, PositionNoise, PositionNoise, VelocityNoise, VelocityNoise, AngleNoise, AngleNoise];

    public override double[] FirstControls { get; } = [0, 0];

    protected override void Obey(Command command)
    {
        int engines = Math.Min(command.Engines, _vehicle.HighThrustEngines);
        _hasIgnited |= engines > 0;
        _demand = (
            engines,
            Math.Clamp(command.Controls[0] / Math.Max(1, engines), _vehicle.EngineMinThrust, _vehicle.EngineMaxThrust),
            Math.Clamp(command.Controls[1], -_vehicle.MaxGimbal, _vehicle.MaxGimbal));
    }

    protected override void ChangeWeather(double duration, Dice dice) => Gust = NextGust(Gust, duration, dice);

    protected override double[] Rates(double[] x)
    {
        double[] rates = new double[x.Length];
        double thrust = 0;
        for (int engine = 0; engine < _vehicle.HighThrustEngines; engine++)
        {
            double demand = engine < _demand.Engines ? _demand.EachThrust : 0, delivered = x[FirstEngine + engine];
            rates[FirstEngine + engine] =
                Chase(demand, delivered, actuators.EngineLag, actuators.ThrottleRate * _vehicle.EngineMaxThrust);
            thrust += x[Mass] > _vehicle.DryMass ? delivered * drawn.ThrustFactor : 0;
        }

        Complex attitude = Complex.FromPolarCoordinates(1, x[Tilt]);
        Complex airflow = new Complex(x[ClimbRate], drawn.Wind + Gust - x[DriftRate]) * Complex.Conjugate(attitude);
        Complex aero = -0.5 * _air.AirDensity * _vehicle.ReferenceArea * airflow.Magnitude * new Complex(
            airflow.Real * _vehicle.AxialCoefficient * drawn.AxialFactor,
            airflow.Imaginary * _vehicle.NormalCoefficient * drawn.NormalFactor);
        Complex push = Complex.FromPolarCoordinates(thrust, x[Gimbal]);
        Complex acceleration = ((aero + push) * attitude / x[Mass]) - _air.Gravity;

        // The engines are aft of the centre of mass and the centre of pressure is forward of it.
        double torque = (aero.Imaginary * (_hasIgnited ? _vehicle.PoweredAeroArm : _vehicle.CoastAeroArm))
            - (push.Imaginary * _vehicle.ThrustArm);
        double inertia = x[Mass] * ((3 * _vehicle.Radius * _vehicle.Radius) + (_vehicle.Height * _vehicle.Height)) / 12;

        rates[Mass] = -thrust / _vehicle.SpecificImpulse / _air.StandardGravity;
        (rates[Altitude], rates[Position]) = (x[ClimbRate], x[DriftRate]);
        (rates[ClimbRate], rates[DriftRate]) = (acceleration.Real, -acceleration.Imaginary);
        (rates[Tilt], rates[TiltRate]) = (x[TiltRate], torque / inertia);
        rates[Gimbal] = Chase(_demand.Gimbal, x[Gimbal], actuators.SteeringLag, actuators.SteeringRate);
        return rates;
    }

    private static double[] Start(StarshipProblem nominal, StarshipDispersion drawn)
    {
        double[] state = [.. Starship.Values(drawn.Believed), .. new double[1 + nominal.Vehicle.HighThrustEngines]];
        state[Mass] *= drawn.MassFactor;
        return state;
    }
}
