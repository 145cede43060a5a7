using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

internal enum Kind { Real, Integer, Flag, Choice }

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

/// <summary>A key's numbers, row after row. A flag is 0 or 1, and a choice is its index.</summary>
internal sealed record Value(double[] Numbers, int Rows = 1)
{
    public int Columns => Numbers.Length / Rows;

    public Value Map(Func<double, double> convert) => this with { Numbers = [.. Numbers.Select(convert)] };
}

/// <summary>A named input or output, as files spell it: its unit, its type and its text forms.</summary>
internal abstract class Key(string name)
{
    public string Name { get; } = name;

    public Unit Unit { get; } = Unit.Of(name);

    public Kind Kind { get; init; }

    public Need Need { get; init; }

    public Shape Shape { get; init; } = Shape.Scalar;

    public string[] Choices { get; init; } = [];

    /// <summary>For a list whose elements are separate fields of the library's struct, their names.</summary>
    public string[] Members { get; init; } = [];

    /// <summary>The comment beside it in a written scenario, where the name does not say enough.</summary>
    public string? Note { get; init; }

    public string Table { get; } = name[..Math.Max(0, name.IndexOf('.'))];

    /// <summary>The name within its table.</summary>
    public string Leaf => Name[(Name.IndexOf('.') + 1)..];

    /// <summary>The name that the library's errors use.</summary>
    public string Field => Name[..^Unit.Suffix.Length];

    public Value Parse(Entry entry)
    {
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
        (Kind.Choice, string word) when Choices.IndexOf(word.Trim().ToLowerInvariant()) is >= 0 and int index => index,
        _ => throw entry.Refuse($"must be {Expectation}, not {Describe(item)}"),
    };

    /// <summary>One of the key's numbers as plain text, exactly.</summary>
    public string Format(double item) => Kind switch
    {
        Kind.Flag => item != 0 ? "true" : "false",
        Kind.Choice => Choices[(int)item],
        _ => Numbers.Exact(item),
    };

    /// <summary>The value as JSON, whose text is also valid TOML.</summary>
    public JsonNode ToJson(Value value)
    {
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
