using System.Text.Json;
using System.Text.Json.Nodes;

namespace Seco.Benchmarks;

/// <summary>A bound that a figure should keep.</summary>
internal readonly record struct Target(double Bound, bool IsFloor)
{
    public static Target AtLeast(double bound) => new(bound, true);

    public static Target AtMost(double bound) => new(bound, false);

    public bool IsMetBy(double value) => IsFloor ? value >= Bound : value <= Bound;
}

/// <summary>
/// A table of docs/performance.md. Its figures go to build/bench/summary.json under their keys, beside those of other tables.
/// </summary>
internal sealed class Table(string name, params string[] header)
{
    public const string Folder = "build/bench";
    private const string SummaryPath = $"{Folder}/summary.json";

    private readonly List<string[]> _rows = [header, [.. header.Select(_ => "---")]];
    private readonly JsonObject _summary =
        File.Exists(SummaryPath) ? JsonNode.Parse(File.ReadAllText(SummaryPath))!.AsObject() : [];

    public void Row(params string[] cells) => _rows.Add(cells);

    /// <summary>A row of one figure.</summary>
    public void Row(string label, string key, double value, string format, Target? target = null) =>
        Row(label, Figure(key, value, format, target));

    /// <summary>
    /// Records a figure, and returns it as a cell. A target goes into the summary, and is mentioned only if it is missed.
    /// </summary>
    public string Figure(string key, double value, string format, Target? target = null)
    {
        _summary[key] = double.IsFinite(value) ? value : null;
        string text = value.ToString(format, System.Globalization.CultureInfo.InvariantCulture);
        if (target is not { } goal)
        {
            return text;
        }

        JsonNode targets = _summary["targets"] ??= new JsonObject();
        targets[key] = new JsonObject { [goal.IsFloor ? "at_least" : "at_most"] = goal.Bound, ["met"] = goal.IsMetBy(value) };
        if (!goal.IsMetBy(value))
        {
            Console.Error.WriteLine($"{key} is {text}, but should be {(goal.IsFloor ? "at least" : "at most")} {goal.Bound}.");
        }

        return text;
    }

    /// <summary>Records something that is not a number.</summary>
    public void Note(string key, JsonNode? value) => _summary[key] = value;

    public void Publish()
    {
        string markdown = string.Concat(_rows.Select(row => $"| {string.Join(" | ", row)} |\n"));
        Console.WriteLine($"{name}\n\n{markdown}");
        Directory.CreateDirectory($"{Folder}/tables");
        File.WriteAllText($"{Folder}/tables/{name}.md", markdown);
        File.WriteAllText(SummaryPath, _summary.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n");
    }
}
