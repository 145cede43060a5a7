namespace Seco.Flight.Hil;

/// <summary>
/// A rigid vehicle. MuJoCo moves it; the engines, the gimbal, the thrusters and the air are forces on it. A switch in the legs shuts
/// the engines down at the first contact, and the vehicle is then left to stand or fall.
/// </summary>
internal sealed class RocketPlant : Plant
{
    public const int Position = 1, Velocity = 4, Attitude = 7, BodyRate = 11, Gimbal = 14, Torque = 16, FirstEngine = 19;

    /// <summary>From the command to light a failed engine to the news that it has failed, s.</summary>
    public const double DetectionTime = 0.2;

    /// <summary>
    /// Steps in flight, and where a foot may meet the ground; and how long the vehicle is watched after that. In seconds.
    /// </summary>
    private const double LongStep = 0.01, ShortStep = 0.002, StandingTime = 5;

    private readonly RocketDispersion _drawn;
    private readonly Actuators _actuators;
    private readonly RigidBody _body;
    private readonly double _slosh;
    private readonly double[] _gust;
    private readonly bool[] _isSteady;
    private RocketProblem _problem;
    private (int Phase, int Engines, double EachThrust, double[] Gimbal, double[] Torque) _demand;
    private double? _ignitedAt;
    private bool _hasNews;
    private bool _isStanding;

    public RocketPlant(RocketProblem nominal, Actuators actuators, RocketDispersion drawn, Dice? noise)
        : base(Start(nominal, drawn), drawn.Believed.Mass * (1 - drawn.MassFactor), noise)
    {
        (_problem, _actuators, _drawn) = (nominal, actuators, drawn);
        _slosh = drawn.SloshShare * (State[Mass] - nominal.Vehicle.DryMass);
        _gust = [noise?.Normal(GustDeviation) ?? 0, noise?.Normal(GustDeviation) ?? 0];
        _isSteady = [.. State[FirstEngine..].Select(thrust => thrust > 0)];
        _demand = (0, nominal.Phase[0].Engines, State[FirstEngine], [0, 0], [0, 0, 0]);
        _hasNews = drawn.EngineFails || drawn.SiteMoveTime is not null;
        _body = RigidBody.Open(RocketModel.Xml(nominal, drawn, State[Mass], _slosh), PoseOf(State), SpeedsOf(State));
        FirstControls = [State[FirstEngine..].Sum(), 0, 0, 0, 0, 0];
    }

    public override object Dispersion => _drawn;

    public override double Downrange => State[Position + 2] - _problem.Target.Position.Z;

    public override Touchdown Touchdown => new(
        IsDown, Time, Downrange, State[Position + 1] - _problem.Target.Position.Y,
        Numbers.Length([.. State[Velocity..Attitude].Zip(Vehicle.Values(_problem.Target.Velocity), (flown, meant) => flown - meant)]),
        Rotations.Tilt(State[Attitude..BodyRate]) / Degree, Math.Max(0, State[Mass] - _problem.Vehicle.DryMass), _isStanding);

    /// <summary>A quaternion's parts are off by half the angle.</summary>
    public override double[] NavigationNoise { get; } =
    [
        0, PositionNoise, PositionNoise, PositionNoise, VelocityNoise, VelocityNoise, VelocityNoise,
        .. Enumerable.Repeat(AngleNoise / 2, 4), AngleNoise, AngleNoise, AngleNoise,
    ];

    public override double[] FirstControls { get; }

    /// <summary>A site that is to move does so before ignition, however early that comes.</summary>
    public override double[]? TakeNews()
    {
        if (!_hasNews
            || !(_drawn.EngineFails ? Time >= _ignitedAt + DetectionTime : Time >= _drawn.SiteMoveTime || _ignitedAt is not null))
        {
            return null;
        }

        _hasNews = false;
        _problem.Target.Position.Y += _drawn.SiteMove[0];
        _problem.Target.Position.Z += _drawn.SiteMove[1];
        foreach (ref RocketPhase phase in _problem.Phase)
        {
            phase.Engines = Math.Min(phase.Engines, WorkingEngines);
        }

        return Rocket.Layout.Pack(_problem);
    }

    public override void AdvanceTo(double time)
    {
        while (!IsDown && time - Time > 1e-12)
        {
            bool isLow =
                State[Altitude] - _problem.Target.Position.X < (0.15 * _problem.Vehicle.ThrustArm) - (State[Velocity] * LongStep);
            double step = (time - Time) / Math.Ceiling(((time - Time) / (isLow ? ShortStep : LongStep)) - 1e-9);
            double[] next = Fly(State, step, out bool touches);
            (State, Time, IsDown) = touches ? (State, Time, true) : (next, Time + step, false);
            _isStanding = touches && Stands(next);
        }
    }

    public override void Dispose()
    {
        _body.Dispose();
        base.Dispose();
    }

    protected override void Obey(Command command)
    {
        ref readonly RocketVehicle vehicle = ref _problem.Vehicle;
        double[] gimbal = command.Controls[1..3];
        double excess = Math.Max(Numbers.Length(gimbal) / vehicle.MaxGimbal, 1);
        _ignitedAt ??= command.Engines > 0 ? Time : null;
        _demand = (
            Math.Min(command.Phase, _problem.PhaseCount - 1),
            Math.Min(command.Engines, WorkingEngines),
            Math.Clamp(command.Controls[0] / Math.Max(1, (int)command.Engines), vehicle.EngineMinThrust, vehicle.EngineMaxThrust),
            [gimbal[0] / excess, gimbal[1] / excess],
            [.. command.Controls[3..].Zip(Vehicle.Values(vehicle.MaxTorque), (torque, most) => Math.Clamp(torque, -most, most))]);
    }

    protected override void ChangeWeather(double duration, Dice dice) =>
        (_gust[0], _gust[1]) = (NextGust(_gust[0], duration, dice), NextGust(_gust[1], duration, dice));

    private int WorkingEngines => _isSteady.Length - (_drawn.EngineFails ? 1 : 0);

    private static double[] PoseOf(double[] x) => [.. x[Position..Velocity], .. x[Attitude..BodyRate]];

    private static double[] SpeedsOf(double[] x) => [.. x[Velocity..Attitude], .. x[BodyRate..Gimbal]];

    /// <summary>Engines that burn at the start bear the weight, as far as they can.</summary>
    private static double[] Start(RocketProblem nominal, RocketDispersion drawn)
    {
        int lit = nominal.Phase[0].Engines, engines = ((ReadOnlySpan<RocketPhase>)nominal.Phase).ToArray().Max(phase => phase.Engines);
        double each = Math.Clamp(
            drawn.Believed.Mass * nominal.Environment.Gravity / lit, nominal.Vehicle.EngineMinThrust, nominal.Vehicle.EngineMaxThrust);
        double[] state =
            [.. Vehicle.Values(drawn.Believed), 0, 0, 0, 0, 0, .. Enumerable.Range(0, engines).Select(e => e < lit ? each : 0)];
        state[Mass] *= drawn.MassFactor;
        return state;
    }

    private bool Stands(double[] x)
    {
        _demand = (_demand.Phase, 0, 0, [0, 0], [0, 0, 0]);
        bool touches = true;
        for (double time = 0; time < StandingTime; time += LongStep)
        {
            x = Fly(x, LongStep, out touches);
        }

        return touches && Rotations.Tilt(x[Attitude..BodyRate]) < Touchdown.MaxTiltDeg * Degree;
    }

    /// <summary>The forces of a step are those of its middle.</summary>
    private double[] Fly(double[] start, double step, out bool touches)
    {
        double[] x = [.. start], pose = new double[7], speeds = new double[6];
        MoveActuators(x, step / 2);
        double thrust = x[Mass] > _problem.Vehicle.DryMass ? x[FirstEngine..].Sum() * _drawn.ThrustFactor : 0;
        double burnt = step * thrust / _problem.Vehicle.SpecificImpulse / _problem.Environment.StandardGravity;
        double y = x[Gimbal] + _drawn.Misalignment[0], z = x[Gimbal + 1] + _drawn.Misalignment[1], angle = double.Hypot(y, z);
        double across = angle > 0 ? thrust * Math.Sin(angle) / angle : 0;
        _body.SetMass(x[Mass] - (burnt / 2) - _slosh, RocketModel.Inertia(_problem.Vehicle, x[Mass] - (burnt / 2)));
        touches = _body.Step(
            step, _problem.Phase[_demand.Phase].AeroArm, [thrust * Math.Cos(angle), across * y, across * z, .. AirForce(x),
                .. x[Torque..FirstEngine]],
            pose, speeds);
        MoveActuators(x, step / 2);
        return [x[Mass] - burnt, .. pose[..3], .. speeds[..3], .. pose[3..], .. speeds[3..], .. x[Gimbal..]];
    }

    private double[] AirForce(double[] x)
    {
        ref readonly RocketEnvironment air = ref _problem.Environment;
        double[] flow = Rotations.ToBody(
            x[Attitude..BodyRate],
            [
                x[Velocity] - air.Wind.X,
                x[Velocity + 1] - air.Wind.Y - _drawn.Wind[0] - _gust[0],
                x[Velocity + 2] - air.Wind.Z - _drawn.Wind[1] - _gust[1],
            ]);
        double density = air.AirDensity * (air.ScaleHeight > 0 ? Math.Exp(-x[Altitude] / air.ScaleHeight) : 1);
        double drag = -0.5 * density * _problem.Vehicle.ReferenceArea * Numbers.Length(flow);
        double normal = drag * _problem.Vehicle.NormalCoefficient * _drawn.NormalFactor;
        return [drag * _problem.Vehicle.AxialCoefficient * _drawn.AxialFactor * flow[0], normal * flow[1], normal * flow[2]];
    }

    /// <summary>
    /// An engine starts and stops faster than the vehicle's throttle may move. The thrusters lag as the gimbal does.
    /// </summary>
    private void MoveActuators(double[] x, double duration)
    {
        const int Steps = 2;
        double step = duration / Steps, greatest = _problem.Vehicle.EngineMaxThrust, spool = _actuators.ThrottleRate * greatest;
        double throttle = _problem.Vehicle.MaxThrottleRate > 0 ? Math.Min(_problem.Vehicle.MaxThrottleRate, spool) : spool;
        for (int i = 0; i < Steps; i++)
        {
            for (int e = 0; e < _isSteady.Length; e++)
            {
                double demand = e < _demand.Engines ? _demand.EachThrust : 0;
                _isSteady[e] = demand > 0 && (_isSteady[e] || x[FirstEngine + e] > demand - (0.01 * greatest));
                x[FirstEngine + e] += step * Chase(demand, x[FirstEngine + e], _actuators.EngineLag, _isSteady[e] ? throttle : spool);
            }

            double y = _demand.Gimbal[0] - x[Gimbal], z = _demand.Gimbal[1] - x[Gimbal + 1], gap = double.Hypot(y, z);
            double share = gap > 0 ? step * Chase(gap, 0, _actuators.SteeringLag, _actuators.SteeringRate) / gap : 0;
            (x[Gimbal], x[Gimbal + 1]) = (x[Gimbal] + (share * y), x[Gimbal + 1] + (share * z));
            for (int axis = 0; axis < 3; axis++)
            {
                x[Torque + axis] += step * (_demand.Torque[axis] - x[Torque + axis]) / _actuators.SteeringLag;
            }
        }
    }
}
