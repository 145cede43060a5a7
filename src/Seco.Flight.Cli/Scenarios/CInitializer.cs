namespace Seco.Flight.Cli;

/// <summary>Writes a scenario as C99 definitions of seco.h's structs.</summary>
internal static class CInitializer
{
    /// <param name="output">Where to write.</param>
    /// <param name="scenario">The scenario, whose numbers are written so that C reads the same bits.</param>
    /// <param name="name">A C identifier that prefixes the two definitions.</param>
    public static void Write(TextWriter output, Scenario scenario, string name)
    {
        ValueSet values = scenario.Values;
        var keys = values.Keys.All.Where(key => values.IsOn(key.Table)).ToLookup(SettingsKeys.All.Contains);
        var derived = scenario.Vehicle.DerivedFields(values).Select(field => (field.Member, $"{field.Value}"));

        output.WriteLine("/* Written by seco export. Units are SI and radians. */");
        output.WriteLine("#include <seco.h>");
        WriteStruct(output, scenario.Vehicle.CStruct, $"{name}_problem",
            [.. keys[false].SelectMany(key => Members(key, values[key])), .. derived]);
        WriteStruct(output, "seco_settings", $"{name}_settings",
            keys[true].Select(key => (key.Field.Split('.')[1], Literal(key, values[key]))));
    }

    private static void WriteStruct(
        TextWriter output, string type, string name, IEnumerable<(string Member, string Literal)> members)
    {
        output.WriteLine();
        output.WriteLine($"const {type} {name} = {{");
        output.WriteLine($"    .size = sizeof({type}),");
        foreach (var (member, literal) in members)
        {
            output.WriteLine($"    .{member} = {literal},");
        }

        output.WriteLine("};");
    }

    private static IEnumerable<(string Member, string Literal)> Members(Key key, Value value) => key.Members is [var member]
        ? [(member, Literal(key, value))]
        : key.Members.Zip(value.Numbers, (member, number) => (member, Numbers.Exact(number)));

    private static string Literal(Key key, Value value)
    {
        if (key.Kind == Kind.Text)
        {
            return $"\"{string.Concat(value.Numbers.Select(letter => Escape((char)letter)))}\"";
        }

        string[] items = [.. value.Numbers.Select(number =>
            key.Kind == Kind.Choice ? key.Constants[(int)number] : Numbers.Exact(key.Unit.ToLibrary(number)))];
        return key.Shape.IsScalar ? items[0] : Braces(key.Shape.HasRows ? items.Chunk(value.Columns).Select(Braces) : items);
    }

    private static string Escape(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '_' or '-'
        ? $"{letter}"
        : $"\\{Convert.ToString(letter, 8).PadLeft(3, '0')}";

    private static string Braces(IEnumerable<string> items) => $"{{{string.Join(", ", items)}}}";
}
