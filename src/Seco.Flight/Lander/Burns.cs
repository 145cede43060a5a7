using static Seco.Flight.Lander.Vectors;
using static Seco.Flight.LanderPhase;

namespace Seco.Flight.Lander;

/// <summary>
/// Divides a <see cref="Sketch"/> among the three burns, and throttles it greatest, least, greatest. Times are shares of it.
/// </summary>
internal readonly struct Burns
{
    private const double LongestMiddle = 0.6;

    private readonly double _middleStart, _lastStart;

    /// <summary>The stretch of least thrust. It is the middle burn, unless a reversal needs one of its boundaries.</summary>
    private readonly double _calmStart, _calmEnd, _calmThrottle;

    /// <summary>How far to lean off a straight sketch, whose symmetry would keep the thrust from ever turning over.</summary>
    private readonly Vector3D _lean;

    /// <summary>
    /// Centres the middle burn where the cubic needs least thrust, and makes it longer the less thrust the sketch needs on average.
    /// The outer burns get a fifth each at least.
    /// </summary>
    public Burns(in LanderProblem model, in Sketch sketch, LanderPhase first)
    {
        sketch.At(model, 0, out Vector3D early);
        sketch.At(model, 1, out Vector3D late);
        Vector3D change = late - early;
        double calmest = double.MinNumber(double.MaxNumber(-Dot(early, change) / Dot(change, change), 0), 1);
        double mass = sketch.Ignition.Mass - sketch.Propellant / 2, mean = sketch.VelocityChange / sketch.Duration * mass;
        (double least, double greatest) = (Engine.Range(model).Least, Engine.Greatest(model, mass));
        double middle = double.MinNumber(double.MaxNumber(0.7 * (greatest - mean) / (greatest - least), 0.05), LongestMiddle);
        _calmThrottle = 0.1;
        if (model.Limits.MaxSpeed > 0 && Length(sketch.At(model, 0.5, out _).Velocity) > model.Limits.MaxSpeed)
        {
            // The middle burn is a cruise at the speed limit, with the thrust bearing the weight.
            (middle, calmest) = (LongestMiddle, 0.5);
            _calmThrottle = Math.Min(Math.Max((mass * model.Environment.Gravity - least) / (greatest - least), _calmThrottle), 1);
        }

        _calmStart = first > FirstBurn ? 0 : Math.Max(Math.Min(calmest - middle / 2, 1 - middle - 0.2), 0.2);
        _calmEnd = first > MiddleBurn ? 0 : _calmStart + middle;
        (_middleStart, _lastStart) = (_calmStart, _calmEnd);

        // A thrust that passes close to zero reverses, which is free at a jump between burns and costly inside one.
        double nearest = Length(early + change * calmest);
        if (first == FirstBurn && calmest is > 0 and < 1 && nearest < 0.1 * Length(change) && Engine.MayJump(model))
        {
            _middleStart = calmest < 0.5 ? calmest : Math.Min(_calmStart, calmest - 0.1);
            _lastStart = calmest < 0.5 ? Math.Max(_calmEnd, calmest + 0.1) : calmest;
        }

        bool isStraight = Length(Cross(early, change)) <= 0.05 * Dot(change, change) + 1e-3 * Dot(early, early);
        _lean = isStraight ? Across(Unit(late), early) * 0.3 : default;
    }

    public (double Start, double End) Of(LanderPhase phase) =>
        phase == FirstBurn ? (0, _middleStart) : phase == MiddleBurn ? (_middleStart, _lastStart) : (_lastStart, 1);

    /// <summary>The share of the throttle's range to use.</summary>
    public double Throttle(double time) => time >= _calmStart && time < _calmEnd ? _calmThrottle : 1;

    public Vector3D Lean(double time) => _lean * (1 - time);
}
