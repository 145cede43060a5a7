using System.Reflection;

namespace Seco.Generator;

/// <summary>All that is declared about one vehicle. The writers work from this alone.</summary>
internal sealed class Vehicle
{
    public Vehicle(Type model)
    {
        VehicleAttribute declared = model.GetCustomAttribute<VehicleAttribute>()!;
        Name = declared.Name;
        if (Attributes.ArgumentsOf(model, "BuiltInAttribute") is [int number, string scenarioModel])
        {
            Number = number;
            Model = scenarioModel;
        }

        Problem = new Layout(model, isPoint: false);
        Point = new Layout(model.GetInterface("IVehicle`2")!.GenericTypeArguments[1], isPoint: true);
        DefaultsProperty = declared.Defaults is null ? null
            : model.GetProperty(declared.Defaults, BindingFlags.Public | BindingFlags.Static) is { } found && found.PropertyType == model
                ? found
                : throw new DeclarationException(model.Name, $"must have a public static property {declared.Defaults} of its own type");
        Defaults = DefaultsProperty?.GetValue(null) ?? Activator.CreateInstance(model)!;
        Rules.CheckDefaults(Problem, Defaults);
    }

    /// <summary>Such as <c>lander</c>.</summary>
    public string Name { get; }

    /// <summary>Such as <c>Lander</c>.</summary>
    public string Title => Text.Pascal(Name);

    /// <summary>What its C names begin with, such as <c>seco_lander</c>.</summary>
    public string Prefix => IsBuiltIn ? $"seco_{Name}" : Name;

    public bool IsBuiltIn => Model is not null;

    /// <summary>What a workspace records it as.</summary>
    public int Number { get; }

    /// <summary>The <c>model</c> of its scenarios.</summary>
    public string? Model { get; }

    public Layout Problem { get; }

    public Layout Point { get; }

    public PropertyInfo? DefaultsProperty { get; }

    public object Defaults { get; }

    public string DefaultsExpression =>
        DefaultsProperty is null ? $"default({Text.TypeName(Problem.Shape.Type)})" : $"{Text.TypeName(Problem.Shape.Type)}.{DefaultsProperty.Name}";

    public static Vehicle[] In(System.Reflection.Assembly assembly) =>
    [
        .. assembly.GetTypes().Where(type => type.IsDefined(typeof(VehicleAttribute))).Select(type => new Vehicle(type))
            .OrderBy(vehicle => vehicle.Number),
    ];

    public string CNameOf(Layout layout) => $"{Prefix}_{(layout.IsPoint ? "point" : "problem")}";

    /// <summary>The C type of a scalar or struct, or of an array's elements.</summary>
    public string CNameOf(Shape shape) => shape.Kind switch
    {
        Kind.Real => "double",
        Kind.Integer or Kind.Flag => "int32_t",
        Kind.Text => "char",
        _ when shape.Element is { } element => CNameOf(element),
        _ when IsBuiltIn || shape.Type.Assembly == typeof(Hold).Assembly => $"seco_{shape.VectorName ?? Text.Snake(shape.Type.Name)}",
        _ => Text.Snake(shape.Type.Name) is var name && name.StartsWith($"{Name}_", StringComparison.Ordinal) ? name : $"{Name}_{name}",
    };
}
