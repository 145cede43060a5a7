using Seco;

namespace Examples;

/// <summary>A vertical landing with the least fuel: coast, then burn.</summary>
/// <param name="Height">At the start.</param>
/// <param name="Velocity">Upward, at the start.</param>
/// <param name="Gravity">The same at every height.</param>
/// <param name="MaxThrust">Over the vehicle's mass.</param>
[Vehicle("moon", State = typeof(MoonState), Control = typeof(MoonControl))]
public readonly record struct MoonLanding(
    [Field("m", Above = 0)] double Height,
    [Field("m/s")] double Velocity,
    [Field("m/s^2", Above = 0)] double Gravity,
    [Field("m/s^2", Above = 0)] double MaxThrust) : IModel<MoonLanding>
{
    // Variables are numbered states first, then controls.
    public const int Altitude = 0, Climb = 1, Fuel = 2, Thrust = 3;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    // Written once: the solver runs it on SIMD lanes, on doubles, and on dual numbers for the Jacobian.
    public static void Dynamics<T>(in MoonLanding model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        rates[Altitude] = variables[Climb];
        rates[Climb] = variables[Thrust] - model.Gravity;
        rates[Fuel] = variables[Thrust];
    }

    public static void Describe(in MoonLanding model, Problem problem)
    {
        // Two phases of free length, each with a constant thrust: the solver finds the switch.
        double time = Math.Sqrt(model.Height / model.Gravity), speed = model.Height / time;
        var phase = new Phase { Intervals = 1, MinInterval = 0.01, MaxInterval = 100, TypicalDuration = time, Hold = Hold.ZeroOrder };
        problem.Add(phase);
        problem.Add(phase);

        problem.Scale(model.Height, speed, speed, model.MaxThrust);
        problem.StartAt(model.Height, model.Velocity, 0);
        problem.Minimize(Fuel, typicalCost: speed);
        problem.Always.Keep(Set.Box(Thrust, 0, model.MaxThrust));
        problem.AtEnd.Keep(Set.Fixed([Altitude], [0]), tolerance: 1e-3);
        problem.AtEnd.Keep(Set.Fixed([Climb], [0]), tolerance: 1e-3);
    }
}

/// <summary>The states, in the model's order.</summary>
public record struct MoonState([Field("m")] double Altitude, [Field("m/s")] double Climb, [Field("m/s")] double Fuel);

/// <summary>The control.</summary>
public record struct MoonControl([Field("m/s^2")] double Thrust);
