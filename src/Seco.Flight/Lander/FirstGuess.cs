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
        var gate = new Gate(model, start);
        if (guess.FirstPhase <= LastBurn)
        {
            LanderProblem approach = gate.Approach(model);
            var sketch = new Sketch(approach, start, guess.StartTime, stretch: guess.Attempt == 0 ? 1 : 1.6);
            ReadOnlySpan<double> shares = BurnShares(approach, start, sketch, guess.FirstPhase, stackalloc double[Descent]);
            double flown = 0;
            for (int phase = guess.FirstPhase; phase <= LastBurn; flown += shares[phase++])
            {
                Follow(approach, guess, phase, start, (sketch.Duration, sketch.Propellant), flown, shares[phase]);
            }

            guess[guess.StartOf(Descent)][..StateCount].CopyTo(start);
        }

        if (LastPhase(model) == Descent)
        {
            double change = gate.Speed + model.Environment.Gravity * gate.Duration;
            Follow(model, guess, Descent, start, (gate.Duration, Sketch.Burnt(model, start[Mass], change)), 0, 1);
        }
    }

    /// <summary>Lays a phase on the part of a cubic that begins at the share <paramref name="flown"/> of it.</summary>
    private static void Follow(
        in LanderProblem model, Guess guess, int phase, ReadOnlySpan<double> start,
        (double Duration, double Propellant) whole, double flown, double share)
    {
        (double least, double greatest) = ThrustRange(model);
        guess.SetDuration(phase, share * whole.Duration);
        int first = guess.StartOf(phase), count = guess.StartOf(phase + 1) - first;
        for (int k = 0; k <= count; k++)
        {
            Span<double> node = guess[first + k];
            Sketch.Cubic(model, start, whole.Duration, flown + share * k / count, node);
            node[Mass] = start[Mass] - whole.Propellant * (flown + share * k / count);
            double acceleration = Math.Max(Length(Read(node, Thrust)), 1e-9);
            double thrust = phase == Descent ? Math.Clamp(acceleration * node[Mass], least, greatest)
                : phase == (int)LanderPhase.MiddleBurn ? least + 0.1 * (greatest - least) : greatest;
            for (int axis = 0; axis < 3; axis++)
            {
                node[Thrust + axis] *= thrust / acceleration;
            }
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
}
