namespace Seco.Benchmarks;

/// <summary>A variable, its share ½ quadratic z² + linear z of the cost, and our value for it.</summary>
internal readonly record struct Unknown(VariableRole Role, int Index, int Node, double Quadratic, double Linear, double Ours)
{
    public bool IsGap => Role is VariableRole.Gap or VariableRole.RowGap;
}

/// <summary>A row's slack: its constant less its terms.</summary>
internal sealed record Slack(double Constant, List<(int Variable, double Coefficient)> Terms)
{
    public double At(double[] point) => Constant - Terms.Sum(term => term.Coefficient * point[term.Variable]);
}

/// <summary>One row that is zero or not negative, or the rows of one second-order cone, head first.</summary>
internal sealed record Cone(ConeKind Kind, List<Slack> Rows)
{
    /// <summary>How far inside the cone a point's slacks are. Negative is outside.</summary>
    public double Room(double[] point) => Kind == ConeKind.Zero
        ? -Math.Abs(Rows[0].At(point))
        : Rows[0].At(point) - Math.Sqrt(Rows.Skip(1).Sum(row => Math.Pow(row.At(point), 2)));
}

/// <summary>A conic program with a diagonal quadratic cost, held without its zero terms.</summary>
internal sealed class ConicProgram : IConicSink
{
    public List<Unknown> Variables { get; init; } = [];

    public List<Cone> Cones { get; init; } = [];

    public static ConicProgram From<TModel>(Inspector<TModel> inspector, bool betweenNodes = true)
        where TModel : unmanaged, IModel<TModel>
    {
        var program = new ConicProgram();
        inspector.Export(program, betweenNodes);
        return program;
    }

    public void Variable(VariableRole role, int index, int node, double quadratic, double linear, double solution) =>
        Variables.Add(new(role, index, node, quadratic, linear, solution));

    public void Curvature(int first, int second, double value) =>
        throw new NotSupportedException("ECOS is given only subproblems with a diagonal cost.");

    public void Row(ConeKind cone, double constant)
    {
        if (cone != ConeKind.SecondOrderTail)
        {
            Cones.Add(new(cone, []));
        }

        Cones[^1].Rows.Add(new(constant, []));
    }

    public void Term(int variable, double coefficient)
    {
        if (coefficient != 0)
        {
            Cones[^1].Rows[^1].Terms.Add((variable, coefficient));
        }
    }
}
