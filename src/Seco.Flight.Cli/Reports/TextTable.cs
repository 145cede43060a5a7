namespace Seco.Flight.Cli;

/// <summary>
/// A table of words and numbers, for the terminal and for pages. It is never wrapped, so that scripts can cut it.
/// </summary>
internal sealed record TextTable(string[] Header, IReadOnlyList<string[]> Rows)
{
    /// <summary>Columns of numbers are aligned to the right.</summary>
    public bool IsNumeric(int column) => Rows.Any(row => double.TryParse(row[column], out _));

    /// <summary>Writes a blank line and then the table.</summary>
    public void Write(TextWriter output)
    {
        string[][] lines = [Header, .. Rows];
        var columns = Header.Select((_, column) => (Width: lines.Max(line => line[column].Length), Right: IsNumeric(column)))
            .ToArray();
        output.WriteLine();
        foreach (string[] line in lines)
        {
            var cells =
                line.Zip(columns, (cell, column) => column.Right ? cell.PadLeft(column.Width) : cell.PadRight(column.Width));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}
