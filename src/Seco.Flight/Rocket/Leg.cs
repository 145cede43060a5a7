using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Flight.Rocket;

/// <summary>
/// The phases from one waypoint to the next, flown by a point mass on the least squared thrust of each engine. That is Apollo's cubic,
/// made to allow for engines that start and stop.
/// </summary>
internal ref struct Leg
{
    private const int Samples = 4;

    /// <summary>What a velocity change counts for if the vehicle cannot give it.</summary>
    private const double Penalty = 4;

    /// <summary>The share of the greatest thrust that a sketch counts on.</summary>
    private const double ThrustShare = 0.9;

    /// <summary>The share of the thrust that is lost for each radian by which the body cannot follow it.</summary>
    private const double LagLoss = 0.3;

    private readonly ref readonly RocketProblem _model;
    private readonly int _first, _end;
    private readonly double _mass;
    private readonly bool _isBegun;
    private readonly Waypoint _to;
    private PerPhase<double> _turnRates, _cosTilts;

    /// <param name="model">The problem.</param>
    /// <param name="first">The first phase.</param>
    /// <param name="end">The phase after the last.</param>
    /// <param name="mass">The mass to reckon with.</param>
    /// <param name="isBegun">Whether the first phase is partly flown, so that any remainder will do.</param>
    /// <param name="to">Where it ends.</param>
    public Leg(in RocketProblem model, int first, int end, double mass, bool isBegun, in Waypoint to)
    {
        _model = ref model;
        (_first, _end, _mass, _isBegun, _to) = (first, end, mass, isBegun, to);
        for (int p = first; p < end; p++)
        {
            _turnRates[p] = model.TurnRate(p, mass);
            _cosTilts[p] = model.Phase[p].MaxTilt > 0 ? Scalar.SinCos(model.Phase[p].MaxTilt).Cos.Value : -1;
        }
    }

    /// <summary>Finds the pace of least effort, by ever finer steps from the one given, and returns that effort.</summary>
    /// <param name="from">Where the leg starts.</param>
    /// <param name="nose">Where the body points then, or zero if it may point anywhere.</param>
    /// <param name="pace">The duration of a phase on one engine.</param>
    /// <param name="arcs">Is overwritten.</param>
    public readonly double Search(in Waypoint from, in Vec nose, ref double pace, ref PerPhase<Arc> arcs)
    {
        const int MostTrials = 24;
        double least = Effort(from, nose, pace, ref arcs), factor = 1.3;
        for (int trial = 0, misses = 0; trial < MostTrials && misses < 4; trial++)
        {
            double effort = Effort(from, nose, pace * factor, ref arcs);
            if (effort < least)
            {
                // The way back is known to be worse, which counts as a miss.
                (least, pace) = (effort, pace * factor);
                misses |= 1;
            }
            else
            {
                factor = ++misses == 2 ? Math.Sqrt(1 / factor) : 1 / factor;
            }
        }

        return least;
    }

    /// <summary>Writes the phases' arcs at one pace.</summary>
    public readonly void Draw(in Waypoint from, double pace, ref PerPhase<Arc> arcs)
    {
        // The thrust is each phase's weight times one line in time, whose two coefficients follow from the weights' moments.
        double time = 0, m0 = 0, m1 = 0, m2 = 0;
        for (int p = _first; p < _end; p++)
        {
            ref readonly RocketPhase phase = ref _model.Phase[p];
            double shortest = _isBegun && p == _first ? 0 : phase.MinDuration;
            double duration =
                Math.Min(Math.Max(pace / Math.Max(phase.Engines, 1), shortest), Description.OrInfinity(phase.MaxDuration));
            double impulse = Weight(p) * duration, middle = time + duration / 2;
            m0 += impulse;
            m1 += impulse * middle;
            m2 += impulse * (middle * middle + duration * duration / 12);
            time += arcs[p].Duration = duration;
        }

        Vec fall = Vec.Up * -_model.Environment.Gravity, change = _to.Velocity - from.Velocity - fall * time;
        Vec moment = change * time - (_to.Position - from.Position - (from.Velocity + fall * (time / 2)) * time);
        double inverse = 1 / (m0 * m2 - m1 * m1);
        Vec push = (change * m2 - moment * m1) * inverse, jerk = (moment * m0 - change * m1) * inverse;
        (Vec position, Vec velocity) = from;
        for (int p = _first; p < _end; p++)
        {
            ref Arc arc = ref arcs[p];
            (arc.Position, arc.Velocity, arc.Fall) = (position, velocity, fall);
            (arc.Push, arc.Jerk) = (push * Weight(p), jerk * Weight(p));
            (position, velocity) = (arc.PositionAt(arc.Duration), arc.VelocityAt(arc.Duration));
            push += jerk * arc.Duration;
        }
    }

    /// <summary>A coast weighs so little that it gets thrust only if the leg has no burn.</summary>
    private readonly double Weight(int phase) => _model.Phase[phase].Engines + 1e-3;

    /// <summary>The velocity change that a pace takes, with a penalty for each limit that it breaks.</summary>
    private readonly double Effort(in Waypoint from, Vec nose, double pace, ref PerPhase<Arc> arcs)
    {
        Draw(from, pace, ref arcs);
        double change = 0, broken = 0, share = 1.0 / (Samples * (_end - _first));
        for (int p = _first; p < _end; p++)
        {
            ref readonly Arc arc = ref arcs[p];
            double least = _model.LeastThrust(p) / _mass, greatest = ThrustShare * _model.GreatestThrust(p) / _mass;
            double step = arc.Duration / Samples;
            double fastest = Description.OrInfinity(_model.Phase[p].MaxSpeed);
            for (int i = 0; i < Samples; i++)
            {
                double t = (i + 0.5) * step;
                Vec push = arc.PushAt(t);
                double size = push.Length + Lanes.Tiny, depth = _to.Position.X - arc.PositionAt(t).X;
                Vec direction = push * (1 / size);
                double lag = nose == default ? 0 : (direction - nose).Length - _turnRates[p] * step;
                double excess = Positive(size - greatest) + Positive(least - size) + Positive(size * _cosTilts[p] - push.X);
                change += double.MaxNative(size, least) * step;
                broken += (excess + LagLoss * size * Positive(lag)) * step;
                broken += share * (Samples * Positive(arc.VelocityAt(t).Length - fastest) + Positive(depth) / step);
                nose = direction;
            }
        }

        return change + Penalty * broken;

        static double Positive(double value) => value > 0 ? value : 0;
    }
}
