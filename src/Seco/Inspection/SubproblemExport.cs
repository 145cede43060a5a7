using Seco.Discretization;
using Seco.Memory;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Inspection;

/// <summary>
/// Writes a subproblem in standard conic form. Steps come first, node by node, then dilation factors, then gaps. A virtual state
/// appears only where it has a set, since elsewhere it equals its state, and as its gap, which makes the cost diagonal.
/// </summary>
internal unsafe ref struct SubproblemExport(Subproblem* subproblem, Solution* solution, IConicSink sink)
{
    private readonly Shape _shape = subproblem->Shape;

    /// <summary>The current node's gap variable for each state, or zero if it has none.</summary>
    private PerVariable<int> _gaps;
    private int _variables;

    public void Write(bool betweenNodes)
    {
        WriteVariables();
        WriteDilationBounds();
        for (int k = 0; k < _shape.Nodes; k++)
        {
            WriteGaps(k);
            WriteBoxes(k);
            for (int s = 0; s < subproblem->Sets.Count; s++)
            {
                WriteSet(s, k);
            }

            for (int i = 0; i < _shape.States && k < _shape.Nodes - 1; i++)
            {
                WriteDynamics(i, k);
            }

            WriteHessian(k);
        }

        for (int r = 0; r < subproblem->Rows.Count; r++)
        {
            if (betweenNodes || subproblem->Rows.List[r].Place == 0)
            {
                WriteRow(r);
            }
        }
    }

    private static bool IsBound(double value) => Math.Abs(value) < Lanes.Unbounded;

    private readonly int VariableOf(int column, int node) => column == _shape.DilationColumn
        ? _shape.Nodes * _shape.Variables + subproblem->Dilations.PhaseOf(node) - subproblem->Dilations.FirstPhase
        : (column > _shape.DilationColumn ? node + 1 : node) * _shape.Variables + _shape.Source(column);

    private int Declare(VariableRole role, int index, int node, double quadratic, double linear, double value)
    {
        sink.Variable(role, index, node, quadratic, linear, value);
        return _variables++;
    }

    private void WriteVariables()
    {
        double raise = 1 + solution->Convexification;
        for (int k = 0; k < _shape.Nodes; k++)
        {
            for (int j = 0, at = k; j < _shape.Variables; j++, at += _shape.Stride)
            {
                Declare(VariableRole.Step, j, k, raise * subproblem->Weights[at], subproblem->Cost[at], solution->Steps[at]);
            }
        }

        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            ref Dilation phase = ref subproblem->Dilations.Phases[p];
            Declare(VariableRole.Dilation, p, phase.FirstNode, raise * phase.Weight, phase.Cost, solution->Dilations[p]);
        }
    }

    private readonly void WriteDilationBounds()
    {
        ref Dilations dilations = ref subproblem->Dilations;
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            for (int sign = 1; sign >= -1; sign -= 2)
            {
                if (BeginSide(dilations.Phases[p].Lower, dilations.Phases[p].Upper, sign))
                {
                    sink.Term(VariableOf(_shape.DilationColumn, dilations.Phases[p].FirstNode), sign);
                }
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
        for (int i = 0, at = node; i < _shape.States && subproblem->StateCompliance > 0; i++, at += _shape.Stride)
        {
            bool hasSet = IsBound(subproblem->Lower[at]) || IsBound(subproblem->Upper[at]);
            for (int s = 0; s < subproblem->Sets.Count; s++)
            {
                CoupledSet* set = subproblem->Sets.List + s;
                hasSet |= subproblem->Sets.Mask(s, _shape.Stride)[node] != 0 && set->Members[..set->Count].Contains(i * _shape.Stride);
            }

            _gaps[i] =
                hasSet ? Declare(VariableRole.Gap, i, node, 1, 0, solution->Gaps[at] / Math.Sqrt(subproblem->StateCompliance)) : 0;
        }
    }

    /// <summary>Begins the row for a range's upper or, with a sign of −1, lower side. Returns false if that side needs none.</summary>
    private readonly bool BeginSide(double lower, double upper, int sign)
    {
        bool isNeeded = sign > 0 ? IsBound(upper) : IsBound(lower) && lower != upper;
        if (isNeeded)
        {
            sink.Row(lower == upper ? ConeKind.Zero : ConeKind.NonNegative, sign > 0 ? upper : -lower);
        }

        return isNeeded;
    }

    /// <summary>Adds a multiple of ξ, or of a control.</summary>
    private readonly void VirtualTerm(int variable, int node, double coefficient)
    {
        sink.Term(VariableOf(variable, node), coefficient);
        if (_gaps[variable] != 0)
        {
            sink.Term(_gaps[variable], coefficient * Math.Sqrt(subproblem->StateCompliance));
        }
    }

    private readonly void WriteBoxes(int node)
    {
        for (int j = 0, at = node; j < _shape.Variables; j++, at += _shape.Stride)
        {
            for (int sign = 1; sign >= -1; sign -= 2)
            {
                if (BeginSide(subproblem->Lower[at], subproblem->Upper[at], sign))
                {
                    VirtualTerm(j, node, sign);
                }
            }
        }
    }

    private readonly void WriteSet(int index, int node)
    {
        ref CoupledSets sets = ref subproblem->Sets;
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
        sink.Row(cone, factor * subproblem->Sets.Position(set, member, _shape.Stride)[node]);
        VirtualTerm(subproblem->Sets.List[set].Members[member] / _shape.Stride, node, -factor);
    }

    private readonly void WriteDynamics(int state, int node)
    {
        ref LinearDynamics dynamics = ref subproblem->Dynamics;
        float* row = _shape.Row(dynamics.Matrix, node, state);
        sink.Row(ConeKind.Zero, -dynamics.Defects[state * _shape.Stride + node]);
        sink.Term(VariableOf(state, node + 1), -1);
        for (int column = 0; column < _shape.Columns; column++)
        {
            float entry = (dynamics.LiveColumns >> column & 1) != 0 ? row[column * _shape.ColumnStep] : 0;
            sink.Term(VariableOf(column, node), entry + (column == state ? 1.0 : 0));
        }
    }

    private readonly void WriteHessian(int node)
    {
        int columns = !subproblem->Hessian.IsUsed ? 0 : node == _shape.Nodes - 1 ? _shape.Variables : _shape.Columns;
        for (int entry = 0; entry < columns * columns; entry++)
        {
            (int a, int b) = (entry / columns, entry % columns);
            sink.Curvature(VariableOf(a, node), VariableOf(b, node), subproblem->Hessian.Of(node)[a * _shape.Columns + b]);
        }
    }

    /// <summary>Writes a row at unit size, with a gap of its own.</summary>
    private void WriteRow(int index)
    {
        Row* row = subproblem->Rows.List + index;
        float* coefficients = subproblem->Rows.CoefficientsOf(index);
        double excess = -row->Bound, give = Math.Sqrt(subproblem->Rows.Compliance), scale = row->Size > 0 ? 1 / row->Size : 1;
        foreach (int column in new Bits(row->Columns))
        {
            excess += coefficients[column] * (column == _shape.DilationColumn
                ? solution->Dilations[subproblem->Dilations.PhaseOf(row->Node)]
                : solution->Steps[_shape.Offset(column) + row->Node]);
        }

        int gap = Declare(VariableRole.RowGap, index, row->Node, 1, 0, -(row->IsEquality ? excess : Math.Max(excess, 0)) / give);
        sink.Row(row->IsEquality ? ConeKind.Zero : ConeKind.NonNegative, row->Bound * scale);
        sink.Term(gap, give * scale);
        foreach (int column in new Bits(row->Columns))
        {
            sink.Term(VariableOf(column, row->Node), coefficients[column] * scale);
        }
    }
}
