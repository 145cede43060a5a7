using System.Text.RegularExpressions;

namespace Seco.Flight.Cli;

/// <summary>
/// Works out from a file's cells whether it has decimal points or decimal commas. A cell such as 1.234 could be
/// either a fraction or a thousand, so it is read only if the other cells, or else the separator, settle the mark.
/// </summary>
internal sealed partial class DecimalMark(char implied)
{
    private readonly Dictionary<char, Entry> _certain = [];
    private readonly Dictionary<char, Entry> _doubtful = [];

    [GeneratedRegex(@"^[-+\u2212]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex MayBeThousands { get; }

    /// <summary>
    /// Reads a cell as if its mark were the decimal one. <see cref="RequireConsistent"/> says whether that was right.
    /// </summary>
    public double Read(Entry cell)
    {
        string text = (string)cell.Content!;
        if (!Numbers.TryParse(text.Replace(',', '.'), out double number))
        {
            throw cell.Refuse($"must be a finite number with no unit and no thousands separator, not {UserText.Quote(text)}");
        }

        if (text.IndexOfAny(['.', ',']) is >= 0 and int index)
        {
            (MayBeThousands.IsMatch(text) ? _doubtful : _certain).TryAdd(text[index], cell);
        }

        return number;
    }

    public void RequireConsistent()
    {
        (char mark, Entry? witness) = _certain.Count > 0 ? _certain.First() : new(implied, null!);
        char other = mark == '.' ? ',' : '.';
        if ((_certain.GetValueOrDefault(other) ?? _doubtful.GetValueOrDefault(other)) is { } cell)
        {
            string evidence = witness is null
                ? "it could be a fraction or have a thousands separator"
                : $"{witness.Origin} has {witness.Content}";
            throw cell.Refuse(
                $"is ambiguous as {UserText.Quote((string)cell.Content!)}: {evidence}; "
                + $"write every number with a decimal {(mark == '.' ? "point" : "comma")} and no thousands separator");
        }
    }
}
