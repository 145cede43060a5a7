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
    public const int FewestIntervals = 6;

    /// <param name="planModel">The model that the stored plan was made for.</param>
    /// <param name="stored">The stored plan.</param>
    /// <param name="start">The present start.</param>
    /// <param name="transcription">Receives the reference.</param>
    /// <returns>The scaled distance of the start from the stored plan.</returns>
    public static double Draw<TModel>(in TModel planModel, in Plan stored, in Start start, ref Transcription transcription)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Trajectory old = ref stored.Path;
        ref Trajectory path = ref transcription.Path;
        (double time, double error) = Nearest(planModel, stored, transcription.Problem, start.Phase, start.Variables);
        int first = old.PhaseStart(start.Phase);
        double dilation = old.Dilations[start.Phase];
        while (first + 1 < old.PhaseEnds[start.Phase] && stored.Times[first + 1] - time < Sliver * dilation * old.Ratios[first])
        {
            first++;
        }

        path.Begin(start.Phase, start.Time, isInFlight: true);
        path.Dilations = old.Dilations;
        start.Variables[..path.Variables].CopyTo(new Span<double>(path[0], path.Variables));
        time = Math.Min(time, stored.Times[first + 1] - Sliver * dilation * old.Ratios[first]);
        int spare = Math.Min(FewestIntervals, transcription.Problem.Nodes - 1) - (old.Intervals - first);
        double piece = (stored.Times[old.Intervals] - time) / FewestIntervals;
        for (int k = first; k < old.Intervals; time = stored.Times[++k])
        {
            double length = stored.Times[k + 1] - time;
            int pieces = old.Phases[k] == start.Phase ? 1 + Math.Clamp((int)(length / piece - 0.5), 0, Math.Max(spare, 0)) : 1;
            spare -= pieces - 1;
            for (int i = 1; i <= pieces; i++)
            {
                path.Append(old.Phases[k], old.Phases[k] == start.Phase ? length / pieces / dilation : old.Ratios[k], old.IsHeld[k]);
                if (i < pieces)
                {
                    stored.Sample(planModel, time + length * i / pieces, path[path.Intervals]);
                }
            }

            Buffers.Copy(path[path.Intervals], old[k + 1], path.Variables);
        }

        return error;
    }

    /// <summary>Describes a moment of the flight as the start of a solve.</summary>
    public static Start At<TModel>(
        in TModel model, in Description problem, ref PlanStore plans, Moment moment, ReadOnlySpan<double> now)
        where TModel : unmanaged, IModel<TModel>
    {
        var start = new Start { IsInFlight = true, Phase = moment.Phase, Time = moment.Time };
        now.CopyTo(start.Variables);

        // A trigger fires on the state, so a vehicle that has crossed its level is in the triggered phase whatever it reports.
        while (start.Phase + 1 < problem.PhaseCount && !problem.TriggerOf(start.Phase + 1).IsEmpty
            && Excess.At(model, problem.TriggerOf(start.Phase + 1)[0].Set, (double*)&start.Variables, 0) >= 0)
        {
            start.Phase++;
        }

        // Only the stored plan tells when a phase began, and which way round an angle has come.
        ref Plan stored = ref plans.Stored;
        problem.Unwind(start.Variables, problem.Origins);
        if (plans.HasStored && stored.Path.FirstPhase <= start.Phase)
        {
            int node = stored.Path.PhaseStart(start.Phase);
            while (node + 1 < stored.Path.PhaseEnds[start.Phase] && stored.Times[node + 1] <= start.Time)
            {
                node++;
            }

            problem.Unwind(start.Variables, new(stored.Path[node], problem.States));
            double before = start.Phase == stored.Path.FirstPhase ? stored.Path.Elapsed : 0;
            start.Elapsed = Math.Max(start.Time - stored.Times[stored.Path.PhaseStart(start.Phase)] + before, 0);
        }

        return start;
    }

    /// <summary>
    /// The time at which the stored plan, within one phase, passes closest to the state, and how close. Going by state instead of by
    /// the clock suits a vehicle that runs early or late. It takes the nearest node, then slides along the flown path.
    /// </summary>
    private static (double Time, double Distance) Nearest<TModel>(
        in TModel planModel, in Plan stored, in Description problem, int phase, ReadOnlySpan<double> now)
        where TModel : unmanaged, IModel<TModel>
    {
        // A slide's error is of the order of its scaled length squared, so none need follow one this short.
        const double Near = 0.03;
        const int Slides = 3;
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
            stored.Sample(planModel, time, point);
            Integrator.Rates(planModel, (Scalar*)point, stored.Parameters[phase], (Scalar*)rates);
            double along = 0, speed = Lanes.Tiny, squares = 0;
            for (int i = 0; i < problem.States; i++)
            {
                (double rate, double offset) = (rates[i] / problem.Scales[i], (now[i] - point[i]) / problem.Scales[i]);
                (along, speed, squares) = (along + rate * offset, speed + rate * rate, squares + offset * offset);
            }

            time = double.MinNumber(double.MaxNumber(time + along / speed, stored.Times[first]), stored.Times[last]);
            least = squares - along * along / speed;
            if (along * along < Near * Near * speed)
            {
                break;
            }
        }

        return (time, Math.Sqrt(double.MaxNumber(least, 0)));
    }
}
