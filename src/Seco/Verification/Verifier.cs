using Seco.Assembly;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Verification;

/// <summary>
/// Flies a plan's controls open loop through the nonlinear dynamics, in double precision, and scores the flight. A small error in
/// attitude grows into metres over a long burn, so no test of single steps can vouch for the integration. Instead the whole
/// flight is flown again with twice the steps, until the two agree.
/// </summary>
internal unsafe struct Verifier
{
    /// <summary>
    /// The flights may differ by this share of any tolerance, or by as little as the second if the verdict is that close.
    /// RK4's error falls about sixteenfold when its steps are halved, so the finer flight's is well below their difference.
    /// </summary>
    private const double Agreement = 0.3;
    private const double CloseAgreement = 0.03;
    private const int MostHalvings = 5;

    /// <summary>The states of the previous, coarser flight: [node][variable].</summary>
    private double* _coarse;
    private Scoring _scoring;

    public void Carve(ref Carver memory, int nodes, int variables) => _coarse = memory.Take<double>(nodes * variables);

    /// <summary>Replaces the plan's states by the flown ones, and fills in the rest of it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="form">Its constraints, placed on the plan's grid.</param>
    /// <param name="plan">Holds the grid, the start and the controls.</param>
    public void Fly<TModel>(in TModel model, in Formulation form, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Trajectory path = ref plan.Path;
        Prepare(form.Problem, ref plan);
        double* point = stackalloc double[Capacity.Variables];
        Buffers.Copy(point, path[0], path.Variables);
        for (int k = 0; k < path.Intervals; k++)
        {
            Start<TModel>(plan, k, point).Advance(model, point, plan.Steps[k]);
            Buffers.Copy(path[k + 1], point, TModel.StateCount);
        }

        for (int halvings = 1; halvings <= MostHalvings; halvings++)
        {
            Buffers.Copy(_coarse, path[0], path.Nodes * path.Variables);
            Score(model, form, ref plan, inOneShot: true);
            double disagreement = Math.Max(Disagreement(form, path), _scoring.Doubt);
            double margin = 1 - plan.Scorecard.Worst.Severity;
            if (disagreement <= Math.Clamp(margin, CloseAgreement, Agreement) || disagreement < -margin)
            {
                return;
            }
        }

        plan.Scorecard.Void();
    }

    /// <summary>
    /// Flies each interval from the plan's own node. That verifies nothing, but shows which limit an iterate strains
    /// without the drift that its defects would add.
    /// </summary>
    public void FlyEachInterval<TModel>(in TModel model, in Formulation form, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        Prepare(form.Problem, ref plan);
        Score(model, form, ref plan, inOneShot: false);
    }

    /// <summary>Scores the plan's nodes as they stand, without flying.</summary>
    public void ScoreNodes<TModel>(in TModel model, in Formulation form, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        _scoring.Begin();
        _scoring.Finish(model, form, ref plan);
    }

    /// <summary>Sets the times, and the steps of the first flight: at least two to an interval, and more to a long one.</summary>
    private static void Prepare(in Description problem, ref Plan plan)
    {
        ref Trajectory path = ref plan.Path;
        plan.Times[0] = path.StartTime;
        double duration = 0;
        for (int k = 0; k < path.Intervals; k++)
        {
            plan.Parameters[path.Phases[k]] = problem.Phases[path.Phases[k]].Parameter;
            plan.Times[k + 1] = plan.Times[k] + path.Length(k);
            duration += path.Length(k);
        }

        for (int k = 0; k < path.Intervals; k++)
        {
            plan.Steps[k] = Math.Clamp((int)Math.Ceiling(2.2 * Math.Sqrt(path.Length(k) * path.Intervals / duration)), 2, 50);
        }
    }

    private static IntervalFlight Start<TModel>(in Plan plan, int interval, double* point)
        where TModel : unmanaged, IModel<TModel> =>
        new(plan.Path, interval, plan.Parameters[plan.Path.Phases[interval]], 1.0 / plan.Steps[interval], point, TModel.StateCount);

    /// <summary>Doubles the steps, flies, and scores.</summary>
    private void Score<TModel>(in TModel model, in Formulation form, ref Plan plan, bool inOneShot)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Trajectory path = ref plan.Path;
        double* point = stackalloc double[Capacity.Variables];
        _scoring.Begin();
        for (int k = 0; k < path.Intervals; k++)
        {
            plan.Steps[k] *= 2;
            Buffers.Copy(point, path[k], TModel.StateCount);
            IntervalFlight flight = Start<TModel>(plan, k, point);
            _scoring.Enter(form, k);
            _scoring.Observe(model, form, point);
            for (int step = 0; step < plan.Steps[k]; step++)
            {
                flight.Advance(model, point, 1);
                _scoring.Observe(model, form, point);
            }

            Buffers.Copy(path[k + 1], point, inOneShot ? TModel.StateCount : 0);
        }

        // Adding zero turns −0 into 0, the one difference that minima and maxima may have between CPUs.
        for (int i = 0; i < path.Nodes * path.Variables; i++)
        {
            path[0][i] += 0.0;
        }

        _scoring.Finish(model, form, ref plan);
    }

    /// <summary>
    /// The most by which the two flights differ in anything that a limit depends on, in tolerances. NaN if either is not finite.
    /// </summary>
    private readonly double Disagreement(in Formulation form, in Trajectory path)
    {
        double worst = 0;
        for (int i = 0; i < form.Problem.States; i++)
        {
            worst += 0 * path[path.Intervals][i];
        }

        for (int c = 0; c < form.Problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref form.Problem.Constraints[c];
            ref readonly Reach reach = ref form.Placement.Reaches[c];
            for (int k = reach.FirstNode; k < reach.EndNode && constraint.HasStates && constraint.Tolerance > 0; k++)
            {
                for (int m = 0; m < constraint.Set.Count; m++)
                {
                    int at = k * path.Variables + constraint.Set.Members[m];
                    worst = Math.Max(worst, Math.Abs(path[0][at] - _coarse[at]) / constraint.Tolerance);
                }
            }
        }

        return worst;
    }
}
