namespace Seco.Generator;

/// <summary>Writes a vehicle's table of keys for the manual.</summary>
internal static class Manual
{
    public static string Table(Vehicle vehicle)
    {
        List<string> rows = ["| Table | Key | Default | Range | Meaning |", "|---|---|---|---|---|"];
        var keys = Key.Of(vehicle.Problem).Where(key => key.First.ListElement?.Index is null or 0);
        foreach (var table in keys.GroupBy(key => key.Table))
        {
            if (vehicle.Problem.Slots.FirstOrDefault(slot => slot.Path == table.Key) is { } slot)
            {
                rows.Add(slot.Index is null
                    ? Row($"`{slot.Path}`", "", slot.Member.IsOptional ? "left out" : "", "", Cell(slot.Member.Summary))
                    : Row($"`[[{slot.Parent!.Path}]]`", "", "", $"up to {slot.Parent.Shape.Capacity}", Cell(slot.Member.Summary)));
            }

            rows.AddRange(table.Select(key => Row(
                "", $"`{key.Name.Split('.')[^1]}`", key.Need == Need.Optional ? Default(vehicle, key) : "",
                Range(key), Cell(key.Summary))));
        }

        return Text.Lines(rows);
    }

    private static string Row(params string[] cells) => $"|{string.Concat(cells.Select(cell => cell == "" ? " |" : $" {cell} |"))}";

    private static string Cell(string text) =>
        string.Concat(text.TrimEnd('.').Select(letter => @"\|<*_[`".Contains(letter) ? $"\\{letter}" : $"{letter}"));

    private static string Range(Key key) => string.Join("; ", new[]
    {
        key.First switch
        {
            { Shape.Kind: Kind.Choice } input =>
                string.Join(" or ", input.Shape.Choices.Select(choice => $"`\"{Text.Snake(choice.Name)}\"`")),
            { Shape.Kind: Kind.Text } input => $"up to {input.Shape.Capacity - 1} bytes",
            { Counts: [_, ..] } input => $"up to {string.Join(" × ", input.Dimensions)}",
            _ => key.Items.Length > 1 ? $"{key.Items.Length} numbers" : "",
        },
        key.First.Member.Range.Brief,
    }.Where(part => part != ""));

    private static string Default(Vehicle vehicle, Key key)
    {
        string[] items = [.. key.Items.Select(item => item.ValueIn(vehicle.Defaults) switch
        {
            _ when item.Member.IsExampleOnly => "0",
            bool flag => flag ? "true" : "false",
            Enum choice => $"`\"{Text.Snake(choice.ToString())}\"`",
            IConvertible number => Numbers.Exact(key.Unit.FromLibrary(number.ToDouble(null))),
            _ => "none",
        })];
        return items is [var only] ? only : $"[{string.Join(", ", items)}]";
    }
}
