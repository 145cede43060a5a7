using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Subproblems;

/// <summary>
/// Writes one constraint's rows at the nodes: each equality, and each facet that was active or lies within a horizon. A limit that a
/// step crosses unseen is violated at the next reference, and gets its row then.
/// </summary>
/// <param name="transcription">The problem and the reference.</param>
/// <param name="writer">The constraint, and where its rows go.</param>
/// <param name="reach">Where it applies.</param>
/// <param name="terms">Which facets to write.</param>
internal readonly unsafe ref struct NodeRows(
    ref readonly Transcription transcription, RowWriter writer, ref readonly Reach reach, in RowTerms terms)
{
    /// <summary>Nothing but its own set holds a control back, so that is listed from as far as any step can go.</summary>
    private const double ControlHorizon = 0.7;

    /// <summary>A step in the controls is several times one in the states, which the horizon is for.</summary>
    private const double TravelReach = 7;

    private readonly ref readonly Transcription _transcription = ref transcription;
    private readonly RowWriter _writer = writer;
    private readonly ref readonly Reach _reach = ref reach;
    private readonly double _near = terms.Horizon;
    private readonly int _facets =
        terms.IsEssentialOnly ? Facets.Essential(writer.Constraint.Set) : Facets.Count(writer.Constraint.Set);

    /// <summary>Adds an equality for each state that this constraint is the one to fix.</summary>
    public void Fix(byte* fixers, int index, int node)
    {
        ref readonly Set set = ref _writer.Constraint.Set;
        double squares = 0;
        for (int m = 0; m < set.Count && _writer.Problem.Yields; m++)
        {
            double miss = _transcription.Path[node][set.Members[m]] - set.Values[m];
            squares += miss * miss;
        }

        (int key, double distance) = (_writer.NodeKey(node), Math.Sqrt(squares));
        for (int m = 0; m < set.Count; m++)
        {
            int j = set.Members[m];
            if (j < _writer.Problem.States && fixers[j] == index)
            {
                double scale = _writer.Problem.Scales[j], miss = _transcription.Path[node][j] - set.Values[m];
                Row* row = _writer.Add(key + m, node, miss, scale * scale, isEquality: true, out float* coefficients, distance);
                row->Columns = 1ul << j;
                coefficients[j] = row->Size;
            }
        }
    }

    /// <summary>
    /// A quick test that spares most nodes of a box or of a ball of states, or intervals of one control's rate, their facets.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFar(int node)
    {
        ref readonly Set set = ref _writer.Constraint.Set;
        ref readonly Trajectory path = ref _transcription.Path;
        double* value = path[node] + set.Members[0];
        double room = set.Kind == SetKind.Box ? -Excess.OverBox(*value, set.Lower, set.Upper)
            : set.Kind == SetKind.Ball && !_writer.Constraint.HasControls
            ? set.Upper + _writer.Constraint.Aim - Excess.Distance(set, (Simd.Scalar*)path[node], 0).Value
            : set is { Kind: SetKind.Rate, Count: 1 } && !path.IsHeld[node]
            ? (set.Upper * path.Length(node) - Math.Abs(value[path.Variables] - *value)) / 2
            : 0;
        return room > _near * _writer.Problem.Scales.At(set.Members[0]) && !_writer.Rows.WasActive(_writer.NodeKey(node), Facets.Most);
    }

    public void Bound<TModel>(in TModel model, int node)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Constraint constraint = ref _writer.Constraint;
        ref readonly Set set = ref constraint.Set;
        (int key, bool isEquality) = (_writer.NodeKey(node), set.Kind == SetKind.PathEquality);
        double parameter = set.IsPath ? Placement.ParameterAt(_writer.Problem, constraint, _transcription.Path, node) : 0;
        double allowance = _reach.Allowance > 0 ? _reach.AllowanceAt(node) : 0;
        Facet facet;
        for (int f = 0; f < _facets; f++)
        {
            Facets.Find(model, set, _transcription.Path[node], parameter, f, &facet);
            double excess = facet.Excess - allowance, squares = _writer.Scale(&facet);

            bool isNeeded = isEquality || (constraint.HasControls && f < Facets.Essential(set)
                && excess * excess < ControlHorizon * ControlHorizon * squares);
            if (isNeeded || IsNear(excess - constraint.Aim, squares) || _writer.Rows.WasActive(key + f))
            {
                Row* row = _writer.Add(key + f, node, excess, squares, isEquality, out float* coefficients);
                row->Columns = _writer.Members;
                for (nint m = 0, count = set.Count; m < count; m++)
                {
                    coefficients[set.Members.At(m)] = (float)facet.Slopes[m] * row->Unit;
                }
            }

            if (f + 1 >= Facets.Essential(set) && !IsNear(-facet.Depth, set.Kind is SetKind.Cone or SetKind.ConeWithBall
                ? squares - facet.Slopes[0] * facet.Slopes[0] : squares) && !_writer.Rows.WasActive(key + f + 1, Facets.Most - f - 1))
            {
                return;
            }
        }
    }

    /// <summary>‖u[k+1] − u[k]‖ ≤ rate × length, which over a zero-order hold is an equality for each control.</summary>
    public void LimitRate(int interval)
    {
        ref readonly Set set = ref _writer.Constraint.Set;
        ref readonly Trajectory path = ref _transcription.Path;
        (int key, int toNext, bool isHeld) = (_writer.NodeKey(interval), _writer.Problem.Controls + 1, path.IsHeld[interval]);
        double* from = path[interval], to = path[interval + 1];
        double travel = isHeld ? 0 : set.Upper * path.Length(interval);
        Facet facet;
        for (int f = 0; f < (isHeld ? set.Count : _facets); f++)
        {
            for (int m = 0; m < set.Count; m++)
            {
                facet.Slopes[m] = isHeld ? m == f ? 1.0 : 0.0 : to[set.Members.At(m)] - from[set.Members.At(m)];
            }

            double excess = isHeld ? to[set.Members[f]] - from[set.Members[f]] : Facets.Normal(facet.Slopes, set.Count, f) - travel;

            // The change is the difference of two steps, so it can move twice as far.
            double squares = _writer.Scale(&facet);
            if (isHeld || IsNear(excess, 4 * squares) || _writer.Rows.WasActive(key + f))
            {
                Row* row = _writer.Add(key + f, interval, excess, squares, isHeld, out float* coefficients);
                row->Columns = _writer.Members | _writer.Members << toNext | 1ul << path.Variables;
                coefficients[path.Variables] = (float)(-travel / path.Dilations[path.Phases[interval]]
                    * _transcription.Placement.Dilations[path.Phases[interval]].Scale) * row->Unit;
                for (int m = 0; m < set.Count; m++)
                {
                    coefficients[set.Members[m]] = -(coefficients[set.Members[m] + toNext] = (float)facet.Slopes[m] * row->Unit);
                }
            }

            // The other facets are at least as far as the whole travel.
            if (!isHeld && !IsNear(-travel, 4 * squares) && !_writer.Rows.WasActive(key + f + 1, Facets.Most - f - 1))
            {
                return;
            }
        }
    }

    /// <summary>The same with the model's own measure of travel.</summary>
    public void LimitTravel<TModel>(int interval)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Set set = ref _writer.Constraint.Set;
        ref readonly Trajectory path = ref _transcription.Path;
        (int key, int toNext) = (_writer.NodeKey(interval), _writer.Problem.Controls + 1);
        double* slopes = stackalloc double[2 * Capacity.SetSize + 1];
        for (int f = 0; f < _facets; f++)
        {
            double excess = Excess.OfTravel<TModel>(set, path, interval, f, slopes), squares = 0;
            for (int m = 0; m < 2 * set.Count; m++)
            {
                slopes[m] *= _writer.Problem.Scales[set.Members[m % set.Count]];
                squares += slopes[m] * slopes[m];
            }

            if (excess > double.NegativeInfinity
                && (IsNear(excess, TravelReach * TravelReach * squares) || _writer.Rows.WasActive(key + f)))
            {
                Row* row = _writer.Add(key + f, interval, excess, squares, isEquality: false, out float* coefficients);
                row->Columns = _writer.Members | _writer.Members << toNext | 1ul << path.Variables;
                double stretch = path.Ratios[interval] * _transcription.Placement.Dilations[path.Phases[interval]].Scale;
                coefficients[path.Variables] = (float)(slopes[2 * set.Count] * set.Upper * stretch) * row->Unit;
                for (int m = 0; m < set.Count; m++)
                {
                    coefficients[set.Members[m]] = (float)slopes[m] * row->Unit;
                    coefficients[set.Members[m] + toNext] = (float)slopes[set.Count + m] * row->Unit;
                }
            }
        }
    }

    private bool IsNear(double excess, double squares) => excess > 0 || excess * excess < _near * _near * squares;
}
