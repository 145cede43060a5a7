namespace Seco.Benchmarks;

/// <summary>The simplifications that a careful user makes by hand, since ECOS has no presolver.</summary>
internal sealed class Presolve
{
    private readonly double?[] _known;

    /// <param name="program">The program.</param>
    /// <param name="zeroed">Variables to hold at zero. A gap held at zero makes its set hard.</param>
    public Presolve(ConicProgram program, IEnumerable<int> zeroed)
    {
        _known = new double?[program.Variables.Count];
        foreach (int variable in zeroed)
        {
            _known[variable] = 0;
        }

        FindFixedVariables(program.Cones);
        Free = [.. Enumerable.Range(0, _known.Length).Where(variable => _known[variable] is null)];
        Cones = [.. program.Cones.SelectMany(Simplify).Where(cone => cone.Rows.Exists(row => row.Terms.Count > 0))];
    }

    /// <summary>The variables that are left. They keep their numbers.</summary>
    public int[] Free { get; }

    public List<Cone> Cones { get; }

    /// <summary>The whole program's solution, given the values of the free variables in order.</summary>
    public double[] Expand(double[] values)
    {
        int next = 0;
        return [.. _known.Select(known => known ?? values[next++])];
    }

    private static Slack Add(Slack left, Slack right, int sign) => new(
        left.Constant + sign * right.Constant,
        [.. left.Terms, .. right.Terms.Select(term => (term.Variable, sign * term.Coefficient))]);

    private void FindFixedVariables(List<Cone> cones)
    {
        for (bool found = true; found;)
        {
            found = false;
            foreach (Cone cone in cones.Where(cone => cone.Kind == ConeKind.Zero))
            {
                if (Substitute(cone.Rows[0]) is { Terms: [var only] } row)
                {
                    (_known[only.Variable], found) = (row.Constant / only.Coefficient, true);
                }
            }
        }
    }

    /// <summary>A second-order cone of two rows is two inequalities, which cost ECOS less.</summary>
    private Cone[] Simplify(Cone cone)
    {
        List<Slack> rows = cone.Rows.ConvertAll(Substitute);
        return rows is [var head, var tail]
            ? [new(ConeKind.NonNegative, [Add(head, tail, 1)]), new(ConeKind.NonNegative, [Add(head, tail, -1)])]
            : [new(cone.Kind, rows)];
    }

    private Slack Substitute(Slack row) => !row.Terms.Exists(term => _known[term.Variable] is not null) ? row : new(
        row.Constant - row.Terms.Sum(term => term.Coefficient * _known[term.Variable] ?? 0),
        row.Terms.FindAll(term => _known[term.Variable] is null));
}
