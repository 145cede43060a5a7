using Seco.Assembly;
using Seco.Condensed;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Sequential;

/// <summary>
/// One condensed subproblem, from the reference to the next: gather, condense, solve by PIPG or by the finish, update.
/// </summary>
internal unsafe struct CondensedLoop
{
    public Condenser Condenser;
    public CondensedStrategy Strategy;
    private CondensedTrust _trust;
    private DensePipg _pipg;
    private ActiveSet _finish;
    private byte* _cleared;
    private int _clearedSize;

    public void Carve(ref Carver memory, in Shape shape, Room room)
    {
        _cleared = memory.Take<byte>(0);
        Condenser.Dense.CarveCleared(ref memory, room);
        _trust.Carve(ref memory, room);
        _clearedSize = (int)(memory.Take<byte>(0) - _cleared);
        float* shared = memory.Take<float>(room.Shared(shape));
        _pipg.Carve(room, shared + room.Unknowns * room.Rows);
        _finish.Carve(ref memory, room, shared + room.Unknowns * room.Rows);
        Condenser.Carve(ref memory, shape, room, shared);
        memory.Take<float>(Combination.Overread);
    }

    /// <summary>Begins a solve, once the boxes are claimed.</summary>
    public void Begin(Workspace* workspace, bool startsAtOptimum)
    {
        Buffers.Clear(_cleared, _clearedSize);
        Condenser.Unknowns.Number(workspace->Form, workspace->Boxes);
        Condenser.Limits.Keep(null, 0);
        Condenser.Dense.Unknowns = Condenser.Unknowns.Count;
        Condenser.Dense.Width = Lanes.RoundUp(Condenser.Unknowns.Count, workspace->Form.LaneCount);
        Strategy.Begin(workspace, startsAtOptimum);
    }

    /// <summary>Lists the limits about a freshly discretized reference, and rehearses its flight.</summary>
    public void Gather<TModel, T>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* workspace = &header->Workspace;
        Limits* limits = &workspace->Condensed.Condenser.Limits;

        // A replan's first reference kept its limits between the nodes, and a small correction is verified to keep them still.
        Discretizer* flown = Strategy.IsRough || workspace->Progress.IsFresh ? null : &workspace->Discretizer;
        new Gathering(&workspace->Form, &workspace->Boxes, &workspace->Subproblem, limits, Strategy.Horizon)
            .Run<TModel, T>(header->Model, flown);
        if (limits->Count == workspace->Room.Rows)
        {
            // Limits that are merely near must not crowd out those that bind.
            new Gathering(&workspace->Form, &workspace->Boxes, &workspace->Subproblem, limits, 0).Run<TModel, T>(header->Model, flown);
        }

        Strategy.Assess(workspace, Condenser.Rehearse<T>(&workspace->Subproblem));
    }

    public void Prepare<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        Dense* dense = &workspace->Condensed.Condenser.Dense;
        Centering.Dilations(workspace->Form, &workspace->Subproblem);
        Condenser.Condense<T>(workspace->Form, workspace->Boxes, &workspace->Subproblem, dense);
        _trust.Weigh<T>(workspace, Strategy.Choose(workspace, dense->Unknowns));
        dense->Compliance = (float)Strategy.Compliance;
        if (workspace->Progress.IsFresh && workspace->Progress.IsWarm)
        {
            dense->RestOnBounds<T>();
        }

        dense->Complete<T>();
        if (Strategy.UsesPipg)
        {
            _pipg.Begin<T>(dense, workspace->Progress.StepRatio);
        }
        else
        {
            _finish.Begin<T>(dense);
        }

        (workspace->Progress.Stage, workspace->Progress.InSubproblem) = (Stage.Solve, 0);
    }

    /// <summary>Does at most <paramref name="work"/> iterations, and returns how many.</summary>
    public int Solve<T>(Workspace* workspace, int work)
        where T : unmanaged, ILane<T>
    {
        Dense* dense = &workspace->Condensed.Condenser.Dense;
        ref Progress progress = ref workspace->Progress;
        int most = Math.Min(work, progress.SubproblemLimit - progress.InSubproblem), count = 0;
        bool isSolved = false;
        if (Strategy.UsesPipg)
        {
            _pipg.Iterate<T>(dense, count = most);
        }

        for (; count < most && !isSolved; count++)
        {
            isSolved = _finish.Iterate<T>(dense);
        }

        workspace->Spend(count);
        if (isSolved || progress.InSubproblem == progress.SubproblemLimit)
        {
            if (Strategy.UsesPipg)
            {
                _pipg.End<T>(dense);
            }
            else
            {
                _finish.End<T>(dense);
            }

            Condenser.Expand<T>(workspace->Form, &workspace->Subproblem);
            progress.Stage = Stage.Update;
        }

        return count;
    }

    public void Conclude<T>(Workspace* workspace)
        where T : unmanaged, ILane<T>
    {
        Dense* dense = &workspace->Condensed.Condenser.Dense;
        (float severity, float distance) = Condenser.Limits.Keep(dense->Duals, dense->Count);
        workspace->Progress.Step.Gap = distance * dense->Compliance;
        workspace->Progress.Outer++;
        double longest =
            Lanes.LargestSize<T>(Condenser.Steps, Rollout.NodeSize(workspace->Subproblem.Shape) * workspace->Form.Path.Nodes);
        if (double.IsFinite(longest))
        {
            Move(workspace, Strategy.Review(workspace, longest, _trust.Adapt<T>(dense), severity * dense->Compliance));
        }
        else
        {
            workspace->Progress.End(Status.NumericalError);
        }
    }

    /// <summary>Adds a share of the solution to the reference.</summary>
    private readonly void Move(Workspace* workspace, double share)
    {
        ref Formulation form = ref workspace->Form;
        ref Shape shape = ref workspace->Subproblem.Shape;
        (nint size, nint variables) = (Rollout.NodeSize(shape), shape.Variables);
        for (int j = 0; j < variables; j++)
        {
            double scale = share * form.Problem.Scales[j];
            float* step = Condenser.Steps + Rollout.Place(shape, j);
            for (double* value = form.Path[0] + j, end = form.Path[shape.Nodes]; value < end; value += variables, step += size)
            {
                *value += scale * *step;
            }
        }

        // Single precision may have left a control a rounding error outside its box.
        workspace->Boxes.ClampControls(form.Path, shape.States);
        ref Dilations dilations = ref workspace->Subproblem.Dilations;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            dilations.Phases[p].Value = Condenser.Dense.Values[p - dilations.FirstPhase];
        }

        Update.Dilations(ref form, dilations, share);
    }
}
