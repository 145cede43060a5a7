using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Verification;

/// <summary>
/// Flies a plan's controls open loop through the nonlinear dynamics, in double precision, and scores the flight. A small error in
/// attitude grows into metres over a long burn, so no test of single steps can vouch for the integration. Instead the whole
/// flight is flown twice at once, one with half the steps of the other, and the steps are doubled until the two agree.
/// </summary>
internal unsafe struct Verifier
{
    /// <summary>
    /// The flights may differ by this share of any tolerance, or by as little as the second if the verdict is that close.
    /// RK4's error falls about sixteenfold when its steps are halved, so the finer flight's is well below their difference.
    /// </summary>
    private const double Agreement = 0.5;
    private const double CloseAgreement = 0.03;

    /// <summary>
    /// A guard is so steep that it is held to twice the finer flight's estimated error, and not to the whole difference.
    /// </summary>
    private const double GuardShare = 2.0 / 15;
    private const int MostHalvings = 5;

    /// <summary>How far the coarse flight's states are from the fine one's: [node][variable].</summary>
    private double* _gaps;
    private Scoring _scoring;

    public void Carve(ref Carver memory, int nodes, int variables, int constraints)
    {
        _gaps = memory.Take<double>(nodes * variables);
        _scoring.Carve(ref memory, constraints);
    }

    /// <summary>Replaces the plan's states by the flown ones, and fills in the rest of it.</summary>
    /// <param name="model">The model.</param>
    /// <param name="transcription">Its constraints, placed on the plan's grid.</param>
    /// <param name="plan">Holds the grid, the start and the controls.</param>
    public void Fly<TModel>(in TModel model, in Transcription transcription, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        Prepare(transcription.Problem, ref plan);
        for (int halvings = 1; halvings <= MostHalvings; halvings++)
        {
            Score(model, transcription, ref plan, inOneShot: true);
            double disagreement = Math.Max(Disagreement(transcription, plan.Path), _scoring.Doubt);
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
    public void FlyEachInterval<TModel>(in TModel model, in Transcription transcription, ref Plan plan)
        where TModel : unmanaged, IModel<TModel>
    {
        Prepare(transcription.Problem, ref plan);
        Score(model, transcription, ref plan, inOneShot: false);
    }

    /// <summary>Sets the times, and the steps of the coarse flight: at least three to an interval, and more to a long one.</summary>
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
            plan.Steps[k] = Math.Clamp((int)Math.Ceiling(2.2 * Math.Sqrt(path.Length(k) * path.Intervals / duration)), 3, 50);
        }
    }

    /// <summary>Doubles the steps, flies, and scores the fine flight.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Score<TModel>(in TModel model, in Transcription transcription, ref Plan plan, bool inOneShot)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Trajectory path = ref plan.Path;
        int variables = TModel.StateCount + TModel.ControlCount;
        Pair* points = stackalloc Pair[Scoring.Batch * (TModel.StateCount + TModel.ControlCount)];
        Unsafe.SkipInit(out Flight<TModel> flight);
        flight.Prepare(model);
        _scoring.Begin(transcription);

        // Adding zero turns −0 into 0, the one difference that minima and maxima may have between CPUs.
        for (double* value = path[0], end = path[path.Nodes]; value < end; value++)
        {
            *value += 0.0;
        }

        for (int k = 0; k < path.Intervals; k++)
        {
            if (k == 0 || !inOneShot)
            {
                Flight<TModel>.StartAt(path[k], points);
            }

            int steps = plan.Steps[k] *= 2;
            double parameter = plan.Parameters[path.Phases[k]];
            flight.Enter(path, k, parameter, 1.0 / steps, points);
            _scoring.Enter(transcription, k);
            for (int step = 0; step < steps;)
            {
                // The batches are about equal, and each one's last point is also the first of the next.
                int begun = step, batches = (steps - step + Scoring.Batch - 2) / (Scoring.Batch - 1);
                Pair* point = points;
                for (int end = step + (steps - step) / batches; step < end; step++, point += variables)
                {
                    flight.Step(model, step, point, point + variables);
                }

                _scoring.Observe(model, transcription, points, step - begun + 1, parameter);
                Unrolled.Copy(points, point, (1L << (TModel.StateCount + TModel.ControlCount)) - 1);
            }

            foreach (int i in new Bits(path.EndsPhase(k) ? transcription.Problem.JumpingStates[path.Phases[k + 1]] : 0))
            {
                points[i] += transcription.Problem.Jumps[path.Phases[k + 1]][i];
            }

            double* node = path[k + 1], gaps = _gaps + (k + 1) * variables;
            for (nint i = 0; i < TModel.StateCount && inOneShot; i++)
            {
                double fine = Pair.First(points[i]);
                (node[i], gaps[i]) = (fine + 0.0, Math.Abs(fine - Pair.Second(points[i])));
            }
        }

        _scoring.Finish(model, transcription, ref plan);
    }

    /// <summary>
    /// The most by which the two flights differ in anything that a limit depends on, in tolerances. NaN if either is not finite.
    /// </summary>
    private readonly double Disagreement(in Transcription transcription, in Trajectory path)
    {
        // A state is a running sum, so if it is finite at the end, it was all along.
        (int states, nint variables) = (transcription.Problem.States, path.Variables);
        for (int i = 0; i < states; i++)
        {
            if (!double.IsFinite(_gaps[path.Intervals * variables + i]))
            {
                return double.NaN;
            }
        }

        double worst = 0;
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
                double slope = constraint.Purpose == Purpose.Guard ? GuardShare * (m == 0 ? constraint.Set.Sin : 1) : 1;
                for (nint k = Math.Max(reach.FirstNode, 1), end = member < states ? reach.EndNode : 0; k < end; k++)
                {
                    widest = double.MaxNative(widest, slope * _gaps[k * variables + member]);
                }
            }

            worst = double.MaxNative(worst, widest / constraint.Tolerance);
        }

        return worst;
    }
}
