using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

/// <summary>A landing as the user described it. The library checks its ranges when a <see cref="Planner"/> is set up.</summary>
internal sealed record Scenario(Vehicle Vehicle, ValueSet Values, IReadOnlyList<Dispersion> Dispersions)
{
    public const string ModelKey = "model";

    public Settings Settings => Values.WriteOver(Settings.Default);

    public static Scenario From(InputFile toml, params IEnumerable<Entry> overrides) =>
        From(toml.Name, TomlFile.Read(toml), overrides);

    /// <summary>Builds a scenario from a file's entries and the options that override them.</summary>
    public static Scenario From(string source, IReadOnlyList<Entry> entries, params IEnumerable<Entry> overrides)
    {
        FormatVersion.Check(entries.LastOrDefault(entry => entry.Name == FormatVersion.Key));
        Vehicle vehicle = VehicleOf(source, entries);
        return new Scenario(vehicle, new ValueSet(vehicle.Defaults.Keys, source, vehicle.Defaults), [])
            .With(entries.Where(entry => entry.Name is not (ModelKey or FormatVersion.Key)).Concat(overrides));
    }

    public Scenario With(IEnumerable<Entry> entries)
    {
        ValueSet values = Values.Copy();
        List<Dispersion> dispersions = [.. Dispersions];
        foreach (Entry entry in entries)
        {
            if (entry.Content == Entry.Table && !values.Keys.Knows(entry.Name))
            {
                RequireKnownTable(entry);
                if (Subscript.Split(entry.Name).Index is not null && !Dispersion.Claims(entry))
                {
                    values.Open(entry.Name);
                }
            }
            else if (Dispersion.Claims(entry))
            {
                Dispersion.Put(dispersions, entry, values.Keys);
            }
            else
            {
                values.Assign(
                    entry.Name == ModelKey ? throw entry.Refuse("cannot be overridden: each model has its own keys") : entry);
            }
        }

        values.RequireComplete();
        Vehicle.Translate(values);
        return this with { Values = values, Dispersions = dispersions };
    }

    /// <summary>Every value that applies, defaults included, so that the record outlives a change of the defaults.</summary>
    public JsonObject ToJson() => Values.ToJson(new JsonObject { [ModelKey] = Vehicle.Model });

    private static Vehicle VehicleOf(string source, IReadOnlyList<Entry> entries)
    {
        string models = string.Join(" or ", Vehicle.All.Select(vehicle => UserText.Quote(vehicle.Model)));
        Entry model = entries.FirstOrDefault(entry => entry.Name == ModelKey)
            ?? throw entries.FirstOrDefault(entry => UserText.Closest(entry.Name, [ModelKey]) is not null)
                ?.Refuse($"is not a known key{UserText.Offer(ModelKey)}")
            ?? new BadInputException(source, ModelKey, $"is missing; before the first table, set it to {models}");
        return Vehicle.All.FirstOrDefault(
            vehicle => vehicle.Model.Equals((model.Content as string)?.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw model.Refuse($"must be {models}");
    }

    private void RequireKnownTable(Entry header)
    {
        string[] tables = [.. Values.Keys.All.Select(key => key.Table).Distinct(), Dispersion.Table];
        if (tables.Contains(header.Name) || Dispersion.Claims(header))
        {
            return;
        }

        (string name, int? index) = Subscript.Split(header.Name);
        string[] names = [.. tables.Select(table => Subscript.Split(table).Name)];
        throw new BadInputException(header.Origin, name,
            tables.Contains(name) ? "must have single brackets around it"
            : !names.Contains(name) ? $"is not a table of {Vehicle.Model}{UserText.Offer(UserText.Closest(name, names))}"
            : index is null ? "is a list of tables, so it must have double brackets around it"
            : $"must number at most {names.Count(name)}");
    }
}
