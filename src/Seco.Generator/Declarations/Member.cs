using System.Reflection;

namespace Seco.Generator;

/// <summary>A public field or automatic property of a struct, with what is declared about it.</summary>
internal sealed class Member
{
    private readonly FieldInfo _storage;

    public Member(FieldInfo storage)
    {
        _storage = storage;
        Type owner = storage.DeclaringType!;
        Name = storage.Name.TrimStart('<').Split('>')[0];
        FullName = $"{owner.Name}.{Name}";
        PropertyInfo? property = owner.GetProperty(Name);
        IsProperty = property is not null;
        if (!(property is null ? storage is { IsPublic: true, IsInitOnly: false } : property.SetMethod is { IsPublic: true }))
        {
            throw Refuse("must be a public field or automatic property that can be set");
        }

        MemberInfo declared = property ?? (MemberInfo)storage;
        Field = declared.GetCustomAttribute<FieldAttribute>()
            ?? owner.GetConstructors().SelectMany(constructor => constructor.GetParameters())
                .FirstOrDefault(parameter => parameter.Name == Name)?.GetCustomAttribute<FieldAttribute>()
            ?? new FieldAttribute();
        IsExampleOnly = declared.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "ExampleOnlyAttribute");
        Summary = Comments.Of(declared);
        Shape = new Shape(storage.FieldType, this);
        Range = new Range(Field, Shape.Item.Kind == Kind.Real);
        Since = Field.Since is null ? null
            : Version.TryParse(Field.Since, out Version? release) ? release
            : throw Refuse("must have a Since such as \"0.2\"");
    }

    public string Name { get; }

    public string FullName { get; }

    public bool IsProperty { get; }

    public FieldAttribute Field { get; }

    /// <summary>Whether its value in the default problem is only an example, so that scenarios default to zero.</summary>
    public bool IsExampleOnly { get; }

    public string Summary { get; }

    public Shape Shape { get; }

    public Range Range { get; }

    public Version? Since { get; }

    /// <summary>Scenarios written before a field was added do not have it.</summary>
    public bool IsOptional => Field.Optional || Since is not null;

    public object ValueIn(object owner) => _storage.GetValue(owner)!;

    public DeclarationException Refuse(string reason) => new(FullName, reason);
}
