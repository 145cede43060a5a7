using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace Seco.Flight.Cli;

/// <summary>Reads and writes CSV a row at a time.</summary>
internal static class Csv
{
    /// <summary>
    /// A spreadsheet runs a cell that starts with one of these as a formula. The apostrophe is here so that guarding can be
    /// undone.
    /// </summary>
    private const string FormulaStarts = "=+-@\t\r'";

    /// <summary>Each row's first line, from 1 plus <paramref name="linesAbove"/>, and its trimmed cells.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Read(
        string path, TextReader text, char separator = ',', int linesAbove = 0)
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        using SepReader reader = Guarded(path, () => options.From(text));
        while (Guarded(path, reader.MoveNext))
        {
            int line = linesAbove + reader.Current.LineNumberFrom;
            if (reader.Current.Span.ContainsAny('\r', '\n') && !IsWellQuoted(reader.Current.Span, separator))
            {
                throw new BadInputException($"{path}:{line}", "a cell runs over several lines; is a quotation mark left open?");
            }

            yield return (line, [.. reader.Current[..].ToStringsArray().Select(cell => cell.Trim('\u001A').Trim())]);
        }
    }

    public static SepWriter Writer(TextWriter output) =>
        new SepWriterOptions(new Sep(',')) { WriteHeader = false, Escape = true }.To(output, leaveOpen: true);

    public static void WriteRow(this SepWriter writer, string[] cells)
    {
        using SepWriter.Row row = writer.NewRow();
        for (int column = 0; column < cells.Length; column++)
        {
            row[column].Set(cells[column]);
        }
    }

    /// <summary>Marks a user's text so that a spreadsheet shows it and does not run it.</summary>
    public static string AsText(string text) => text != "" && FormulaStarts.Contains(text[0]) ? "'" + text : text;

    /// <summary>Undoes <see cref="AsText"/>.</summary>
    public static string FromText(string cell) => cell.StartsWith('\'') ? cell[1..] : cell;

    /// <summary>Whether each line break is inside a cell that is quoted as a whole. A stray mark would swallow rows.</summary>
    private static bool IsWellQuoted(ReadOnlySpan<char> row, char separator)
    {
        string cell = $"( *\"([^\"]|\"\")*\" *|[^\r\n{separator}]*)";
        return Regex.IsMatch(row, $@"\A{cell}([{separator}]{cell})*\z", RegexOptions.NonBacktracking);
    }

    private static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            throw new BadInputException(
                path, "a row is longer than the limit of 16 million characters; is a quotation mark left open?");
        }
    }
}
