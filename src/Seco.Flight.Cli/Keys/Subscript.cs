namespace Seco.Flight.Cli;

/// <summary>The index that may end a name: of a number in a key's list, or of a table in a list of tables.</summary>
internal static class Subscript
{
    /// <summary>Splits <c>phase[1]</c> or <c>phase[1].axis[2]</c> at its end. An index that cannot be read is given as -1.</summary>
    public static (string Name, int? Index) Split(string name)
    {
        int open = name.IndexOf('[', name.LastIndexOf("].", StringComparison.Ordinal) + 1);
        return open < 0
            ? (name, null)
            : (name[..open], name.EndsWith(']') && int.TryParse(name[(open + 1)..^1], out int index) ? index : -1);
    }
}
