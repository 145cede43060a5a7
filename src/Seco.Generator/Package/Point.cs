using System.Runtime.InteropServices;

namespace Seco.Flight.Native;

/// <summary>A moment of flight: a node of a plan, a sample of one, or the present moment to replan from.</summary>
/// <typeparam name="TState">A double for each of the model's states, in order.</typeparam>
/// <typeparam name="TControl">The same for its controls.</typeparam>
[StructLayout(LayoutKind.Sequential)]
internal struct Point<TState, TControl>(Moment moment, ReadOnlySpan<double> variables)
    where TState : unmanaged
    where TControl : unmanaged
{
    /// <summary>Time. A solve starts at zero, and a replan at the time it is given.</summary>
    [Field("s")]
    public double Time = moment.Time;

    /// <summary>The phase flown from this moment on, counted from zero.</summary>
    public int Phase = moment.Phase;

    /// <summary>How the controls vary from this moment on. A replan ignores it.</summary>
    public Hold Hold = moment.Hold;

    /// <summary>The states.</summary>
    public TState State = MemoryMarshal.Read<TState>(MemoryMarshal.AsBytes(variables));

    /// <summary>The controls.</summary>
    public TControl Control = MemoryMarshal.Read<TControl>(MemoryMarshal.AsBytes(variables[StateCount..]));

    private static unsafe int StateCount => sizeof(TState) / sizeof(double);

    private static unsafe int VariableCount => StateCount + sizeof(TControl) / sizeof(double);

    public static Point<TState, TControl> Node<TModel>(Solver<TModel> solver, int index)
        where TModel : unmanaged, IModel<TModel>
    {
        Span<double> variables = stackalloc double[VariableCount];
        return solver.Node(index, variables) is { } moment ? new(moment, variables) : default;
    }

    public static Point<TState, TControl> Sample<TModel>(Solver<TModel> solver, double time)
        where TModel : unmanaged, IModel<TModel>
    {
        Span<double> variables = stackalloc double[VariableCount];
        return solver.Sample(time, variables) is { } moment ? new(moment, variables) : default;
    }

    public static Point<TState, TControl>? ReplanStart<TModel>(Tracker<TModel> tracker)
        where TModel : unmanaged, IModel<TModel>
    {
        Span<double> variables = stackalloc double[VariableCount];
        return tracker.ReplanStart(variables) is { } moment ? new(moment, variables) : null;
    }

    public static InputError Track<TModel>(
        Tracker<TModel> tracker, double time, in Point<TState, TControl>? fix, out Point<TState, TControl> command)
        where TModel : unmanaged, IModel<TModel>
    {
        Span<double> given = stackalloc double[VariableCount], variables = stackalloc double[VariableCount];
        Point<TState, TControl> point = fix.GetValueOrDefault();
        point.Write(given);
        InputError error = tracker.Track(time, point.Time, fix is null ? default : given, variables);
        command = error.Failed ? default : new(tracker.Moment, variables);
        return error;
    }

    /// <summary>Sets a tracker up with this point's states as the noise levels.</summary>
    public readonly InputError Setup<TModel>(Tracker<TModel> tracker, in TModel model, in TrackerSettings settings)
        where TModel : unmanaged, IModel<TModel>
    {
        Span<double> variables = stackalloc double[VariableCount];
        Write(variables);
        return tracker.Setup(model, variables[..StateCount], settings);
    }

    public readonly InputError BeginReplan<TModel>(Solver<TModel> solver)
        where TModel : unmanaged, IModel<TModel>
    {
        Span<double> variables = stackalloc double[VariableCount];
        Write(variables);
        return solver.BeginReplan(Time, Phase, variables);
    }

    private readonly void Write(Span<double> variables)
    {
        MemoryMarshal.Write(MemoryMarshal.AsBytes(variables), State);
        MemoryMarshal.Write(MemoryMarshal.AsBytes(variables[StateCount..]), Control);
    }
}
