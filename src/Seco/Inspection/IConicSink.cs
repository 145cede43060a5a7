namespace Seco.Inspection;

/// <summary>What a variable of an exported subproblem stands for.</summary>
internal enum VariableRole
{
    /// <summary>A scaled step of a state or control from the reference.</summary>
    Step,

    /// <summary>A scaled step of a phase's dilation factor. Its index is the phase.</summary>
    Dilation,

    /// <summary>ξ − x times √w_vse, for a state that has a set at the node.</summary>
    Gap,

    /// <summary>The same for a soft row. Its index is the row.</summary>
    RowGap,
}

/// <summary>Where a row's slack, its constant less its terms, must lie.</summary>
internal enum ConeKind
{
    Zero,
    NonNegative,

    /// <summary>The first row of a second-order cone: at least the norm of the rows that follow it.</summary>
    SecondOrderHead,
    SecondOrderTail,
}

/// <summary>
/// Receives a subproblem as: minimize Σ ½ quadratic z² + linear z, subject to constant − terms · z in a cone for each row.
/// Variables are numbered from zero as they arrive, each before its first use. Rows of different cones arrive mixed, and
/// terms may be zero, so that the pattern changes as little as possible from one subproblem to the next.
/// </summary>
internal interface IConicSink
{
    /// <summary><paramref name="solution"/> is ours, and means something only once the subproblem is solved.</summary>
    void Variable(VariableRole role, int index, int node, double quadratic, double linear, double solution);

    /// <summary>Adds ½ value × z[first] × z[second] to the cost. Only a subproblem with the Hessian has any, in both orders.</summary>
    void Curvature(int first, int second, double value);

    /// <summary>Begins a row. Its terms follow.</summary>
    void Row(ConeKind cone, double constant);

    void Term(int variable, double coefficient);
}
