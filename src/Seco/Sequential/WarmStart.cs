using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>
/// Begins a replan from what is left of the stored plan. The new grid keeps that plan's remaining nodes and shortens only the
/// first interval, so a vehicle that is on the plan starts at the optimum.
/// </summary>
internal static unsafe class WarmStart
{
    /// <summary>Less of an interval than this is merged into the next, or else stretched to this.</summary>
    private const double Sliver = 0.02;

    /// <summary>
    /// With fewer intervals left than this, those of the present phase are split, so that the controls can still steer every
    /// state.
    /// </summary>
    private const int FewestIntervals = 6;

    public static void Draw<TModel>(Header<TModel>* header, in Moment moment, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        Workspace* workspace = &header->Workspace;
        ref Plan stored = ref workspace->Plans.Stored;
        ref Trajectory old = ref stored.Path;
        ref Trajectory path = ref workspace->Form.Path;
        double time = Nearest(header, moment.Phase, now);
        int first = old.PhaseStart(moment.Phase);
        double dilation = old.Dilations[moment.Phase];
        while (first + 1 < old.PhaseEnds[moment.Phase] && stored.Times[first + 1] - time < Sliver * dilation * old.Ratios[first])
        {
            first++;
        }

        path.Begin(moment.Phase, moment.Time, isInFlight: true);
        path.Dilations = old.Dilations;
        Buffers.Copy(path[0], now, path.Variables);
        time = Math.Min(time, stored.Times[first + 1] - Sliver * dilation * old.Ratios[first]);
        int spare = Math.Min(FewestIntervals, workspace->Form.Problem.Nodes - 1) - (old.Intervals - first);
        double piece = (stored.Times[old.Intervals] - time) / FewestIntervals;
        for (int k = first; k < old.Intervals; time = stored.Times[++k])
        {
            double length = stored.Times[k + 1] - time;
            int pieces = old.Phases[k] == moment.Phase ? 1 + Math.Clamp((int)(length / piece - 0.5), 0, Math.Max(spare, 0)) : 1;
            spare -= pieces - 1;
            for (int i = 1; i <= pieces; i++)
            {
                path.Append(old.Phases[k], old.Phases[k] == moment.Phase ? length / pieces / dilation : old.Ratios[k], old.IsHeld[k]);
                if (i < pieces)
                {
                    stored.Sample(header->PlanModel, time + length * i / pieces, path[path.Intervals]);
                }
            }

            Buffers.Copy(path[path.Intervals], old[k + 1], path.Variables);
        }
    }

    /// <summary>
    /// A trigger fires on the state, so a vehicle that has crossed its level is in the triggered phase whatever it reports.
    /// </summary>
    public static int TruePhase<TModel>(in TModel model, in Description problem, int phase, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        while (phase + 1 < problem.PhaseCount && problem.Triggers[phase + 1] > 0
            && Excess.At(model, problem.Constraints[problem.Triggers[phase + 1] - 1].Set, now) >= 0)
        {
            phase++;
        }

        return phase;
    }

    /// <summary>
    /// The time at which the stored plan, within one phase, passes closest to the state. Going by state instead of by the clock
    /// suits a vehicle that runs early or late. It takes the nearest node, then slides along the flown path.
    /// </summary>
    private static double Nearest<TModel>(Header<TModel>* header, int phase, double* now)
        where TModel : unmanaged, IModel<TModel>
    {
        // A slide's error is of the order of its scaled length squared, so none need follow one this short.
        const double Near = 0.03;
        const int Slides = 3;
        ref Plan stored = ref header->Workspace.Plans.Stored;
        ref Description problem = ref header->Workspace.Form.Problem;
        (int first, int last) = (stored.Path.PhaseStart(phase), stored.Path.PhaseEnds[phase]);
        double time = stored.Times[first], least = double.PositiveInfinity;
        for (int k = first; k <= last; k++)
        {
            double distance = 0;
            for (int i = 0; i < problem.States; i++)
            {
                double offset = (now[i] - stored.Path[k][i]) / problem.Scales[i];
                distance += offset * offset;
            }

            (time, least) = distance < least ? (stored.Times[k], distance) : (time, least);
        }

        double* point = stackalloc double[Capacity.Variables];
        double* rates = stackalloc double[Capacity.States];
        for (int slide = 0; slide < Slides; slide++)
        {
            stored.Sample(header->PlanModel, time, point);
            Integrator.Rates(header->PlanModel, (Scalar*)point, stored.Parameters[phase], (Scalar*)rates);
            double along = 0, speed = Lanes.Tiny;
            for (int i = 0; i < problem.States; i++)
            {
                double weighted = rates[i] / (problem.Scales[i] * problem.Scales[i]);
                along += weighted * (now[i] - point[i]);
                speed += weighted * rates[i];
            }

            time = double.MinNumber(double.MaxNumber(time + along / speed, stored.Times[first]), stored.Times[last]);
            if (along * along < Near * Near * speed)
            {
                break;
            }
        }

        return time;
    }
}
