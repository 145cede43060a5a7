using Seco.Memory;
using Seco.Modeling;

namespace Seco.Sequential;

/// <summary>
/// A search on a fine grid starts on some of its nodes, few enough for the active-set method, and leaves the fine one only the last
/// steps. An interval of the coarse grid has the number of fine ones in it as its ratio, so both have the same dilation factors.
/// </summary>
internal static unsafe class CoarseGrid
{
    /// <summary>A phase is left at least so many intervals.</summary>
    private const int FewestIntervals = 4;

    /// <summary>Thins out a reference on the declared grid to about so many nodes, if it has more.</summary>
    public static void Coarsen(ref Trajectory path, int mostNodes)
    {
        if (path.Nodes <= mostNodes)
        {
            return;
        }

        // A phase may keep two more nodes than its share: one where the hold changes, and one at its end.
        int phases = path.Phases[path.Intervals] + 1 - path.FirstPhase, intervals = path.Intervals;
        int widest = intervals / Math.Max(mostNodes - 2 * phases, 1) + 1;
        PerPhase<int> ends = path.PhaseEnds;
        (path.Nodes, path.IsCoarse) = (1, true);
        for (int first = 0, last = 1; last <= intervals; last++)
        {
            (int phase, bool isHeld) = (path.Phases[last - 1], path.IsHeld[last - 1]);
            int width = Math.Min(widest, (ends[phase] - (phase > 0 ? ends[phase - 1] : 0)) / FewestIntervals);
            if (last - first >= width || last == ends[phase] || path.IsHeld[last] != isHeld)
            {
                // Appending writes to the new last node as well, which may be the fine grid's next.
                (byte nextPhase, bool isNextHeld) = (path.Phases[last], path.IsHeld[last]);
                path.Append(phase, last - first, isHeld);
                Buffers.Copy(path[path.Intervals], path[first = last], path.Variables);
                (path.Phases[last], path.IsHeld[last]) = (nextPhase, isNextHeld);
            }
        }
    }

    /// <summary>Puts the nodes back. Their controls are the coarse grid's, and their states are flown from its nodes.</summary>
    public static void Refine<TModel>(in TModel model, ref Transcription transcription, ref Trajectory scratch)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Trajectory path = ref transcription.Path;
        scratch.CopyFrom(path);
        path.Begin(scratch.FirstPhase, scratch.StartTime, scratch.IsInFlight);
        (path.Dilations, path.Elapsed) = (scratch.Dilations, scratch.Elapsed);
        var guess = new Guess(ref transcription, attempt: 0);
        for (int k = 0; k < scratch.Intervals; k++)
        {
            for (int i = 1, count = (int)scratch.Ratios[k]; i <= count; i++)
            {
                path.Append(scratch.Phases[k], 1, scratch.IsHeld[k]);
                double share = i == count ? 1 : scratch.IsHeld[k] ? 0 : (double)i / count;
                for (int j = 0; j < path.Variables; j++)
                {
                    path[path.Intervals][j] = (1 - share) * scratch[k][j] + share * scratch[k + 1][j];
                }

                if (i < count)
                {
                    guess.Fly(model, path.Intervals - 1, steps: 1);
                }
            }
        }
    }
}
