using Seco.Assembly;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Verification;

/// <summary>Flies a plan's controls open loop through the nonlinear dynamics, in double precision, and scores the flight.</summary>
internal unsafe struct Verifier
{
    private const int FewestSteps = 4;
    private const int MostSteps = 64;

    /// <summary>Bound on an interval's third-order error estimate, in scaled units. RK4's own error is far smaller.</summary>
    private const double StepAccuracy = 2e-5;

    /// <summary>Seconds by which rounding may move an interval's length or the end time.</summary>
    private const double TimeTolerance = 1e-7;

    private double* _points;
    private PerConstraint<double> _worst;

    public void Carve(ref Carver memory, int variables) => _points = memory.Take<double>((MostSteps + 1) * variables);

    /// <summary>Replaces the plan's states by the flown ones, and fills in the rest of it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="form">Its constraints, placed on the plan's grid.</param>
    /// <param name="plan">Holds the grid, the start and the controls.</param>
    /// <param name="inOneShot">
    /// False restarts each interval from the plan's own node. That verifies nothing, but shows which limit an iterate strains
    /// without the drift that its defects would add.
    /// </param>
    public void Fly<TModel>(in TModel model, in Formulation form, ref Plan plan, bool inOneShot)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Description problem = ref form.Problem;
        ref Trajectory path = ref plan.Path;
        double* end = stackalloc double[Capacity.Variables];
        ((Span<double>)_worst).Fill(double.NegativeInfinity);
        plan.Times[0] = path.StartTime;
        bool isAccurate = true;
        for (int k = 0; k < path.Intervals; k++)
        {
            plan.Parameters[path.Phases[k]] = problem.Phases[path.Phases[k]].Parameter;
            plan.Times[k + 1] = plan.Times[k] + path.Length(k);
            isAccurate &= FlyInterval(model, problem, ref plan, k, end, mayRefine: isAccurate);
            Buffers.Copy(path[k + 1], end, inOneShot ? problem.States : 0);
            if (!form.IsPaper)
            {
                CheckBetweenNodes(model, form, k, plan.Steps[k]);
            }
        }

        for (int i = 0; i < path.Nodes * path.Variables; i++)
        {
            isAccurate &= double.IsFinite(path[0][i] += 0.0);
        }

        Score(model, form, ref plan);
        if (!isAccurate)
        {
            plan.Scorecard.Void();
        }
    }

    /// <summary>Scores the plan's nodes as they stand, without flying.</summary>
    public void ScoreNodes<TModel>(in TModel model, in Formulation form, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        ((Span<double>)_worst).Fill(double.NegativeInfinity);
        Score(model, form, ref plan);
    }

    private readonly bool FlyInterval<TModel>(in TModel model, in Description problem, ref Plan plan, int interval, double* end, bool mayRefine)
        where TModel : unmanaged, IModel<TModel>
    {
        double* errors = stackalloc double[Capacity.States];
        for (int steps = FewestSteps; ; steps *= 2)
        {
            Buffers.Copy(end, plan.Path[interval], problem.States);
            Integrator.Fly(model, plan.Path, interval, plan.Parameters[plan.Path.Phases[interval]], 1, steps, end, _points, errors);
            bool isAccurate = true;
            for (int i = 0; i < problem.States; i++)
            {
                isAccurate &= errors[i] <= StepAccuracy * problem.Scales[i];
            }

            if (isAccurate || steps == MostSteps || !mayRefine)
            {
                plan.Steps[interval] = (byte)steps;
                return isAccurate;
            }
        }
    }

    /// <summary>Takes the peak between steps from the parabola through each three.</summary>
    private void CheckBetweenNodes<TModel>(in TModel model, in Formulation form, int interval, int steps)
        where TModel : unmanaged, IModel<TModel>
    {
        for (int c = 0; c < form.Problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref form.Problem.Constraints[c];
            ref readonly Reach reach = ref form.Placement.Reaches[c];
            if (interval < reach.FirstNode || interval >= reach.EndInterval || !constraint.CanPeakBetweenNodes)
            {
                continue;
            }

            double before = 0, middle = 0, peak = double.NegativeInfinity;
            for (int step = 0; step <= steps; step++)
            {
                double after = Excess.At(model, constraint.Set, _points + step * form.Problem.Variables);
                double slope = (after - before) / 2, bend = 2 * middle - before - after;
                peak = Math.Max(peak, step >= 2 && Math.Abs(slope) < bend ? middle + slope * slope / (2 * bend) : after);
                peak = Math.Max(peak, after);
                (before, middle) = (middle, after);
            }

            _worst[c] = Math.Max(_worst[c], peak - reach.AllowanceAt(interval));
        }
    }

    private void Score<TModel>(in TModel model, in Formulation form, ref Plan plan)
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
            double length = path.Length(k), shortest = path.IsInFlight && phase == path.FirstPhase ? 0 : problem.Phases[phase].MinInterval;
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
