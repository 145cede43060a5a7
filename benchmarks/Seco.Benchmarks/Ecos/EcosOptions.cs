namespace Seco.Benchmarks;

/// <summary>How a program is put to ECOS, and how accurately it is solved. The defaults are ECOS's own.</summary>
internal sealed record EcosOptions
{
    /// <summary>ECOS takes only linear costs. The quadratic cost is bounded by one cone for each node, or by one for all.</summary>
    public bool ConePerNode { get; set; }

    /// <summary>The constant side of those rotated cones. It leaves the solution alone but changes the way there.</summary>
    public double Balance { get; set; } = 1;

    public double GapTolerance { get; set; } = 1e-8;

    public double FeasibilityTolerance { get; set; } = 1e-8;

    /// <summary>The most steps of iterative refinement for each linear solve.</summary>
    public int Refinements { get; set; } = 9;
}
