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

    /// <summary>Each row's number from 1, which is its line unless a cell above spans lines, and its trimmed cells.</summary>
    public static IEnumerable<(int Line, string[] Cells)> Read(string path, TextReader text, char separator = ',')
    {
        var options = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.Outer,
            DisableColCountCheck = true,
        };
        using SepReader reader = Guarded(path, () => options.From(text));
        for (int line = 1; Guarded(path, reader.MoveNext); line++)
        {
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
