using static Seco.Flight.Lander.Variable;
using static Seco.Flight.Lander.Vectors;
using static Seco.Flight.LanderPhase;

namespace Seco.Flight.Lander;

/// <summary>Lays a <see cref="Sketch"/> on the grid, with the burns' thrust at greatest, least, greatest.</summary>
internal static class FirstGuess
{
    /// <summary>The second guess lasts this many times as long as the first, which leaves time for slow turns and detours.</summary>
    private const double Leisure = 2.5;

    public static void Write(in LanderProblem model, Guess guess)
    {
        LanderState start = ReadState(guess[0]);
        Vector3D present = Read(guess[0], Thrust);
        LanderPhase first = Phases.At(model, guess.FirstPhase);
        var gate = new Gate(model, start, first);
        if (first != TerminalDescent)
        {
            LanderProblem approach = gate.Approach(model);
            double left = Math.Max(model.Grid.FlightTime - guess.StartTime, 1e-3);
            left = model.Grid.FlightTime > 0 ? Math.Max(left - gate.Duration, left / 2) : 0;
            Sketch sketch = Sketch.Draw(approach, start, first == Coast, left);
            if (guess.Attempt > 0 && left == 0)
            {
                sketch = Sketch.Lasting(approach, sketch.Ignition, Leisure * sketch.Duration) with { Coast = sketch.Coast };
            }

            if (first == Coast)
            {
                Fall(model, guess, sketch.Coast);
                first = FirstBurn;
            }

            var burns = new Burns(approach, sketch, first);
            for (LanderPhase phase = first; phase <= LastBurn; phase++)
            {
                Follow(approach, guess, phase, sketch, burns);
            }

            start = sketch.At(approach, 1, out _);
        }

        if (Phases.Last(model) == TerminalDescent)
        {
            Follow(model, guess, TerminalDescent, Sketch.Lasting(model, start, gate.Duration), default);
        }

        if (model.Limits.MaxTurnRate > 0 || model.Target.MaxPointing > 0 || Engine.HasIgnitionDirection(model))
        {
            Steer(model, guess, present);
        }
    }

    private static void Fall(in LanderProblem model, Guess guess, double duration)
    {
        guess.SetDuration(0, duration);
        for (int k = 0; k < Phases.CoastIntervals; k++)
        {
            Variable.Write(default, guess[k], Thrust);
            guess.Fly(model, k);
        }
    }

    /// <summary>Lays a phase on its part of a sketch. A terminal descent has one of its own, and no burns.</summary>
    private static void Follow(in LanderProblem model, Guess guess, LanderPhase phase, in Sketch sketch, in Burns burns)
    {
        int place = Phases.PlaceOf(model, phase), first = guess.StartOf(place), count = guess.StartOf(place + 1) - first;
        (double start, double end) = phase == TerminalDescent ? (0, 1) : burns.Of(phase);
        guess.SetDuration(place, (end - start) * sketch.Duration);
        for (int k = 0; k <= count; k++)
        {
            double time = start + (end - start) * k / count, inside = time + 1e-3 * (end - start) * (k < count ? 1 : -1);
            LanderState state = sketch.At(model, time, out Vector3D push);
            if (k == 0)
            {
                // The thrust may reverse just here.
                sketch.At(model, start + (end - start) * 0.3 / count, out push);
            }

            (double least, double greatest) = (Engine.Range(model).Least, Engine.Greatest(model, state.Mass));
            double size = phase == TerminalDescent ? Math.Min(Math.Max(Length(push) * state.Mass, least), greatest)
                : least + burns.Throttle(inside) * (greatest - least);
            Vector3D direction = Toward(Vertical, Unit(Unit(push) + burns.Lean(time)), Engine.Pointing(model, phase));
            Variable.Write(state, guess[first + k]);
            Variable.Write(direction * size, guess[first + k], Thrust);
        }
    }

    /// <summary>Turns the thrust no faster than it may: back from touchdown, and then on from ignition.</summary>
    private static void Steer(in LanderProblem model, Guess guess, Vector3D present)
    {
        (int first, int last) = (guess.StartOf(Phases.PlaceOf(model, FirstBurn)), guess.NodeCount - 1);
        Vector3D direction = Point(guess[last], Vertical, model.Target.MaxPointing > 0 ? model.Target.MaxPointing : Math.PI);
        for (int k = last - 1; k >= first; k--)
        {
            direction = Point(guess[k], direction, Turn(model, guess.LengthOf(k)));
        }

        Vector3D given = first == 0 && Length(present) > 0 ? present : model.ThrustDirection;
        direction = Length(given) > 0 ? Point(guess[first], Unit(given), 0) : direction;
        for (int k = first + 1; k <= last; k++)
        {
            direction = Point(guess[k], direction, Turn(model, guess.LengthOf(k - 1)));
        }
    }

    /// <summary>Beyond a radian, the dip between two nodes would make the turn much faster than its mean.</summary>
    private static double Turn(in LanderProblem model, double time) =>
        model.Limits.MaxTurnRate > 0 ? Math.Min(model.Limits.MaxTurnRate * time, 1) : Math.PI;

    /// <summary>Turns a node's thrust to within an angle of an axis, and returns its direction.</summary>
    private static Vector3D Point(Span<double> node, Vector3D axis, double angle)
    {
        Vector3D thrust = Read(node, Thrust), direction = Toward(axis, Unit(thrust), angle);
        Variable.Write(direction * Length(thrust), node, Thrust);
        return direction;
    }
}
