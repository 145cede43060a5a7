namespace Seco.Flight.Cli.Tests;

internal static class JsonReading
{
    public static double Number(this JsonNode? json, string name) => (double)json![name]!;

    public static string Text(this JsonNode? json, string name) => (string)json![name]!;

    public static JsonNode[] List(this JsonNode? json, string name) => [.. json![name]!.AsArray().Select(item => item!)];

    public static double[] Vector(this JsonNode? json, string name) => [.. json.List(name).Select(item => (double)item)];
}
