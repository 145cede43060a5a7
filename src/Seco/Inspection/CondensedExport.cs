using Seco.Condensed;
using Seco.Conic;
using Seco.Memory;
using Seco.Sequential;

namespace Seco.Inspection;

/// <summary>
/// Writes a condensed subproblem in standard conic form. The states and the dynamics are put back, since eliminating them is part
/// of solving it.
/// </summary>
internal unsafe ref struct CondensedExport(Workspace* workspace, IConicSink sink)
{
    private readonly Condenser* _condenser = &workspace->Condensed.Condenser;
    private readonly Shape _shape = workspace->Subproblem.Shape;
    private ExportFrame _frame = new(workspace, sink);

    public void Write()
    {
        WriteVariables();
        _frame.WriteDilationBounds();
        for (int k = 0; k < _shape.Nodes; k++)
        {
            for (int j = k == 0 ? 0 : _shape.States; j < _shape.Variables; j++)
            {
                WriteBox(j, k);
            }

            for (int i = 0; i < _shape.States && k < _shape.Nodes - 1; i++)
            {
                _frame.WriteDynamics(i, k);
            }
        }

        for (int index = 0; index < _condenser->Limits.Count; index++)
        {
            SoftRow* limit = _condenser->Limits.List + index;
            float* coefficients = _condenser->Limits.CoefficientsOf(index);
            double value = 0;
            foreach (int column in new Bits(limit->Columns))
            {
                value += coefficients[column] * Solution(column, limit->Node);
            }

            _frame.SoftRow(
                index, limit->Node, new(limit->Columns), coefficients, 1, (limit->Lower, limit->Upper), value,
                    _condenser->Dense.Compliance);
        }
    }

    private readonly double Solution(int column, int node) =>
        _condenser->Steps[node * Rollout.NodeSize(_shape) + Rollout.Place(_shape, column)];

    /// <summary>
    /// States have no unknown, and count as pinned: they carry no trust weight, and only the first node's have a box.
    /// </summary>
    private readonly int UnknownOf(int variable, int node) =>
        variable < _shape.States ? Unknowns.Pinned : _condenser->Unknowns.ControlsOf(node)[variable - _shape.States];

    private void WriteVariables()
    {
        ref Dense dense = ref _condenser->Dense;
        for (int k = 0; k < _shape.Nodes; k++)
        {
            for (int j = 0; j < _shape.Variables; j++)
            {
                double weight = UnknownOf(j, k) == Unknowns.Pinned ? 0 : 1.0 / dense.Metric[UnknownOf(j, k)];
                bool isCost = k == _shape.Nodes - 1 && j == workspace->Form.Problem.CostState;
                _frame.Declare(VariableRole.Step, j, k, weight, isCost ? workspace->Form.Problem.CostSlope : 0, Solution(j, k));
            }
        }

        ref Dilations dilations = ref workspace->Subproblem.Dilations;
        for (int p = dilations.FirstPhase, unknown = 0; p < dilations.EndPhase; p++, unknown++)
        {
            _frame.Declare(
                VariableRole.Dilation, p, dilations.Phases[p].FirstNode, 1.0 / dense.Metric[unknown], 0, dense.Values[unknown]);
        }
    }

    private readonly void WriteBox(int variable, int node)
    {
        int unknown = UnknownOf(variable, node);
        (float lower, float upper) =
            unknown == Unknowns.Pinned ? (0, 0) : (_condenser->Dense.Lower[unknown], _condenser->Dense.Upper[unknown]);
        for (int sign = 1; sign >= -1; sign -= 2)
        {
            if (_frame.Side(lower, upper, sign))
            {
                sink.Term(_frame.VariableOf(variable, node), sign);
            }
        }
    }
}
