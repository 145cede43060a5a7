namespace Seco.Sequential;

/// <summary>How one kind of subproblem is weighted and solved.</summary>
/// <param name="Trust">The trust region's weight w_tr, against a cost scaled to about 1.</param>
/// <param name="StepRatio">ω, the dual step over the primal step, after preconditioning.</param>
/// <param name="Iterations">PIPG iterations: exactly so many or, with a residual to stop on, at most.</param>
internal readonly record struct Gait(double Trust, double StepRatio, int Iterations);

/// <summary>The method's constants for one solve. They act on scaled variables, so they are the same for every model.</summary>
internal struct Schedule
{
    /// <summary>While the cost is being lowered: a wide trust region.</summary>
    public Gait Search;

    /// <summary>While the defects are being closed: a narrow one, which damps PIPG.</summary>
    public Gait Polish;

    /// <summary>While a replan absorbs a small disturbance: so narrow that it seeks the least change that flies.</summary>
    public Gait Correct;

    /// <summary>The search starts with this many times its trust weight, and keeps this share of the surplus each iteration.</summary>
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
        var K = Knob.K;
        // The slowest mode of a chain of nodes needs iterations in proportion to its length, and damping in inverse proportion.
        double size = Math.Max(nodes, 12) / 16.0;
        Schedule schedule = settings.Profile == Profile.Paper ? Paper(size) : new()
        {
            Search = new(K[6], K[8] * size * size, (int)(K[9] * size)),
            Polish = new(K[11], K[12] * size * size, (int)(K[15] * size)),
            Correct = new(K[30], K[31] * Math.Pow(size, K[28]), (int)(K[32] * Math.Pow(size, K[29]))),
            Wariness = (isRetry ? K[45] : K[5]) / K[6],
            WarinessDecay = isRetry ? 0.8 * K[46] : K[7],
            Stiffness = K[3],
            Relaxation = K[4],
            InnerBudget = (int)(20_000 * Math.Max(size, 1)),
        };
        schedule.InnerBudget = settings.MaxInnerIterations > 0 ? settings.MaxInnerIterations : schedule.InnerBudget;
        schedule.OuterBudget = settings.MaxOuterIterations > 0 ? settings.MaxOuterIterations : int.MaxValue;
        return schedule;
    }

    /// <summary>Fixed weights and accurately solved subproblems.</summary>
    private static Schedule Paper(double size)
    {
        var K = Knob.K;
        var gait = new Gait(Trust: K[90], StepRatio: 300 * K[91] * size * size, Iterations: (int)(4000 * size));
        return new()
        {
            Search = gait,
            Polish = gait,
            Wariness = 1,
            WarinessDecay = 1,
            Stiffness = 1e4 * K[92],
            Relaxation = 1.7,
            Residual = 1e-4 * K[93],
            InnerBudget = (int)(200_000 * Math.Max(size, 1)),
        };
    }
}
