using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;
using Seco.Tracking;

namespace Seco;

/// <summary>
/// Flies a model with one call in each control cycle: it plans, estimates, follows the plan and replans when that pays. Like a
/// <see cref="Solver{TModel}"/>, it is a view of memory that the caller owns, and allocates nothing and throws nothing.
/// </summary>
/// <typeparam name="TModel">The model.</typeparam>
/// <param name="memory">At least <see cref="MemorySize"/> bytes, aligned to 8, and to 64 for full speed.</param>
public readonly unsafe ref struct Tracker<TModel>(Span<byte> memory)
    where TModel : unmanaged, IModel<TModel>
{
    private readonly Span<byte> _bytes = memory;

    /// <summary>Whether the memory has been set up for tracking this model. Until then, calls are refused.</summary>
    public bool IsSetUp => Solver.IsSetUp && _bytes.Length - Offset >= sizeof(TrackerState<TModel>)
        && State.Tag == TrackerState<TModel>.SetUp && State.Size <= _bytes.Length - Offset;

    /// <summary>
    /// The solver at the head of the memory, which holds the plan and the latest solve's problem and report. Read it and configure
    /// it, but leave updates and solves to the tracker.
    /// </summary>
    public Solver<TModel> Solver => new(_bytes);

    /// <summary>As of the latest call.</summary>
    public Health Health => IsSetUp ? State.Health : default;

    /// <summary>The time of the latest command and its phase. Times of plans count from the first fix instead.</summary>
    public Moment Moment => IsSetUp ? new() { Time = State.Time, Phase = State.Actuators.Phase, Hold = Hold.ZeroOrder } : default;

    private static int VariableCount => TModel.StateCount + TModel.ControlCount;

    private static InputError NotSetUp => new("workspace", "has not been set up for tracking");

    private int Offset => Lanes.RoundUp(Solver.Size, Carver.Alignment);

    private ref TrackerState<TModel> State =>
        ref Unsafe.As<byte, TrackerState<TModel>>(ref MemoryMarshal.GetReference(_bytes[Offset..]));

    /// <summary>Finds the first thing wrong with a model, or with what it declares of its airframe.</summary>
    public static InputError Validate(in TModel model) => Inspect(model, out _);

    /// <summary>The bytes that the tracker and its solver need, or zero if the model is invalid.</summary>
    public static int MemorySize(in TModel model) => Inspect(model, out int nodes).Failed
        ? 0
        : Lanes.RoundUp(Solver<TModel>.WorkspaceSize(model), Carver.Alignment) + TrackerState<TModel>.Measure(nodes);

    /// <summary>Readies a flight, and forgets any earlier one unless the call is refused.</summary>
    /// <param name="model">Its start should be near the first fix, from which the first plan's time counts.</param>
    /// <param name="noise">The standard deviation of a fix's error, for each state.</param>
    /// <param name="settings">The actuators' response and the model's errors.</param>
    public InputError Setup(in TModel model, scoped ReadOnlySpan<double> noise, in TrackerSettings settings)
    {
        var check = new InputCheck { Error = Inspect(model, out int nodes) };
        check.Take(settings.Validate());
        check.That(noise.Length == TModel.StateCount, "noise", "must hold a value for each state");
        foreach (double deviation in noise)
        {
            check.NonNegative(deviation, "noise");
        }

        check.That(check.Error.Failed || _bytes.Length >= MemorySize(model), "workspace", "is too small for the tracker");
        check.Take(check.Error.Failed ? default : Solver.Setup(model, Settings.Default));
        if (!check.Error.Failed)
        {
            fixed (byte* start = _bytes)
            {
                TrackerState<TModel>.Begin(start + Offset, nodes, Solver.Model, noise, settings);
            }
        }

        return check.Error;
    }

    /// <summary>
    /// Replaces the model and has the flight replanned: for a new site, or with fewer engines after a failure. The phases' interval
    /// counts must stay.
    /// </summary>
    public InputError Update(in TModel model)
    {
        var check = new InputCheck { Error = IsSetUp ? Inspect(model, out _) : NotSetUp };
        check.Take(check.Error.Failed ? default : Solver.Update(model));
        if (!check.Error.Failed)
        {
            fixed (byte* start = _bytes)
            {
                Loop(start).Update(Solver.Model);
            }
        }

        return check.Error;
    }

    /// <summary>One control cycle. A bad fix is no error: it is reported in <see cref="Health"/>, and the flight goes on.</summary>
    /// <param name="time">Now, s, on any clock that does not go back.</param>
    /// <param name="fixTime">When the fix was true, on that clock.</param>
    /// <param name="fix">
    /// States, then controls; or empty. Only the first fix's controls are read, as where the actuators stand.
    /// </param>
    /// <param name="command">Receives the estimated states, then the controls to command.</param>
    public InputError Track(double time, double fixTime, scoped ReadOnlySpan<double> fix, scoped Span<double> command)
    {
        var check = new InputCheck { Error = IsSetUp ? default : NotSetUp };
        check.That(Math.Abs(time) <= 4e9, "time", "must be a finite number of at most 4e9 in size");
        check.That(check.Error.Failed || !State.Estimator.HasFix || time >= State.Time, "time", "must not go back");
        check.That(fix.IsEmpty || fix.Length == VariableCount, "fix", "must hold every state and control");
        check.That(command.Length >= VariableCount, "command", "must have room for every state and control");
        if (!check.Error.Failed)
        {
            fixed (byte* start = _bytes)
            {
                Loop(start).LookAhead();
                Loop(start).Track(time, fixTime, fix, command);
            }
        }

        return check.Error;
    }

    /// <summary>
    /// Does the work that the next <see cref="Track"/> would begin with: a slice of a solve, or new feedback gains. Calling it once
    /// the command has gone out makes that next call quick, and changes no command.
    /// </summary>
    public void LookAhead()
    {
        if (IsSetUp)
        {
            fixed (byte* start = _bytes)
            {
                Loop(start).LookAhead();
            }
        }
    }

    /// <summary>Reads where the latest solve started. With <see cref="Solver"/>'s model, that is enough to repeat it.</summary>
    /// <param name="variables">Receives states, then controls.</param>
    /// <returns>Its time and phase, or null if it was a cold solve from the model's start or there is too little room.</returns>
    public Moment? ReplanStart(scoped Span<double> variables)
    {
        if (!IsSetUp || !State.Replanner.IsInFlight || variables.Length < VariableCount)
        {
            return null;
        }

        State.Replanner.Start[..VariableCount].CopyTo(variables);
        return State.Replanner.From;
    }

    private static InputError Inspect(in TModel model, out int nodes)
    {
        InputError error = Description.Survey(model, out Census census);
        nodes = census.Nodes;
        return error.Failed ? error : Hardware.Validate(model, census.Phases);
    }

    private ControlLoop<TModel> Loop(byte* start) => new(TrackerState<TModel>.At(start + Offset), _bytes);
}
