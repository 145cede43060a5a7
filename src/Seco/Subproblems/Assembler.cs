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
internal readonly record struct RowTerms(double Horizon, int PreferredRows = 0, bool IsEssentialOnly = false, bool IsAtNodesOnly = false);

/// <summary>
/// Fills a subproblem's cost and constraints about the reference. Its dynamics are the discretizer's, and its weights the trust
/// region's.
/// </summary>
internal unsafe struct Assembler
{
    public Boxes Boxes;
    private ProjectedSets _sets;

    /// <summary>Whether sets are kept by projection where they can be, as in the paper, and not by rows.</summary>
    private bool _projects;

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

    /// <summary>Writes the bounds, sets and rows about a reference that has just been discretized.</summary>
    /// <param name="model">The model.</param>
    /// <param name="transcription">The problem and the reference.</param>
    /// <param name="flown">Gives the rows between the nodes, unless it took a single step.</param>
    /// <param name="terms">Which rows to write.</param>
    /// <param name="subproblem">Holds the dynamics, and receives the rest.</param>
    public readonly void Build<TModel, T>(
        in TModel model, in Transcription transcription, in Discretizer flown, in RowTerms terms, ref Subproblem subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Boxes.Centre(transcription, _projects ? 0 : TModel.StateCount, ref subproblem);
        subproblem.Dilations.Centre(transcription);
        if (_projects)
        {
            ProjectedSets.Centre(transcription, Boxes, ref subproblem);
        }

        int most = terms.Horizon > 0 && terms.PreferredRows > 0 ? terms.PreferredRows : int.MaxValue;
        WriteRows<TModel, T>(model, transcription, flown, terms, most, ref subproblem);
        if (subproblem.Rows.Count > most)
        {
            WriteRows<TModel, T>(model, transcription, flown, terms with { Horizon = 0 }, int.MaxValue, ref subproblem);
        }

        // The essential facets always fit, so no limit goes without its row.
        if (subproblem.Rows.HasOverflowed)
        {
            WriteRows<TModel, T>(model, transcription, flown, terms with { IsEssentialOnly = true }, int.MaxValue, ref subproblem);
        }
    }

    /// <summary>Stops soon after it has written more than <paramref name="most"/>.</summary>
    private readonly void WriteRows<TModel, T>(
        in TModel model, in Transcription transcription, in Discretizer flown, in RowTerms terms, int most, ref Subproblem subproblem)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        subproblem.Rows.Clear();
        for (int c = 0; c < transcription.Problem.ConstraintCount && subproblem.Rows.Count <= most; c++)
        {
            ref readonly Constraint constraint = ref transcription.Problem.Constraints[c];
            ref readonly Reach reach = ref transcription.Placement.Reaches[c];
            if (!reach.IsImposed || reach.EndNode == 0 || (constraint.IsControlBox && !_projects))
            {
                continue;
            }

            var writer = new RowWriter(in transcription.Problem, c, inTolerances: !_projects, ref subproblem.Rows);
            var rows = new NodeRows(in transcription, writer, in reach, terms);
            SetKind kind = constraint.Set.Kind;
            for (int k = reach.FirstNode, end = kind == SetKind.Rate ? reach.EndInterval : reach.EndNode; k < end; k++)
            {
                if ((_projects && _sets.IsProjected[k * transcription.Problem.ConstraintCount + c]) || rows.IsFar(k))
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
                    rows.Fix(Boxes.Fixers + k * transcription.Path.Variables, c, k);
                }
                else if (!Boxes.AreFixed(writer.Members, k) || writer.Yields)
                {
                    rows.Bound(model, k);
                }
            }

            if (flown.Steps > 1 && !terms.IsAtNodesOnly && constraint.CanPeakBetweenNodes)
            {
                new PeakRows(in transcription, in flown, in subproblem.Dynamics, writer).Write<TModel, T>(
                    model, reach, hasRoom: !terms.IsEssentialOnly);
            }
        }
    }
}
