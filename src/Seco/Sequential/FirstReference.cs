using Seco.Modeling;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>Where each attempt's first reference comes from.</summary>
internal static unsafe class FirstReference
{
    /// <summary>Returns the scaled distance of the start from the stored plan, if the reference is drawn from that.</summary>
    public static double Draw<TModel>(
        in Progress progress, in TModel model, in TModel planModel, ref PlanStore plans, ref Transcription transcription)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Start start = ref progress.Start;
        double startError = 0;
        switch (progress.Attempt)
        {
            case Attempt.Warm or Attempt.YieldingWarm or Attempt.Diverting:
                startError = WarmStart.Draw(planModel, plans.Stored, start, ref transcription);
                break;
            case Attempt.Resumed:
                transcription.Path.CopyFrom(plans.Best.Path);
                break;
            case Attempt.Lingering:
                transcription.Path.CopyFrom(plans.Best.Path);
                foreach (ref double dilation in transcription.Path.Dilations)
                {
                    dilation *= Tuning.Lingering;
                }

                break;
            case Attempt.Overhead:
                ColdStart.DrawShort(model, start, start.Variables, further: 0, ref transcription);
                break;
            case Attempt.YieldingCold when plans.HasBest:
                var landing = new ReadOnlySpan<double>(plans.Best.Path[plans.Best.Path.Intervals], TModel.StateCount);
                ColdStart.DrawShort(model, start, landing, further: progress.LandingScale, ref transcription);
                break;
            case Attempt.Falling:
                ColdStart.DrawFall(model, start, ref transcription, ref plans.Trial.Path);
                break;
            case Attempt.Settling:
                break;
            default:
                ColdStart.Draw(model, start, progress.Attempt == Attempt.SecondGuess ? 1 : 0, ref transcription);
                break;
        }

        if (progress.Attempt is Attempt.Diverting or Attempt.Lingering)
        {
            // The start's controls are given, and would overshoot a limit in an interval that grew with the rest.
            transcription.Path.Ratios[0] /= Tuning.Lingering;
        }

        transcription.Path.Elapsed = start.Elapsed;
        return startError;
    }
}
