namespace Seco.Flight;

/// <summary>
/// Flies a landing with one call in each control cycle: a <see cref="Tracker{TModel}"/> that speaks in a vehicle's own terms.
/// This view holds no state of its own, allocates nothing and throws nothing.
/// </summary>
/// <typeparam name="TProblem">The vehicle's problem.</typeparam>
/// <typeparam name="TPoint">A moment of its flight.</typeparam>
/// <param name="memory">At least <see cref="MemorySize"/> bytes, aligned to 8, and to 64 for full speed.</param>
public readonly ref struct Tracker<TProblem, TPoint>(Span<byte> memory)
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
{
    private readonly Span<byte> _memory = memory;

    /// <inheritdoc cref="Tracker{TModel}.IsSetUp"/>
    public bool IsSetUp => Core.IsSetUp;

    /// <inheritdoc cref="Tracker{TModel}.Solver"/>
    public Guidance<TProblem, TPoint> Guidance => new(_memory);

    /// <inheritdoc cref="Tracker{TModel}.Health"/>
    public Health Health => Core.Health;

    /// <summary>
    /// Where the latest solve started, or null if it was a cold one. With the guidance's problem, it can be repeated.
    /// </summary>
    public TPoint? ReplanStart
    {
        get
        {
            Span<double> variables = stackalloc double[VariableCount];
            return Core.ReplanStart(variables) is { } moment ? Guidance.PointAt(moment, variables) : null;
        }
    }

    private static int VariableCount => TProblem.StateCount + TProblem.ControlCount;

    private Tracker<TProblem> Core => new(_memory);

    /// <inheritdoc cref="Tracker{TModel}.MemorySize"/>
    public static int MemorySize(in TProblem problem) => Tracker<TProblem>.MemorySize(problem);

    /// <summary>Readies a flight, and forgets any earlier one unless the call is refused.</summary>
    /// <param name="problem">
    /// Its initial state should be near the first fix. Its margins are what the feedback has to work with.
    /// </param>
    /// <param name="noise">Its state holds the standard deviation of each number of a fix. The rest is not read.</param>
    /// <param name="settings">The actuators' response and the model's errors.</param>
    public InputError Setup(in TProblem problem, in TPoint noise, in TrackerSettings settings)
    {
        Span<double> variables = stackalloc double[VariableCount];
        TProblem.UnpackNoise(noise, variables);
        return Core.Setup(problem, variables[..TProblem.StateCount], settings);
    }

    /// <inheritdoc cref="Tracker{TModel}.Update"/>
    public InputError Update(in TProblem problem) => Core.Update(problem);

    /// <summary>One control cycle. A bad fix is no error: it is reported in <see cref="Health"/>, and the flight goes on.</summary>
    /// <param name="time">Now, s, on any clock that does not go back.</param>
    /// <param name="fix">
    /// A state and its time on that clock, or null. The first also gives the controls at which the actuators stand.
    /// </param>
    /// <param name="command">The phase, the estimated state, and the controls to command.</param>
    public InputError Track(double time, in TPoint? fix, out TPoint command)
    {
        Span<double> given = stackalloc double[VariableCount], variables = stackalloc double[VariableCount];
        double fixTime = fix is { } point ? TProblem.Unpack(point, given).Time : time;
        InputError error = Core.Track(time, fixTime, fix is null ? default : given, variables);
        command = error.Failed ? default : Guidance.PointAt(Core.Moment, variables);
        return error;
    }

    /// <inheritdoc cref="Tracker{TModel}.LookAhead"/>
    public void LookAhead() => Core.LookAhead();
}
