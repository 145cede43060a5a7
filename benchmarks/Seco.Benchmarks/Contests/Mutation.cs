namespace Seco.Benchmarks;

/// <summary>Changes a few of a recipe's choices at random, within its family.</summary>
/// <param name="random">The source of the changes.</param>
/// <param name="ownsLoop">Whether ECOS chooses its subproblems too, and not only how they are solved.</param>
internal sealed class Mutation(Random random, bool ownsLoop)
{
    /// <summary>The chance that any one choice changes.</summary>
    private const double Chance = 0.15;

    public Recipe Of(Recipe recipe)
    {
        recipe = recipe with { Search = Of(recipe.Search), Polish = Of(recipe.Polish), Searches = Count(recipe.Searches, 20) };
        if (!ownsLoop)
        {
            return recipe;
        }

        double level = Scale(1, 1e-3, 1e3);
        return recipe with
        {
            Trusts = [.. recipe.Trusts.Select(trust => Scale(Round(trust * level), 1e-5, 100))],
            StateWeight = Happens(Chance / 3) ? (recipe.StateWeight == 0 ? 0.1 : 0) : Scale(recipe.StateWeight, 0, 100),
            DilationWeight = Scale(recipe.DilationWeight, 1e-3, 1e3),
            LongestStep = Scale(recipe.LongestStep, 0.1, 10),
            SoftStart = Count(recipe.SoftStart, 4),
            Stiffness = Scale(recipe.Stiffness, 1e-6, 1e3),
            NodesOnly = Count(recipe.NodesOnly, 40),
            Horizon = Scale(recipe.Horizon, 0.01, 10),
        };
    }

    private static double Round(double value) => double.Parse($"{value:G2}", System.Globalization.CultureInfo.InvariantCulture);

    private EcosOptions Of(EcosOptions options) => options with
    {
        Balance = Scale(options.Balance, 1e-3, 1e3),
        GapTolerance = Scale(options.GapTolerance, 1e-9, 1, spread: 3),
        FeasibilityTolerance = Scale(options.FeasibilityTolerance, 1e-9, 1, spread: 3),
        Refinements = Count(options.Refinements, 9),
    };

    private bool Happens(double chance) => random.NextDouble() < chance;

    private double Scale(double value, double least, double most, double spread = 1.5) => Happens(Chance)
        ? Round(Math.Clamp(value * Math.Exp(spread * (random.NextDouble() - random.NextDouble())), least, most))
        : value;

    private int Count(int value, int most) => Happens(Chance) ? Math.Clamp(value + random.Next(-2, 3), 0, most) : value;
}
