using Seco.Assembly;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Verification;

/// <summary>Gathers each constraint's worst excess along a flight, and at its nodes, into a plan's scorecard.</summary>
internal unsafe struct Scoring
{
    /// <summary>Seconds by which rounding may move an interval's length or the end time.</summary>
    private const double TimeTolerance = 5e-7;

    private PerConstraint<double> _worst;

    /// <summary>Each watched constraint's excess at the last three points, and the peak of the parabola through them.</summary>
    private PerConstraint<(double, double, double, double Peak)> _recent;
    private ulong _watched;
    private int _interval;
    private int _points;

    /// <summary>By how many tolerances a peak between points may be wrong, among those that could decide the verdict.</summary>
    public double Doubt { get; private set; }

    public void Begin()
    {
        ((Span<double>)_worst).Fill(double.NegativeInfinity);
        Doubt = 0;
    }

    /// <summary>Starts watching the constraints that can peak inside an interval. The paper profile has none.</summary>
    public void Enter(in Formulation form, int interval)
    {
        (_watched, _interval, _points) = (0, interval, 0);
        for (int c = 0; c < form.Problem.ConstraintCount && !form.IsPaper; c++)
        {
            ref readonly Reach reach = ref form.Placement.Reaches[c];
            _watched |= interval >= reach.FirstNode && interval < reach.EndInterval && form.Problem.Constraints[c].CanPeakBetweenNodes
                ? 1ul << c : 0;
        }
    }

    /// <summary>
    /// Takes the interval's next equally spaced point. A peak between points is taken from the parabola through the last three.
    /// </summary>
    public void Observe<TModel>(in TModel model, in Formulation form, double* point)
        where TModel : unmanaged, IModel<TModel>
    {
        foreach (int c in new Bits(_watched))
        {
            ref readonly Constraint constraint = ref form.Problem.Constraints[c];
            double excess = Excess.At(model, constraint.Set, point) - form.Placement.Reaches[c].AllowanceAt(_interval);
            (double first, double second, double third, double earlierPeak) = _recent[c];
            double slope = (excess - second) / 2, bend = 2 * third - second - excess;
            double peak = _points >= 2 && Math.Abs(slope) < bend ? third + slope * slope / (2 * bend) : double.NegativeInfinity;
            _worst[c] = Math.Max(_worst[c], Math.Max(peak, excess));
            _recent[c] = (second, third, excess, peak);

            // A parabola misses a cubic by up to a fifteenth of its third difference. Three times that must not matter.
            double doubt = Math.Abs(excess - 3 * (third - second) - first) / 5;
            if (_points >= 3 && double.MaxNative(peak, earlierPeak) + doubt > constraint.Tolerance)
            {
                Doubt = Math.Max(Doubt, doubt / form.Slack(constraint));
            }
        }

        _points++;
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
            bool isRate = constraint.Set.Kind == SetKind.Rate;
            int control = constraint.Set.Members[0], end = isRate ? reach.EndInterval : reach.EndNode;
            for (int k = reach.FirstNode; k < end; k++)
            {
                double excess = isRate
                    ? Math.Abs(path[k + 1][control] - path[k][control]) - (path.IsHeld[k] ? 0 : constraint.Set.Upper * path.Length(k))
                    : Excess.At(model, constraint.Set, path[k]) - reach.AllowanceAt(k);
                _worst[c] = Math.Max(_worst[c], excess);
            }

            if (reach.FirstNode < end)
            {
                plan.Scorecard.Note(constraint.Label, _worst[c], constraint.Tolerance, form.Imposes(constraint));
            }
        }

        double time = path.StartTime, outside = double.NegativeInfinity;
        for (int k = 0; k < path.Intervals; k++)
        {
            int phase = path.Phases[k];
            double length = path.Length(k), shortest = path.IsInFlight && phase == path.FirstPhase ? 0
                : problem.Phases[phase].MinInterval;
            outside = Math.Max(outside, Math.Max(shortest - length, length - problem.Phases[phase].MaxInterval));
            time += length;
        }

        plan.Scorecard.Note(problem.IntervalLabel, outside, TimeTolerance);
        if (problem.EndTime > 0)
        {
            plan.Scorecard.Note(problem.EndTimeLabel, Math.Abs(time - problem.EndTime), TimeTolerance);
        }
    }
}
