using System.Text;
using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

internal enum Kind { Real, Integer, Flag, Choice, Text }

/// <summary>
/// When a key must be given. <see cref="WithTable"/> marks the keys of a table that is off until one of its keys is given.
/// </summary>
internal enum Need { Always, Optional, WithTable }

/// <summary>
/// How many numbers a key holds: one, a list of <paramref name="Least"/> to <paramref name="Most"/>, or rows of such lists.
/// </summary>
internal sealed record Shape(int Least, int Most, int MostRows = 0)
{
    public static readonly Shape Scalar = new(0, 0);

    public bool IsScalar => Most == 0;

    public bool HasRows => MostRows > 0;
}

/// <summary>A key's numbers, row after row. A flag is 0 or 1, a choice is its index, and a text is its bytes.</summary>
internal sealed record Value(double[] Numbers, int Rows = 1)
{
    public int Columns => Numbers.Length / Rows;

    public string Text => Encoding.UTF8.GetString([.. Numbers.Select(letter => (byte)letter)]);

    public Value Map(Func<double, double> convert) => this with { Numbers = [.. Numbers.Select(convert)] };
}

/// <summary>A named input or output, as files spell it: its unit, its type and its text forms.</summary>
internal abstract class Key(string field, Unit unit)
{
    /// <summary>The name that the library's errors use.</summary>
    public string Field { get; } = field;

    public string Name { get; } = field + unit.Suffix;

    public Unit Unit { get; } = unit;

    public Kind Kind { get; init; }

    public Need Need { get; init; }

    public Shape Shape { get; init; } = Shape.Scalar;

    /// <summary>Whether it is a quaternion, which files may also give through an <see cref="AnglesKey"/>.</summary>
    public bool IsAttitude { get; init; }

    public string[] Choices { get; init; } = [];

    /// <summary>Each choice's name in C.</summary>
    public string[] Constants { get; init; } = [];

    /// <summary>For a matrix, the keys that it has a row and a column for each number of.</summary>
    public string[] Axes { get; init; } = [];

    /// <summary>Its designator in the C struct, or one for each number where they are separate members.</summary>
    public string[] Members { get; init; } = [];

    /// <summary>The comment beside it in a written scenario.</summary>
    public string? Note { get; init; }

    /// <summary>Such as <c>vehicle</c> or, in a list of tables, <c>phase[1]</c>.</summary>
    public string Table { get; } = field[..Math.Max(0, field.LastIndexOf('.'))];

    /// <summary>The name within its table.</summary>
    public string Leaf => Name[(Name.LastIndexOf('.') + 1)..];

    public static bool IsSameWord(string first, string second) =>
        first.Trim().Equals(second.Trim(), StringComparison.OrdinalIgnoreCase);

    public Value Parse(Entry entry)
    {
        if (Kind == Kind.Text)
        {
            return entry.Content is string text && !text.Any(char.IsControl)
                ? new Value([.. Encoding.UTF8.GetBytes(text).Select(letter => (double)letter)])
                : throw entry.Refuse($"must be one line of text in quotes, not {Describe(entry.Content)}");
        }

        if (Shape.IsScalar)
        {
            return new Value([ParseItem(entry, entry.Content)]);
        }

        if (!Shape.HasRows)
        {
            return new Value(ParseList(entry, entry.Content));
        }

        if (entry.Content is not object?[] { Length: > 0 } rows || rows.Length > Shape.MostRows
            || !rows.All(row => row is object[]))
        {
            throw entry.Refuse($"must be a list of 1 to {Shape.MostRows} rows, each a list in brackets");
        }

        double[][] numbers = [.. rows.Select(row => ParseList(entry, row))];
        return numbers.All(row => row.Length == numbers[0].Length)
            ? new Value([.. numbers.SelectMany(row => row)], rows.Length)
            : throw entry.Refuse("must have rows of equal length");
    }

    public double ParseItem(Entry entry, object? item) => (Kind, item) switch
    {
        (Kind.Real, double real) when double.IsFinite(real) => real,
        (Kind.Integer, double whole) when double.IsInteger(whole) && Math.Abs(whole) <= int.MaxValue => whole,
        (Kind.Flag, bool flag) => flag ? 1 : 0,
        (Kind.Choice, string word) when Array.FindIndex(Choices, choice => IsSameWord(choice, word)) is >= 0 and int index => index,
        _ => throw entry.Refuse($"must be {Expectation}, not {Describe(item)}"),
    };

    /// <summary>One of the key's numbers as plain text, exactly.</summary>
    public string Format(double item) => Kind switch
    {
        Kind.Flag => item != 0 ? "true" : "false",
        Kind.Choice => Choices[(int)item],
        _ => Numbers.Exact(item),
    };

    public string ToToml(Value value) => Kind == Kind.Text
        ? $"\"{value.Text.Replace("\\", "\\\\").Replace("\"", "\\\"")}\""
        : ToJson(value).ToJsonString().Replace(",", ", ");

    public JsonNode ToJson(Value value)
    {
        if (Kind == Kind.Text)
        {
            return JsonValue.Create(value.Text);
        }

        JsonNode[] items = [.. value.Numbers.Select(item => Kind switch
        {
            Kind.Flag => JsonValue.Create(item != 0),
            Kind.Choice => JsonValue.Create(Format(item)),
            _ => JsonValue.Create(item + 0.0),
        })];
        return Shape.IsScalar ? items[0]
            : Shape.HasRows ? new JsonArray([.. items.Chunk(value.Columns).Select(row => new JsonArray(row))])
            : new JsonArray(items);
    }

    private string Expectation => Kind switch
    {
        Kind.Real => "a finite number",
        Kind.Integer => $"a whole number of at most {int.MaxValue}",
        Kind.Flag => "true or false",
        _ => $"one of {string.Join(", ", Choices)}",
    };

    private double[] ParseList(Entry entry, object? content)
    {
        string count = Shape.Least == Shape.Most ? $"{Shape.Most}" : $"{Shape.Least} to {Shape.Most}";
        return content is object?[] items && items.Length >= Shape.Least && items.Length <= Shape.Most
            ? [.. items.Select(item => ParseItem(entry, item))]
            : throw entry.Refuse($"must be a list of {count} numbers in brackets, not {Describe(content)}");
    }

    private static string Describe(object? content) => content switch
    {
        double number => Numbers.Exact(number),
        bool flag => flag ? "true" : "false",
        string text => $"the text {UserText.Quote(text)}",
        object[] list => $"a list of {list.Length}",
        null => "a null or a date",
        _ => "a table",
    };
}
