namespace Seco.Tests;

internal interface ISize
{
    static abstract int Value { get; }
}

internal struct Three : ISize
{
    public static int Value => 3;
}

/// <summary>More states than one tile of the kernels holds.</summary>
internal struct Nine : ISize
{
    public static int Value => 9;
}

/// <summary>
/// A nonlinear chain of states with two controls, a box, a rate limit and a linear row: every part of PIPG but coupled sets.
/// </summary>
internal readonly record struct Chain<TSize>(int Intervals) : IModel<Chain<TSize>>
    where TSize : ISize
{
    public static int StateCount => TSize.Value;

    public static int ControlCount => 2;

    public static void Dynamics<T>(in Chain<TSize> model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        for (int i = 0; i < StateCount; i++)
        {
            rates[i] = T.SinCos(variables[i + 1]).Sin * parameter + variables[StateCount + i % 2] * 0.3;
        }
    }

    public static void Describe(in Chain<TSize> model, Problem problem)
    {
        var phase = new Phase
        {
            Intervals = (model.Intervals + 1) / 2,
            MinInterval = 1e-3,
            MaxInterval = 9,
            TypicalDuration = 1,
            Parameter = 1
        };
        problem.Add(phase with { EndsWithJump = true });
        if (model.Intervals > 1)
        {
            problem.Add(phase with { Intervals = model.Intervals / 2, Parameter = -0.5 });
        }

        problem.Scale([.. Enumerable.Range(0, StateCount + 2).Select(j => 1 + 0.1 * j)]);
        problem.StartAt([.. Enumerable.Range(0, StateCount).Select(i => 0.1 * i)]);
        problem.Minimize(0, 1);
        problem.Always.Keep(Set.Box(StateCount, -0.2, 0.1));
        problem.Always.Keep(Set.Rate(StateCount + 1, 0.1), 0.01);
        problem.Always.Keep(Set.Row([1, StateCount + 1], [-1, -2], -0.05), 0.01);
        problem.AtEnd.Keep(Set.Fixed([1], [0.5]), 0.01);
    }
}

/// <summary>
/// A point whose velocity is the control, for one second; the cost is its travel along a direction. Any set can be put on the
/// controls (variables 4 to 6) or on the final position (0 to 2).
/// </summary>
internal readonly record struct Drifter(Set Set, double X = 0, double Y = 0, double Z = 0) : IModel<Drifter>
{
    public static readonly int[] Position = [0, 1, 2];
    public static readonly int[] Velocity = [4, 5, 6];

    public static int StateCount => 4;

    public static int ControlCount => 3;

    public static void Dynamics<T>(in Drifter model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where T : unmanaged, IReal<T>
    {
        variables[4..].CopyTo(rates);
        rates[3] = variables[4] * model.X + variables[5] * model.Y + variables[6] * model.Z;
    }

    /// <summary>Outside the unit circle about (0.5, 0), which is not convex.</summary>
    public static T PathConstraint<T>(in Drifter model, int index, ReadOnlySpan<T> variables)
        where T : unmanaged, IReal<T> => 1.0 - T.Sqrt((variables[4] - 0.5) * (variables[4] - 0.5) + variables[5] * variables[5]);

    public static void Describe(in Drifter model, Problem problem)
    {
        problem.Add(new Phase { Intervals = 4, MinInterval = 0.25, MaxInterval = 0.25, TypicalDuration = 1 });
        problem.Scale(2, 2, 2, 2, 2, 2, 2);
        problem.StartAt(0, 0, 0, 0);
        problem.Minimize(3, 2);
        if (model.Set.Members[0] < StateCount)
        {
            problem.Always.Keep(Set.Ball(Velocity, 50));
            problem.AtEnd.Keep(model.Set, 1e-3);
        }
        else
        {
            problem.Always.Keep(model.Set, model.Set.Kind is SetKind.Row or SetKind.Path ? 1e-3 : 0);
        }

        for (int j = 4; j < 7 && model.Set.Kind is (SetKind.Row or SetKind.Path) && model.Set.Members[0] >= StateCount; j++)
        {
            problem.Always.Keep(Set.Box(j, -1, 1));
        }
    }
}
