namespace Seco.Flight.Cli;

/// <summary>A whole key or, written <c>key[index]</c>, one element of its list.</summary>
internal sealed record Slot(Key Key, int? Element = null)
{
    public string Name => Element is null ? Key.Name : $"{Key.Name}[{Element}]";
}

/// <summary>The keys of a scenario or of a moment of flight, in the order in which they are written.</summary>
internal sealed class KeyTable(params Key[] keys)
{
    private readonly Dictionary<string, Key> _byName =
        keys.Concat(keys.Where(key => key.IsAttitude).Select(key => new AnglesKey(key))).ToDictionary(key => key.Name);

    public IReadOnlyList<Key> All => keys;

    public Key this[string name] => _byName[name];

    /// <summary>A slot for each number, as the columns of a table need.</summary>
    public IEnumerable<Slot> Columns => keys.SelectMany(key =>
        key.Shape.IsScalar ? [new Slot(key)] : Enumerable.Range(0, key.Shape.Most).Select(index => new Slot(key, index)));

    /// <summary>The key that gives the same attitude in the other form, if there is one.</summary>
    public Key? RivalOf(Key key) =>
        key is AnglesKey angles ? angles.Quaternion : key.IsAttitude ? this[key.Field + Unit.Degree.Suffix] : null;

    public bool Knows(string name) => _byName.ContainsKey(Subscript.Split(name).Name);

    /// <summary>The slot that an entry names. An unknown name is refused, with the likeliest key.</summary>
    public Slot Find(Entry entry)
    {
        (string name, int? index) = Subscript.Split(entry.Name);
        if (!_byName.TryGetValue(name, out Key? key))
        {
            throw entry.Refuse($"is not a known key{UserText.Offer(Suggest(name))}");
        }

        if (index is null)
        {
            return new Slot(key);
        }

        if (key.Shape.IsScalar || key.Shape.Least != key.Shape.Most)
        {
            throw entry.Refuse($"cannot be set by element; give the whole of {key.Name}");
        }

        return index >= 0 && index < key.Shape.Most
            ? new Slot(key, index)
            : throw entry.Refuse($"must have an index from [0] to [{key.Shape.Most - 1}]");
    }

    /// <summary>The slot that an entry names, which must hold a single number, as campaigns vary.</summary>
    public Slot FindNumber(Entry entry) => Find(entry) switch
    {
        { Key.Kind: Kind.Flag or Kind.Choice or Kind.Text } => throw entry.Refuse("is not a number, so it cannot be varied"),
        { Key.Shape.IsScalar: false, Element: null } => throw entry.Refuse($"is a list; vary one element, such as {entry.Name}[0]"),
        var slot => slot,
    };

    /// <summary>Tries a wrong or missing unit, a slip of the pen, and the right key in the wrong table.</summary>
    public string? Suggest(string name)
    {
        string leaf = name[(name.LastIndexOf('.') + 1)..];
        string table = name[..Math.Max(0, name.LastIndexOf('.'))];
        Key[] siblings = [.. keys.Where(key => key.Table == table)];
        Key? otherUnit = siblings
            .Where(key => $"{name}_".StartsWith($"{key.Field}_", StringComparison.Ordinal))
            .MaxBy(key => key.Field.Length);
        string? nearSibling = UserText.Closest(leaf, siblings.Select(key => key.Leaf));
        return otherUnit?.Name
            ?? siblings.FirstOrDefault(key => key.Leaf == nearSibling)?.Name
            ?? UserText.Closest(name, keys.Select(key => key.Name))
            ?? keys.FirstOrDefault(key => key.Leaf == leaf)?.Name;
    }
}
