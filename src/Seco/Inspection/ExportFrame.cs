using Seco.Conic;
using Seco.Memory;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Inspection;

/// <summary>What the exports of both forms share. Steps come first, node by node, then dilation factors, then gaps.</summary>
internal unsafe ref struct ExportFrame(Workspace* workspace, IConicSink sink)
{
    private readonly Subproblem* _problem = &workspace->Subproblem;
    private readonly Shape _shape = workspace->Subproblem.Shape;
    private int _variables;

    public static bool IsBound(float value) => Math.Abs(value) < Lanes.Unbounded;

    public readonly int VariableOf(int column, int node) => column == _shape.DilationColumn
        ? _shape.Nodes * _shape.Variables + workspace->Form.Path.Phases[node] - _problem->Dilations.FirstPhase
        : (column > _shape.DilationColumn ? node + 1 : node) * _shape.Variables + _shape.Source(column);

    public int Declare(VariableRole role, int index, int node, double quadratic, double linear, double solution)
    {
        sink.Variable(role, index, node, quadratic, linear, solution);
        return _variables++;
    }

    /// <summary>Begins the row for a range's upper or, with a sign of −1, lower side. Returns false if that side needs none.</summary>
    public readonly bool Side(float lower, float upper, int sign)
    {
        bool isNeeded = sign > 0 ? IsBound(upper) : IsBound(lower) && lower != upper;
        if (isNeeded)
        {
            sink.Row(lower == upper ? ConeKind.Zero : ConeKind.NonNegative, sign > 0 ? upper : -lower);
        }

        return isNeeded;
    }

    /// <summary>Writes a row with a gap of its own. <paramref name="value"/> is the row's at the solution.</summary>
    public void SoftRow(
        int index, int node, Bits columns, float* coefficients, int stride, (float Lower, float Upper) range, double value,
            double compliance)
    {
        double give = Math.Sqrt(compliance), inside = Math.Min(Math.Max(value, range.Lower), range.Upper);
        int gap = Declare(VariableRole.RowGap, index, node, 1, 0, (inside - value) / give);
        for (int sign = 1; sign >= -1; sign -= 2)
        {
            if (Side(range.Lower, range.Upper, sign))
            {
                sink.Term(gap, sign * give);
                foreach (int column in columns)
                {
                    sink.Term(VariableOf(column, node), sign * coefficients[column * stride]);
                }
            }
        }
    }

    public readonly void WriteDilationBounds()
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

    public readonly void WriteDynamics(int state, int node)
    {
        int lanes = workspace->Form.LaneCount;
        float* block = _shape.Block<float>(_problem->Matrix, node / lanes * lanes) + node % lanes;
        sink.Row(ConeKind.Zero, -_problem->Defects[state * _shape.Stride + node]);
        sink.Term(VariableOf(state, node + 1), -1);
        for (int column = 0; column < _shape.Columns; column++)
        {
            float entry = (_problem->LiveColumns >> column & 1) != 0 ? block[_shape.Entry(state, column) * lanes] : 0;
            sink.Term(VariableOf(column, node), entry + (column == state ? 1.0 : 0));
        }
    }
}
