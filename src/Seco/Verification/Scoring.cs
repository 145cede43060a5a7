using System.Runtime.CompilerServices;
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

    private Watch* _watches;

    /// <summary>The constraints that are watched in this interval.</summary>
    private PerConstraint<byte> _watched;
    private int _watchedCount;

    /// <summary>The next interval at which a watch begins or ends.</summary>
    private int _nextChange;

    /// <summary>By how many tolerances a peak between points may be wrong, among those that could decide the verdict.</summary>
    public double Doubt { get; private set; }

    public void Carve(ref Carver memory, int constraints) => _watches = memory.Take<Watch>(constraints);

    public void Begin(in Transcription transcription)
    {
        for (int c = 0; c < transcription.Problem.ConstraintCount; c++)
        {
            _watches[c].Begin();
        }

        (Doubt, _nextChange) = (0, 0);
    }

    /// <summary>Starts on the next interval.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(in Transcription transcription, int interval)
    {
        if (interval == _nextChange)
        {
            ChooseWatches(transcription, interval);
        }
    }

    /// <summary>Takes five or more of the interval's equally spaced points, from one place on the grid to another.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Observe<TModel>(
        in TModel model, in Transcription transcription, Pair* points, int count, double parameter, double from, double to)
        where TModel : unmanaged, IModel<TModel>
    {
        double* excesses = stackalloc double[Batch];
        foreach (int c in _watched[.._watchedCount])
        {
            ref readonly Constraint constraint = ref transcription.Problem.Constraints[c];
            Excess.AlongFirst(model, constraint.Set, points, count, parameter, excesses);
            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            double graceEnd = reach.Allowance > 0 ? (reach.GraceEnd - from) / (to - from) * (count - 1) : 0;
            _watches[c].Observe(excesses, count, constraint.Tolerance, reach.Allowance, graceEnd);
        }
    }

    /// <summary>Adds the nodes, and fills in the plan's cost and scorecard.</summary>
    public void Finish<TModel>(in TModel model, in Transcription transcription, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Description problem = ref transcription.Problem;
        ref Trajectory path = ref plan.Path;
        plan.Cost = problem.CostOf(path);
        plan.Scorecard.Clear();
        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref problem.Constraints[c];
            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            int end = constraint.Set.Kind == SetKind.Rate ? reach.EndInterval : reach.EndNode;
            if (!reach.IsGivenUp && reach.FirstNode < end)
            {
                ref Watch watch = ref _watches[c];
                NoteNodes(model, problem, constraint, reach, path, ref watch);
                plan.Scorecard.Note(constraint.Label, watch.Worst, constraint.Tolerance, reach.IsImposed);
                Doubt = watch.Doubt > 0 ? Math.Max(Doubt, watch.Doubt / Math.Max(constraint.Slack, Math.Abs(watch.Worst))) : Doubt;
            }
        }

        NoteTimes(problem, ref plan);
    }

    /// <summary>Checks the intervals, the phases' durations and the end time. What a replan leaves of a phase may be short.</summary>
    private static void NoteTimes(in Description problem, ref Plan plan)
    {
        ref Trajectory path = ref plan.Path;
        double total = 0, outside = double.NegativeInfinity;
        for (int p = path.FirstPhase; p < problem.PhaseCount; p++)
        {
            ref readonly Phase phase = ref problem.Phases[p];
            bool isBegun = path.IsInFlight && p == path.FirstPhase;
            double duration = 0, longest = Description.OrInfinity(phase.MaxInterval);
            for (int k = path.PhaseStart(p); k < path.PhaseEnds[p]; k++)
            {
                outside = double.MaxNative(outside, Excess.OverBox(path.Length(k), isBegun ? 0 : phase.MinInterval, longest));
                duration += path.Length(k);
            }

            // The last interval is one that no replan has shortened. Corrections move it a little off a bound that holds it.
            // A last resort that overran the longest needed more time too; one that crashed early says nothing of the shortest.
            double length = path.Length(path.PhaseEnds[p] - 1);
            plan.Scorecard.AtShortest |= (byte)(!isBegun && Math.Abs(length - phase.MinInterval) < 0.01 * length ? 1 << p : 0);
            plan.Scorecard.AtLongest |= (byte)(1.01 * length > longest ? 1 << p : 0);
            total += duration;
            duration += isBegun ? path.Elapsed : 0;
            outside =
                double.MaxNative(outside, Excess.OverBox(duration, phase.MinDuration, Description.OrInfinity(phase.MaxDuration)));
        }

        plan.Scorecard.Note(problem.IntervalLabel, double.IsFinite(total) ? outside : double.NaN, TimeTolerance);
        if (problem.EndTime > 0)
        {
            plan.Scorecard.Note(problem.EndTimeLabel, Math.Abs(problem.EndTime - path.StartTime - total), TimeTolerance);
        }
    }

    /// <summary>Watches the constraints that can peak inside an interval.</summary>
    private void ChooseWatches(in Transcription transcription, int interval)
    {
        (_watchedCount, _nextChange) = (0, int.MaxValue);
        for (int c = 0; c < transcription.Problem.ConstraintCount; c++)
        {
            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            if (interval >= reach.EndInterval || !transcription.Problem.Constraints[c].CanPeakBetweenNodes)
            {
                continue;
            }

            int change = reach.FirstNode;
            if (interval >= reach.FirstNode)
            {
                _watched[_watchedCount++] = (byte)c;
                change = reach.EndInterval;
            }

            _nextChange = Math.Min(_nextChange, change);
        }
    }

    private static void NoteTravel<TModel>(in Set set, in Reach reach, in Trajectory path, ref Watch watch)
        where TModel : unmanaged, IModel<TModel>
    {
        double* slopes = stackalloc double[2 * Capacity.SetSize + 1];
        for (int k = reach.FirstNode; k < reach.EndInterval; k++)
        {
            watch.Note(Excess.OfTravel<TModel>(set, path, k, 0, slopes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void NoteNodes<TModel>(
        in TModel model, in Description problem, in Constraint constraint, in Reach reach, in Trajectory path, ref Watch watch)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Set set = ref constraint.Set;
        nint variables = TModel.StateCount + TModel.ControlCount;
        double* node = path[reach.FirstNode], value = node + set.Members[0];
        if (set.Kind == SetKind.Rate && set.PathIndex > 0)
        {
            NoteTravel<TModel>(set, reach, path, ref watch);
        }
        else if (set.Kind == SetKind.Rate)
        {
            for (int k = reach.FirstNode; k < reach.EndInterval; k++, node += variables)
            {
                double squares = 0;
                for (int m = 0; m < set.Count; m++)
                {
                    double change = node[set.Members[m] + variables] - node[set.Members[m]];
                    squares += change * change;
                }

                watch.Note(Math.Sqrt(squares) - (path.IsHeld[k] ? 0 : set.Upper * path.Length(k)));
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
                watch.Note(Excess.At(model, set, node, Placement.ParameterAt(problem, constraint, path, k)) - reach.AllowanceAt(k));
            }
        }
    }
}
