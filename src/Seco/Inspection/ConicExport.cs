using Seco.Conic;
using Seco.Memory;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Inspection;

/// <summary>
/// Writes the current subproblem in standard conic form, for other solvers. Steps come first, node by node, then dilation factors.
/// A virtual state appears only where it has a set, since elsewhere it equals its state, and as its gap, which makes the cost
/// diagonal.
/// </summary>
internal unsafe ref struct ConicExport(Workspace* workspace, IConicSink sink, bool betweenNodes)
{
    private readonly Subproblem* _problem = &workspace->Subproblem;
    private readonly Shape _shape = workspace->Subproblem.Shape;

    /// <summary>The current node's gap variable for each state, or zero if it has none.</summary>
    private PerVariable<int> _gaps;
    private int _variables;

    public void Write()
    {
        WriteVariables();
        WriteDilationBounds();
        for (int k = 0; k < _shape.Nodes; k++)
        {
            WriteGaps(k);
            for (int j = 0; j < _shape.Variables; j++)
            {
                WriteBox(j, k);
            }

            for (int s = 0; s < _problem->Sets.Count; s++)
            {
                WriteSet(s, k);
            }

            for (int r = 0; r < _problem->Rows.Count; r++)
            {
                WriteRow(r, k);
            }

            for (int i = 0; i < _shape.States && k < _shape.Nodes - 1; i++)
            {
                WriteDynamics(i, k);
            }
        }
    }

    private static bool IsBound(float value) => Math.Abs(value) < Lanes.Unbounded;

    private readonly int VariableOf(int column, int node) => column == _shape.DilationColumn
        ? _shape.Nodes * _shape.Variables + workspace->Form.Path.Phases[node] - _problem->Dilations.FirstPhase
        : (column > _shape.DilationColumn ? node + 1 : node) * _shape.Variables + _shape.Source(column);

    private readonly double Solution(int column, int node) => column == _shape.DilationColumn
        ? workspace->Average.Dilation(workspace->Form.Path.Phases[node])
        : workspace->Average.Variables[_shape.Offset(column) + node];

    private int Declare(VariableRole role, int index, int node, double quadratic, double linear, double solution)
    {
        sink.Variable(role, index, node, quadratic, linear, solution);
        return _variables++;
    }

    private void WriteVariables()
    {
        for (int k = 0; k < _shape.Nodes; k++)
        {
            for (int j = 0, at = k; j < _shape.Variables; j++, at += _shape.Stride)
            {
                Declare(VariableRole.Step, j, k, _problem->Trust * _problem->Weights[at], _problem->Cost[at], Solution(j, k));
            }
        }

        for (int p = _problem->Dilations.FirstPhase; p < _problem->Dilations.EndPhase; p++)
        {
            ref Dilation phase = ref _problem->Dilations.Phases[p];
            Declare(VariableRole.Dilation, p, phase.FirstNode, _problem->Trust, phase.Cost, workspace->Average.Dilation(p));
        }
    }

    private readonly void WriteDilationBounds()
    {
        ref Dilations dilations = ref _problem->Dilations;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            for (int sign = -1; sign <= 1; sign += 2)
            {
                sink.Row(ConeKind.NonNegative, sign > 0 ? dilations.Phases[p].Upper : -dilations.Phases[p].Lower);
                sink.Term(VariableOf(_shape.DilationColumn, dilations.Phases[p].FirstNode), sign);
            }
        }

        if (dilations.HasFixedTotal)
        {
            sink.Row(ConeKind.Zero, dilations.Total);
            for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
            {
                sink.Term(VariableOf(_shape.DilationColumn, dilations.Phases[p].FirstNode), dilations.Phases[p].Duration);
            }
        }
    }

    private void WriteGaps(int node)
    {
        for (int i = 0, at = node; i < _shape.States; i++, at += _shape.Stride)
        {
            bool hasSet = IsBound(_problem->Lower[at]) || IsBound(_problem->Upper[at]) || workspace->Sets.IsCoupled(i, node);
            double gap = (workspace->Average.Virtual[at] - Solution(i, node)) / Math.Sqrt(_problem->Compliance[at]);
            _gaps[i] = hasSet && _problem->Compliance[at] > 0 ? Declare(VariableRole.Gap, i, node, 1, 0, gap) : 0;
        }
    }

    /// <summary>Adds a multiple of ξ, or of a control.</summary>
    private readonly void VirtualTerm(int variable, int node, double coefficient)
    {
        sink.Term(VariableOf(variable, node), coefficient);
        if (_gaps[variable] != 0)
        {
            sink.Term(_gaps[variable], coefficient * Math.Sqrt(_problem->Compliance[variable * _shape.Stride + node]));
        }
    }

    private readonly void WriteBox(int variable, int node)
    {
        (float lower, float upper) =
            (_problem->Lower[variable * _shape.Stride + node], _problem->Upper[variable * _shape.Stride + node]);
        if (IsBound(upper))
        {
            sink.Row(lower == upper ? ConeKind.Zero : ConeKind.NonNegative, upper);
            VirtualTerm(variable, node, 1);
        }

        if (IsBound(lower) && lower != upper)
        {
            sink.Row(ConeKind.NonNegative, -lower);
            VirtualTerm(variable, node, -1);
        }
    }

    private readonly void WriteSet(int index, int node)
    {
        ref CoupledSets sets = ref _problem->Sets;
        CoupledSet* set = sets.List + index;
        if (sets.Mask(index, _shape.Stride)[node] == 0)
        {
            return;
        }

        if (set->Kind != SetKind.Cone)
        {
            sink.Row(set->Kind == SetKind.Halfspace ? ConeKind.NonNegative : ConeKind.SecondOrderHead,
                sets.Bound(index, _shape.Stride)[node]);
        }

        for (int m = 0; m < set->Count && set->Kind == SetKind.Halfspace; m++)
        {
            VirtualTerm(set->Members[m] / _shape.Stride, node, set->Normal[m]);
        }

        for (int m = 0; m < set->Count && set->Kind is (SetKind.Ball or SetKind.ConeWithBall); m++)
        {
            WriteMember(ConeKind.SecondOrderTail, index, m, node, 1);
        }

        for (int m = 0; m < set->Count && set->Kind is (SetKind.Cone or SetKind.ConeWithBall); m++)
        {
            WriteMember(m == 0 ? ConeKind.SecondOrderHead : ConeKind.SecondOrderTail, index, m, node, m == 0 ? set->Sin : set->Cos);
        }
    }

    private readonly void WriteMember(ConeKind cone, int set, int member, int node, double factor)
    {
        sink.Row(cone, factor * _problem->Sets.Position(set, member, _shape.Stride)[node]);
        VirtualTerm(_problem->Sets.List[set].Members[member] / _shape.Stride, node, -factor);
    }

    private void WriteRow(int index, int node)
    {
        ref Rows rows = ref _problem->Rows;
        Row* row = rows.List + index;
        (float lower, float upper) = (rows.Lower[index * _shape.Stride + node], rows.Upper[index * _shape.Stride + node]);

        // Odd keys are the rows for the insides of the intervals.
        if (!IsBound(upper) || (row->Key % 2 == 1 && !betweenNodes))
        {
            return;
        }

        // The last node has no interval, so its rows have no dilation factor or next control.
        float* coefficients = rows.CoefficientsOf(index, _shape) + node;
        var columns = new Bits(row->Columns & (node == _shape.Nodes - 1 ? (1ul << _shape.DilationColumn) - 1 : ulong.MaxValue));
        double value = 0, give = Math.Sqrt(row->Compliance);
        foreach (int column in columns)
        {
            value += coefficients[column * _shape.Stride] * Solution(column, node);
        }

        int gap = Declare(VariableRole.RowGap, index, node, 1, 0, (Math.Min(Math.Max(value, lower), upper) - value) / give);
        for (int sign = 1; sign >= (IsBound(lower) && lower != upper ? -1 : 1); sign -= 2)
        {
            sink.Row(lower == upper ? ConeKind.Zero : ConeKind.NonNegative, sign > 0 ? upper : -lower);
            sink.Term(gap, sign * give);
            foreach (int column in columns)
            {
                sink.Term(VariableOf(column, node), sign * coefficients[column * _shape.Stride]);
            }
        }
    }

    private readonly void WriteDynamics(int state, int node)
    {
        int lanes = workspace->Form.LaneCount;
        float* block = _shape.Block<float>(_problem->Matrix, node / lanes * lanes) + node % lanes;
        sink.Row(ConeKind.Zero, -_problem->Defects[state * _shape.Stride + node]);
        sink.Term(VariableOf(state, node + 1), -1);
        for (int column = 0; column < _shape.Columns; column++)
        {
            sink.Term(VariableOf(column, node), block[_shape.Entry(state, column) * lanes] + (column == state ? 1.0 : 0));
        }
    }
}
