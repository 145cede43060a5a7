using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Tracking;

/// <summary>
/// The tracker's part of the caller's memory, after the solver's. Its arrays are carved from the bytes that follow it.
/// </summary>
internal unsafe struct TrackerState<TModel>
    where TModel : unmanaged, IModel<TModel>
{
    public const ulong SetUp = 0x5EC0_72AC_4E25_0001;

    public ulong Tag;
    public int Size;
    public TModel Model;

    /// <summary>Room for a revision of it, which is too large for the stack.</summary>
    public TModel Revised;
    public Hardware Hardware;
    public Actuators Actuators;
    public Estimator Estimator;
    public Course Course;
    public Horizon Horizon;
    public Prediction Prediction;
    public Replanner Replanner;

    /// <summary>
    /// On the caller's clock: the latest command, the first and the latest fix that were used, and the latest design.
    /// </summary>
    public double Time;
    public double Epoch;
    public double FixTime;
    public double DesignTime;

    /// <summary>Where the vehicle is along its plan, s, and by what share real time outruns that.</summary>
    public double PlanTime;
    public double Delay;
    public double Strain;
    public Conditions FixConditions;

    /// <summary>
    /// Whether the next fix starts the estimate afresh; and whether the latest command has been followed by its planning.
    /// </summary>
    public bool IsLost;
    public bool HasLookedAhead;
    public bool IsFinished;

    private void* _address;
    private int _nodes;

    public readonly Health Health => new()
    {
        Engines = Actuators.Spool.Engines,
        Conditions = FixConditions
            | (Replanner.Plans == 0 ? Conditions.NoPlan : 0)
            | (Replanner.IsSolving ? Conditions.Solving : 0)
            | (Replanner.HasFailed ? Conditions.SolveFailed : 0)
            | (Replanner.IsBestEffort ? Conditions.BestEffort : 0)
            | (Strain > 1 ? Conditions.OffCourse : 0)
            | (Course.Descent.Exists && PlanTime >= Course.GateTime ? Conditions.FinalDescent : 0)
            | (IsFinished ? Conditions.Finished : 0),
        Solves = Replanner.Solves,
        Plans = Replanner.Plans,
        Strain = Strain,
        ThrustError = Learnt.ThrustError,
        WindY = Learnt.WindY,
        WindZ = Learnt.WindZ,
    };

    /// <summary>A copy of the estimator's, which can be read without carving.</summary>
    public Revision Learnt { get; set; }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Measure(int nodes)
    {
        Description problem = default;
        Estimator estimator = default;
        Course course = default;
        Horizon horizon = default;
        Prediction prediction = default;
        return Carve(null, nodes, ref problem, ref estimator, ref course, ref horizon, ref prediction);
    }

    /// <summary>The state at a pinned address. If the bytes have moved, they are carved again.</summary>
    public static TrackerState<TModel>* At(byte* start)
    {
        var state = (TrackerState<TModel>*)start;
        if (state->_address != start)
        {
            state->Carve(start, state->_nodes);
        }

        return state;
    }

    public static void Begin(byte* start, int nodes, in TModel model, ReadOnlySpan<double> noise, in TrackerSettings settings)
    {
        var state = (TrackerState<TModel>*)start;
        Buffers.Clear(start, Measure(nodes));
        state->Size = state->Carve(start, nodes);
        state->Tag = SetUp;
        state->Model = model;
        state->Hardware.Settings = settings;
        noise.CopyTo(state->Hardware.Noise);
        state->Hardware.Read(model, out state->Revised);
        state->Replanner.Request();
    }

    /// <summary>The one layout: it points every array into <paramref name="start"/>, and returns the bytes used.</summary>
    private static int Carve(
        byte* start, int nodes, ref Description problem, ref Estimator estimator, ref Course course, ref Horizon horizon,
        ref Prediction prediction)
    {
        var memory = new Carver(start);
        memory.Take<TrackerState<TModel>>(1);
        problem.Carve(ref memory, Capacity.Constraints);
        estimator.Carve(ref memory, TModel.StateCount);
        course.Carve(ref memory, nodes);
        horizon.Carve(ref memory, TModel.StateCount, TModel.ControlCount);
        prediction.Carve(ref memory, horizon);
        return memory.Used;
    }

    private int Carve(byte* start, int nodes)
    {
        _address = start;
        _nodes = nodes;
        return Carve(start, nodes, ref Hardware.Problem, ref Estimator, ref Course, ref Horizon, ref Prediction);
    }
}
