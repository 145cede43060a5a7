using System.Text.Json;
using System.Text.Json.Serialization;

namespace Seco.Benchmarks;

/// <summary>The best recipes found for each contest, one of each family, kept in the repository.</summary>
internal static partial class RecipeBook
{
    private const string Path = "benchmarks/ecos-recipes.json";

    /// <summary>
    /// Trials for each family, shared among a contest's landings. The short search mends what a change in the solver broke.
    /// </summary>
    private const int LongSearch = 3000;
    private const int ShortSearch = 40;

    public static Recipe[] Improved(Contest contest) =>
        contest.Improve(Read().GetValueOrDefault(contest.Name, []), ShortSearch / contest.Landings.Length);

    /// <summary>Searches on from the recipes in the file, and writes the better ones back.</summary>
    /// <param name="only">The one contest to search for, or null for all.</param>
    public static void Tune(string? only = null)
    {
        Dictionary<string, Recipe[]> book = Read();
        Landing paper = Landing.Paper();

        // The paper's contest has few choices to make, and long attempts.
        (Contest, int)[] searches =
        [
            (Contest.Paper(paper), LongSearch / 4),
            (Contest.Default(paper), LongSearch),
            (Contest.Dispersed(Landing.Dispersed()), LongSearch / 6),
            (Contest.Rocket(), LongSearch / 6),
        ];
        foreach (var (contest, trials) in searches.Where(search => only is null || search.Item1.Name == only))
        {
            Console.Error.WriteLine($"Searching for ECOS's recipes: {contest.Name}");
            book[contest.Name] = contest.Improve(book.GetValueOrDefault(contest.Name, []), trials);

            // One recipe to a line keeps the file short and its changes readable.
            var entries = book.Select(entry => $"\"{entry.Key}\": [\n{string.Join(",\n", entry.Value.Select(ToJson))}\n]");
            File.WriteAllText(Path, $"{{\n{string.Join(",\n", entries)}\n}}\n");
        }
    }

    public static string ToJson(Recipe recipe) => JsonSerializer.Serialize(recipe, Json.Default.Recipe);

    private static Dictionary<string, Recipe[]> Read() =>
        File.Exists(Path) ? JsonSerializer.Deserialize(File.ReadAllText(Path), Json.Default.DictionaryStringRecipeArray)! : [];

    [JsonSourceGenerationOptions(UseStringEnumConverter = true, PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
    [JsonSerializable(typeof(Dictionary<string, Recipe[]>))]
    private sealed partial class Json : JsonSerializerContext;
}
