namespace Seco.Benchmarks;

/// <summary>One landing planned with ECOS solving the subproblems.</summary>
/// <param name="Shortfall">
/// Zero if it reached a verified plan of the quality asked for; otherwise above 1, and less for a nearer miss.
/// </param>
/// <param name="Propellant">Of the last iterate, kg.</param>
/// <param name="Ecos">The account of ECOS's calls.</param>
internal sealed record Attempt(double Shortfall, double Propellant, EcosSolver Ecos)
{
    /// <summary>The paper's two solvers agree on the propellant within this share.</summary>
    public const double Agreement = 0.0002;

    private const int MostSubproblems = 40;
    private const double Hopeless = 1e6;

    /// <summary>The discretization is not ECOS's to pay for, so it gets a fine one.</summary>
    private const int IntegrationSteps = 8;

    public bool Succeeded => Shortfall == 0;

    /// <summary>The paper profile's own outer loop, which must end with the propellant that it does with PIPG.</summary>
    public static Attempt InPaperLoop(in StarshipProblem problem, double propellant, Recipe recipe)
    {
        using var rig = new Rig<StarshipProblem>(problem, 128, Profile.Paper);
        using var ecos = new EcosSolver();
        Inspector<StarshipProblem> inspector = rig.Begin();
        while (ecos.Seconds.Count < MostSubproblems && inspector.BeginNext())
        {
            var program = ConicProgram.From(inspector);
            if (ecos.Solve(program, recipe.OptionsAt(ecos.Seconds.Count)) is not { } solution)
            {
                break;
            }

            inspector.Conclude(program, solution);
        }

        Report report = rig.Solver.Report;
        double apart = report.Status == Status.Converged ? Math.Abs(report.Cost / propellant - 1) / Agreement : Hopeless;
        return new(apart <= 1 ? 0 : apart, report.Cost, ecos);
    }

    /// <summary>
    /// An outer loop of ECOS's own, from the default profile's first guess. Every iterate is flown at no charge, and the loop
    /// ends at the first that passes with at most this propellant, so ECOS never spends a subproblem on learning that it has
    /// converged.
    /// </summary>
    public static Attempt InOwnLoop<TModel>(in TModel problem, double propellant, Recipe recipe, double mostEffort = double.MaxValue)
        where TModel : unmanaged, IModel<TModel>
    {
        using var rig = new Rig<TModel>(problem, 128);
        using var ecos = new EcosSolver();
        Inspector<TModel> inspector = rig.Begin();
        (double nearest, double cost) = (Hopeless, double.NaN);
        for (int iteration = 0; iteration < MostSubproblems && nearest > 0 && ecos.Effort < mostEffort; iteration++)
        {
            inspector.Assemble(IntegrationSteps, recipe.Horizon);
            var (program, zeroed) =
                recipe.Reshape(ConicProgram.From(inspector, iteration >= recipe.NodesOnly), iteration, TModel.StateCount);
            if (ecos.Solve(program, recipe.OptionsAt(iteration), zeroed) is not { } solution)
            {
                break;
            }

            inspector.Conclude(program, solution);
            double longest = program.Variables.Zip(solution).Where(pair => !pair.First.IsGap).Max(pair => Math.Abs(pair.Second));
            inspector.Move(Math.Min(recipe.LongestStep / longest, 1));
            (bool passed, double severity, cost) = inspector.Verify();
            double miss = Math.Max(severity, 1) + Math.Max(cost / propellant - 1, 0) / Landing.Closeness;
            nearest = passed && cost <= propellant ? 0 : double.MinNumber(nearest, miss);
        }

        return new(nearest, cost, ecos);
    }
}
