using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Sequential;

namespace Seco;

/// <summary>
/// Sequential conic optimization of one model, in a workspace that the caller owns. It allocates nothing and throws nothing.
/// This view holds no state of its own, so it can be made anew for each call, and a copy of the workspace's bytes is a copy
/// of the solver. One workspace serves one thread at a time.
/// </summary>
/// <typeparam name="TModel">The model.</typeparam>
/// <param name="workspace">At least <see cref="WorkspaceSize"/> bytes, aligned to 8, and to 64 for full speed.</param>
public readonly unsafe ref struct Solver<TModel>(Span<byte> workspace)
    where TModel : unmanaged, IModel<TModel>
{
    private static readonly TModel NoModel;
    private readonly Span<byte> _bytes = workspace;

    /// <summary>
    /// Whether the workspace has been set up for this model. Until then, calls are refused and properties are empty.
    /// </summary>
    public bool IsSetUp =>
        _bytes.Length >= sizeof(Workspace<TModel>) && State.Tag == Tag && State.Size <= _bytes.Length;

    /// <summary>The current model.</summary>
    public ref readonly TModel Model => ref IsSetUp ? ref State.Model : ref NoModel;

    /// <summary>The current settings.</summary>
    public Settings Settings => IsSetUp ? State.Settings : default;

    /// <summary>The outcome of the latest solve.</summary>
    public Report Report => IsSetUp ? State.Outcome.Report : default;

    /// <summary>One entry for each label: the new plan's open-loop errors or, without one, the last iterate's.</summary>
    public ReadOnlySpan<Check> Checks => IsSetUp ? State.Outcome.Scorecard.Checks[..State.Outcome.Scorecard.Count] : default;

    /// <summary>One entry for each of the latest solve's first 256 subproblems.</summary>
    public ReadOnlySpan<Iteration> History =>
        IsSetUp ? State.Outcome.History[..Math.Min(Report.OuterIterations, Capacity.History)] : default;

    /// <summary>Nodes in the last good plan, or zero if there is none.</summary>
    public int NodeCount => IsSetUp && State.Parts.Plans.HasStored ? State.Parts.Plans.Stored.Path.Nodes : 0;

    /// <summary>A bit for each phase that its shortest, or its longest, interval holds in the path that the checks are of.</summary>
    internal (int Shortest, int Longest) HeldPhases =>
        IsSetUp ? (State.Outcome.Scorecard.AtShortest, State.Outcome.Scorecard.AtLongest) : default;

    /// <summary>The bytes that a set-up workspace uses.</summary>
    internal int Size => State.Size;

    private static InputError NotSetUp => new("workspace", "has not been set up");

    private static ulong Tag =>
        0x5EC0_F117_0000_0000 ^ ((ulong)sizeof(TModel) << 10) ^ (ulong)(TModel.StateCount << 5 ^ TModel.ControlCount);

    private ref Workspace<TModel> State => ref Unsafe.As<byte, Workspace<TModel>>(ref MemoryMarshal.GetReference(_bytes));

    /// <summary>Finds the first thing wrong with a model or with what it declares.</summary>
    public static InputError Validate(in TModel model) => Description.Survey(model, out _);

    /// <summary>The bytes of workspace that the model's grid needs, or zero if the model is invalid.</summary>
    public static int WorkspaceSize(in TModel model) =>
        ReadDimensions(model, out Dimensions dimensions).Failed ? 0 : Workspace<TModel>.Measure(dimensions);

    /// <summary>Lays out the workspace and stores the model. Any earlier plan is forgotten, unless the call is refused.</summary>
    public InputError Setup(in TModel model, in Settings settings)
    {
        var check = new InputCheck { Error = ReadDimensions(model, out Dimensions dimensions) };
        check.Take(settings.Validate());
        fixed (byte* start = _bytes)
        {
            int size = check.Error.Failed ? 0 : Workspace<TModel>.Measure(dimensions);
            check.That(_bytes.Length >= size, "workspace", "is too small for the grid");
            check.That((nuint)start % sizeof(double) == 0, "workspace", "must be aligned to 8 bytes");
            if (!check.Error.Failed)
            {
                // The model may be this workspace's own, so it is copied before anything is cleared.
                TModel copy = model;
                _bytes[..size].Clear();
                State.Model = copy;
                (State.Dimensions, State.Settings, State.Size, State.Tag) = (dimensions, settings, size, Tag);
                Workspace<TModel>.At(start)->Transcription.Problem.Read(copy);
                State.Outcome.Clear(Status.Unsolved);
            }
        }

        return check.Error;
    }

    /// <summary>Replaces the model and keeps the plan. The phases' interval counts must stay. A running solve is abandoned.</summary>
    public InputError Update(in TModel model)
    {
        if (!IsSetUp)
        {
            return NotSetUp;
        }

        var check = new InputCheck { Error = Description.Survey(model, out Census census) };
        check.That(census.HasGridOf(State.Transcription.Problem), "grid.intervals", "must stay as they were at set-up");
        check.That(State.Dimensions.HasRoomFor(census), "problem.constraints",
            "must not be so many more than at set-up: set up again");
        if (!check.Error.Failed)
        {
            Abandon();
            (State.Model, State.Parts.Plans.IsOutdated) = (model, true);
            fixed (byte* start = _bytes)
            {
                Workspace<TModel>.At(start)->Transcription.Problem.Read(model);
            }
        }

        return check.Error;
    }

    /// <summary>Replaces the settings and keeps the plan. A running solve is abandoned.</summary>
    public InputError Configure(in Settings settings)
    {
        InputError error = IsSetUp ? settings.Validate() : NotSetUp;
        if (!error.Failed)
        {
            Abandon();
            State.Settings = settings;
        }

        return error;
    }

    /// <summary>Begins a cold solve from the model's start, abandoning a running one.</summary>
    public InputError BeginSolve()
    {
        if (!IsSetUp)
        {
            return NotSetUp;
        }

        fixed (byte* start = _bytes)
        {
            Loop(start).Begin(new Start { Variables = State.Transcription.Problem.Start });
            return default;
        }
    }

    /// <summary>Begins to plan the rest of the flight, warm-started from the last good plan if there is one.</summary>
    /// <param name="time">The present time, which the new plan starts at.</param>
    /// <param name="phase">The present phase.</param>
    /// <param name="variables">The present states and controls. The new plan starts with exactly these.</param>
    public InputError BeginReplan(double time, int phase, ReadOnlySpan<double> variables)
    {
        InputError error = IsSetUp ? State.Transcription.Problem.CheckMoment(time, phase, variables) : NotSetUp;
        if (!error.Failed)
        {
            fixed (byte* start = _bytes)
            {
                MainLoop<TModel> loop = Loop(start);
                var moment = new Moment { Time = time, Phase = phase };
                loop.Begin(WarmStart.At(State.Model, State.Transcription.Problem, ref State.Parts.Plans, moment, variables));
            }
        }

        return error;
    }

    /// <summary>
    /// Does about <paramref name="iterations"/> inner iterations' worth of the begun solve, or one piece that cannot be split, such as
    /// a factorization, if that is more. Below 1 it does nothing. Slicing does not change the result.
    /// </summary>
    public Status Step(int iterations)
    {
        if (Report.Status == Status.Running && iterations > 0)
        {
            fixed (byte* start = _bytes)
            {
                Loop(start).Run(iterations);
            }
        }

        return Report.Status;
    }

    /// <summary>Runs the begun solve to its end.</summary>
    public Status Finish() => Step(int.MaxValue);

    /// <summary>A cold solve in one call.</summary>
    public Status Solve() => BeginSolve().Failed ? Status.Unsolved : Finish();

    /// <summary>Reads a node of the last good plan: its controls, and the states that the plan really reaches.</summary>
    /// <param name="index">From zero to <see cref="NodeCount"/> − 1.</param>
    /// <param name="variables">Receives states, then controls.</param>
    /// <returns>Its time and phase, or null if there is no such node or too little room.</returns>
    public Moment? Node(int index, Span<double> variables)
    {
        if ((uint)index >= NodeCount || variables.Length < TModel.StateCount + TModel.ControlCount)
        {
            return null;
        }

        fixed (byte* start = _bytes)
        {
            ref Verification.Plan plan = ref Workspace<TModel>.At(start)->Parts.Plans.Stored;
            new ReadOnlySpan<double>(plan.Path[index], plan.Path.Variables).CopyTo(variables);
            return plan.Node(index);
        }
    }

    /// <summary>Reads the last good plan at any time.</summary>
    /// <param name="time">Clamped to the plan's span.</param>
    /// <param name="variables">Receives states, then controls.</param>
    /// <returns>The time and phase, or null if there is no plan or too little room.</returns>
    public Moment? Sample(double time, Span<double> variables)
    {
        if (NodeCount == 0 || variables.Length < TModel.StateCount + TModel.ControlCount)
        {
            return null;
        }

        fixed (byte* start = _bytes)
        fixed (double* values = variables)
        {
            return Workspace<TModel>.At(start)->Parts.Plans.Stored.Sample(State.PlanModel, time, values);
        }
    }

    /// <summary>Verifies a plan from elsewhere, and stores it if it passes.</summary>
    internal InputError Load<TNodes>(TNodes nodes, bool isInFlight)
        where TNodes : INodeList, allows ref struct
    {
        InputError error = IsSetUp ? Adoption.Validate(State.Transcription.Problem, nodes, isInFlight) : NotSetUp;
        if (!error.Failed)
        {
            fixed (byte* start = _bytes)
            {
                Loop(start).Adopt(nodes, isInFlight);
            }
        }

        return error;
    }

    private static InputError ReadDimensions(in TModel model, out Dimensions dimensions)
    {
        InputError error = Description.Survey(model, out Census census);
        dimensions = error.Failed ? default : Dimensions.Of(TModel.StateCount, TModel.ControlCount, census);
        return error;
    }

    private static MainLoop<TModel> Loop(byte* start) => new(Workspace<TModel>.At(start));

    private void Abandon()
    {
        if (Report.Status == Status.Running)
        {
            State.Outcome.Clear(Status.Unsolved);
        }
    }
}
