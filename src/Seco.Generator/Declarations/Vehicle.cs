using System.Reflection;
using System.Runtime.CompilerServices;
using Seco.Flight.Native;

namespace Seco.Generator;

/// <summary>All that is declared about one vehicle, built in or a user's own. The writers work from this alone.</summary>
internal sealed class Vehicle
{
    private readonly Type _model;

    public Vehicle(Type model)
    {
        _model = model;
        VehicleAttribute declared = model.GetCustomAttribute<VehicleAttribute>()!;
        Name = declared.Name;
        Require(Rules.IsVehicleName(Name), "must have a name of lower-case letters, digits and underscores that is not reserved");
        Require(model.GetInterface("IModel`1") is not null, "must implement IModel");
        Require(model is { IsVisible: true, IsGenericType: false }, "must be public, and not generic");
        if (Attributes.ArgumentsOf(model, "BuiltInAttribute") is [int number, string scenarioModel])
        {
            Number = number;
            Model = scenarioModel;
        }
        else
        {
            // Negative, so that it is no built-in vehicle's.
            Number = Name.Aggregate(0, (hash, letter) => hash * 31 + letter) | int.MinValue;
        }

        Problem = new Layout(model, isPoint: false);
        Point = new Layout(IsBuiltIn ? model.GetInterface("IVehicle`2")!.GenericTypeArguments[1] : OwnPoint(declared), isPoint: true);
        DefaultsProperty = model.GetProperty(declared.Defaults ?? "", BindingFlags.Public | BindingFlags.Static);
        Require(declared.Defaults is null || DefaultsProperty?.PropertyType == model,
            $"must have a public static property {declared.Defaults} of its own type");
        Defaults = DefaultsProperty?.GetValue(null) ?? RuntimeHelpers.GetUninitializedObject(model);
        Rules.CheckDefaults(Problem, Defaults);
    }

    /// <summary>Such as <c>lander</c>.</summary>
    public string Name { get; }

    /// <summary>Such as <c>Lander</c>.</summary>
    public string Title => Text.Pascal(Name);

    /// <summary>What its C names begin with, such as <c>seco_lander</c> or <c>moon</c>.</summary>
    public string Prefix => IsBuiltIn ? $"seco_{Name}" : Name;

    /// <summary>What a workspace records it as.</summary>
    public int Number { get; }

    /// <summary>The <c>model</c> of its scenarios, which only a built-in vehicle has.</summary>
    public string? Model { get; }

    public bool IsBuiltIn => Model is not null;

    public Layout Problem { get; }

    public Layout Point { get; }

    public PropertyInfo? DefaultsProperty { get; }

    public object Defaults { get; }

    public string DefaultsExpression => DefaultsProperty is null ? "default" : $"{Text.TypeName(_model)}.{DefaultsProperty.Name}";

    public static Vehicle[] In(System.Reflection.Assembly assembly)
    {
        Vehicle[] vehicles =
            [.. assembly.GetTypes().Where(type => type.IsDefined(typeof(VehicleAttribute))).Select(type => new Vehicle(type))];
        Rules.RequireDistinct(assembly.GetName().Name!, vehicles.Select(vehicle => vehicle.Name));
        return [.. vehicles.OrderBy(vehicle => vehicle.Number)];
    }

    public string CNameOf(Layout layout) => $"{Prefix}_{(layout.IsPoint ? "point" : "problem")}";

    /// <summary>The C type of a scalar or struct, or of an array's elements.</summary>
    public string CNameOf(Shape shape)
    {
        string name = Text.Snake(shape.Type.Name);
        return shape.Kind switch
        {
            Kind.Real => "double",
            Kind.Integer or Kind.Flag => "int32_t",
            Kind.Text => "char",
            Kind.Array or Kind.List => CNameOf(shape.Element!),
            _ when IsBuiltIn || IsInSecoHeader(shape) => $"seco_{shape.VectorName ?? name}",
            _ => name.StartsWith($"{Name}_", StringComparison.Ordinal) ? name : $"{Name}_{name}",
        };
    }

    /// <summary>Whether seco.h has the type before this vehicle's part begins.</summary>
    public bool IsInSecoHeader(Shape shape) =>
        shape.Type == typeof(Hold) || shape.Type == typeof(Profile) || shape.Type == typeof(Status)
        || (!IsBuiltIn && shape.Kind == Kind.Vector);

    private static int[] CountsOf<TModel>()
        where TModel : unmanaged, IModel<TModel> => [TModel.StateCount, TModel.ControlCount];

    private static int RealsIn(Shape shape) => shape.Kind switch
    {
        Kind.Real => 1,
        Kind.Array or Kind.List => shape.Capacity * RealsIn(shape.Element!),
        _ => shape.Members.Sum(member => RealsIn(member.Shape)),
    };

    private Type OwnPoint(VehicleAttribute declared)
    {
        var counts = (int[])typeof(Vehicle).GetMethod(nameof(CountsOf), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(_model).Invoke(null, null)!;
        foreach (var (role, type, count) in new[] { ("State", declared.State, counts[0]), ("Control", declared.Control, counts[1]) })
        {
            Require(
                type is not null && new Shape(type) is { Kind: Kind.Table or Kind.Vector } shape && RealsIn(shape) == count
                    && RuntimeHelpers.SizeOf(type.TypeHandle) == count * sizeof(double),
                $"must name as its {role} a struct of {count} doubles, one for each of its {role.ToLowerInvariant()}s");
        }

        return typeof(Point<,>).MakeGenericType(declared.State!, declared.Control!);
    }

    private void Require(bool holds, string reason)
    {
        if (!holds)
        {
            throw new DeclarationException(_model.Name, reason);
        }
    }
}
