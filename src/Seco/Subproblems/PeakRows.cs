using Seco.Discretization;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Subproblems;

/// <summary>
/// Writes rows at one constraint's peak inside each interval where it is exceeded there, or such a row was active. An optimum that is
/// held at the nodes only breaks its limits between them.
/// </summary>
internal readonly unsafe ref struct PeakRows(
    ref readonly Transcription transcription, ref readonly Discretizer flown, ref readonly LinearDynamics dynamics, RowWriter writer)
{
    /// <summary>
    /// A row comes into use at this share of the slack in excess. At none, rounding would decide for a reference on the limit.
    /// </summary>
    private const double Notice = 0.01;

    /// <summary>A peak this near a binding row, in τ, is the same one, and the row moves there.</summary>
    private const float SamePeak = 0.05f;

    private readonly ref readonly Transcription _transcription = ref transcription;
    private readonly ref readonly Discretizer _flown = ref flown;
    private readonly ref readonly LinearDynamics _dynamics = ref dynamics;
    private readonly RowWriter _writer = writer;

    /// <summary>Returns the intervals that it searched thoroughly, each of which takes about as long as a row.</summary>
    public int Write<TModel, T>(in TModel model, in Reach reach, bool hasRoom)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        ref readonly Constraint constraint = ref _writer.Constraint;
        var relative = new Set(constraint.Set, _writer.Problem.Origins);
        float threshold = (float)(constraint.Aim + Notice * constraint.Slack);
        float* heights = stackalloc float[2 * Lanes.MaxCount];
        float* places = heights + Lanes.MaxCount;

        // More steps than usual mean that flights have failed, or that the intervals are long.
        bool isThorough = _flown.Steps > Discretizer.UsualSteps;
        for (int block = reach.FirstNode & -T.Count; block < reach.EndInterval; block += T.Count)
        {
            float* samples = _flown.Samples + block * Discretizer.SampleCount * (TModel.StateCount + TModel.ControlCount);
            T parameter = T.Load(_flown.Parameters + block), peak;
            T height = isThorough ? Peak.Search(model, relative, (T*)samples, parameter, out peak)
                : Peak.Find(model, relative, (T*)samples, parameter, out peak);
            if (reach.Allowance == 0 && Across.AtLeast(height, T.Broadcast(threshold)) == 0
                && !_writer.Rows.WasActive(_writer.IntervalKey(block), 2 * T.Count))
            {
                continue;
            }

            T.Store(heights, height);
            T.Store(places, peak);
            for (int k = Math.Max(block, reach.FirstNode), end = Math.Min(block + T.Count, reach.EndInterval); k < end; k++)
            {
                bool isExceeded = heights[k - block] - reach.AllowanceAt(k + places[k - block]) > threshold;
                if (reach.GraceEndIn(k) is > 0 and float graceEnd && hasRoom)
                {
                    Inside(model, samples + k - block, k, 0, places[k - block], reach.AllowanceAt(k + places[k - block]));
                    Inside(model, samples + k - block, k, 1, graceEnd, allowance: 0);
                }
                else if (_writer.Rows.WasActive(_writer.IntervalKey(k), 2) || isExceeded)
                {
                    float last = 1 - (isThorough ? Peak.CloseMargin : Peak.EndMargin);
                    float peakAt = places[k - block] >= last && IsDiscontinuous(k) ? 1 : places[k - block];
                    (float first, float second) = Places(_writer.IntervalKey(k), peakAt, isExceeded, hasRoom);
                    Inside(model, samples + k - block, k, 0, first, reach.AllowanceAt(k + first));
                    Inside(model, samples + k - block, k, 1, second, reach.AllowanceAt(k + second));
                }
            }
        }

        return isThorough ? Math.Max(reach.EndInterval - reach.FirstNode, 0) : 0;
    }

    /// <summary>
    /// Chooses the τ of an interval's two rows, or zero for none. Pressing a flat peak down at one end moves it to the other, and a
    /// single row would chase it back and forth. So the row that bound more stays, and the other goes to the new peak.
    /// </summary>
    private (float First, float Second) Places(int key, float peak, bool isExceeded, bool hasRoom)
    {
        ((float firstDual, float first), (float secondDual, float second)) = (_writer.Rows.Recall(key), _writer.Rows.Recall(key + 1));
        (float kept, float other) = firstDual > secondDual ? (first, second) : (second, first);
        bool moves = !hasRoom || (kept > 0 && other == 0 && Math.Abs(peak - kept) < SamePeak);
        (kept, other) = moves ? (peak, 0) : (kept, isExceeded ? peak : other);
        return firstDual > secondDual ? (kept, other) : (other, kept);
    }

    /// <summary>Whether the constraint's value may jump at an interval's end, so that the next node's row does not cover it.</summary>
    private bool IsDiscontinuous(int interval)
    {
        ref readonly Trajectory path = ref _transcription.Path;
        ref readonly Constraint constraint = ref _writer.Constraint;
        (int phase, int next) = (path.Phases[interval], path.Phases[interval + 1]);
        return (path.IsHeld[interval] && constraint.HasControls && constraint.HasStates)
            || (constraint.Set.IsPath && _writer.Problem.Phases[phase].Parameter != _writer.Problem.Phases[next].Parameter)
            || (phase != next && (_writer.Problem.JumpingStates[next] & constraint.Set.MemberMask(0)) != 0);
    }

    private void Inside<TModel>(in TModel model, float* samples, int node, int slot, float place, double allowance)
        where TModel : unmanaged, IModel<TModel>
    {
        if (place == 0)
        {
            return;
        }

        ref readonly Shape shape = ref _dynamics.Shape;
        ref readonly Set set = ref _writer.Constraint.Set;
        double* point = stackalloc double[TModel.StateCount + TModel.ControlCount];
        Buffers.Copy(point, _transcription.Path[node], shape.Variables);
        for (int m = 0; m < set.Count; m++)
        {
            int j = set.Members[m];
            point[j] =
                Peak.Interpolate(samples + j * shape.LaneCount, shape.Variables * shape.LaneCount, place) + _writer.Problem.Origins[j];
        }

        Facet facet, other;
        double parameter = _writer.Problem.Phases[_transcription.Path.Phases[node]].Parameter;
        Facets.Find(model, set, point, parameter, 0, &facet);
        if (Facets.Essential(set) > 1)
        {
            Facets.Find(model, set, point, parameter, 1, &other);
            facet = other.Excess > facet.Excess ? other : facet;
        }

        // An equality cannot hold all through an interval, so it is only kept from straying on the side that it does.
        double sign = set.Kind == SetKind.PathEquality && facet.Excess < 0 ? -1.0 : 1.0;
        allowance += set.Kind is SetKind.PathEquality or SetKind.Fixed ? _writer.Constraint.Slack / 2 : 0;
        double excess = sign * facet.Excess - allowance, squares = _writer.Scale(&facet);
        Row* row = _writer.Add(_writer.IntervalKey(node) + slot, node, excess, squares, isEquality: false, out float* coefficients);
        (row->Place, row->Columns) = (place, _writer.Constraint.HasStates ? _dynamics.LiveColumns : 0);
        Buffers.Clear(coefficients, shape.Columns);
        for (int m = 0; m < set.Count; m++)
        {
            row->Columns |= AddSlope(set.Members[m], (float)(sign * facet.Slopes[m]) * row->Unit, node, place, coefficients);
        }
    }

    /// <summary>Adds a multiple of one variable at τ to a row. Returns the columns that this touches beside the live ones.</summary>
    private ulong AddSlope(int variable, float slope, int node, float place, float* coefficients)
    {
        ref readonly Shape shape = ref _dynamics.Shape;
        if (variable >= shape.States)
        {
            float ofNext = place * _flown.Ramps[node];
            coefficients[variable] += slope * (1 - ofNext);
            coefficients[variable + shape.Controls + 1] += slope * ofNext;
            return 1ul << variable | 1ul << variable + shape.Controls + 1;
        }

        // The sensitivities at τ: the parabola through zero at the start and those of the middle and the end.
        float ofMiddle = slope * 4 * place * (1 - place), ofEnd = slope * place * (2 * place - 1);
        float* middle = shape.Row(_flown.MidMatrix, node, variable), end = shape.Row(_dynamics.Matrix, node, variable);
        nint step = shape.ColumnStep;
        coefficients[variable] += slope;
        foreach (nint column in new Bits(_dynamics.LiveColumns))
        {
            coefficients[column] += middle[column * step] * ofMiddle + end[column * step] * ofEnd;
        }

        return 1ul << variable;
    }
}
