using Seco.Modeling;
using Seco.Simd;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight.Rocket;

/// <summary>A rough fall through the air, at the attitude of the start.</summary>
internal ref struct FreeFall
{
    public const int MostSteps = 24;

    public Waypoint Reached;
    public double Time;

    private readonly ref readonly RocketProblem _model;
    private readonly ReadOnlySpan<double> _start;

    public FreeFall(in RocketProblem model, ReadOnlySpan<double> start, scoped in Waypoint from)
    {
        _model = ref model;
        _start = start;
        Reached = from;
    }

    /// <summary>Falls about a share of the way to an altitude.</summary>
    public void Step(double altitude, double share)
    {
        Span<Scalar> point = stackalloc Scalar[VariableCount], rates = stackalloc Scalar[StateCount];
        Span<double> x = System.Runtime.InteropServices.MemoryMarshal.Cast<Scalar, double>(point);
        (Vec position, Vec velocity) = Reached;
        x.Clear();
        _start[..StateCount].CopyTo(x);
        position.Write(x, Position);
        velocity.Write(x, Velocity);
        Unprepared.Dynamics<RocketProblem, Scalar>(_model, point, default, rates);

        // Damping the step by the drag keeps a long one stable.
        double gravity = _model.Environment.Gravity, height = Math.Max(position.X - altitude, 0), rise = Math.Max(velocity.X, 0);
        var acceleration = new Vec(rates[Velocity].Value, rates[Velocity + 1].Value, rates[Velocity + 2].Value);
        double step = share * (height / Math.Max(-velocity.X, Math.Sqrt(share * gravity * height) + Lanes.Tiny) + rise / gravity);
        double damping = (acceleration + Vec.Up * gravity).Length / ((velocity - _model.Environment.Wind).Length + Lanes.Tiny);
        Vec change = acceleration * (step / (1 + step * damping));
        Reached = new(position + (velocity + change * 0.5) * step, velocity + change);
        Time += step;
    }
}
