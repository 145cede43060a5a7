using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Subproblems;

/// <summary>One phase's dilation factor, as a scaled step from the reference.</summary>
internal struct Dilation
{
    /// <summary>The phase's intervals.</summary>
    public int FirstNode;
    public int EndNode;

    /// <summary>Seconds of the whole phase in one scaled unit.</summary>
    public double Duration;
    public double Cost;
    public double Weight;
    public double Lower;
    public double Upper;

    /// <summary>Writes a value at each of the phase's intervals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly unsafe void Spread(float* row, double value)
    {
        for (nint node = FirstNode; node < EndNode; node++)
        {
            row[node] = (float)value;
        }
    }
}

/// <summary>The dilation factors: the only variables that span several nodes.</summary>
internal struct Dilations
{
    public int FirstPhase;
    public int EndPhase;
    public PerPhase<Dilation> Phases;

    /// <summary>Whether the flight time is fixed, and if so by how many seconds the reference's must change.</summary>
    public bool HasFixedTotal;
    public double Total;

    public readonly int Count => EndPhase - FirstPhase;

    /// <summary>
    /// For a solver that keeps the total as a row: that row's change for a second, which makes it stiffer than any limit.
    /// </summary>
    public readonly double TotalUnit => 1e5 / Phases[EndPhase - 1].Duration;

    /// <summary>Sets everything but the weights, for steps from the reference.</summary>
    public void Centre(in Transcription transcription)
    {
        ref readonly Description problem = ref transcription.Problem;
        ref readonly Trajectory path = ref transcription.Path;
        (FirstPhase, EndPhase) = (path.FirstPhase, problem.PhaseCount);
        (HasFixedTotal, Total) = (problem.EndTime > 0, problem.EndTime - path.StartTime);
        double mean = MeanSharedInterval(problem, path);
        for (int p = FirstPhase; p < EndPhase; p++)
        {
            ref readonly DilationRange range = ref transcription.Placement.Dilations[p];
            ref Dilation phase = ref Phases[p];
            (phase.FirstNode, phase.EndNode) = (path.PhaseStart(p), path.PhaseEnds[p]);
            phase.Duration = problem.Phases[p].TypicalDuration;
            phase.Cost = problem.CostSign == 0 ? phase.Duration / problem.CostScale : 0;
            double fair =
                path.IsInFlight && p == FirstPhase ? 0 : double.MinNative(problem.Phases[p].LeastShare * mean, range.Greatest);
            phase.Lower = (double.MaxNative(range.Least, fair) - path.Dilations[p]) / range.Scale;
            phase.Upper = (range.Greatest - path.Dilations[p]) / range.Scale;
            Total -= path.Dilations[p] / range.Scale * phase.Duration;
        }
    }

    /// <summary>The phase of the interval that starts at a node. The last node counts to the last phase.</summary>
    public readonly int PhaseOf(int node)
    {
        int phase = FirstPhase;
        while (phase + 1 < EndPhase && node >= Phases[phase].EndNode)
        {
            phase++;
        }

        return phase;
    }

    /// <summary>Projects steps on the bounds and the fixed total together, in the metric of the weights.</summary>
    public readonly void Project(ref PerPhase<double> steps)
    {
        // Each round spreads what is missing over the free phases, then pins those on the side that overshot more, which is where
        // the exact projection has them.
        uint pinned = 0;
        for (int round = 0; round < Count && HasFixedTotal; round++)
        {
            double missing = Total, give = double.Epsilon, overshoot = 0;
            for (int p = FirstPhase; p < EndPhase; p++)
            {
                ref Dilation phase = ref Phases.At(p);
                missing -= phase.Duration * steps.At(p);
                give += (pinned >> p & 1) == 0 ? phase.Duration * phase.Duration / phase.Weight : 0;
            }

            for (int p = FirstPhase; p < EndPhase; p++)
            {
                steps.At(p) += (pinned >> p & 1) == 0 ? missing / give * Phases.At(p).Duration / Phases.At(p).Weight : 0;
                overshoot += Phases.At(p).Duration * (steps.At(p) - Clamp(p, steps.At(p)));
            }

            if (overshoot == 0)
            {
                break;
            }

            for (int p = FirstPhase; p < EndPhase; p++)
            {
                if (overshoot * (steps.At(p) - Clamp(p, steps.At(p))) > 0)
                {
                    steps.At(p) = Clamp(p, steps.At(p));
                    pinned |= 1u << p;
                }
            }
        }

        for (int p = FirstPhase; p < EndPhase; p++)
        {
            steps.At(p) = Clamp(p, steps.At(p));
        }
    }

    /// <summary>The mean dilation factor over the intervals of the phases that have a <see cref="Phase.LeastShare"/>.</summary>
    private static double MeanSharedInterval(in Description problem, in Trajectory path)
    {
        double duration = 0, count = double.Epsilon;
        for (int p = path.FirstPhase; p < problem.PhaseCount; p++)
        {
            double span = problem.Phases[p].LeastShare > 0 ? path.Span(p) : 0;
            duration += span * path.Dilations[p];
            count += span;
        }

        return duration / count;
    }

    private readonly double Clamp(int phase, double step) =>
        double.MinNative(double.MaxNative(step, Phases.At(phase).Lower), Phases.At(phase).Upper);
}
