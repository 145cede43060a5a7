using Seco;

namespace Examples;

/// <summary>A vertical landing with the least fuel: coast, then burn.</summary>
public readonly record struct MoonLanding(double Height, double Velocity, double Gravity, double MaxThrust) : IModel<MoonLanding>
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
