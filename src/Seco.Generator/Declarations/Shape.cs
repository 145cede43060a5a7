using System.Reflection;
using System.Runtime.CompilerServices;

namespace Seco.Generator;

internal enum Kind
{
    Real,
    Integer,
    Flag,
    Choice,

    /// <summary>An inline array of bytes: UTF-8 that ends in a zero.</summary>
    Text,

    /// <summary>A struct of reals that files write as one list.</summary>
    Vector,

    /// <summary>An inline array of reals or whole numbers.</summary>
    Array,

    /// <summary>A struct whose members have keys of their own.</summary>
    Table,

    /// <summary>An inline array of tables.</summary>
    List,
}

/// <summary>A C# type as C and files see it.</summary>
internal sealed class Shape
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <param name="type">The type.</param>
    /// <param name="holder">The member to blame if C has no such type.</param>
    public Shape(Type type, Member? holder = null)
    {
        Type = type;
        DeclarationException Refuse(string reason) => new(holder?.FullName ?? type.Name, reason);
        if (type.GetCustomAttribute<InlineArrayAttribute>() is { } array)
        {
            Type element = type.GetFields(Instance)[0].FieldType;
            Capacity = array.Length;
            Element = element == typeof(byte) ? null : new Shape(element, holder);
            Kind = Element?.Kind switch
            {
                _ when holder is { IsProperty: true } => throw Refuse("is an inline array, so it must be a field"),
                null => Kind.Text,
                Kind.Real or Kind.Integer => Kind.Array,
                Kind.Table => Kind.List,
                _ => throw Refuse("must be an inline array of double, int, byte or a struct of further fields"),
            };
        }
        else if (type.IsValueType && !type.IsEnum && type.Assembly != typeof(int).Assembly)
        {
            Members = [.. type.GetFields(Instance).OrderBy(field => field.MetadataToken).Select(field => new Member(field))];
            Kind = Members.All(member => member.Since is not null) ? throw Refuse("must have a field without Since")
                : VectorName is null ? Kind.Table
                : Kind.Vector;
        }
        else
        {
            Kind = type == typeof(double) ? Kind.Real
                : type == typeof(int) ? Kind.Integer
                : type == typeof(bool) ? Kind.Flag
                : type.IsEnum && type.GetEnumUnderlyingType() == typeof(int) && Choices.Length > 0 ? Kind.Choice
                : throw Refuse($"must be a double, int, bool, enum, inline array or struct of these, not {type.Name}");
        }
    }

    public Type Type { get; }

    public Kind Kind { get; }

    public Member[] Members { get; } = [];

    public Shape? Element { get; }

    public int Capacity { get; }

    public bool IsScalar => Kind <= Kind.Choice;

    /// <summary>The shape of each number.</summary>
    public Shape Item => Kind == Kind.Vector ? Members[0].Shape : Element ?? this;

    public string? VectorName => Attributes.ArgumentsOf(Type, "VectorAttribute")?[0] as string;

    public FieldInfo[] Choices => Constants(Type);

    /// <summary>The struct's own whole-number constants, such as its arrays' capacities.</summary>
    public IEnumerable<FieldInfo> Capacities => Constants(typeof(int)).Where(constant => Members.Any(member =>
        member.Shape.Capacity == (int)constant.GetRawConstantValue()! && constant.Name.StartsWith("Max", StringComparison.Ordinal)));

    /// <summary>The members that the C struct has. Later ones go at the end of the problem or point.</summary>
    public IEnumerable<Member> FirstMembers => Members.Where(member => member.Since is null);

    /// <summary>In C, on both architectures.</summary>
    public int Alignment => Kind switch
    {
        Kind.Real => sizeof(double),
        Kind.Text => 1,
        _ when IsScalar => sizeof(int),
        _ => Element?.Alignment ?? FirstMembers.Max(member => member.Shape.Alignment),
    };

    /// <inheritdoc cref="Alignment"/>
    public int Size => IsScalar ? Alignment
        : Capacity > 0 ? Capacity * (Element?.Size ?? 1)
        : Align(FirstMembers.Aggregate(0, (end, member) => member.Shape.Align(end) + member.Shape.Size));

    public int Align(int offset) => (offset + Alignment - 1) / Alignment * Alignment;

    /// <summary>The array or list whose length <paramref name="count"/> holds, if it holds one.</summary>
    public Member? CountedBy(string count) =>
        Members.FirstOrDefault(member => member.Field.Count == count && member.Field.Columns is null);

    /// <summary>The capacity of each of a member's dimensions, outermost first.</summary>
    public int[] DimensionsOf(Member member)
    {
        int capacity = member.Shape.Capacity;
        if (member.Field.Columns is null)
        {
            return capacity > 0 ? [capacity] : [];
        }

        return (CountedBy(member.Field.Count ?? "")?.Shape.Capacity, CountedBy(member.Field.Columns)?.Shape.Capacity)
            is (int rows, int columns) && rows * columns == capacity
            ? [rows, columns]
            : throw member.Refuse("must have room for as many rows and columns as the arrays with its Count and Columns");
    }

    private FieldInfo[] Constants(Type type) =>
    [
        .. Type.GetFields(BindingFlags.Public | BindingFlags.Static)
            .Where(constant => constant.IsLiteral && constant.FieldType == type).OrderBy(constant => constant.MetadataToken),
    ];
}

/// <summary>Reads the flight library's internal attributes, which this program cannot name as types.</summary>
internal static class Attributes
{
    public static object?[]? ArgumentsOf(Type type, string name) => type.CustomAttributes
        .FirstOrDefault(attribute => attribute.AttributeType.FullName == $"Seco.Flight.{name}")
        ?.ConstructorArguments.Select(argument => argument.Value).ToArray();
}
