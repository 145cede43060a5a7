using static Seco.Flight.Starship.Constraints;
using static Seco.Flight.Starship.Variable;

namespace Seco.Flight.Starship;

/// <summary>Turns a <see cref="Sketch"/> into states and controls at the nodes: a straight line through each phase.</summary>
internal static class FirstGuess
{
    /// <summary>The share of the propellant that is gone at the end of each phase.</summary>
    private static ReadOnlySpan<double> Burnt => [0, 0.5, 0.68, 1];

    public static void Write(in StarshipProblem model, Guess guess)
    {
        Span<double> from = stackalloc double[StateCount], to = stackalloc double[StateCount];
        guess[0][..StateCount].CopyTo(from);
        double coasted = guess.FirstPhase == Coast ? FlyLongCoast(model, guess, from) : 0;
        var sketch = new Sketch(model, from, guess.FirstPhase, isLeisurely: guess.Attempt > 0);
        double startMass = from[Mass];
        for (int phase = guess.FirstPhase; phase <= Descent; phase++)
        {
            double duration = sketch.Durations[phase];
            guess[guess.NodeCount - 1][..StateCount].CopyTo(to);
            (to[Altitude], to[Climb]) = (sketch.Altitudes[phase], -sketch.Speeds[phase]);
            to[Mass] = startMass - sketch.Propellant * Burnt[phase];
            if (phase == Coast)
            {
                (to[Drift], to[TiltRate]) = (from[Drift], from[TiltRate]);
                (to[Downrange], to[Tilt]) = (from[Downrange] + duration * from[Drift], from[Tilt] + duration * from[TiltRate]);
                guess[0][..StateCount].CopyTo(from);
                duration += coasted;
            }
            else if (phase == HighThrust)
            {
                // The flip overshoots the vertical, to take back the sideways speed that it gave.
                to[Downrange] += 0.2 * (from[Downrange] - to[Downrange]);
                to[Tilt] -= (guess.Attempt > 0 ? 0.2 : 0.5) * (from[Tilt] - to[Tilt]);
            }

            guess.SetDuration(phase, duration);
            Join(model, guess, phase, from, to, duration, fastestDrift: 0.12 * sketch.Speed);
            to.CopyTo(from);
        }
    }

    /// <summary>
    /// The sketch knows nothing of the air, which over a long coast slows the fall and carries the vehicle aside. So the coast is
    /// flown until no more of it is left than the burns take. Returns the time flown.
    /// </summary>
    private static double FlyLongCoast(in StarshipProblem model, Guess guess, Span<double> state)
    {
        const int MostLegs = 200, Steps = 4;
        Span<double> point = stackalloc double[Gimbal + 1], rates = stackalloc double[StateCount];
        point.Clear();
        double flown = 0;
        for (int leg = 0; leg < MostLegs; leg++)
        {
            var sketch = new Sketch(model, state, Coast, isLeisurely: guess.Attempt > 0);
            double burning = sketch.Durations[HighThrust] + sketch.Durations[LowThrust] + sketch.Durations[Descent];
            if (!(sketch.Durations[Coast] > burning))
            {
                break;
            }

            double step = burning / (4 * Steps);
            for (int half = 0; half < 2 * Steps; half++)
            {
                // The midpoint method: from the state to the middle of a step, and with the rates there to its end.
                bool isFirst = half % 2 == 0;
                (isFirst ? state : point[..StateCount]).CopyTo(point);
                guess.Rates(model, Coast, point, rates);
                for (int i = 0; i < StateCount; i++)
                {
                    (isFirst ? point : state)[i] += (isFirst ? step / 2 : step) * rates[i];
                }
            }

            flown += Steps * step;
        }

        return flown;
    }

    /// <summary>
    /// The drift is capped even if the target is then out of reach: drag at a wild speed would make the linearization useless.
    /// </summary>
    private static void Join(
        in StarshipProblem model, Guess guess, int phase, ReadOnlySpan<double> from, ReadOnlySpan<double> to, double duration,
            double fastestDrift)
    {
        (double least, double greatest) = ThrustRange(model, phase);
        int first = guess.StartOf(phase), count = guess.StartOf(phase + 1) - first;
        for (int k = 0; k <= count; k++)
        {
            Span<double> node = guess[first + k];
            for (int i = 0; i < StateCount; i++)
            {
                node[i] = from[i] + (to[i] - from[i]) * k / count;
            }

            if (phase != Coast && k > 0 && k < count)
            {
                node[Drift] = Math.Max(Math.Min((to[Downrange] - from[Downrange]) / duration, fastestDrift), -fastestDrift);
                node[TiltRate] = (to[Tilt] - from[Tilt]) / duration;
            }

            (node[Thrust], node[Gimbal]) = (least + (greatest - least) / 3, 0);
        }
    }
}
