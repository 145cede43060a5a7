using System.Numerics;
using Seco.Memory;
using Seco.Modeling;
using Seco.Subproblems;

namespace Seco.Sequential;

/// <summary>
/// Restates a problem so that its limits yield by <see cref="Rank"/>, and keeps track of what is given up.
/// A landing point that moves would tie every node of a cone about it to the last one. So the subproblems move the start instead,
/// and after each the whole path is carried back to the true start, with the target and the limits about it.
/// </summary>
internal static unsafe class Concessions
{
    /// <summary>
    /// Reads the model for the reference's landing point, and lets the target start from there. Returns the scale of that point.
    /// </summary>
    public static double Open<TModel>(in TModel model, ref Transcription transcription)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Description problem = ref transcription.Problem;
        ReadScaledFor(model, transcription.Path[transcription.Path.Intervals], ref problem);
        (problem.Yields, problem.CostScale) = (true, problem.CostScale / Tuning.CostWhileYielding);
        if (problem.FindTarget(out ulong drifting) is >= 0 and int target)
        {
            FreeStart(ref transcription, target, drifting);
        }

        // A limit that the start already breaks cannot be kept, so leaving it a moment sooner is worth no more than the target is.
        ref Trajectory path = ref transcription.Path;
        foreach (ref Constraint constraint in problem.Constraints[..problem.ConstraintCount])
        {
            if (constraint is { Rank: Rank.Path, Place: Place.Throughout, MovesWithTarget: false }
                && constraint.FirstPhase <= path.FirstPhase
                && Excess.At(model, constraint.Set, path[0], problem.Phases[path.FirstPhase].Parameter) > constraint.Tolerance)
            {
                constraint.Rank = Rank.Target;
            }
        }

        return drifting == 0 ? 0 : problem.Scales[BitOperations.TrailingZeroCount(drifting)];
    }

    /// <summary>Lets more or less yield than the model's ranks say, for the attempts that need that.</summary>
    public static void Rerank(Attempt attempt, ref Description problem)
    {
        if (attempt >= Attempt.Falling)
        {
            Loosen(ref problem);
        }

        foreach (ref Constraint constraint in problem.Constraints[..problem.ConstraintCount])
        {
            if (attempt == Attempt.Diverting && constraint.Rank > Rank.Target)
            {
                constraint.Rank = Rank.Never;
            }
            else if (attempt == Attempt.Settling && constraint.Rank != Rank.Never)
            {
                constraint.Purpose = Purpose.Waived;
            }
        }
    }

    /// <summary>Follows a step: notes the limits that it gave up, and carries the path back to the true start.</summary>
    public static void Follow(ref Transcription transcription, in Start start, in Rows rows, in Solution solution)
    {
        ref Description problem = ref transcription.Problem;
        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            transcription.Placement.Reaches[c].IsGivenUp = problem.Constraints[c].Place == Place.Start;
        }

        for (Row* row = rows.List; row < rows.List + rows.Count; row++)
        {
            double excess = Math.Abs(solution.Duals[row - rows.List]) * rows.Compliance / row->Unit;
            transcription.Placement.Reaches[row->Constraint].IsGivenUp |=
                problem.Constraints[row->Constraint].Rank != Rank.Never && excess > problem.Constraints[row->Constraint].Slack / 2;
        }

        CarryBack(ref transcription, start, problem.DriftingStates);
    }

    /// <summary>Leaves a plan from elsewhere only those limits to meet that are never given up.</summary>
    public static void GiveUpAll<TModel>(in TModel model, ref Transcription transcription, in Trajectory plan)
        where TModel : unmanaged, IModel<TModel>
    {
        ReadWithoutMargins(model, ref transcription.Problem);
        Rerank(Attempt.Settling, ref transcription.Problem);
        transcription.Placement.Find(model, transcription.Problem, plan, Coverage.Flight);
    }

    /// <summary>
    /// Reads the model as it is, but for limits that follow a plan's landing point, so that a flight shows what it gave up.
    /// </summary>
    public static void Close<TModel>(in TModel model, ref Transcription transcription, in Trajectory plan)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Description problem = ref transcription.Problem;
        problem.Read(model);
        int target = problem.FindTarget(out problem.DriftingStates);
        if (target >= 0
            && Excess.At(model, problem.Constraints[target].Set, plan[plan.Intervals], 0) > problem.Constraints[target].Tolerance)
        {
            MoveTarget(ref problem, target, plan[plan.Intervals], movesEnd: false);
        }

        problem.DriftingStates = 0;
        transcription.Placement.Find(model, problem, plan, Coverage.Flight);
    }

    /// <summary>
    /// As a last resort, lets the triggers yield too and frees the phases' durations. They shape a landing, and a fall may be too
    /// short for them.
    /// </summary>
    private static void Loosen(ref Description problem)
    {
        for (int p = 0; p < problem.PhaseCount; p++)
        {
            problem.Phases[p] = problem.Phases[p] with { MinInterval = 0, MaxInterval = 0, MinDuration = 0, MaxDuration = 0 };
            foreach (ref Constraint part in problem.TriggerOf(p))
            {
                part.Rank = part.HasStates ? Rank.Path : part.Rank;
            }
        }
    }

    /// <summary>
    /// Adds the constraint that ties the start, which is now free, to where it would be if the target had not moved.
    /// </summary>
    private static void FreeStart(ref Transcription transcription, int target, ulong drifting)
    {
        ref Description problem = ref transcription.Problem;
        ref Constraint end = ref problem.Constraints[target];
        Span<int> members = stackalloc int[Capacity.SetSize];
        Span<double> values = stackalloc double[Capacity.SetSize];
        int count = 0;
        foreach (int j in new Bits(drifting))
        {
            (members[count], values[count++]) = (j, transcription.Path[0][j]);
        }

        problem.Constraints[problem.ConstraintCount++] =
            end with { Set = Set.Fixed(members[..count], values[..count]), Place = Place.Start };
        (end.Rank, problem.DriftingStates) = (Rank.Never, drifting);
        MoveTarget(ref problem, target, transcription.Path[transcription.Path.Intervals], movesEnd: true);
    }

    /// <summary>
    /// Shifts some states of the whole path, and of the sets that move with the target, so that it begins at a start.
    /// </summary>
    public static void CarryBack(ref Transcription transcription, in Start start, ulong states)
    {
        ref Description problem = ref transcription.Problem;
        ref Trajectory path = ref transcription.Path;
        foreach (int j in new Bits(states))
        {
            double back = start.Variables[j] - path[0][j];
            for (int k = 0; k < path.Nodes; k++)
            {
                path[k][j] = k == 0 ? start.Variables[j] : path[k][j] + back;
            }

            foreach (ref Constraint constraint in problem.Constraints[..problem.ConstraintCount])
            {
                constraint.Set = constraint.MovesWithTarget ? constraint.Set.Moved(j, back) : constraint.Set;
            }
        }
    }

    /// <summary>Reads the model without its margins, and with the scales that it would have for a target at this landing.</summary>
    private static void ReadScaledFor<TModel>(in TModel model, double* landing, ref Description problem)
        where TModel : unmanaged, IModel<TModel>
    {
        TModel nearer = model;
        TModel.MoveTarget(ref nearer, new(landing, TModel.StateCount));
        ReadWithoutMargins(nearer, ref problem);
        PerVariable<double> scales = problem.Scales;
        PerPhase<Phase> phases = problem.Phases;
        double costScale = problem.CostScale;
        ReadWithoutMargins(model, ref problem);
        (problem.Scales, problem.CostScale) = (scales, costScale);
        for (int p = 0; p < problem.PhaseCount; p++)
        {
            problem.Phases[p] = problem.Phases[p] with { TypicalDuration = phases[p].TypicalDuration };
        }
    }

    private static void ReadWithoutMargins<TModel>(TModel model, ref Description problem)
        where TModel : unmanaged, IModel<TModel>
    {
        TModel.DropMargins(ref model);
        problem.Read(model);
    }

    /// <summary>Marks the sets that belong to the target, and moves them to a landing point.</summary>
    private static void MoveTarget(ref Description problem, int index, double* landing, bool movesEnd)
    {
        Set target = problem.Constraints[index].Set;
        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref Constraint constraint = ref problem.Constraints[c];
            bool isAtTarget = constraint.Set.IsAboutPoint && (constraint.Set.MemberMask(0) & problem.DriftingStates) != 0;
            foreach (int j in new Bits(problem.DriftingStates & constraint.Set.MemberMask(0)))
            {
                isAtTarget &= constraint.Set.ValueOf(j) == target.ValueOf(j);
            }

            constraint.MovesWithTarget = isAtTarget || (movesEnd && c == index) || constraint.Place == Place.Start;
            foreach (int j in new Bits(constraint.MovesWithTarget ? problem.DriftingStates : 0))
            {
                constraint.Set = constraint.Set.Moved(j, landing[j] - target.ValueOf(j));
            }
        }
    }
}
