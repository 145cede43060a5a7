using Seco.Modeling;

namespace Seco.Subproblems;

/// <summary>
/// A cost that draws the last phase's controls away from their limits. An optimum saturates them, so a replan from a noisy state could
/// only buy what it lacks with a longer flight. The cost fades as a node comes near, which hands the next replans what was held back.
/// </summary>
internal static unsafe class Backoff
{
    /// <summary>Adds it, for each box or ball of controls, to a subproblem that has its weights.</summary>
    /// <param name="transcription">The problem and the reference.</param>
    /// <param name="level">Twice the share of the cost that a steering control pays for a whole phase on its limit.</param>
    /// <param name="subproblem">The subproblem.</param>
    public static void Add(in Transcription transcription, double level, ref Subproblem subproblem)
    {
        ref readonly Description problem = ref transcription.Problem;
        for (int c = 0; c < problem.ConstraintCount; c++)
        {
            ref readonly Constraint constraint = ref problem.Constraints[c];
            if (constraint is { HasStates: false, Set.Kind: SetKind.Box or SetKind.Ball })
            {
                Add(transcription, constraint.Set, transcription.Placement.Reaches[c], level, ref subproblem);
            }
        }
    }

    private static void Add(in Transcription transcription, in Set set, in Reach reach, double level, ref Subproblem subproblem)
    {
        ref readonly Trajectory path = ref transcription.Path;
        int last = transcription.Problem.PhaseCount - 1;
        ref readonly Phase phase = ref transcription.Problem.Phases[last];

        // A range far from zero, such as a throttle's, leaves less to steer with, and counts for as much less.
        bool isBox = set.Kind == SetKind.Box;
        double radius = isBox ? (set.Upper - set.Lower) / 2 : set.Upper, largest = isBox ? Math.Max(set.Upper, -set.Lower) : radius;
        double time = 0;
        for (int k = 1; k < reach.EndNode && radius is > 0 and < double.PositiveInfinity; k++)
        {
            time += path.Length(k - 1);
            double weight = level * Math.Min(time / phase.TypicalDuration, 1) / (phase.Intervals * radius * largest);
            for (int m = 0; m < set.Count && k >= reach.FirstNode && path.Phases[k] == last; m++)
            {
                int j = set.Members[m], at = j * subproblem.Shape.Stride + k;
                double scale = transcription.Problem.Scales[j], offset = path[k][j] - (isBox ? set.Lower + radius : set.Values[m]);
                subproblem.Cost[at] += (float)(weight * scale * offset);
                subproblem.Weights[at] += (float)(weight * scale * scale);
            }
        }
    }
}
