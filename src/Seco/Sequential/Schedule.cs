namespace Seco.Sequential;

/// <summary>How one kind of subproblem is weighted and solved.</summary>
/// <param name="Trust">The trust region's weight w_tr, against a cost scaled to about 1.</param>
/// <param name="StepRatio">ω, the dual step over the primal step, after preconditioning.</param>
/// <param name="Iterations">PIPG iterations: exactly so many or, with a residual to stop on, at most.</param>
internal readonly record struct Gait(double Trust, double StepRatio, int Iterations);

/// <summary>
/// The method's constants for one solve. They act on scaled variables, so they are the same for every model. The default
/// profile's came from a search for the least work at a given propellant, over thousands of random landings of both vehicles.
/// </summary>
internal struct Schedule
{
    /// <summary>
    /// While the cost is being lowered: a wide trust region and few iterations, since the reference is about to move anyway.
    /// </summary>
    public Gait Search;

    /// <summary>While the duals settle and the defects close.</summary>
    public Gait Polish;

    /// <summary>So narrow that the cost no longer matters, and the subproblem seeks the least change that flies.</summary>
    public Gait Correct;

    /// <summary>The search starts with this many times its trust weight, and keeps this share of that each iteration.</summary>
    public double Wariness;
    public double WarinessDecay;

    /// <summary>See <see cref="Assembly.Formulation.Stiffness"/>.</summary>
    public double Stiffness;

    /// <summary>PIPG's extrapolation factor ρ.</summary>
    public double Relaxation;

    /// <summary>If above zero, each subproblem is solved until PIPG's residuals are below this.</summary>
    public double Residual;
    public int InnerBudget;
    public int OuterBudget;

    public static Schedule For(in Settings settings, int nodes, bool isRetry)
    {
        // The slowest mode of a chain of nodes needs iterations in proportion to its length, and damping in inverse proportion.
        double size = Math.Max(nodes, 12) / 16.0;
        Schedule schedule = settings.Profile == Profile.Paper ? Paper(size) : new()
        {
            Search = new(0.032, 950 * size * size, (int)(58 * size)),
            Polish = new(0.11, 1200 * size * size, (int)(128 * size)),
            Correct = new(100, 150 * size * size, (int)(56 * size)),
            Wariness = isRetry ? 80 : 6.4,
            WarinessDecay = isRetry ? 0.75 : 0.5,
            Stiffness = 0.2,
            Relaxation = 1.95,
            InnerBudget = (int)(20_000 * Math.Max(size, 1)),
        };
        schedule.InnerBudget = settings.MaxInnerIterations > 0 ? settings.MaxInnerIterations : schedule.InnerBudget;
        schedule.OuterBudget = settings.MaxOuterIterations > 0 ? settings.MaxOuterIterations : int.MaxValue;
        return schedule;
    }

    /// <summary>Fixed weights and accurately solved subproblems. The paper prints no weights; these are ours.</summary>
    private static Schedule Paper(double size) => new()
    {
        Polish = new(1.6, 1000 * size * size, (int)(10_000 * size)),
        Stiffness = 1e6,
        Relaxation = 1.7,
        Residual = 1e-5,
        InnerBudget = (int)(200_000 * Math.Max(size, 1)),
    };
}
