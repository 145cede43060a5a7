using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;
using Seco.Solvers;
using Seco.Subproblems;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>What a workspace's arrays are sized by. None of it depends on the vector width.</summary>
internal readonly record struct Dimensions(int States, int Controls, int Nodes, int Phases, int Rows, int Constraints)
{
    /// <summary>
    /// So that an update can add limits, there is room for a third more than is needed, and in any case for so many constraints,
    /// and rows for each node.
    /// </summary>
    private const int LeastConstraints = 40, LeastRows = 12;

    public static Dimensions Of(int states, int controls, in Census census) => new(
        states, controls, census.Nodes, census.Phases,
        Math.Max(census.Rows(WarmStart.FewestIntervals) * 4 / 3, LeastRows * census.Nodes),
        Math.Max(census.Constraints * 4 / 3, LeastConstraints));

    public bool HasRoomFor(in Census census) => census.Rows(WarmStart.FewestIntervals) <= Rows && census.Constraints <= Constraints;
}

/// <summary>
/// The start of a caller's workspace: all state but the arrays, which are carved from the bytes after it. Only the main loop and the
/// public calls see it whole; each stage is handed its own parts.
/// </summary>
internal unsafe struct Workspace<TModel>
    where TModel : unmanaged
{
    /// <summary>Marks the memory as set up, and for which model.</summary>
    public ulong Tag;

    /// <summary>The address that the pointers were carved for. If the bytes have moved, they are carved again.</summary>
    public void* Address;
    public int Size;
    public Dimensions Dimensions;
    public Settings Settings;

    /// <summary>The work of the last solve from the declared start that converged, which is the measure of a replan's.</summary>
    public long ColdWork;

    public Transcription Transcription;
    public Parts Parts;
    public Progress Progress;
    public Budget Budget;
    public Policy Policy;
    public Outcome Outcome;
    public TModel Model;

    /// <summary>The model as it was when the stored plan was made, so that a later update does not bend its samples.</summary>
    public TModel PlanModel;

    /// <summary>The bytes that a workspace of these dimensions takes.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int Measure(in Dimensions dimensions)
    {
        Unsafe.SkipInit(out Parts parts);
        Unsafe.SkipInit(out Transcription transcription);
        return Carve(null, dimensions, ref transcription, ref parts);
    }

    /// <summary>The state of a set-up workspace at a pinned address.</summary>
    public static Workspace<TModel>* At(byte* start)
    {
        var workspace = (Workspace<TModel>*)start;
        if (workspace->Address != start)
        {
            Carve(start, workspace->Dimensions, ref workspace->Transcription, ref workspace->Parts);
            workspace->Address = start;
        }

        return workspace;
    }

    /// <summary>The one layout: it points every array into <paramref name="start"/>, and returns the bytes used.</summary>
    private static int Carve(byte* start, in Dimensions size, ref Transcription transcription, ref Parts parts)
    {
        var shape = new Shape(size.States, size.Controls, size.Nodes, Lanes.MaxCount);
        var memory = new Carver(start);
        memory.Take<Workspace<TModel>>(1);
        transcription.Problem.Carve(ref memory, size.Constraints);
        transcription.Placement.Carve(ref memory, size.Constraints);
        transcription.Path.Carve(ref memory, size.Nodes, shape.Variables);
        parts.Plans.Carve(ref memory, size.Nodes, shape.Variables);
        parts.Assembler.Carve(ref memory, shape, size.Constraints);
        parts.Subproblem.Carve(ref memory, shape, size.Rows);
        parts.Solution.Carve(ref memory, shape, size.Rows);
        parts.Curvature.Carve(ref memory, shape);
        parts.TrustRegion.Carve(ref memory, shape);

        // Solving, discretizing and verifying take turns, so they share their memory.
        Carver discretizer = parts.Solvers.Carve(ref memory, shape, size.Phases, size.Rows), verifier = discretizer;
        parts.Discretizer.Carve(ref discretizer, shape);
        parts.Verifier.Carve(ref verifier, size.Nodes, shape.Variables, size.Constraints);
        memory.Cover(discretizer);
        memory.Cover(verifier);
        return memory.Used;
    }
}

/// <summary>The stages of a solve that own arrays.</summary>
internal struct Parts
{
    public Discretizer Discretizer;
    public Assembler Assembler;
    public Curvature Curvature;
    public TrustRegion TrustRegion;
    public Subproblem Subproblem;
    public SolverSet Solvers;
    public Solution Solution;
    public Verifier Verifier;
    public PlanStore Plans;
}
