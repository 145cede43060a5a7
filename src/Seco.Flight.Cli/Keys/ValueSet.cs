using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

/// <summary>Values for a table of keys, in the units of files, each remembering where it was given.</summary>
/// <param name="keys">The keys that it may hold.</param>
/// <param name="source">What to blame for a key that was not given.</param>
/// <param name="defaults">The values of keys that are not given.</param>
internal sealed class ValueSet(KeyTable keys, string source, ValueSet? defaults = null)
{
    private readonly Dictionary<Key, (Value Value, string Origin)> _given = [];
    private readonly HashSet<string> _tables = [];

    public KeyTable Keys => keys;

    public string Source => source;

    public Value this[Key key] => _given.TryGetValue(key, out var given) ? given.Value
        : key is AnglesKey angles ? AnglesKey.FromQuaternion(this[angles.Quaternion])
        : defaults![key];

    public double this[Slot slot] => this[slot.Key].Numbers[slot.Element ?? 0];

    public double this[string name] => Vector(name)[0];

    public double[] Vector(string name) => this[keys[name]].Numbers;

    public string Word(string name) => keys[name].Format(this[name]);

    public bool Has(Key key) => _given.ContainsKey(key);

    public bool HasTable(string table) => _tables.Contains(table);

    /// <summary>How many tables a list such as <c>[[phase]]</c> has: up to the last that is given.</summary>
    public int CountOf(string list) =>
        _tables.Select(Subscript.Split).Where(table => table.Name == list).Max(table => table.Index + 1) ?? 0;

    /// <summary>Whether a table applies: one that has <see cref="Need.WithTable"/> keys does so only once it is given.</summary>
    public bool IsOn(string table) => Subscript.Split(table) is (var list, int index)
        ? index < CountOf(list)
        : HasTable(table) || !keys.All.Any(key => key.Table == table && key.Need == Need.WithTable);

    /// <summary>Counts a table as given, even if none of its keys is.</summary>
    public void Open(string table) => _tables.Add(table);

    public ValueSet Copy()
    {
        var copy = new ValueSet(keys, source, defaults);
        foreach (var (key, given) in _given)
        {
            copy._given.Add(key, given);
        }

        copy._tables.UnionWith(_tables);
        return copy;
    }

    public void Set(Key key, Value value, string origin)
    {
        if (key is AnglesKey angles)
        {
            _given[angles.Quaternion] = (AnglesKey.ToQuaternion(value), origin);
        }
        else if (keys.RivalOf(key) is { } outdated)
        {
            _given.Remove(outdated);
        }

        _given[key] = (value, origin);
        Open(key.Table);
    }

    public void Set(Slot slot, double number, string origin)
    {
        double[] numbers = slot.Element is null ? [number]
            : Has(slot.Key is AnglesKey angles ? angles.Quaternion : slot.Key) || defaults is not null ? [.. this[slot.Key].Numbers]
            : throw new BadInputException(origin, slot.Name, $"cannot be set before the whole of {slot.Key.Name}");
        numbers[slot.Element ?? 0] = number;
        Set(slot.Key, new Value(numbers), origin);
    }

    public void Assign(Entry entry)
    {
        Slot slot = keys.Find(entry);
        if (keys.RivalOf(slot.Key) is { } rival && Has(rival) && !entry.Origin.StartsWith("--", StringComparison.Ordinal))
        {
            throw entry.Refuse($"gives the attitude a second time; {rival.Name} is at {_given[rival].Origin}");
        }

        if (slot.Element is null)
        {
            Set(slot.Key, slot.Key.Parse(entry), entry.Origin);
        }
        else
        {
            Set(slot, slot.Key.ParseItem(entry, entry.Content), entry.Origin);
        }
    }

    /// <summary>Refuses the set unless every key that is needed has been given, and every matrix fills its axes.</summary>
    public void RequireComplete()
    {
        string[] missing = [.. keys.All
            .Where(key => !Has(key) && (key.Need == Need.Always || (key.Need == Need.WithTable && IsOn(key.Table))))
            .Select(key => key.Name)];
        if (missing.Length > 0)
        {
            throw new BadInputException(source, $"{string.Join(", ", missing)} {(missing.Length == 1 ? "is" : "are")} missing");
        }

        // The library cannot see a short matrix, and would read zeros.
        foreach (Key key in _given.Keys.Where(key => key.Shape.HasRows))
        {
            Key rows = keys[key.Axes[0]], columns = keys[key.Axes[1]];
            if (this[key].Rows != this[rows].Columns || this[key].Columns != this[columns].Columns)
            {
                throw Refuse(key, $"must have a row for each of the {Counted(rows)}, with a value for each of the {Counted(columns)}");
            }
        }

        string Counted(Key axis) => $"{this[axis].Columns} {axis.Field.Split('.')[^1]}";
    }

    /// <summary>Takes the value of each key that is bound to <typeparamref name="T"/>.</summary>
    public ValueSet ReadFrom<T>(in T fields)
        where T : struct
    {
        foreach (BoundKey<T> key in keys.All.OfType<BoundKey<T>>())
        {
            Set(key, key.Read(fields), source);
        }

        return this;
    }

    /// <summary>
    /// <paramref name="fields"/> with each given value that is bound to <typeparamref name="T"/> written over it.
    /// </summary>
    public T WriteOver<T>(T fields)
        where T : struct
    {
        foreach (var (key, given) in _given)
        {
            (key as BoundKey<T>)?.Write(ref fields, given.Value);
        }

        return fields;
    }

    public BadInputException Refuse(Key key, string cause) =>
        new(_given.TryGetValue(key, out var given) ? given.Origin : source, key.Name, cause);

    /// <summary>Restates one of the library's errors with the key's name and the place where it was given.</summary>
    public BadInputException Refuse(string field, string reason) =>
        keys.All.FirstOrDefault(key => key.Field == field) is { } key ? Refuse(key, reason) : new(source, field, reason);

    /// <summary>Adds every value that applies to <paramref name="json"/>, with an object for each table.</summary>
    public JsonObject ToJson(JsonObject json)
    {
        foreach (var table in keys.All.GroupBy(key => key.Table).Where(table => IsOn(table.Key)))
        {
            JsonObject values = table.Key == "" ? json : [];

            // In a list of tables every default is zero, and stands for a limit that is not there.
            foreach (Key key in table.Where(key => Has(key) || Subscript.Split(table.Key).Index is null))
            {
                values[key.Leaf] = key.ToJson(this[key]);
            }

            if (Subscript.Split(table.Key) is (var list, not null))
            {
                (json[list] ??= new JsonArray()).AsArray().Add((JsonNode)values);
            }
            else if (values != json)
            {
                json[table.Key] = values;
            }
        }

        return json;
    }
}
