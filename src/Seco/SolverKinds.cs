namespace Seco;

/// <summary>The solvers of subproblems, as a set. Later releases may add to them.</summary>
[Flags]
public enum SolverKinds
{
    /// <summary>No subproblem has been begun.</summary>
    None = 0,

    /// <summary>The paper's first-order method. It opens every cold solve, and is the paper profile's only solver.</summary>
    Pipg = 1,

    /// <summary>A dual active-set method on the controls alone. It finishes small problems.</summary>
    ActiveSet = 2,

    /// <summary>An interior-point method with a Riccati recursion. It finishes fine grids and hard problems.</summary>
    InteriorPoint = 4,
}
