using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Seco.Flight.Cli;

/// <summary>Reads TOML as a flat list of entries that know their lines.</summary>
internal static class TomlFile
{
    private static readonly TomlSerializerOptions Options = new() { MaxDepth = Entry.MaxDepth };

    public static List<Entry> Read(InputFile file)
    {
        DocumentSyntax document = Parse(file);
        var entries = new List<Entry>();
        AddAll("", document.KeyValues);
        var lists = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string name = NameOf(table.Name!);
            if (table is TableArraySyntax)
            {
                name += $"[{lists[name] = lists.GetValueOrDefault(name, -1) + 1}]";
            }

            var header = new Entry(name, Entry.Table, OriginOf(table.Name!));
            entries.Add(header);
            AddAll(header.Name + ".", table.Items);
        }

        Entry.RequireDistinct(entries);
        return entries;

        string OriginOf(KeySyntax key) => $"{file.Name}:{key.Span.Start.Line + 1}";

        bool IsGarbled(ValueSyntax? value) => value is StringValueSyntax
            && file.Text.Skip(value.Span.Offset).Take(value.Span.Length).Contains(InputFile.Undecodable);

        void AddAll(string prefix, IEnumerable<KeyValueSyntax> pairs)
        {
            foreach (KeyValueSyntax pair in pairs)
            {
                string name = prefix + NameOf(pair.Key!);
                var entry = new Entry(name, ContentOf(pair.Value), OriginOf(pair.Key!));
                entries.Add(Overflows(pair.Value) ? throw entry.Refuse("is too large for an integer of 64 bits")
                    : IsGarbled(pair.Value) ? throw entry.Refuse("has bytes that are not UTF-8; save the file as UTF-8")
                    : entry);
                if (pair.Value is InlineTableSyntax inline)
                {
                    AddAll(name + ".", inline.Items.Select(item => item.KeyValue!));
                }
            }
        }
    }

    /// <summary>The content of a lone TOML value, or null if the text is not one.</summary>
    public static object? ParseValue(string text)
    {
        try
        {
            return Read(new InputFile("", $"value = {text}")) is [var only] && only.Content != Entry.Table ? only.Content : null;
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static DocumentSyntax Parse(InputFile file)
    {
        // Comments may be in any code page, and text pasted from a page or a paper brings its own spaces and signs.
        string text = file.Text.Replace(InputFile.Undecodable, '?').Replace('\u00A0', ' ').Replace('\u2212', '-');
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, Options, file.Name, validate: false);
        }
        catch (TomlException error)
        {
            // The parser collects its other faults, and throws only at the depth limit.
            throw new BadInputException(
                $"{file.Name}:{error.Line ?? 1}", $"lists and tables nest deeper than the limit of {Entry.MaxDepth}");
        }

        if (!document.HasErrors)
        {
            return document;
        }

        DiagnosticMessage first = document.Diagnostics.MinBy(message => message.Span.Start.Line)!;
        string line = text.Split('\n').ElementAtOrDefault(first.Span.Start.Line)?.Trim() ?? "";
        throw new BadInputException(
            $"{file.Name}:{first.Span.Start.Line + 1}", $"cannot read {UserText.Quote(line)}: {Explain(line, first.Message)}");
    }

    private static string Explain(string line, string parserMessage)
    {
        string value = line.Split('#')[0].Split('=', 2).ElementAtOrDefault(1)?.Trim() ?? "";
        return value.Contains(',') && Numbers.TryParse(value.Replace(",", ""), out _)
            ? "a number takes a decimal point and no commas"
            : UserText.Shorten(parserMessage);
    }

    private static string NameOf(KeySyntax key) =>
        string.Join('.', key.DotKeys.Select(part => part.Key).Prepend(key.Key).Select(part => part switch
        {
            BareKeySyntax bare => bare.Key!.Text,
            _ => ((StringValueSyntax)part!).Value,
        }));

    /// <summary>The parser lets some integers wrap around.</summary>
    private static bool Overflows(ValueSyntax? value) => value switch
    {
        IntegerValueSyntax integer => integer.Token!.Text!.Replace("_", "") switch
        {
            ['0', 'x' or 'o' or 'b', ..] => integer.Value < 0,
            var digits => !long.TryParse(digits, out _),
        },
        ArraySyntax array => array.Items.Any(item => Overflows(item.Value)),
        _ => false,
    };

    private static object? ContentOf(ValueSyntax? value) => value switch
    {
        IntegerValueSyntax integer => (double)integer.Value,
        FloatValueSyntax real => real.Value,
        BooleanValueSyntax flag => flag.Value,
        StringValueSyntax text => text.Value,
        ArraySyntax array => array.Items.Select(item => ContentOf(item.Value)).ToArray(),
        InlineTableSyntax => Entry.Table,
        _ => null,
    };
}
