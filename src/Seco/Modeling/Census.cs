using System.Runtime.CompilerServices;
using Seco.Memory;

namespace Seco.Modeling;

/// <summary>
/// What a model's declarations amount to: enough to check them and to size a workspace, without the room to store the constraints.
/// </summary>
internal struct Census
{
    public int Phases;
    public PerPhase<int> Intervals;
    public int Constraints;

    /// <summary>The latest phase in which a constraint begins.</summary>
    public int LatestScope;

    /// <summary>
    /// Rows of a subproblem: at the constraints' first nodes, in an interval of each phase, and in one of all phases.
    /// </summary>
    private int _rowsAtStarts;
    private PerPhase<int> _rowsInPhase;
    private int _rowsInAny;
    private LabelList _labels;
    private int _labelCount;

    public readonly int Nodes
    {
        get
        {
            int nodes = 1;
            foreach (int intervals in Intervals)
            {
                nodes += intervals;
            }

            return nodes;
        }
    }

    /// <summary>The most rows that the constraints' essential facets take, on the declared grid or a replan's.</summary>
    /// <param name="mostSplit">The most intervals that a replan's grid has if it splits any.</param>
    public readonly int Rows(int mostSplit)
    {
        int onOwn = 0;
        for (int p = 0; p < Phases; p++)
        {
            onOwn += Intervals[p] * _rowsInPhase[p];
        }

        return _rowsAtStarts + Math.Max(onOwn, mostSplit * _rowsInAny);
    }

    public readonly bool HasGridOf(in Description other)
    {
        bool isSame = Phases == other.PhaseCount;
        for (int p = 0; p < Phases; p++)
        {
            isSame &= Intervals[p] == other.Phases[p].Intervals;
        }

        return isSame;
    }

    /// <summary>Counts a constraint. Returns false if its label is one too many.</summary>
    public bool Add(in Constraint constraint)
    {
        int atNode = constraint.Set.Kind is SetKind.Fixed or SetKind.Rate ? constraint.Set.Count : constraint.Set.Faces;
        int inInterval = constraint.Place != Place.Throughout ? 0 : atNode + (constraint.CanPeakBetweenNodes ? 1 : 0);
        for (int p = Math.Max(constraint.FirstPhase, 0); p <= Math.Min(constraint.LastPhase, Capacity.Phases - 1); p++)
        {
            _rowsInPhase[p] += inInterval;
        }

        // A target that yields takes a second constraint, at the start.
        int copies = constraint.Rank == Rank.Target ? 2 : 1;
        _rowsAtStarts += copies * atNode;
        _rowsInAny += inInterval;
        Constraints += copies;
        LatestScope = Math.Max(LatestScope, constraint.FirstPhase);

        // The new label also ends the search.
        int first = 0;
        for (_labels[_labelCount] = constraint.Label; _labels[first] != constraint.Label;)
        {
            first++;
        }

        _labelCount += first == _labelCount && first < Capacity.Labels ? 1 : 0;
        return first < Capacity.Labels;
    }

    [InlineArray(Capacity.Labels + 1)]
    private struct LabelList
    {
        private int _first;
    }
}
