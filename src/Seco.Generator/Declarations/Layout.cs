using System.Text.RegularExpressions;

namespace Seco.Generator;

/// <summary>A member of a sized C struct. It has several slots if it was added to the elements of a list.</summary>
/// <param name="Name">Its name in C.</param>
/// <param name="Slots">What it holds. None for padding.</param>
internal sealed record CMember(string Name, Slot[] Slots);

/// <summary>
/// A problem or point as a C struct that begins with its size. Released structs cannot change within, so a field that was added
/// later goes at the end, under its table's name and its own.
/// </summary>
internal sealed partial class Layout
{
    private readonly List<CMember> _members = [];
    private readonly List<int> _sizes = [];
    private int _end = sizeof(long);

    public Layout(Type type, bool isPoint)
    {
        Shape = new Shape(type);
        IsPoint = isPoint;
        Slot[] outermost = [.. Shape.Members.Select(member => new Slot(Shape, member, null))];
        Array.ForEach(outermost, slot => slot.Siblings = outermost);
        Slots = [.. outermost.SelectMany(slot => slot.SelfAndDescendants)];
        Array.ForEach(Slots, Rules.Check);

        var releases = Slots.Where(slot => slot.Index is null && (slot.Parent is null || slot.Member.Since is not null))
            .GroupBy(slot => slot.Member.Since).OrderBy(release => release.Key);
        foreach (var release in releases)
        {
            foreach (var member in release.GroupBy(CNameOf))
            {
                Append(member.Key, [.. member]);
            }

            _sizes.Add((_end + sizeof(long) - 1) / sizeof(long) * sizeof(long));
        }

        Rules.RequireDistinct(type.Name, Slots.Select(slot => slot.CPath).Append("size"));
    }

    public Shape Shape { get; }

    public bool IsPoint { get; }

    /// <summary>Every slot, in the order declared.</summary>
    public Slot[] Slots { get; }

    public IReadOnlyList<CMember> Members => _members;

    public int Size => _sizes[^1];

    public IEnumerable<int> EarlierSizes => _sizes.SkipLast(1);

    /// <summary>The slots that have a name and a range: all but tables, lists and the parts of vectors and arrays.</summary>
    public IEnumerable<Slot> Inputs => Slots.Where(slot => slot.Shape.Kind is not (Kind.Table or Kind.List)
        && slot.Parent?.Shape.Kind is not (Kind.Vector or Kind.Array));

    /// <summary>Single numbers, texts and counted arrays, in the C struct's order.</summary>
    public IEnumerable<Slot> Leaves => Slots.Where(slot => slot.Children.Length == 0).OrderBy(slot => slot.Offset);

    /// <summary>An input's name in files. A point's leave out their table.</summary>
    public string KeyOf(Slot input) => IsPoint ? input.Name.Split('.', 2)[^1] : input.Name;

    /// <summary>An input's name in errors.</summary>
    public string FieldOf(Slot input) => IsPoint ? $"now.{KeyOf(input)}" : input.Name;

    [GeneratedRegex(@"\[\d+\]")]
    private static partial Regex Subscript { get; }

    private static string CNameOf(Slot slot) =>
        Subscript.Replace(slot.Member.Field.Key is { } key && key.Contains('.') ? key : slot.Path, "").Replace('.', '_');

    private static void Place(Slot slot, string path, int offset)
    {
        slot.CPath = path;
        slot.Offset = offset;
        foreach (Slot child in slot.Children.Where(child => child.Index is not null || child.Member.Since is null))
        {
            offset = child.Shape.Align(offset);
            Place(child, child.Index is null ? $"{path}.{Text.Snake(child.Member.Name)}" : $"{path}[{child.Index}]", offset);
            offset += child.Shape.Size;
        }
    }

    private void Append(string name, Slot[] slots)
    {
        Shape shape = slots[0].Shape;

        // An older caller's padding may hold anything, so no later field may lie in it.
        if (_sizes.Count > 0 && shape.Align(_end) < _sizes[^1])
        {
            _members.Add(new CMember($"reserved_{_sizes.Count}[{_sizes[^1] - _end}]", []));
            _end = _sizes[^1];
        }

        _members.Add(new CMember(name, slots));
        foreach (Slot slot in slots)
        {
            Place(slot, slot.ListElement is { } element ? $"{name}[{element.Index}]" : name, shape.Align(_end));
            _end = slot.Offset + shape.Size;
        }
    }
}
