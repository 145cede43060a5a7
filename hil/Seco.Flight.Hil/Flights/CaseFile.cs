using System.Text.Json;

namespace Seco.Flight.Hil;

/// <summary>
/// Starship cases, one JSON object to a line, whose <c>set</c> holds the keys that differ from the paper's landing.
/// </summary>
internal static class CaseFile
{
    private static readonly ProblemLayout<StarshipProblem> Layout = Starship.Layout;
    private static readonly string[] Intervals = ["grid.coast", "grid.high_thrust", "grid.low_thrust", "grid.terminal_descent"];

    /// <summary>Each case as a problem's values.</summary>
    public static List<double[]> Read(string path)
    {
        InputFile file = InputFile.Read(path, Console.OpenStandardInput());
        List<double[]> cases =
        [
            .. file.Text.Split('\n').Index().Where(line => line.Item.Trim() != "")
                .Select(line => ReadCase($"{file.Name}:{line.Index + 1}", line.Item)),
        ];
        return cases.Count > 0 ? cases : throw new BadInputException(file.Name, "the file holds no cases");
    }

    private static double[] ReadCase(string origin, string line)
    {
        double[] values = Layout.Defaults;
        Dictionary<string, JsonElement> set = Json.Parse<Case>(origin, line).Set;
        foreach (var (key, value) in set.SelectMany(entry => Spread(origin, entry.Key, entry.Value)))
        {
            int index = Array.IndexOf(Layout.Keys, key);
            if (index < 0)
            {
                throw new BadInputException(origin, key, $"is not a known key{UserText.Offer(UserText.Closest(key, Layout.Keys))}");
            }

            values[index] = value.ValueKind == JsonValueKind.Number
                ? Layout.Units[index].ToLibrary(value.GetDouble())
                : throw new BadInputException(origin, key, "must be a number");
        }

        StarshipProblem problem = Layout.Unpack(origin, values);
        problem.Ignition.Enabled = set.Keys.Any(key => key.StartsWith("ignition.", StringComparison.Ordinal));
        return Guidance<StarshipProblem, StarshipPoint>.Validate(problem) is { Failed: true } error
            ? throw new BadInputException(origin, error.Field!, error.Reason!)
            : Layout.Pack(problem);
    }

    private static IEnumerable<(string Key, JsonElement Value)> Spread(string origin, string key, JsonElement value) =>
        key != "grid.intervals" ? [(key, value)]
        : value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == Intervals.Length
            ? Intervals.Zip(value.EnumerateArray())
        : throw new BadInputException(origin, key, $"must be a list of {Intervals.Length} whole numbers");

    private sealed record Case(Dictionary<string, JsonElement> Set);
}
