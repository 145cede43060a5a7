using Seco.Conic;
using Seco.Memory;
using Seco.Sequential;

namespace Seco.Inspection;

/// <summary>
/// Writes a staged subproblem in standard conic form. A virtual state appears only where it has a set, since elsewhere it equals
/// its state, and as its gap, which makes the cost diagonal.
/// </summary>
internal unsafe ref struct StagedExport(Workspace* workspace, IConicSink sink, bool betweenNodes)
{
    private readonly Subproblem* _problem = &workspace->Subproblem;
    private readonly Shape _shape = workspace->Subproblem.Shape;

    /// <summary>The current node's gap variable for each state, or zero if it has none.</summary>
    private PerVariable<int> _gaps;
    private ExportFrame _frame = new(workspace, sink);

    public void Write()
    {
        WriteVariables();
        _frame.WriteDilationBounds();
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
                _frame.WriteDynamics(i, k);
            }
        }
    }

    private readonly double Solution(int column, int node) => column == _shape.DilationColumn
        ? workspace->Average.Dilation(workspace->Form.Path.Phases[node])
        : workspace->Average.Variables[_shape.Offset(column) + node];

    private void WriteVariables()
    {
        for (int k = 0; k < _shape.Nodes; k++)
        {
            for (int j = 0, at = k; j < _shape.Variables; j++, at += _shape.Stride)
            {
                _frame.Declare(VariableRole.Step, j, k, _problem->Trust * _problem->Weights[at], _problem->Cost[at], Solution(j, k));
            }
        }

        for (int p = _problem->Dilations.FirstPhase; p < _problem->Dilations.EndPhase; p++)
        {
            ref Dilation phase = ref _problem->Dilations.Phases[p];
            _frame.Declare(VariableRole.Dilation, p, phase.FirstNode, _problem->Trust, phase.Cost, workspace->Average.Dilation(p));
        }
    }

    private void WriteGaps(int node)
    {
        for (int i = 0, at = node; i < _shape.States; i++, at += _shape.Stride)
        {
            bool hasSet = ExportFrame.IsBound(_problem->Lower[at]) || ExportFrame.IsBound(_problem->Upper[at])
                || workspace->Sets.IsCoupled(i, node);
            double gap = (workspace->Average.Virtual[at] - Solution(i, node)) / Math.Sqrt(_problem->Compliance[at]);
            _gaps[i] = hasSet && _problem->Compliance[at] > 0 ? _frame.Declare(VariableRole.Gap, i, node, 1, 0, gap) : 0;
        }
    }

    /// <summary>Adds a multiple of ξ, or of a control.</summary>
    private readonly void VirtualTerm(int variable, int node, double coefficient)
    {
        sink.Term(_frame.VariableOf(variable, node), coefficient);
        if (_gaps[variable] != 0)
        {
            sink.Term(_gaps[variable], coefficient * Math.Sqrt(_problem->Compliance[variable * _shape.Stride + node]));
        }
    }

    private readonly void WriteBox(int variable, int node)
    {
        int at = variable * _shape.Stride + node;
        (float lower, float upper) = (_problem->Lower[at], _problem->Upper[at]);
        for (int sign = 1; sign >= -1; sign -= 2)
        {
            if (_frame.Side(lower, upper, sign))
            {
                VirtualTerm(variable, node, sign);
            }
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
        if (!ExportFrame.IsBound(upper) || (row->Key % 2 == 1 && !betweenNodes))
        {
            return;
        }

        // The last node has no interval, so its rows have no dilation factor or next control.
        float* coefficients = rows.CoefficientsOf(index, _shape) + node;
        var columns = new Bits(row->Columns & (node == _shape.Nodes - 1 ? (1ul << _shape.DilationColumn) - 1 : ulong.MaxValue));
        double value = 0;
        foreach (int column in columns)
        {
            value += coefficients[column * _shape.Stride] * Solution(column, node);
        }

        _frame.SoftRow(index, node, columns, coefficients, _shape.Stride, (lower, upper), value, row->Compliance);
    }
}
