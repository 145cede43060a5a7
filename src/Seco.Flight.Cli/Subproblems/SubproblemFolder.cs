using System.Text.Json;
using System.Text.RegularExpressions;

namespace Seco.Flight.Cli;

/// <summary>The folder that <c>--dump-subproblems</c> fills, with a numbered file for each subproblem of one solve.</summary>
internal sealed partial class SubproblemFolder(string path)
{
    private static readonly JsonOutput Compact = new(new JsonSerializerOptions(JsonOutput.Default.Options) { WriteIndented = false });

    private int _written;

    [GeneratedRegex(@"^subproblem-([0-9]{4,9})\.json$")]
    private static partial Regex FileName { get; }

    public void Add(ConicProblem problem)
    {
        Directory.CreateDirectory(path);
        OutputFile.Replace(
            Path.Join(path, $"subproblem-{++_written:D4}.json"),
            file => file.WriteLine(JsonSerializer.Serialize(problem, Compact.ConicProblem)),
            durable: false);
    }

    /// <summary>Removes the tail of an earlier, longer dump, which would pass for part of this one.</summary>
    public void Close()
    {
        foreach (FileInfo file in Directory.CreateDirectory(path).GetFiles())
        {
            if (FileName.Match(file.Name) is { Success: true } match && int.Parse(match.Groups[1].Value) > _written)
            {
                file.Delete();
            }
        }
    }
}
