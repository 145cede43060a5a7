namespace Seco.Benchmarks;

/// <summary>Landings that ECOS must plan with one recipe, and the search for the recipe that does it soonest.</summary>
/// <param name="Name">Its key in the recipe file.</param>
/// <param name="OwnsLoop">Whether ECOS chooses its own formulation and trust weights.</param>
/// <param name="Landings">Each plans one landing by a recipe, and may give up past an effort.</param>
internal sealed record Contest(string Name, bool OwnsLoop, Func<Recipe, double, Attempt>[] Landings)
{
    /// <summary>Far more than a landing's effort, so that a recipe which fails loses to any that does not.</summary>
    private const double Penalty = 1e8;

    /// <summary>Every so many dispersed cases are searched on. All of them are timed.</summary>
    private const int Sampling = 12;

    /// <summary>The paper's subproblems are given. ECOS may be as rough as still ends where it does at its full accuracy.</summary>
    public static Contest Paper(Landing landing)
    {
        double propellant = Attempt.InPaperLoop(landing.Problem, 0, Recipe.Untuned).Propellant;
        return new("paper", OwnsLoop: false, [(recipe, _) => Attempt.InPaperLoop(landing.Problem, propellant, recipe)]);
    }

    public static Contest Default(Landing landing) => new("default", OwnsLoop: true, [Entry(landing)]);

    /// <summary>The paper's landing in three dimensions, by the same rules.</summary>
    public static Contest Rocket() =>
        new("rocket", OwnsLoop: true, [Entry(RocketExamples.Starship, RocketFigures.BestPropellant * (1 + Landing.Closeness))]);

    public static Contest Dispersed(Landing[] landings) =>
        new("dispersed", OwnsLoop: true, [.. landings.Where((_, number) => number % Sampling == 0).Select(Entry)]);

    /// <summary>ECOS must come close to the best known plan or, where ours does not, only as close as ours.</summary>
    public static Func<Recipe, double, Attempt> Entry(Landing landing) => Entry(landing.Problem, landing.GoodPropellant);

    private static Func<Recipe, double, Attempt> Entry<TModel>(TModel problem, double goodPropellant)
        where TModel : unmanaged, IModel<TModel>
    {
        using var rig = new Rig<TModel>(problem, 128);
        Report ours = rig.Solve();
        double propellant = Math.Max(goodPropellant, ours.HasNewPlan ? ours.Cost : 0);
        return (recipe, mostEffort) => Attempt.InOwnLoop(problem, propellant, recipe, mostEffort);
    }

    /// <summary>
    /// Anneals each family's recipe, from the given one or else a plain one. It ranks by effort and not by the clock, so the
    /// same solver gives the same recipes on every run.
    /// </summary>
    public Recipe[] Improve(Recipe[] recipes, int trials)
    {
        var plain = new Recipe();
        var starts =
            from softness in OwnsLoop ? Enum.GetValues<Softness>() : [Softness.All]
            from conePerNode in (bool[])[false, true]
            select Array.Find(recipes, recipe => recipe.Family == (softness, conePerNode)) ?? plain with
            {
                Softness = softness,
                Search = plain.Search with { ConePerNode = conePerNode },
                Polish = plain.Polish with { ConePerNode = conePerNode },
            };
        return [.. starts.Select(start => Anneal(start, trials))];
    }

    /// <summary>Of the recipes that fail the fewest landings, the fastest by the clock.</summary>
    public Recipe Fastest(Recipe[] recipes)
    {
        var finalists = recipes.GroupBy(recipe => Attempts(recipe).Count(attempt => !attempt.Succeeded)).MinBy(group => group.Key)!
            .Select(recipe => (Recipe: recipe, Time: Clock(recipe)))
            .ToArray();
        Contender.Race(Landings.Length > 1 ? 2 : 40, [.. finalists.Select(finalist => finalist.Time)]);
        return finalists.MinBy(finalist => finalist.Time.Seconds).Recipe;
    }

    private IEnumerable<Attempt> Attempts(Recipe recipe) => Landings.Select(landing => landing(recipe, double.MaxValue));

    private Contender Clock(Recipe recipe) => new(() => [.. Attempts(recipe).SelectMany(attempt => attempt.Ecos.Seconds)]);

    private Recipe Anneal(Recipe start, int trials)
    {
        var random = new Random(trials);
        var mutation = new Mutation(random, OwnsLoop);
        (Recipe Recipe, double Score) current = (start, Score(start, double.MaxValue)), best = current;
        for (int trial = 0; trial < trials; trial++)
        {
            // Accepting a slightly worse recipe, less often as time goes on, crosses the steps that whole iterations make.
            double bar = current.Score * (1 - 0.05 * (1 - (double)trial / trials) * Math.Log(1 - random.NextDouble()));
            Recipe candidate = mutation.Of(current.Recipe);
            double score = Score(candidate, bar);
            current = score <= bar ? (candidate, score) : current;
            best = current.Score < best.Score ? current : best;
        }

        return best.Recipe;
    }

    private double Score(Recipe recipe, double bar)
    {
        double score = 0;
        for (int i = 0; i < Landings.Length && score <= bar; i++)
        {
            Attempt attempt = Landings[i](recipe, bar - score);
            score += attempt.Ecos.Effort + (attempt.Succeeded ? 0 : Penalty * (1 + Math.Log(attempt.Shortfall)));
        }

        return score;
    }
}
