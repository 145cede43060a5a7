using Seco.Modeling;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>Where each attempt's first reference comes from.</summary>
internal static unsafe class FirstReference
{
    /// <summary>Returns the scaled distance of the start from the stored plan, if the reference is drawn from that.</summary>
    public static double Draw<TModel>(
        Attempt attempt, bool isWarm, in TModel model, in TModel planModel, ref PlanStore plans, in Start start,
        ref Transcription transcription)
        where TModel : unmanaged, IModel<TModel>
    {
        double startError = 0;
        switch (attempt)
        {
            case Attempt.Warm or Attempt.YieldingWarm or Attempt.Holding when isWarm:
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
            case Attempt.Overhead or Attempt.Holding:
                ColdStart.DrawShort(model, start, start.Variables, further: 0, ref transcription);
                break;
            case Attempt.YieldingCold when plans.HasBest:
                double* landing = plans.Best.Path[plans.Best.Path.Intervals];
                Concessions.ReadScaledFor(model, landing, ref transcription.Problem);
                ColdStart.DrawShort(model, start, new(landing, TModel.StateCount), further: 1, ref transcription);
                break;
            case Attempt.Falling:
                ColdStart.DrawFall(model, start, ref transcription);
                break;
            default:
                ColdStart.Draw(model, start, attempt == Attempt.SecondGuess ? 1 : 0, ref transcription);
                break;
        }

        transcription.Path.Elapsed = start.Elapsed;
        return startError;
    }
}
