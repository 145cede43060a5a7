namespace Seco;

/// <summary>The outcome of the latest solve.</summary>
public readonly struct Report
{
    /// <summary>How the solve ended, or that it is still running.</summary>
    public Status Status { get; internal init; }

    /// <summary>
    /// Whether this solve replaced the stored plan with a verified one: always when converged, and with
    /// the best plan so far when a budget ended. Otherwise the earlier plan is untouched.
    /// </summary>
    public bool HasNewPlan { get; internal init; }

    /// <summary>Subproblems solved.</summary>
    public int OuterIterations { get; internal init; }

    /// <summary>Iterations of all the <see cref="Solvers"/>, over all subproblems.</summary>
    public int InnerIterations { get; internal init; }

    /// <summary>The solvers that ran.</summary>
    public SolverKinds Solvers { get; internal init; }

    /// <summary>
    /// The share of the new plan's cost that is estimated to be left to gain nearby. In the default profile a solve converges only if
    /// this is within <see cref="Settings.OptimalityTolerance"/>. It is infinite if no plan was optimized.
    /// </summary>
    public double Optimality { get; internal init; }

    /// <summary>The cost of the new plan or, without one, of the last iterate. For a landing, propellant in kg.</summary>
    public double Cost { get; internal init; }

    /// <summary>
    /// The limit that stood in the way, or the gravest that a best effort gives up. Its label is zero if there is none.
    /// </summary>
    public Check Unmet { get; internal init; }

    /// <summary>
    /// The limit that the starting point itself broke furthest, and by how much. Its label is zero if there is none.
    /// </summary>
    public Check StartViolation { get; internal init; }
}

/// <summary>How one limit fared along a path.</summary>
public readonly struct Check
{
    /// <summary>The label that the model gave the limit.</summary>
    public int Label { get; internal init; }

    /// <summary>The most by which the limit was exceeded, in the limit's own unit. A negative value is a margin.</summary>
    public double Excess { get; internal init; }

    /// <summary>The largest excess that passes.</summary>
    public double Tolerance { get; internal init; }

    /// <summary>Whether the excess is within the tolerance.</summary>
    public bool Passed => Excess <= Tolerance;

    /// <summary>The excess in tolerances, which makes limits of different units comparable. NaN is worst of all.</summary>
    internal double Severity => double.IsNaN(Excess) ? double.PositiveInfinity : Excess / Math.Max(Tolerance, 1e-12);

    internal bool IsWorseThan(in Check other) => Severity > other.Severity;
}

/// <summary>The state of the solve after one subproblem.</summary>
public readonly struct Iteration
{
    // The history is a good part of a small workspace, and these two are measured in single precision anyway.
    private readonly float _defect;
    private readonly float _gap;

    /// <summary>The iterate's cost.</summary>
    public double Cost { get; internal init; }

    /// <summary>
    /// The largest mismatch between a node and the propagation of the node before it, in scaled units. Zero for an iterate that
    /// flew without being discretized again.
    /// </summary>
    public double Defect { get => _defect; internal init => _defect = (float)value; }

    /// <summary>The largest distance between the state and the virtual state, in scaled units.</summary>
    public double Gap { get => _gap; internal init => _gap = (float)value; }

    /// <summary>Inner iterations spent on this subproblem.</summary>
    public int InnerIterations { get; internal init; }
}
