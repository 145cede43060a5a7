using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Verification;

/// <summary>How a plan is flown.</summary>
internal enum Flying
{
    /// <summary>From its start, with as many steps as the verdict needs.</summary>
    Whole,

    /// <summary>Exactly as it last was, to score that flight against other limits.</summary>
    Again,

    /// <summary>
    /// Each interval from the plan's own node. That verifies nothing, but shows which limit an iterate strains without the drift that
    /// its defects would add.
    /// </summary>
    EachInterval,
}

/// <summary>
/// Flies a plan's controls open loop through the nonlinear dynamics, in double precision, and scores the flight. A small error in
/// attitude grows into metres over a long burn, so no test of single steps can vouch for the integration. Instead the whole
/// flight is flown twice at once, one with half the steps of the other, and the steps are doubled until the two agree.
/// </summary>
internal unsafe struct Verifier
{
    /// <summary>
    /// The flights may differ by this share of a limit's tolerance, and by no more than a pass has to spare. A narrow failure
    /// stands once they agree to the second share. The whole difference counts as the finer flight's error, since the method loses its
    /// order at a kink in the dynamics.
    /// </summary>
    private const double Agreement = 0.5;
    private const double CloseAgreement = 0.03;

    private const int MostHalvings = 7;

    /// <summary>How far the coarse flight's states are from the fine one's: [node][variable].</summary>
    private double* _gaps;
    private Scoring _scoring;

    /// <summary>Where the flight has paused: its states and controls, its interval, and the steps taken in that.</summary>
    private Pair* _point;
    private int _interval;
    private int _step;
    private int _halvings;
    private Flying _mode;

    public void Carve(ref Carver memory, int nodes, int variables, int constraints)
    {
        _gaps = memory.Take<double>(nodes * variables);
        _point = memory.Take<Pair>(variables);
        _scoring.Carve(ref memory, constraints);
    }

    /// <summary>Begins to fly a plan that holds a grid, a start and controls.</summary>
    public void Begin(in Transcription transcription, ref Plan plan, Flying mode = Flying.Whole)
    {
        if (mode != Flying.Again)
        {
            Prepare(transcription.Problem, ref plan);
        }

        (_interval, _step, _halvings, _mode) = (0, 0, 1, mode);
        _scoring.Begin(transcription);

        // Adding zero turns −0 into 0, the one difference that minima and maxima may have between CPUs.
        for (double* value = plan.Path[0], end = plan.Path[plan.Path.Nodes]; value < end; value++)
        {
            *value += 0.0;
        }
    }

    /// <summary>
    /// Flies on for about so much work. Returns true once it has replaced the plan's states by the flown ones, and filled in the rest.
    /// </summary>
    public bool Continue<TModel>(in TModel model, in Transcription transcription, ref Plan plan, ref long work)
        where TModel : unmanaged, IModel<TModel>
    {
        if (!Advance(model, transcription, ref plan, ref work))
        {
            return false;
        }

        _scoring.Finish(model, transcription, ref plan);
        (double ofLimits, double ofAll) = _mode == Flying.Whole ? Disagreement(transcription, plan.Path) : default;
        double margin = 1 - plan.Scorecard.Worst.Severity;

        // The doubt is a share of the excess where that is large, so it alone tells whether a peak surely breaks its limit.
        if ((ofLimits <= Agreement && ofAll <= (margin < 0 ? CloseAgreement : margin)) || (ofAll < -margin && _scoring.Doubt < 1))
        {
            return true;
        }

        if (_halvings++ == MostHalvings)
        {
            plan.Scorecard.Void();
            return true;
        }

        _interval = 0;
        _scoring.Begin(transcription);
        return false;
    }

    /// <summary>The whole flight in one call.</summary>
    public void Fly<TModel>(in TModel model, in Transcription transcription, ref Plan plan, Flying mode = Flying.Whole)
        where TModel : unmanaged, IModel<TModel>
    {
        long work = long.MaxValue;
        for (Begin(transcription, ref plan, mode); !Continue(model, transcription, ref plan, ref work);)
        {
        }
    }

    /// <summary>Sets the times, and the steps of the coarse flight: at least two to an interval, and more to a long one.</summary>
    private static void Prepare(in Description problem, ref Plan plan)
    {
        ref Trajectory path = ref plan.Path;
        double time = plan.Times[0] = path.StartTime, duration = 0;
        for (int k = 0; k < path.Intervals; k++)
        {
            double length = path.Length(k);
            plan.Parameters[path.Phases[k]] = problem.Phases[path.Phases[k]].Parameter;
            plan.Times[k + 1] = time += length;
            duration += length;
        }

        for (int k = 0; k < path.Intervals; k++)
        {
            plan.Steps[k] = Math.Clamp((int)Math.Ceiling(1.5 * Math.Sqrt(path.Length(k) * path.Intervals / duration)), 2, 35);
        }
    }

    /// <summary>
    /// Flies on with each interval's steps doubled, and watches the fine flight. Returns whether it reached the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool Advance<TModel>(in TModel model, in Transcription transcription, ref Plan plan, ref long work)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Trajectory path = ref plan.Path;
        int variables = TModel.StateCount + TModel.ControlCount;
        Pair* points = stackalloc Pair[Scoring.Batch * (TModel.StateCount + TModel.ControlCount)];
        Unsafe.SkipInit(out Flight<TModel> flight);
        flight.Prepare(model);
        Buffers.Copy(points, _point, variables);
        for (int k = _interval; k < path.Intervals; k++, _step = 0)
        {
            if (_step == 0 && (k == 0 || _mode == Flying.EachInterval))
            {
                Flight<TModel>.StartAt(path[k], points);
            }

            int steps = plan.Steps[k] *= _step == 0 && _mode != Flying.Again ? 2 : 1;
            double parameter = plan.Parameters[path.Phases[k]], share = 1.0 / steps;
            flight.Enter(path, k, parameter, share, points);
            if (_step == 0)
            {
                _scoring.Enter(transcription, k);
            }
            else
            {
                Buffers.Copy(points, _point, variables);
            }

            for (int step = _step; step < steps; work -= Sequential.Tuning.WorkOfFlying(TModel.StateCount))
            {
                if (work <= 0 && step > 0)
                {
                    Buffers.Copy(_point, points, variables);
                    (_interval, _step) = (k, step);
                    return false;
                }

                // The batches are about equal, and each one's last point is also the first of the next.
                int begun = step, batches = (steps - step + Scoring.Batch - 2) / (Scoring.Batch - 1);
                Pair* point = points;
                for (int end = step + (steps - step) / batches; step < end; step++, point += variables)
                {
                    flight.Step(model, step, point, point + variables);
                }

                _scoring.Observe(model, transcription, points, step - begun + 1, parameter, k + begun * share, k + step * share);
                Unrolled.Copy(points, point, (1L << (TModel.StateCount + TModel.ControlCount)) - 1);
            }

            foreach (int i in new Bits(path.EndsPhase(k) ? transcription.Problem.JumpingStates[path.Phases[k + 1]] : 0))
            {
                points[i] += transcription.Problem.Jumps[path.Phases[k + 1]][i];
            }

            double* node = path[k + 1], gaps = _gaps + (k + 1) * variables;
            for (nint i = 0; i < TModel.StateCount && _mode != Flying.EachInterval; i++)
            {
                double fine = Pair.First(points[i]);
                (node[i], gaps[i]) = (fine + 0.0, Math.Abs(fine - Pair.Second(points[i])));
            }

            if (work <= 0 && k + 1 < path.Intervals)
            {
                Buffers.Copy(_point, points, variables);
                (_interval, _step) = (k + 1, 0);
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The most by which the two flights differ in anything that a limit depends on, in tolerances. NaN if either is not finite.
    /// They may happen to cross at a limit's only node, so the node before counts too.
    /// A guard is far steeper than the limit that it stands for, so guards count only in the second figure.
    /// </summary>
    private readonly (double OfLimits, double OfAll) Disagreement(in Transcription transcription, in Trajectory path)
    {
        // A state is a running sum, so if it is finite at the end, it was all along.
        (int states, nint variables) = (transcription.Problem.States, path.Variables);
        for (int i = 0; i < states; i++)
        {
            if (!double.IsFinite(_gaps[path.Intervals * variables + i]))
            {
                return (double.NaN, double.NaN);
            }
        }

        (double ofLimits, double ofAll) = (_scoring.Doubt, _scoring.Doubt);
        for (int c = 0; c < transcription.Problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref transcription.Problem.Constraints[c];
            if (!constraint.HasStates || !(constraint.Tolerance > 0))
            {
                continue;
            }

            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            double widest = 0;
            for (int m = 0; m < constraint.Set.Count; m++)
            {
                int member = constraint.Set.Members[m];
                double slope = constraint.Purpose == Purpose.Guard && m == 0 ? constraint.Set.Sin : 1;
                for (nint k = Math.Max(reach.FirstNode - 1, 1), end = member < states ? reach.EndNode : 0; k < end; k++)
                {
                    widest = double.MaxNative(widest, slope * _gaps[k * variables + member]);
                }
            }

            ofAll = Math.Max(ofAll, widest / constraint.Tolerance);
            ofLimits = constraint.Purpose == Purpose.Guard ? ofLimits : Math.Max(ofLimits, widest / constraint.Tolerance);
        }

        return (ofLimits, ofAll);
    }
}
