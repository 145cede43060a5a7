namespace Seco.Flight.Cli;

/// <summary>Writes a scenario's values as a file. Keys left at their defaults appear as comments, ready to switch on.</summary>
internal static class ScenarioToml
{
    public static string Text(Scenario scenario, string heading)
    {
        using var output = new StringWriter { NewLine = "\n" };
        ValueSet values = scenario.Values;
        output.WriteLine($"# {UserText.OneLine(heading)}");
        output.WriteLine($"{FormatVersion.Key} = {FormatVersion.Current}");
        output.WriteLine($"{Scenario.ModelKey} = \"{scenario.Vehicle.Model}\"");
        foreach (var table in values.Keys.All.GroupBy(key => key.Table).Where(table => values.IsOn(table.Key)))
        {
            output.WriteLine();
            output.WriteLine(Subscript.Split(table.Key) is (var list, not null)
                ? $"[[{list}]]"
                : $"{(values.HasTable(table.Key) ? "" : "# ")}[{table.Key}]");
            foreach (Key key in table)
            {
                string value = key.ToToml(values[key]);
                output.WriteLine(
                    $"{(values.Has(key) ? "" : "# ")}{key.Leaf} = {value}{(key.Note is null ? "" : $" # {key.Note}")}");
            }
        }

        return output.ToString();
    }
}
