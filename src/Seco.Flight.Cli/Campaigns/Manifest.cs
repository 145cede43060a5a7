using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

/// <summary>All that decides a campaign's results. It is stored with them, so that different campaigns are never mixed.</summary>
internal sealed record Manifest(
    int FormatVersion, string SecoVersion, string Source, long Cases, string[] Varied, string Shard, JsonObject Scenario)
{
    public static Manifest Of(Scenario scenario, CaseSource source, Shard shard) => new(
        Cli.FormatVersion.Current,
        typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion,
        source.Description,
        source.Count,
        [.. source.Varied.Select(slot => slot.Name)],
        shard.ToString(),
        scenario.ToJson());

    public static Manifest Read(JsonFile file)
    {
        try
        {
            return file.Root.Deserialize(JsonOutput.Default.Manifest)!;
        }
        catch (JsonException error)
        {
            throw new BadInputException(file.Name, $"this is not a campaign's manifest: {error.Message}");
        }
    }

    /// <summary>What sets another campaign apart from this one, whatever their shards, or null if they are the same.</summary>
    public string? DifferenceFrom(Manifest other) =>
        other.SecoVersion != SecoVersion ? "version of seco"
        : !JsonNode.DeepEquals(other.Scenario, Scenario) ? "scenario"
        : other.Source != Source || other.Cases != Cases || !other.Varied.SequenceEqual(Varied) ? "set of cases"
        : null;
}
