namespace Seco.Flight.Cli;

/// <summary>Where a CSV file's header is, what separates its cells, and what its columns hold.</summary>
/// <param name="HeaderLine">The header's first line, from 1. Anything above it is a title.</param>
/// <param name="Separator">What separates cells.</param>
/// <param name="Header">The header's cells, in lower case.</param>
internal sealed record CsvLayout(int HeaderLine, char Separator, string[] Header)
{
    public const string NameColumn = "name";

    private const int SearchedLines = 100;
    private const int SearchedCharacters = 1 << 16;

    // The semicolon comes first because it wins a tie, and a lone column may hold decimal commas.
    private static readonly char[] Separators = [';', ',', '\t', '|'];

    /// <summary>A lone column shows nothing of the spreadsheet's locale.</summary>
    public bool ImpliesDecimalComma => Separator == ';' && Header.Length > 1;

    /// <summary>Takes the first line that names a key as the header.</summary>
    public static CsvLayout Find(string path, TextReader text, KeyTable keys)
    {
        char[] buffer = new char[SearchedCharacters];
        string start = new(buffer, 0, text.ReadBlock(buffer));
        InputFile.RequireText(path, start);
        string[] texts = start.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        var lines = texts.Take(SearchedLines).Select((_, index) => Separators
            .Select(separator => new CsvLayout(index + 1, separator, FirstRow(path, string.Join('\n', texts[index..]), separator)))
            .MaxBy(layout => (layout.Header.Count(keys.Knows), layout.Header.Length))!);

        // Failing that, the line with a near miss, so that the error can suggest the key.
        return lines.FirstOrDefault(line => line.Header.Any(keys.Knows))
            ?? lines.FirstOrDefault(line => line.Header.Take(100).Any(name => keys.Suggest(name) is not null))
            ?? throw new BadInputException(
                path, $"none of the first {SearchedLines} lines is a header with a key, such as initial.mass_kg");
    }

    /// <summary>Whether a column is the user's own, which a header that starts with # marks.</summary>
    public static bool IsComment(string header) => header.StartsWith('#');

    /// <summary>The trimmed cells of each row below the header that is not empty, with the row's line.</summary>
    public IEnumerable<(int Line, string[] Cells)> Rows(string path, TextReader text)
    {
        for (int line = 1; line < HeaderLine; line++)
        {
            text.ReadLine();
        }

        return Csv.Read(path, text, Separator, linesAbove: HeaderLine - 1)
            .Skip(1)
            .Where(row => row.Cells.Any(cell => cell != ""));
    }

    private static string[] FirstRow(string path, string text, char separator)
    {
        try
        {
            using var reader = new StringReader(text.TrimStart('\uFEFF').ToLowerInvariant());
            return Csv.Read(path, reader, separator).FirstOrDefault().Cells ?? [];
        }
        catch (BadInputException)
        {
            // A title may hold a lone quotation mark.
            return [];
        }
    }
}
