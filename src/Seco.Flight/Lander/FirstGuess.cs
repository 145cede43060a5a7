using static Seco.Flight.Lander.Constraints;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight.Lander;

/// <summary>Lays a <see cref="Sketch"/> on the grid, with the burns' thrust leaning toward greatest, least, greatest.</summary>
internal static class FirstGuess
{
    public static void Write(in LanderProblem model, Guess guess)
    {
        Span<double> start = stackalloc double[StateCount];
        guess[0][..StateCount].CopyTo(start);
        var sketch = new Sketch(model, start, guess.StartTime, stretch: guess.Attempt == 0 ? 1 : 1.6);
        (double least, double greatest) = ThrustRange(model);
        double descentShare = guess.FirstPhase == Descent ? 1 : LastPhase(model) == Descent ? DescentShare(model, start, sketch.Duration) : 0;
        double flown = 0;
        for (int phase = guess.FirstPhase; phase <= LastPhase(model); phase++)
        {
            double share = phase == Descent ? descentShare : (1 - descentShare) / (Descent - guess.FirstPhase);
            guess.SetDuration(phase, share * sketch.Duration);
            int first = guess.StartOf(phase), count = guess.StartOf(phase + 1) - first;
            for (int k = 0; k <= count; k++)
            {
                Span<double> node = guess[first + k];
                Sketch.Cubic(model, start, sketch.Duration, flown + share * k / count, node);
                node[Mass] = start[Mass] - sketch.Propellant * (flown + share * k / count);
                double acceleration = Math.Max(Length(Read(node, Thrust)), 1e-9);
                double bound = phase == (int)LanderPhase.MiddleBurn ? least : greatest;
                double thrust = 0.5 * (Math.Clamp(acceleration * node[Mass], least, greatest) + bound);
                for (int axis = 0; axis < 3; axis++)
                {
                    node[Thrust + axis] *= thrust / acceleration;
                }
            }

            flown += share;
        }
    }

    /// <summary>The share of the flight that the cubic spends below the trigger.</summary>
    private static double DescentShare(in LanderProblem model, ReadOnlySpan<double> start, double duration)
    {
        const int Samples = 40;
        Span<double> point = stackalloc double[Thrust + 3];
        int below = 1;
        for (; below < Samples / 2; below++)
        {
            Sketch.Cubic(model, start, duration, 1 - (double)below / Samples, point);
            if (point[Position] > model.TerminalDescent.TriggerAltitude)
            {
                break;
            }
        }

        return (double)below / Samples;
    }
}
