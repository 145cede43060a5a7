using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace Seco.Flight.Cli;

/// <summary>A JSON object from a file, whose members can be read as entries that know their lines.</summary>
internal sealed class JsonFile
{
    private static readonly JsonDocumentOptions Options =
        new() { MaxDepth = Entry.MaxDepth, AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly byte[] _bytes;
    private readonly int[] _lineEnds;

    public JsonFile(InputFile file)
    {
        Name = file.Name;
        _bytes = Encoding.UTF8.GetBytes(file.Text);
        _lineEnds = [.. Enumerable.Range(0, _bytes.Length).Where(index => _bytes[index] == '\n')];
        try
        {
            Root = JsonDocument.Parse(_bytes, Options).RootElement;

            // Parsing leaves escapes unchecked, and writing finds a broken one before a later reading can.
            using var check = new Utf8JsonWriter(Stream.Null);
            Root.WriteTo(check);
        }
        catch (JsonException error)
        {
            throw new BadInputException(
                $"{Name}:{error.LineNumber + 1}", $"not valid JSON: {error.Message.Split(" LineNumber")[0]}");
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException(Name, $"not valid JSON: {error.Message}");
        }

        FormatVersion.Check(Scalar(FormatVersion.Key));
    }

    public string Name { get; }

    public JsonElement Root { get; }

    /// <summary>A member of the root object, by its name in any case.</summary>
    public JsonElement? Member(string name)
    {
        var matches = MembersOf(Root).Where(member => member.Name.Trim().Equals(name, StringComparison.OrdinalIgnoreCase)).ToList();
        Entry.RequireDistinct(matches.Select(member => new Entry(name, null, OriginOf(member.Value))));
        return matches is [{ Value.ValueKind: not JsonValueKind.Null } match] ? match.Value : null;
    }

    public Entry? Scalar(string name) => Member(name) is { } value ? new Entry(name, ContentOf(value), OriginOf(value)) : null;

    /// <summary>An object's members, with those of nested objects under names such as <c>a.b</c> and <c>a[0].b</c>.</summary>
    public List<Entry> Entries(JsonElement table)
    {
        var entries = Flatten("", table).ToList();
        Entry.RequireDistinct(entries);
        return entries;
    }

    public string OriginOf(JsonElement element)
    {
        _bytes.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out int offset);
        return $"{Name}:{~Array.BinarySearch(_lineEnds, offset) + 1}";
    }

    private IEnumerable<Entry> Flatten(string prefix, JsonElement table) =>
        MembersOf(table).SelectMany(member => member.Value switch
        {
            { ValueKind: JsonValueKind.Object } inner => Flatten($"{prefix}{member.Name}.", inner),
            { ValueKind: JsonValueKind.Array } list when list.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Object =>
                list.EnumerateArray().SelectMany((inner, index) => Flatten($"{prefix}{member.Name}[{index}].", inner)),
            var value => [new Entry(prefix + member.Name, ContentOf(value), OriginOf(value))],
        });

    private JsonElement.ObjectEnumerator MembersOf(JsonElement table) => table.ValueKind == JsonValueKind.Object
        ? table.EnumerateObject()
        : throw new BadInputException(OriginOf(table), "expected a JSON object here");

    private static object? ContentOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        JsonValueKind.String => value.GetString(),
        JsonValueKind.Array => value.EnumerateArray().Select(ContentOf).ToArray(),
        _ => null,
    };
}
