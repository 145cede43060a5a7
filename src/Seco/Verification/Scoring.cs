using System.Runtime.CompilerServices;
using Seco.Assembly;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Verification;

/// <summary>Gathers each constraint's worst excess along a flight, and at its nodes, into a plan's scorecard.</summary>
internal unsafe struct Scoring
{
    /// <summary>Seconds by which rounding may move an interval's length or the end time.</summary>
    private const double TimeTolerance = 5e-7;

    /// <summary>The most points that are observed at once.</summary>
    public const int Batch = 9;

    private PerConstraint<Watch> _watches;

    /// <summary>A bit for each constraint that is watched in this interval.</summary>
    private ulong _watched;

    /// <summary>The next interval at which a watch begins or ends, or its allowance does.</summary>
    private int _nextChange;

    /// <summary>By how many tolerances a peak between points may be wrong, among those that could decide the verdict.</summary>
    public double Doubt { get; private set; }

    public void Begin(in Formulation form)
    {
        for (int c = 0; c < form.Problem.ConstraintCount; c++)
        {
            _watches[c].Begin();
        }

        (Doubt, _nextChange) = (0, 0);
    }

    /// <summary>Starts on the next interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(in Formulation form, int interval)
    {
        if (interval == _nextChange)
        {
            ChooseWatches(form, interval);
        }
    }

    /// <summary>Takes the interval's next equally spaced points, of which the first has the given number.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Observe<TModel>(in TModel model, in Formulation form, Pair* points, int count, int number)
        where TModel : unmanaged, IModel<TModel>
    {
        double* excesses = stackalloc double[Batch];
        foreach (int c in new Bits(_watched))
        {
            ref readonly Constraint constraint = ref form.Problem.Constraints[c];
            Excess.AlongFirst(model, constraint.Set, points, count, excesses);
            _watches[c].Observe(excesses, count, number, constraint.Tolerance);
        }
    }

    /// <summary>Adds the nodes, and fills in the plan's cost and scorecard.</summary>
    public void Finish<TModel>(in TModel model, in Formulation form, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Description problem = ref form.Problem;
        ref Trajectory path = ref plan.Path;
        plan.Cost = problem.CostOf(path[0], path[path.Intervals]);
        plan.Scorecard.Clear();
        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref problem.Constraints[c];
            ref readonly Reach reach = ref form.Placement.Reaches[c];
            int end = constraint.Set.Kind == SetKind.Rate ? reach.EndInterval : reach.EndNode;
            if (reach.FirstNode < end)
            {
                ref Watch watch = ref _watches[c];
                NoteNodes(model, constraint.Set, reach, path, ref watch);
                plan.Scorecard.Note(constraint.Label, watch.Worst, constraint.Tolerance, form.Imposes(constraint));
                Doubt = watch.Doubt > 0 ? Math.Max(Doubt, watch.Doubt / form.Slack(constraint)) : Doubt;
            }
        }

        double time = path.StartTime, outside = double.NegativeInfinity;
        for (int k = 0; k < path.Intervals; k++)
        {
            int phase = path.Phases[k];
            double length = path.Length(k), shortest = path.IsInFlight && phase == path.FirstPhase ? 0
                : problem.Phases[phase].MinInterval;
            outside = double.MaxNative(outside, Excess.OverBox(length, shortest, problem.Phases[phase].MaxInterval));
            time += length;
        }

        plan.Scorecard.Note(problem.IntervalLabel, double.IsFinite(time) ? outside : double.NaN, TimeTolerance);
        if (problem.EndTime > 0)
        {
            plan.Scorecard.Note(problem.EndTimeLabel, Math.Abs(time - problem.EndTime), TimeTolerance);
        }
    }

    /// <summary>Watches the constraints that can peak inside an interval. The paper profile has none.</summary>
    private void ChooseWatches(in Formulation form, int interval)
    {
        (_watched, _nextChange) = (0, int.MaxValue);
        for (int c = 0; c < form.Problem.ConstraintCount && !form.IsPaper; c++)
        {
            ref readonly Reach reach = ref form.Placement.Reaches[c];
            if (interval >= reach.EndInterval || !form.Problem.Constraints[c].CanPeakBetweenNodes)
            {
                continue;
            }

            int change = reach.FirstNode;
            if (interval >= reach.FirstNode)
            {
                _watched |= 1ul << c;
                _watches[c].Allowance = reach.AllowanceAt(interval);
                change = interval < reach.GraceNode ? Math.Min(reach.GraceNode, reach.EndInterval) : reach.EndInterval;
            }

            _nextChange = Math.Min(_nextChange, change);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NoteNodes<TModel>(in TModel model, in Set set, in Reach reach, in Trajectory path, ref Watch watch)
        where TModel : unmanaged, IModel<TModel>
    {
        nint variables = TModel.StateCount + TModel.ControlCount;
        double* node = path[reach.FirstNode], value = node + set.Members[0];
        if (set.Kind == SetKind.Rate)
        {
            for (int k = reach.FirstNode; k < reach.EndInterval; k++, value += variables)
            {
                watch.Note(Math.Abs(value[variables] - *value) - (path.IsHeld[k] ? 0 : set.Upper * path.Length(k)));
            }
        }
        else if (set.Kind == SetKind.Box)
        {
            (double floor, double ceiling) = (Excess.Floor(set), Excess.Ceiling(set));
            for (int k = reach.FirstNode; k < reach.EndNode; k++, value += variables)
            {
                watch.Note(Excess.OverBox(*value, floor, ceiling) - reach.AllowanceAt(k));
            }
        }
        else
        {
            for (int k = reach.FirstNode; k < reach.EndNode; k++, node += variables)
            {
                watch.Note(Excess.At(model, set, node) - reach.AllowanceAt(k));
            }
        }
    }
}
