using System.Runtime.CompilerServices;
using Seco.Modeling;
using Seco.Verification;

namespace Seco.Sequential;

/// <summary>What a plan gives up.</summary>
internal struct Loss
{
    /// <summary>The failed check that ranks highest, and among equals the one that is furthest off in scaled units.</summary>
    public Check Check;
    public Rank Rank;

    /// <summary>For each rank, its worst excess in tolerances. A bound that only lost its margin counts under the lowest.</summary>
    private PerRank _severities;

    /// <param name="problem">The true limits.</param>
    /// <param name="scores">A path's checks against them.</param>
    /// <param name="isRanked">
    /// Whether ranks count. They do not for an iterate that has not settled, since that breaks many limits a little. Guards are then
    /// left out, as their excess is no distance.
    /// </param>
    public static Loss Of(in Description problem, in Scorecard scores, bool isRanked)
    {
        (Loss loss, double furthest) = (default, 0);
        foreach (ref readonly Check check in scores.Checks[..scores.Count])
        {
            foreach (ref readonly Constraint constraint in problem.Constraints[..problem.ConstraintCount])
            {
                Rank rank = constraint.Rank == Rank.Never || !isRanked ? default : constraint.Rank;
                if (constraint.Label == check.Label && !check.Passed && (isRanked || constraint.Purpose != Purpose.Guard))
                {
                    double distance = check.Excess / problem.Scales[constraint.Set.Members[0]];
                    loss._severities[(int)rank] = Math.Max(loss._severities[(int)rank], check.Severity);
                    if (rank > loss.Rank || (rank == loss.Rank && !(distance <= furthest)))
                    {
                        (loss.Check, loss.Rank, furthest) = (check, rank, distance);
                    }
                }
            }
        }

        return loss;
    }

    /// <summary>The highest rank decides in which the two differ by a tolerance or more.</summary>
    public readonly bool IsLessThan(in Loss other)
    {
        int rank = (int)Rank.Last;
        while (rank > 0 && Math.Abs(_severities[rank] - other._severities[rank]) < 1)
        {
            rank--;
        }

        return _severities[rank] < other._severities[rank];
    }

    [InlineArray((int)Rank.Never)]
    private struct PerRank
    {
        private double _first;
    }
}
