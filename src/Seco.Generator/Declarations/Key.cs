namespace Seco.Generator;

/// <summary>When a scenario must give a key.</summary>
internal enum Need { Always, Optional, WithTable }

/// <summary>A key of a scenario or of a plan's node: one input, or several whole numbers that share its name.</summary>
internal sealed record Key(string Field, Slot[] Inputs)
{
    public Slot First => Inputs[0];

    public Unit Unit => Unit.Declared(First.Member.Field.Unit);

    public string Name => Field + Unit.Suffix;

    public string Table => Field[..Math.Max(0, Field.LastIndexOf('.'))];

    public Need Need => First.Member.IsOptional ? Need.Optional
        : First.ListElement is not null || First.SelfAndAncestors.Any(slot => slot.Member.IsOptional) ? Need.WithTable
        : Need.Always;

    public string Summary => Inputs.Length == 1
        ? First.Member.Summary
        : $"One each for {string.Join(", ", Inputs.Select(input => Text.Snake(input.Member.Name).Replace('_', ' ')))}.";

    /// <summary>The slots of its numbers, unless it is a text or a counted array.</summary>
    public Slot[] Items => First.Children.Length > 0 ? First.Children : Inputs;

    /// <summary>A layout's keys, table by table, in the order declared.</summary>
    public static Key[] Of(Layout layout) =>
    [
        .. layout.Inputs.Where(input => !input.IsDerived).GroupBy(layout.KeyOf)
            .Select(inputs => inputs.Count() == 1 || inputs.All(input => input.Shape.Kind == Kind.Integer)
                ? new Key(inputs.Key, [.. inputs])
                : throw inputs.Last().Member.Refuse($"shares the key {inputs.Key}, which only whole numbers may do"))
            .GroupBy(key => key.Table).SelectMany(table => table),
    ];
}
