using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Seco.Flight.Cli;

/// <summary>
/// Cases from the rows of a CSV file, whose header names the keys. The whole file is checked before any case runs.
/// </summary>
internal sealed class ListedCases
{
    private const long MaxBytes = 1L << 30;

    private static readonly string[] SumNames = ["sum", "total", "totals", "grand total"];

    private readonly string _path;
    private readonly Encoding? _codePage;
    private readonly CsvLayout _layout;
    private readonly (int Column, Slot Slot)[] _keys;

    private ListedCases(string path, KeyTable keys, List<string> notices)
    {
        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek || file.Length > MaxBytes)
        {
            throw new BadInputException(path, "the rows must be in a regular file, which can be read twice, of at most 1 GiB");
        }

        // The code page cannot be told from the bytes. It matters to names alone, so the commonest is taken, with a notice.
        _codePage = InputFile.IsUnicode(file) ? null : CodePagesEncodingProvider.Instance.GetEncoding(1252);
        using StreamReader text = InputFile.Decode(file, _codePage);
        _path = path;
        _layout = CsvLayout.Find(path, text, keys);
        var named = _layout.Header
            .Select((name, column) => (Column: column, Entry: new Entry(name, null, $"{path}:{_layout.HeaderLine}")))
            .Where(header => header.Entry.Name != "" && !CsvLayout.IsComment(header.Entry.Name))
            .ToList();
        foreach (var own in named.FindAll(header => header.Entry.Name != CsvLayout.NameColumn && !keys.Knows(header.Entry.Name)))
        {
            OwnColumn.Require(own.Entry, keys);
            notices.Add($"{own.Entry.Origin}: the column {UserText.Quote(own.Entry.Name)} is not a key, and is passed over");
            named.Remove(own);
        }

        Entry.RequireDistinct(named.Select(header => header.Entry));
        if (named.RemoveAll(header => header.Entry.Name == CsvLayout.NameColumn) > 0 && _codePage is not null)
        {
            notices.Add($"{path}: this is not UTF-8, so names are read as Windows-1252; if they look wrong, save it as UTF-8");
        }

        _keys = [.. named.Select(header => (header.Column, keys.FindNumber(header.Entry)))];
    }

    /// <param name="path">The file.</param>
    /// <param name="keys">What its header may name.</param>
    /// <param name="tell">Takes each notice of what was passed over or assumed, unless the file is refused.</param>
    public static CaseSource From(string path, KeyTable keys, Action<string> tell)
    {
        List<string> notices = [];
        var listed = new ListedCases(path, keys, notices);

        // The hash is of the cases and not of the bytes, so that a campaign can resume after its file is saved another way.
        var hash = new XxHash3();
        long count = 0;
        foreach (Case row in listed.Read())
        {
            hash.Append(MemoryMarshal.AsBytes(row.Name.AsSpan()));
            hash.Append(MemoryMarshal.AsBytes(row.Values.AsSpan()));
            count++;
        }

        if (count == 0)
        {
            throw new BadInputException(path, "there are no rows below the header");
        }

        notices.ForEach(notice => tell(UserText.OneLine(notice)));
        return new CaseSource(
            $"rows with hash {hash.GetCurrentHashAsUInt64():x16}",
            [.. listed._keys.Select(key => key.Slot)],
            count,
            wanted => listed.Read().Where(row => wanted(row.Number)));
    }

    private IEnumerable<Case> Read()
    {
        using FileStream file = InputFile.Open(_path);
        using StreamReader text = InputFile.Decode(file, _codePage);
        var mark = new DecimalMark(_layout.ImpliesDecimalComma ? ',' : '.');
        int nameColumn = Array.IndexOf(_layout.Header, CsvLayout.NameColumn);
        long number = 0;
        foreach (var (line, cells) in _layout.Rows(_path, text))
        {
            string origin = $"{_path}:{line}";
            RequireFit(cells, origin);
            double[] values =
                [.. _keys.Select(key => ValueOf(key.Slot, new Entry(key.Slot.Name, cells[key.Column], origin), mark))];
            yield return new Case(++number, nameColumn < 0 ? "" : NameOf(cells[nameColumn], origin), values);
        }

        mark.RequireConsistent();
    }

    private void RequireFit(string[] cells, string origin)
    {
        string[] header = _layout.Header;
        if (cells.Length <= Array.FindLastIndex(header, name => name != ""))
        {
            throw new BadInputException(origin, $"the row has {cells.Length} cells, but the header has {header.Length}");
        }

        var strays = cells.Where((cell, column) => cell != "" && header.ElementAtOrDefault(column) is null or "");
        if (strays.FirstOrDefault() is { } stray)
        {
            throw new BadInputException(origin, UserText.Quote(stray), "is in a column that has no header");
        }
    }

    private static double ValueOf(Slot slot, Entry cell, DecimalMark mark) =>
        cell.Content is "" ? double.NaN : slot.Key.ParseItem(cell, mark.Read(cell));

    private static string NameOf(string cell, string origin) => SumNames.Contains(cell.ToLowerInvariant())
        ? throw new BadInputException(
            origin, CsvLayout.NameColumn, $"is {UserText.Quote(cell)}, as in a row of sums; delete or rename it")
        : UserText.OneLine(cell.ReplaceLineEndings(" ")).Trim();
}
