using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Flight.Rocket;

/// <summary>
/// The phases from one waypoint to the next, flown by a point mass on the least squared thrust of each engine. That is Apollo's cubic,
/// made to allow for engines that start and stop.
/// </summary>
internal unsafe ref struct Leg
{
    /// <summary>What a velocity change counts for if the vehicle cannot give it.</summary>
    private const double Penalty = 4;

    /// <summary>The share of the greatest thrust that a sketch counts on.</summary>
    private const double ThrustShare = 0.9;

    /// <summary>The share of the thrust that is lost for each radian by which the body cannot follow it.</summary>
    private const double LagLoss = 0.3;

    private readonly ref readonly RocketProblem _model;
    private readonly int _first, _end;
    private readonly bool _isBegun;
    private readonly Waypoint _to;
    private PerPhase<double> _leastPushes, _greatestPushes, _greatestSpeeds, _turnRates, _cosTilts;

    /// <param name="model">The problem.</param>
    /// <param name="first">The first phase.</param>
    /// <param name="end">The phase after the last.</param>
    /// <param name="mass">The mass to reckon with.</param>
    /// <param name="isBegun">Whether the first phase is partly flown, so that any remainder will do.</param>
    /// <param name="to">Where it ends.</param>
    public Leg(in RocketProblem model, int first, int end, double mass, bool isBegun, in Waypoint to)
    {
        _model = ref model;
        (_first, _end, _isBegun, _to) = (first, end, isBegun, to);
        for (int p = first; p < end; p++)
        {
            (_leastPushes[p], _greatestPushes[p]) = (model.LeastThrust(p) / mass, ThrustShare * model.GreatestThrust(p) / mass);
            _greatestSpeeds[p] = Description.OrInfinity(model.Phase[p].MaxSpeed);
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
        Lane128 effort = default;
        double share = 1.0 / (_end - _first);
        for (int p = _first; p < _end; p++)
        {
            // A lane is a sample. Before the first, the body points as the phase before left it.
            ref readonly Arc arc = ref arcs[p];
            double step = arc.Duration / Lane128.Count;
            Lane128 t = (Lane128.Indices + 0.5) * step, least = _leastPushes[p];
            Triple<Lane128> push = At(arc.Push, arc.Jerk, t), earlier = At(arc.Push, arc.Jerk, t - step);
            earlier = new(First(nose.X, earlier.X), First(nose.Y, earlier.Y), First(nose.Z, earlier.Z));
            Lane128 size = Length(push) + Lanes.Tiny, before = Length(earlier);
            Lane128 turn = Length(push - earlier * (size / (before + Lanes.Tiny)));
            Lane128 lag = Lane128.IfLess(default, before, turn - size * (_turnRates[p] * step), default);
            Lane128 excess = Positive(size - _greatestPushes[p]) + Positive(least - size) + Positive(size * _cosTilts[p] - push.X);
            Lane128 speed = Length(At(arc.Push + arc.Fall, arc.Jerk * 0.5, t) * t + (Vector3D)arc.Velocity);
            Lane128 depth = (_to.Position.X - arc.Position.X)
                - t * (arc.Velocity.X + t * ((arc.Push.X + arc.Fall.X) / 2 + t * (arc.Jerk.X / 6)));
            Lane128 broken = (excess + Positive(lag) * LagLoss) * step
                + (Positive(speed - _greatestSpeeds[p]) + Positive(depth) * (1 / arc.Duration)) * share;
            effort += Lane128.Max(size, least) * step + broken * Penalty;
            nose = arc.PushAt(arc.Duration - step / 2);
        }

        return Lanes.Sum((float*)&effort, Lane128.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Triple<Lane128> At(in Vec start, in Vec slope, Lane128 t) =>
        new(t * slope.X + start.X, t * slope.Y + start.Y, t * slope.Z + start.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane128 First(double first, Lane128 others) => Lane128.IfLess(Lane128.Indices, 1.0, first, others);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane128 Length(in Triple<Lane128> vector) => Lane128.Sqrt(vector.Dot(vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lane128 Positive(Lane128 value) => Lane128.Max(value, default);
}
