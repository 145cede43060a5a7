using static Seco.Flight.Lander.Constraints;
using static Seco.Flight.Lander.Variable;

namespace Seco.Flight.Lander;

/// <summary>Lays a <see cref="Sketch"/> on the grid, with the burns' thrust at greatest, least, greatest.</summary>
internal static class FirstGuess
{
    public static void Write(in LanderProblem model, Guess guess)
    {
        Span<double> start = stackalloc double[StateCount];
        guess[0][..StateCount].CopyTo(start);
        var sketch = new Sketch(model, start, guess.StartTime, stretch: guess.Attempt == 0 ? 1 : 1.6);
        (double least, double greatest) = ThrustRange(model);
        double descentShare = guess.FirstPhase == Descent ? 1 : LastPhase(model) == Descent
            ? DescentShare(model, start, sketch.Duration) : 0;
        ReadOnlySpan<double> burns = BurnShares(model, start, sketch, guess.FirstPhase, stackalloc double[Descent]);
        double flown = 0;
        for (int phase = guess.FirstPhase; phase <= LastPhase(model); phase++)
        {
            double share = phase == Descent ? descentShare : (1 - descentShare) * burns[phase];
            guess.SetDuration(phase, share * sketch.Duration);
            int first = guess.StartOf(phase), count = guess.StartOf(phase + 1) - first;
            for (int k = 0; k <= count; k++)
            {
                Span<double> node = guess[first + k];
                Sketch.Cubic(model, start, sketch.Duration, flown + share * k / count, node);
                node[Mass] = start[Mass] - sketch.Propellant * (flown + share * k / count);
                double acceleration = Math.Max(Length(Read(node, Thrust)), 1e-9);
                double thrust = phase == Descent ? Math.Clamp(acceleration * node[Mass], least, greatest)
                    : phase == (int)LanderPhase.MiddleBurn ? least + 0.1 * (greatest - least) : greatest;
                for (int axis = 0; axis < 3; axis++)
                {
                    node[Thrust + axis] *= thrust / acceleration;
                }
            }

            flown += share;
        }
    }

    /// <summary>
    /// Centres the middle burn where the cubic needs least thrust, and makes it longer the less thrust the sketch needs on average.
    /// The outer burns get a fifth each at least: one that shrinks to nothing early in the search does not come back.
    /// </summary>
    private static Span<double> BurnShares(in LanderProblem model, ReadOnlySpan<double> start, in Sketch sketch, int firstPhase,
        Span<double> shares)
    {
        const int Samples = 20;
        Span<double> point = stackalloc double[Thrust + 3];
        double calmest = 0, gentlest = double.PositiveInfinity;
        for (int i = 0; i <= Samples; i++)
        {
            Sketch.Cubic(model, start, sketch.Duration, (double)i / Samples, point);
            double acceleration = Length(Read(point, Thrust));
            (calmest, gentlest) = acceleration < gentlest ? ((double)i / Samples, acceleration) : (calmest, gentlest);
        }

        (double least, double greatest) = ThrustRange(model);
        double mean = sketch.VelocityChange / sketch.Duration * (start[Mass] - sketch.Propellant / 2);
        shares[1] = double.MinNumber(double.MaxNumber(0.7 * (greatest - mean) / (greatest - least), 0.05), 0.6);
        shares[0] = firstPhase > 0 ? 0 : Math.Max(Math.Min(calmest - shares[1] / 2, 1 - shares[1] - 0.2), 0.2);
        shares[1] = firstPhase > 1 ? 0 : shares[1];
        shares[2] = 1 - shares[0] - shares[1];
        return shares;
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
