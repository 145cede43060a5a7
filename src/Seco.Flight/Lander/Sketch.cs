using static Seco.Flight.Lander.Constraints;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight.Lander;

/// <summary>
/// The descent whose acceleration is linear in time, as in Apollo's guidance, at a flight time that the engine can manage.
/// </summary>
internal readonly struct Sketch
{
    public readonly double Duration;
    public readonly double VelocityChange;
    public readonly double Propellant;

    public Sketch(in LanderProblem model, ReadOnlySpan<double> start, double startTime, double stretch = 1)
    {
        if (model.Grid.FlightTime > 0)
        {
            Duration = Math.Max(model.Grid.FlightTime - startTime, 1e-3);
        }
        else
        {
            // Try times from a quarter of a second to three hours, charging extra for thrust beyond the engine's.
            double least = double.PositiveInfinity;
            Duration = 1;
            for (double duration = 0.25; duration < 1e4; duration *= 1.15)
            {
                (double change, double shortfall) = Effort(model, start, duration);
                (Duration, least) = change + 4 * shortfall < least ? (stretch * duration, change + 4 * shortfall) : (Duration, least);
            }
        }

        VelocityChange = Math.Clamp(Effort(model, start, Duration).Change, 1e-3, 1e6);
        Propellant = Burnt(model, start[Mass], VelocityChange);
    }

    /// <summary>The rocket equation, to second order.</summary>
    public static double Burnt(in LanderProblem model, double mass, double velocityChange)
    {
        double ratio = velocityChange / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity);
        return mass * Math.Clamp(1 - 1 / (1 + ratio + ratio * ratio / 2), 1e-6, 0.9);
    }

    /// <summary>
    /// Writes position, velocity and the thrust's acceleration at a share of the flight, on the cubic that joins the two ends.
    /// </summary>
    public static void Cubic(in LanderProblem model, ReadOnlySpan<double> start, double duration, double share, Span<double> point)
    {
        Write(model.Target.Position, point, Position);
        Write(model.Target.Velocity, point, Velocity);
        for (int axis = 0; axis < 3; axis++)
        {
            double first = start[Velocity + axis], last = point[Velocity + axis];
            double mean = (point[Position + axis] - start[Position + axis]) / duration;
            double square = 3 * mean - 2 * first - last, cube = first + last - 2 * mean;
            point[Position + axis] = start[Position + axis] + duration * share * (first + share * (square + share * cube));
            point[Velocity + axis] = first + share * (2 * square + 3 * share * cube);
            point[Thrust + axis] = (2 * square + 6 * share * cube) / duration + (axis == 0 ? model.Environment.Gravity : 0);
        }
    }

    /// <summary>The velocity change that the cubic takes, and the part of it that the engine cannot give.</summary>
    private static (double Change, double Shortfall) Effort(in LanderProblem model, ReadOnlySpan<double> start, double duration)
    {
        const int Samples = 5;
        Span<double> point = stackalloc double[Thrust + 3];
        (double least, double greatest) = ThrustRange(model);
        double change = 0, shortfall = 0;
        for (int i = 0; i < Samples; i++)
        {
            Cubic(model, start, duration, (i + 0.5) / Samples, point);
            double acceleration = Length(Read(point, Thrust));
            double mass = start[Mass] / (1 + change / (model.Vehicle.SpecificImpulse * model.Environment.StandardGravity));
            shortfall += Math.Max(acceleration - greatest / mass, 0) * duration / Samples;
            change += Math.Max(acceleration, least / mass) * duration / Samples;
        }

        return (change, shortfall);
    }
}
