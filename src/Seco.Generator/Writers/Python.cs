using System.Text.RegularExpressions;
using Seco.Flight;

namespace Seco.Generator;

/// <summary>Writes what the Python package knows of libseco: where each key lies in the C structs, and the shared types.</summary>
internal static partial class Python
{
    private const string Heading = $"\"\"\"{Text.Notice}\"\"\"";

    public static string Vehicles(Vehicle[] vehicles) => $"""
        {Heading}

        from ._keys import Array, Attitude, Choice, Flag, Matrix, Need, Number, Text, Vector
        from ._layouts import Layout, Vehicle

        VEHICLES = (
        {Text.Lines(vehicles.Select(Describe), 4)}
        )

        """;

    /// <param name="header">The text of seco.h, whose enumerations and structs for every vehicle are restated.</param>
    public static string SharedTypes(string header)
    {
        string common = Comment.Replace(header[..header.IndexOf("/* Begin generated", StringComparison.Ordinal)], "");
        return string.Join("\n\n\n",
        [
            Text.Paragraphs(
                [Heading, "import ctypes", "from ._library import Sized", .. Enum.Matches(common).Select(Enumeration), Causes()]),
            .. Struct.Matches(common).Select(Structure),
        ]) + "\n";
    }

    [GeneratedRegex(@"/\*[\s\S]*?\*/")]
    private static partial Regex Comment { get; }

    [GeneratedRegex(@"seco_(?<name>\w+);\s*enum \{(?:\s*SECO_(?:[A-Z]+_)?(?<word>\w+) = (?<value>\d+),?)+\s*\}")]
    private static partial Regex Enum { get; }

    [GeneratedRegex(@"struct seco_(?<name>\w+) \{(?:\s*(?<type>\w+) (?<field>\w+)(?<length>(?:\[\d+\])?);)+\s*\}")]
    private static partial Regex Struct { get; }

    private static string[] All(Match match, string group) => [.. match.Groups[group].Captures.Select(capture => capture.Value)];

    private static string Enumeration(Match match)
    {
        var members = All(match, "word").Zip(All(match, "value"), (word, value) => $"\"{word.ToLowerInvariant()}\": {value},");
        return $"{match.Groups["name"].Value.ToUpperInvariant()} = {{\n{Text.Lines(members, 4)}\n}}";
    }

    /// <summary>The command's words for each limit that stands in the way, with a place for the amount.</summary>
    private static string Causes()
    {
        var rows = System.Enum.GetValues<Limit>().Where(limit => limit != Limit.None)
            .Select(limit => $"{Text.Literal(Text.Snake($"{limit}"))}: {Text.Literal(LimitWording.Cause(limit, "{}"))},");
        return $"CAUSES = {{\n{Text.Lines(rows, 4)}\n}}";
    }

    private static string Structure(Match match)
    {
        var fields = All(match, "field").Zip(All(match, "type"), All(match, "length")).Select(field => field switch
        {
            (var name, "char", var length) => (Name: name, Python: "bytes", C: $"c_char * {length[1..^1]}"),
            (var name, "double", "") => (Name: name, Python: "float", C: "c_double"),
            (var name, "size_t", "") => (Name: name, Python: "int", C: "c_size_t"),
            (var name, "int64_t", "") => (Name: name, Python: "int", C: "c_int64"),
            (var name, _, "") => (Name: name, Python: "int", C: "c_int32"),
            _ => throw new DeclarationException(field.First, "is an array, which the Python package cannot read"),
        }).ToList();
        return $"""
            class {Text.Pascal(match.Groups["name"].Value)}(Sized):
            {Text.Lines(fields.Select(field => $"{field.Name}: {field.Python}"), 4)}
                _fields_ = [
            {Text.Lines(fields.Select(field => $"(\"{field.Name}\", ctypes.{field.C}),"), 8)}
                ]
            """;
    }

    private static string Describe(Vehicle vehicle)
    {
        Layout problem = vehicle.Problem;
        var examples = problem.Slots.Where(slot => slot.Shape.Kind == Kind.List || slot.Member.IsExampleOnly)
            .SelectMany(example => example.SelfAndDescendants.Where(slot => slot == example || slot.Member.Since is not null))
            .Select(slot => $"{slot.Offset}: {slot.Shape.Size}");
        var switches = problem.Inputs.Where(input => input.Member.Field.Switch)
            .Select(input => $"{Text.Literal(input.Parent!.Path)}: {input.Offset}");
        var counts = problem.Inputs.Where(input => input.Counted?.Shape.Kind == Kind.List)
            .Select(input => $"{Text.Literal(input.Name)}: {input.Offset}");
        return $$"""
            Vehicle(
                model={{Text.Literal(vehicle.Model!)}},
                name={{Text.Literal(vehicle.Name)}},
                examples={{{string.Join(", ", examples)}}},
                switches={{{string.Join(", ", switches)}}},
                counts={{{string.Join(", ", counts)}}},
            {{Text.Lines([$"problem={Describe(problem)},", $"point={Describe(vehicle.Point)},"], 4)}}
            ),
            """;
    }

    private static string Describe(Layout layout) =>
        $"Layout(\n{Text.Lines(Key.Of(layout).Select(Row).Prepend($"{layout.Size},"), 4)}\n)";

    private static string Row(Key key)
    {
        Slot input = key.First;
        string offsets = $"[{string.Join(", ", key.Items.Select(item => item.Offset))}]";
        string whole = input.Shape.Item.Kind == Kind.Integer ? ", whole=True" : "";
        (string kind, string place) = input switch
        {
            { Shape.Kind: Kind.Text } => ("Text", $"{input.Offset}, {input.Shape.Capacity}"),
            { Shape.Kind: Kind.Flag } => ("Flag", $"{input.Offset}"),
            { Shape.Kind: Kind.Choice } => ("Choice", $"{input.Offset}, {{\n{Text.Lines(Choices(input.Shape), 4)}\n}}"),
            { Shape.VectorName: "quaternion" } => ("Attitude", offsets),
            { Counts: [var count] } => ("Array", $"{input.Offset}, {input.Shape.Capacity}, {count.Offset}{whole}"),
            { Counts: [var rows, var columns] } =>
                ("Matrix", $"{input.Offset}, {input.Dimensions[1]}, {Axis(rows)}, {Axis(columns)}{whole}"),
            { Shape.IsScalar: true } when key.Inputs.Length == 1 => ("Number", $"{input.Offset}{whole}"),
            _ => ("Vector", offsets + whole),
        };
        string need = Text.Snake($"{key.Need}").ToUpperInvariant();
        return $"{kind}({Text.Literal(key.Field)}, {Text.Literal(key.Unit.Suffix)}, Need.{need}, {place}),";
    }

    private static string Axis(Slot count) => Text.Literal(new Key(count.Name, [count.Counted!]).Name);

    private static IEnumerable<string> Choices(Shape shape) => shape.Type == typeof(Hold)
        ? [$"\"foh\": {(int)Hold.FirstOrder},", $"\"zoh\": {(int)Hold.ZeroOrder},"]
        : shape.Choices.Select(choice => $"\"{Text.Snake(choice.Name)}\": {choice.GetRawConstantValue()},");
}
