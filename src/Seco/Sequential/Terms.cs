using Seco.Solvers;

namespace Seco.Sequential;

/// <summary>What a subproblem is for.</summary>
internal enum Goal
{
    /// <summary>A rough step from the guess by PIPG. In the paper profile, every subproblem.</summary>
    Open,

    /// <summary>To lower the cost.</summary>
    Search,

    /// <summary>The least change that flies.</summary>
    Correct,
}

/// <summary>How the next subproblem is posed and solved: the policy's instructions to the other stages.</summary>
internal struct Terms
{
    public Goal Goal;
    public SolverRequest Request;

    /// <summary>The trust region's level w_tr for controls and dilation factors, and for states.</summary>
    public double Trust;
    public double StateTrust;

    /// <summary>The share of the last step by which the trust region's centre leads the reference.</summary>
    public double Momentum;

    /// <summary>The level of the <see cref="Subproblems.Backoff"/>, or zero for none.</summary>
    public double Backoff;

    /// <summary>1 / w_vse.</summary>
    public double Compliance;

    /// <summary>See <see cref="Subproblems.Rows.Softness"/>.</summary>
    public double Softness;

    /// <summary>Limits further than this scaled distance from the reference are left out.</summary>
    public double Horizon;

    /// <summary>RK4 steps in each interval. With one, limits are kept at the nodes only.</summary>
    public int IntegrationSteps;
    public bool HasHessian;

    /// <summary>Whether limits are kept at the nodes only even so, since they are far from being met there.</summary>
    public bool IsAtNodesOnly;

    /// <summary>Whether the reference's states are those of its own flight, so that it has no defects.</summary>
    public bool IsFlown;
}

/// <summary>What the policy wants next: another subproblem, a flight, or the end of the attempt.</summary>
internal readonly record struct Decision(Status Ending, bool Verifies)
{
    public static Decision Iterate => new(Status.Running, false);

    public static Decision Verify => new(Status.Running, true);

    public static Decision End(Status status) => new(status, false);
}
