using System.Runtime.CompilerServices;
using Seco.Assembly;
using Seco.Condensed;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>The start of a caller's workspace: all state but the arrays, which are carved from the bytes after it.</summary>
internal struct Header<TModel>
    where TModel : unmanaged
{
    public Workspace Workspace;
    public TModel Model;

    /// <summary>The model as it was when the stored plan was made, so that a later update does not bend its samples.</summary>
    public TModel PlanModel;

    /// <summary>Kept out of <see cref="Workspace"/>, one of which is put on the stack to measure the layout.</summary>
    public IterationList History;
}

/// <summary>The solver's state, the same for every model.</summary>
internal unsafe struct Workspace
{
    /// <summary>Marks the memory as set up, and for which model.</summary>
    public ulong Tag;

    /// <summary>The address that the pointers were carved for. If the bytes have moved, they are carved again.</summary>
    public void* Address;
    public int Size;
    public Room Room;
    public Settings Settings;
    public Formulation Form;
    public Subproblem Subproblem;
    public Discretizer Discretizer;
    public Boxes Boxes;
    public SetAssembly Sets;
    public RowAssembly Rows;
    public PowerIteration Power;
    public Average Average;
    public Curvature Curvature;
    public Verifier Verifier;
    public Shelf Plans;
    public Schedule Schedule;
    public Progress Progress;
    public Strategy Strategy;
    public CondensedLoop Condensed;
    public Report Report;
    public Scorecard Scorecard;

    /// <summary>A row for each state, and at least three, for any stage's own use.</summary>
    public float* Scratch;

    /// <summary>The scaled step that led to the reference.</summary>
    public float* PreviousStep;

    /// <summary>The dynamics' arrays, and after them the staged form's. The condensed form's lie over the latter.</summary>
    private byte* _transient;
    private int _dynamicsSize;
    private int _transientSize;

    /// <summary>The one layout: it points every array into <paramref name="start"/>, and returns the bytes used.</summary>
    public int Carve(byte* start, int headerSize, int states, int controls, int nodes, Room room)
    {
        var shape = new Shape(states, controls, nodes, Lanes.MaxCount);
        var memory = new Carver(start);
        Address = memory.Take<byte>(headerSize);
        Form.Path.Carve(ref memory, nodes, shape.Variables);
        Plans.Carve(ref memory, nodes, shape.Variables);
        Verifier.Carve(ref memory, nodes, shape.Variables);
        Discretizer.Carve(ref memory, shape);
        Boxes.Carve(ref memory, shape);
        _transient = start + memory.Used;
        Subproblem.CarveDynamics(ref memory, shape);
        _dynamicsSize = (int)(start + memory.Used - _transient);
        Carver overlay = memory;
        if (room.Unknowns > 0)
        {
            Condensed.Carve(ref overlay, shape, room);
        }

        Subproblem.Carve(ref memory, shape);
        Sets.Carve(ref memory, shape);
        Rows.Carve(ref memory, shape);
        Power.Carve(ref memory, shape);
        Curvature.Carve(ref memory, shape);
        Average.Carve(ref memory, shape);
        PreviousStep = memory.Take<float>(shape.Variables * shape.Stride);
        Scratch = memory.Take<float>(Math.Max(shape.States, 3) * shape.Stride);
        _transientSize = (int)(start + memory.Used - _transient);
        return Math.Max(memory.Used, overlay.Used);
    }

    /// <summary>Leaves nothing of earlier solves but the stored plan, so that a failure cannot affect the next solve.</summary>
    public void Forget()
    {
        (Progress, Report, Plans.HasBest) = (default, default, false);
        Scorecard.Clear();
    }

    /// <summary>Zeroes the arrays that the present form reads before it writes. The condensed one sees to its own.</summary>
    public readonly void ClearArrays(in Shape shape) => Buffers.Clear(
        _transient, !Form.IsCondensed ? _transientSize : shape.PaddedStates > shape.States ? _dynamicsSize : 0);

    /// <summary>Counts iterations on the present subproblem.</summary>
    public void Spend(int iterations)
    {
        Progress.InSubproblem += iterations;
        Progress.Inner += iterations;
        Report = Report with { InnerIterations = Progress.Inner };
    }
}

[InlineArray(Capacity.History)]
internal struct IterationList
{
    private Iteration _first;
}
