using Seco.Inspection;

namespace Seco.Flight.Cli;

/// <summary>Gathers one exported subproblem, and sorts its rows by cone as other solvers expect.</summary>
internal sealed class ConicCollector : IConicSink
{
    private readonly List<(ConicVariable Meaning, double Quadratic, double Linear, double Solution)> _variables = [];
    private readonly List<(ConeKind Cone, double Constant, List<(int Variable, double Coefficient)> Terms)> _rows = [];
    private readonly List<(int First, int Second, double Value)> _curvature = [];
    private readonly List<int> _secondOrderSizes = [];

    public void Variable(VariableRole role, int index, int node, double quadratic, double linear, double solution) =>
        _variables.Add((new ConicVariable(JsonOutput.NameOf(role), index, node), quadratic, linear, solution));

    public void Curvature(int first, int second, double value) => _curvature.Add((first, second, value));

    public void Row(ConeKind cone, double constant)
    {
        _rows.Add((cone, constant, []));
        if (cone == ConeKind.SecondOrderHead)
        {
            _secondOrderSizes.Add(1);
        }
        else if (cone == ConeKind.SecondOrderTail)
        {
            _secondOrderSizes[^1]++;
        }
    }

    public void Term(int variable, double coefficient) => _rows[^1].Terms.Add((variable, coefficient));

    public ConicProblem ToProblem()
    {
        // The sort is stable, so each second-order cone's rows stay together.
        var rows = _rows.OrderBy(row => row.Cone == ConeKind.SecondOrderTail ? ConeKind.SecondOrderHead : row.Cone).ToList();
        var terms = rows.SelectMany((row, index) => row.Terms.Select(term => (index, term.Variable, term.Coefficient)));
        int count = _variables.Count;
        return new ConicProblem(
            FormatVersion.Current,
            SparseMatrix.From(count, count, _variables.Select((variable, index) => (index, index, variable.Quadratic))),
            [.. _variables.Select(variable => variable.Linear)],
            SparseMatrix.From(rows.Count, count, terms),
            [.. rows.Select(row => row.Constant)],
            new ConeSizes(RowsIn(ConeKind.Zero), RowsIn(ConeKind.NonNegative), [.. _secondOrderSizes]),
            [.. _variables.Select(variable => variable.Meaning)],
            [.. _variables.Select(variable => variable.Solution)],
            _curvature.Count > 0 ? SparseMatrix.From(count, count, _curvature) : null);
    }

    private int RowsIn(ConeKind cone) => _rows.Count(row => row.Cone == cone);
}
