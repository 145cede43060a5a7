using System.Runtime.InteropServices;

namespace Seco.Generator;

/// <summary>A place in a problem or point: a member, or one element of a member's array, with all that lies within it.</summary>
internal sealed class Slot
{
    private readonly Shape _owner;

    public Slot(Shape owner, Member member, Slot? parent, int? index = null)
    {
        _owner = owner;
        Member = member;
        Parent = parent;
        Index = index;
        Shape = index is null ? member.Shape : member.Shape.Element!;
        Children = Shape.Kind == Kind.List || (Shape.Kind == Kind.Array && member.Field.Count is null)
            ? [.. Enumerable.Range(0, Shape.Capacity).Select(element => new Slot(owner, member, this, element))]
            : [.. Shape.Members.Select(inner => new Slot(Shape, inner, this))];
    }

    public Member Member { get; }

    public Slot? Parent { get; }

    public int? Index { get; }

    public Shape Shape { get; }

    public Slot[] Children { get; }

    /// <summary>Its designator in the C struct. It is <see cref="Path"/> unless the field came after the first release.</summary>
    public string CPath { get; set; } = "";

    /// <summary>Bytes from the start of the C struct.</summary>
    public int Offset { get; set; }

    /// <summary>Such as <c>phase[1].max_tilt</c>.</summary>
    public string Path => Index is not null ? $"{Parent!.Path}[{Index}]" : Join(Parent?.Path, Text.Snake(Member.Name));

    /// <summary>The name in errors and, with its unit, in files. A count goes by the name of what it counts.</summary>
    public string Name => Counted?.Name ?? Member.Field.Key switch
    {
        null => Path,
        var key when key.Contains('.') => key,
        var key => Join(Parent?.Path, key),
    };

    public IEnumerable<Slot> SelfAndDescendants => Children.SelectMany(child => child.SelfAndDescendants).Prepend(this);

    public IEnumerable<Slot> SelfAndAncestors => Parent?.SelfAndAncestors.Prepend(this) ?? [this];

    /// <summary>The slots beside it, itself among them. <see cref="Layout"/> sets those of the outermost.</summary>
    public Slot[] Siblings { get => Parent?.Children ?? field; set; } = [];

    /// <summary>The array or list whose length this slot holds.</summary>
    public Slot? Counted => Index is null && _owner.CountedBy(Member.Name) is { } array ? Sibling(array.Name) : null;

    /// <summary>The slots that hold the length of each dimension.</summary>
    public Slot[] Counts => [.. new[] { Member.Field.Count, Member.Field.Columns }.OfType<string>().Select(Sibling)];

    public int[] Dimensions => _owner.DimensionsOf(Member);

    /// <summary>The element of a list that it lies in.</summary>
    public Slot? ListElement => SelfAndAncestors.FirstOrDefault(slot => slot.Parent?.Shape.Kind == Kind.List);

    /// <summary>Whether it was added after the struct's first release.</summary>
    public bool IsAdded => SelfAndAncestors.Any(slot => slot.Member.Since is not null);

    /// <summary>Whether it has no key, because its value follows from which keys are given.</summary>
    public bool IsDerived => Member.Field.Switch || Counted is not null;

    /// <summary>The C# expression for it within <paramref name="root"/>.</summary>
    public string In(string root) =>
        Index is not null ? $"{Parent!.In(root)}[{Index}]" : $"{Parent?.In(root) ?? root}.{Text.Identifier(Member.Name)}";

    /// <summary>A C# assignment to it. A property may be init-only, so its owner is replaced instead.</summary>
    public string Assign(string root, string value)
    {
        if (!SelfAndAncestors.Any(slot => slot.Member.IsProperty))
        {
            return $"{In(root)} = {value}";
        }

        string owner = $"{Parent?.In(root) ?? root} with {{ {Text.Identifier(Member.Name)} = {value} }}";
        return Index is not null ? $"{In(root)} = {value}" : Parent?.Assign(root, owner) ?? $"{root} = {owner}";
    }

    /// <summary>Its value in a boxed problem. A list's elements read as zeros, which are their defaults.</summary>
    public object ValueIn(object root)
    {
        object owner = Parent?.ValueIn(root) ?? root;
        if (Index is not int index)
        {
            return Member.ValueIn(owner);
        }

        using var array = new PinnedGCHandle<object>(owner);
        unsafe
        {
            return Shape.Kind switch
            {
                Kind.Real => ((double*)array.GetAddressOfObjectData())[index],
                Kind.Integer => ((int*)array.GetAddressOfObjectData())[index],
                _ => Activator.CreateInstance(Shape.Type)!,
            };
        }
    }

    private static string Join(string? table, string name) => table is null ? name : $"{table}.{name}";

    private Slot Sibling(string name) => Siblings.FirstOrDefault(slot => slot.Member.Name == name)
        ?? throw Member.Refuse($"is counted by {name}, which must be an int beside it");
}
