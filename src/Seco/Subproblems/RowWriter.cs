using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>Turns one constraint's facets into rows.</summary>
/// <param name="problem">The problem.</param>
/// <param name="index">The constraint.</param>
/// <param name="inTolerances">
/// Whether a row's unit is its limit's tolerance, so that when not everything can be met the error goes where it is allowed.
/// Otherwise it is the scaled distance.
/// </param>
/// <param name="rows">Receives them.</param>
internal readonly unsafe ref struct RowWriter(ref readonly Description problem, int index, bool inTolerances, ref Rows rows)
{
    /// <summary>Each node has a key for each facet of a constraint, and after all of those each interval has two.</summary>
    private const int KeysPerConstraint = (Facets.Most + 2) * Capacity.Nodes;

    /// <summary>
    /// A limit with no tolerance is aimed this scaled distance inside. No tolerance counts as finer than a hundredth of it.
    /// </summary>
    private const double Margin = 1e-5;

    public readonly ref readonly Description Problem = ref problem;
    public readonly ref readonly Constraint Constraint = ref problem.Constraints[index];
    public readonly ref Rows Rows = ref rows;
    public readonly ulong Members = problem.Constraints[index].Set.MemberMask(0);
    private readonly int _index = index;
    private readonly bool _inTolerances = inTolerances;
    private readonly double _softness = rows.Softness / rows.Compliance;

    public bool Yields => Problem.Yields && Constraint.Rank != Rank.Never;

    public int NodeKey(int node) => _index * KeysPerConstraint + node * Facets.Most;

    public int IntervalKey(int interval) => NodeKey(Capacity.Nodes) + 2 * interval;

    /// <summary>Scales a facet's slopes, and returns the sum of their squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scale(Facet* facet)
    {
        double squares = 0;
        for (nint m = 0, count = Constraint.Set.Count; m < count; m++)
        {
            double slope = facet->Slopes[m] *= Problem.Scales.At(Constraint.Set.Members.At(m));
            squares += slope * slope;
        }

        return squares;
    }

    /// <summary>Appends a row, all but its coefficients. They are the scaled slopes times the row's <see cref="Row.Unit"/>.</summary>
    /// <param name="key">Its key.</param>
    /// <param name="node">Its node.</param>
    /// <param name="excess">The reference's excess over the limit.</param>
    /// <param name="squares">The squared length of the excess's scaled gradient.</param>
    /// <param name="isEquality">Whether the excess must be zero.</param>
    /// <param name="coefficients">Where its coefficients go.</param>
    /// <param name="whole">For one of several rows that make up a distance, that distance.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row* Add(int key, int node, double excess, double squares, bool isEquality, out float* coefficients, double whole = 0)
    {
        double size = Math.Sqrt(squares);
        double slack = Constraint.Slack > 0 ? double.MaxNative(Constraint.Slack, Margin / 100 * size) : Margin * size;
        double aim = Constraint.Slack > 0 || isEquality ? Constraint.Aim : -slack;

        // This is the slack squared, in a form that need not wait for the square root.
        double give = Constraint.Slack > 0
            ? double.MaxNative(Constraint.Slack * Constraint.Slack, Margin * Margin / 1e4 * squares) : Margin * Margin * squares;
        if (Yields)
        {
            // Each subproblem softens the row until the present excess pulls with its rank's force. So the excess itself is what is
            // minimized and not its square, and a limit that can be met is met.
            double beyond = Math.Max(Math.Max(isEquality ? Math.Abs(excess) : excess - aim, whole), Tuning.Knee * slack);
            double range = Constraint.Rank > Rank.Target ? Math.Min(size, Tuning.MostTolerances * slack) : size;
            give = beyond * range / (Rows.Compliance * Tuning.ForceOf(Constraint.Rank));
        }

        double length = _inTolerances ? Math.Sqrt(give + _softness * squares) : size;
        double unit = 1 / (length + Lanes.Tiny);
        Row* row = Rows.Add(key, out coefficients);
        (row->Node, row->Constraint, row->IsEquality, row->Place) = ((short)node, (byte)_index, isEquality, 0);
        row->Dual *= (float)length;
        row->Strain = Yields ? 0 : _inTolerances ? (float)(length / (slack + Lanes.Tiny)) : 1;
        (row->Bound, row->Size, row->Unit) = ((float)((aim - excess) * unit), (float)(size * unit), (float)unit);
        return row;
    }
}
