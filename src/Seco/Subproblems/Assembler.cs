using System.Runtime.CompilerServices;
using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>Which rows a subproblem gets.</summary>
/// <param name="Horizon">Limits further than this scaled distance from the reference are left out.</param>
/// <param name="PreferredRows">Unless it is zero: with more rows than this, limits that are merely near are left out too.</param>
/// <param name="IsEssentialOnly">Whether a limit gets just the rows that describe it exactly near the reference.</param>
/// <param name="IsAtNodesOnly">Whether the rows between the nodes are left out.</param>
internal readonly record struct RowTerms(
    double Horizon, int PreferredRows = 0, bool IsEssentialOnly = false, bool IsAtNodesOnly = false);

/// <summary>
/// Fills a subproblem's cost and constraints about the reference. Its dynamics are the discretizer's, and its weights the trust
/// region's.
/// </summary>
internal unsafe struct Assembler
{
    /// <summary>An ordinary subproblem has fewer.</summary>
    private const int RowsPerNode = 5;

    public Boxes Boxes;
    private ProjectedSets _sets;

    /// <summary>Whether sets are kept by projection where they can be, as in the paper, and not by rows.</summary>
    private bool _projects;

    /// <summary>The rows that are being listed, and the constraint whose turn it is.</summary>
    private RowTerms _terms;
    private int _next;

    public void Carve(ref Carver memory, in Shape shape, int constraints)
    {
        Boxes.Carve(ref memory, shape);
        _sets.Carve(ref memory, shape, constraints);
    }

    /// <summary>Sets what stays the same while an attempt keeps its grid.</summary>
    public void Begin(in Transcription transcription, bool projects, ref Subproblem subproblem)
    {
        ref readonly Description problem = ref transcription.Problem;
        _projects = projects;
        Boxes.Fix(transcription, projects ? 0 : problem.States);
        if (projects)
        {
            _sets.Claim(transcription, Boxes, ref subproblem);
        }

        for (int c = 0; c < problem.ConstraintCount && !projects; c++)
        {
            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            bool isBox = problem.Constraints[c] is { IsControlBox: true, Set.Kind: SetKind.Box } && reach.IsImposed;
            for (int k = reach.FirstNode; k < reach.EndNode && isBox; k++)
            {
                Boxes.Narrow(problem.Constraints[c].Set, reach.AllowanceAt(k), k);
            }
        }

        Boxes.ClampControls(transcription.Path, problem.States);
        Boxes.Centre(transcription, 0, ref subproblem);
        subproblem.Dilations.Centre(transcription);
        subproblem.Cost[problem.CostState * subproblem.Shape.Stride] = (float)-problem.CostSlope;
        subproblem.Cost[problem.CostState * subproblem.Shape.Stride + transcription.Path.Intervals] = (float)problem.CostSlope;
    }

    /// <summary>Writes the bounds and sets about a reference that has just been discretized, and begins to list its rows.</summary>
    public void Centre(in Transcription transcription, in RowTerms terms, ref Subproblem subproblem)
    {
        Boxes.Centre(transcription, _projects ? 0 : transcription.Problem.States, ref subproblem);
        subproblem.Dilations.Centre(transcription);
        if (_projects)
        {
            ProjectedSets.Centre(transcription, Boxes, ref subproblem);
        }

        Restart(terms, ref subproblem.Rows);
    }

    /// <summary>
    /// Lists rows for about as long as an ordinary subproblem's all take, and returns whether that finished them. A list that grows
    /// too long is begun again with fewer, at most twice.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="transcription">The problem and the reference.</param>
    /// <param name="flown">Gives the rows between the nodes, unless it took a single step.</param>
    /// <param name="subproblem">Holds the dynamics, and receives the rows.</param>
    public bool List<TModel, T>(in TModel model, in Transcription transcription, in Discretizer flown, ref Subproblem subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref Rows rows = ref subproblem.Rows;
        for (int left = RowsPerNode * transcription.Path.Nodes; _next < transcription.Problem.ConstraintCount && left > 0; _next++)
        {
            left -= Write<TModel, T>(model, transcription, flown, _next, ref subproblem);
            bool isTooLong = _terms.Horizon > 0 && _terms.PreferredRows > 0 && rows.Count > _terms.PreferredRows;
            if (isTooLong || (rows.HasOverflowed && !_terms.IsEssentialOnly))
            {
                // The essential facets always fit, so no limit goes without its row.
                Restart(isTooLong ? _terms with { Horizon = 0 } : _terms with { IsEssentialOnly = true }, ref rows);
                return false;
            }
        }

        return _next == transcription.Problem.ConstraintCount;
    }

    private void Restart(in RowTerms terms, ref Rows rows)
    {
        (_terms, _next) = (terms, 0);
        rows.Clear();
    }

    /// <summary>Writes one constraint's rows, and returns how many rows that work is worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Write<TModel, T>(
        in TModel model, in Transcription transcription, in Discretizer flown, int index, ref Subproblem subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref readonly Constraint constraint = ref transcription.Problem.Constraints[index];
        ref readonly Reach reach = ref transcription.Placement.Reaches[index];
        if (!reach.IsImposed || reach.EndNode == 0 || (constraint.IsControlBox && !_projects))
        {
            return 0;
        }

        var writer = new RowWriter(in transcription.Problem, index, inTolerances: !_projects, ref subproblem.Rows);
        var rows = new NodeRows(in transcription, writer, in reach, _terms);
        (SetKind kind, int before) = (constraint.Set.Kind, subproblem.Rows.Count);
        for (int k = reach.FirstNode, end = kind == SetKind.Rate ? reach.EndInterval : reach.EndNode; k < end; k++)
        {
            if ((_projects && _sets.IsProjected[k * transcription.Problem.ConstraintCount + index]) || rows.IsFar(k))
            {
                continue;
            }

            if (kind == SetKind.Rate && constraint.Set.PathIndex > 0 && !transcription.Path.IsHeld[k])
            {
                rows.LimitTravel<TModel>(k);
            }
            else if (kind == SetKind.Rate)
            {
                rows.LimitRate(k);
            }
            else if (kind == SetKind.Fixed)
            {
                rows.Fix(Boxes.Fixers + k * transcription.Path.Variables, index, k);
            }
            else if (!Boxes.AreFixed(writer.Members, k) || writer.Yields)
            {
                rows.Bound(model, k);
            }
        }

        int searched = 0;
        if (flown.Steps > 1 && !_terms.IsAtNodesOnly && constraint.CanPeakBetweenNodes)
        {
            searched = new PeakRows(in transcription, in flown, in subproblem.Dynamics, writer).Write<TModel, T>(
                model, reach, hasRoom: !_terms.IsEssentialOnly);
        }

        return subproblem.Rows.Count - before + searched;
    }
}
