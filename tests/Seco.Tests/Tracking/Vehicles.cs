namespace Seco.Tests;

/// <summary>Crosses a plane from rest to rest in the least time, with a push of bounded length. It tells a tracker nothing.</summary>
internal readonly record struct Puck(double X, double Y, double Push = 2) : IModel<Puck>
{
    public static int StateCount => 4;

    public static int ControlCount => 2;

    public static void Dynamics<T>(in Puck model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T> => variables[2..6].CopyTo(rates);

    public static void Describe(in Puck model, Problem problem)
    {
        problem.Add(new Phase { Intervals = 12, TypicalDuration = 10 });
        problem.Scale(50, 50, 10, 10, 2, 2);
        problem.StartAt(0, 0, 0, 0);
        problem.MinimizeTime(10);
        problem.Always.Keep(Set.Ball([4, 5], model.Push), 1e-3);
        problem.AtEnd.Keep(Set.Fixed([0, 1], [model.X, model.Y]), 0.05);
        problem.AtEnd.Keep(Set.Fixed([2, 3], [0, 0]), 0.05);
    }
}

/// <summary>
/// Falls from 200 m, lights an engine and lands. It declares its airframe and obeys revisions, as a user's vehicle may.
/// </summary>
internal record struct Dropper(double Ground = 0, double Climb = 0, double Margin = 0.1, double Greatest = 20, int FirstEngine = 3)
    : IModel<Dropper>
{
    public const double Gravity = 10, Least = 4;

    public static int StateCount => 3;

    public static int ControlCount => 1;

    public static Dropper Usual => new(Ground: 0);

    public static void Dynamics<T>(in Dropper model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T> => (rates[0], rates[1], rates[2]) = (variables[1], variables[3] - Gravity, variables[3]);

    public static void Describe(in Dropper model, Problem problem)
    {
        problem.Add(new Phase { Intervals = 1, MinInterval = 0.01, TypicalDuration = 4, Hold = Hold.ZeroOrder });
        problem.Add(new Phase { Intervals = 6, TypicalDuration = 5 });
        problem.Scale(200, 40, 80, 20);
        problem.StartAt(200, 0, 0);
        problem.Minimize(2, 80);
        problem.During(0, 0).Keep(Set.Box(3, 0, 0));
        problem.During(1, 1).Keep(Set.Box(3, Least * (1 + model.Margin), model.Greatest * (1 - model.Margin)));
        problem.AtEnd.Keep(Set.Fixed([0], [model.Ground]), 0.1);
        problem.AtEnd.Keep(Set.Fixed([1], [model.Climb]), 0.1);
    }

    public static Airframe DescribeAirframe(in Dropper model) =>
        new() { Engine = new() { First = model.FirstEngine, Count = 1, Least = Least, Greatest = model.Greatest }, Landing = (0, 1) };

    public static int EnginesLit(in Dropper model, int phase) => phase;

    public static void Revise(ref Dropper model, in Revision revision)
    {
        model.Ground += revision.Rise;
        model.Climb -= revision.Sink;
        model.Margin *= 1 - revision.MarginCut;
        model.Greatest *= 1 + revision.ThrustError;
    }
}
