using System.Reflection;

namespace Seco.Generator;

/// <summary>Writes a vehicle's enumerations and structs in C, each after those that it holds.</summary>
/// <param name="vehicle">The vehicle.</param>
/// <param name="declared">The types that the header already has. Those written are added.</param>
internal sealed class CTypes(Vehicle vehicle, HashSet<Type> declared)
{
    private const int Indent = 4, Width = 120;

    public IEnumerable<string> Names =>
        [.. Shapes.Select(vehicle.CNameOf), vehicle.CNameOf(vehicle.Problem), vehicle.CNameOf(vehicle.Point)];

    private IEnumerable<Shape> Shapes => Within(vehicle.Problem.Shape).Concat(Within(vehicle.Point.Shape))
        .Where(shape => !vehicle.IsInSecoHeader(shape)).DistinctBy(shape => shape.Type).OrderBy(shape => shape.Kind != Kind.Choice);

    public IEnumerable<string> Write()
    {
        foreach (Shape shape in Shapes.Where(shape => declared.Add(shape.Type)))
        {
            yield return shape.Kind == Kind.Choice ? Enumeration(shape) : Struct(
                shape, vehicle.CNameOf(shape), shape.FirstMembers.Select(member => Field(shape, member, Text.Snake(member.Name))));
        }

        yield return Sized(vehicle.Problem);
        yield return Sized(vehicle.Point);
    }

    /// <summary>What the constants of an enumeration begin with. A phase's need not say so.</summary>
    public static string PrefixOf(string enumeration) =>
        (enumeration.EndsWith("_phase", StringComparison.Ordinal) ? enumeration[..^"_phase".Length] : enumeration).ToUpperInvariant();

    private static IEnumerable<Shape> Within(Shape shape) => shape.Members.Select(member => member.Shape.Element ?? member.Shape)
        .Where(inner => inner.Kind is Kind.Choice or Kind.Vector or Kind.Table)
        .SelectMany(inner => Within(inner).Append(inner));

    /// <summary>Lines with their comments in one column after them. A comment with no room there goes above its line.</summary>
    private static string Body(IEnumerable<(string Code, string Comment)> source)
    {
        (string Code, string Comment)[] lines = [.. source];
        int column = lines.Max(line => Indent + $"{line.Code} /**< {line.Comment} */".Length <= Width ? line.Code.Length : 0);
        return Text.Lines(
            lines.Select(line => line.Comment == "" ? line.Code
                : $"{line.Code.PadRight(column)} /**< {Text.InComment(line.Comment)} */" is { Length: <= Width - Indent } whole ? whole
                : Text.Comment(line.Comment, Indent) + line.Code),
            Indent);
    }

    /// <summary>The summary with the unit at the end of its first sentence.</summary>
    private static string Describe(Member member)
    {
        string unit = member.Shape.Kind == Kind.Flag ? "0 or 1" : member.Field.Unit;
        string[] parts = member.Summary.TrimEnd('.').Split(". ", 2);
        return unit == "" ? member.Summary
            : member.Summary == "" ? unit
            : $"{parts[0]}, {unit}.{(parts.Length > 1 ? $" {parts[1]}." : "")}";
    }

    private string Enumeration(Shape shape)
    {
        string name = vehicle.CNameOf(shape);
        var constants = shape.Choices.Select((choice, index) => (
            $"{PrefixOf(name)}_{Text.Snake(choice.Name).ToUpperInvariant()} = {choice.GetRawConstantValue()}"
                + (index + 1 < shape.Choices.Length ? "," : ""),
            Comments.Of(choice)));
        return $"{Text.Comment(Comments.Of(shape.Type))}typedef int32_t {name};\nenum {{\n{Body(constants)}\n}};";
    }

    private string Sized(Layout layout) => Struct(layout.Shape, vehicle.CNameOf(layout), layout.Members.Select(member =>
    {
        if (member.Slots is not [var slot, ..])
        {
            return ($"char {member.Name};", "Not read.");
        }

        string name = slot.ListElement?.Parent is { } list
            ? $"{member.Name}[{Dimension(list.Parent?.Shape ?? layout.Shape, list.Shape.Capacity)}]"
            : member.Name;
        (string code, string comment) = Field(slot.Parent?.Shape ?? layout.Shape, slot.Member, name);
        return (code, slot.Member.Since is null ? comment : $"{comment.TrimEnd('.')}. Since {slot.Member.Since}.".TrimStart('.', ' '));
    }).Prepend(("size_t size;", "")));

    private string Struct(Shape shape, string name, IEnumerable<(string, string)> fields) => Text.Paragraphs(
    [
        Text.Lines(shape.Capacities.Select(constant =>
            $"{Text.Comment(Comments.Of(constant))}#define {Macro(shape, constant)} {constant.GetRawConstantValue()}")),
        $"{Text.Comment(Comments.Of(shape.Type))}typedef struct {name} {{\n{Body(fields)}\n}} {name};",
    ]);

    private (string Code, string Comment) Field(Shape owner, Member member, string name)
    {
        string dimensions = string.Concat(owner.DimensionsOf(member).Select(size => $"[{Dimension(owner, size)}]"));
        return ($"{vehicle.CNameOf(member.Shape)} {name}{dimensions};", Describe(member));
    }

    /// <summary>A capacity by the name of its constant, if just one has that value.</summary>
    private string Dimension(Shape owner, int size) =>
        owner.Capacities.Where(constant => size.Equals(constant.GetRawConstantValue())).ToArray() is [var only]
            ? Macro(owner, only)
            : $"{size}";

    private string Macro(Shape owner, FieldInfo constant)
    {
        string name = owner == vehicle.Problem.Shape ? vehicle.CNameOf(vehicle.Problem) : vehicle.CNameOf(owner);
        string stem = name.EndsWith("_problem", StringComparison.Ordinal) || name.EndsWith("_table", StringComparison.Ordinal)
            ? name[..name.LastIndexOf('_')]
            : name;
        return $"{stem}_{Text.Snake(constant.Name)}".ToUpperInvariant();
    }
}
