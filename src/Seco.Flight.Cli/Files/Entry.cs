namespace Seco.Flight.Cli;

/// <summary>One assignment from a file or an option, before it is matched with a key.</summary>
internal sealed record Entry
{
    /// <summary>The deepest nesting of lists and tables that a file may have.</summary>
    public const int MaxDepth = 16;

    /// <param name="name">The dotted name, in any case.</param>
    /// <param name="content">A double, a bool, a string, an array of these, or <see cref="Table"/>.</param>
    /// <param name="origin">Where it was given: <c>file:line</c>, or an option.</param>
    public Entry(string name, object? content, string origin) =>
        (Name, Content, Origin) = (name.Trim().ToLowerInvariant(), content, origin);

    /// <summary>The content of an entry that only opens a table.</summary>
    public static object Table { get; } = new();

    public string Name { get; }

    public object? Content { get; }

    public string Origin { get; }

    /// <summary>Reads an option's <c>key=value</c>. The value is TOML, but a word needs no quotes.</summary>
    public static Entry FromOption(string option, string assignment)
    {
        string[] parts = assignment.Split('=', 2, StringSplitOptions.TrimEntries);
        if (parts is not [{ Length: > 0 } name, { Length: > 0 } text])
        {
            throw new BadInputException(option, UserText.Quote(assignment), "must have the form key=value");
        }

        return new Entry(name, Numbers.TryParse(text, out double number) ? number : TomlFile.ParseValue(text) ?? text, option);
    }

    /// <summary>Refuses a file that gives a name twice, since either could be the one that is meant.</summary>
    public static void RequireDistinct(IEnumerable<Entry> entries)
    {
        var seen = new Dictionary<string, Entry>();
        foreach (Entry entry in entries.Where(entry => entry.Content != Table))
        {
            if (!seen.TryAdd(entry.Name, entry))
            {
                throw entry.Refuse($"is given twice; the first is at {seen[entry.Name].Origin}");
            }
        }
    }

    public BadInputException Refuse(string cause) => new(Origin, Name, cause);
}
