namespace Seco;

/// <summary>Which formulation of the method to run.</summary>
public enum Profile
{
    /// <summary>Near-optimal plans whose limits also hold between the nodes.</summary>
    Default = 0,

    /// <summary>
    /// The paper's formulation as written. It stops at the first plan that flies, and checks limits at the nodes only.
    /// </summary>
    Paper = 1,
}

/// <summary>Budgets and accuracy, the same for every model. Start from <see cref="Default"/>.</summary>
public struct Settings
{
    /// <summary>The formulation.</summary>
    public Profile Profile;

    /// <summary>The most inner iterations in one solve, over all subproblems. Zero chooses a budget from the grid.</summary>
    public int MaxInnerIterations;

    /// <summary>The most subproblems in one solve. Zero leaves <see cref="MaxInnerIterations"/> as the only bound.</summary>
    public int MaxOuterIterations;

    /// <summary>
    /// Wall-clock seconds from the beginning of a solve to its end, pauses between steps included.
    /// Zero means none: the clock is never read and every run gives the same bits.
    /// </summary>
    public double Deadline;

    /// <summary>The solve ends when further iterations are estimated to gain less than this share of the cost.</summary>
    public double OptimalityTolerance;

    /// <summary>
    /// The widest SIMD to use: 128, 256, 512, or zero for whatever the build and CPU have. Results do not depend on it.
    /// </summary>
    public int VectorBits;

    /// <summary>
    /// Whether a solve that cannot meet every limit stores the least bad plan, as <see cref="Status.BestEffort"/>. The paper profile
    /// has no such plan.
    /// </summary>
    public bool BestEffort;

    /// <summary>The default profile with an automatic budget and no deadline.</summary>
    public static Settings Default => new() { OptimalityTolerance = 1e-3 };

    /// <summary>Finds the first field that is out of range.</summary>
    public readonly InputError Validate()
    {
        var check = default(InputCheck);
        check.That(Profile is Profile.Default or Profile.Paper, "settings.profile", "must be default or paper");
        check.That(MaxInnerIterations is >= 0 and <= 1_000_000_000, "settings.max_inner_iterations", "must be from 0 to 1000000000");
        check.That(MaxOuterIterations >= 0, "settings.max_outer_iterations", "must not be negative");
        check.NonNegative(Deadline, "settings.deadline");
        check.That(OptimalityTolerance is >= 1e-7 and <= 0.1, "settings.optimality_tolerance", "must be from 1e-7 to 0.1");
        check.That(VectorBits is 0 or 128 or 256 or 512, "settings.vector_bits", "must be 0, 128, 256 or 512");
        return check.Error;
    }
}
