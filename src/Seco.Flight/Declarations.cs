namespace Seco.Flight;

/// <summary>What a vehicle of this library has besides its <see cref="VehicleAttribute"/>.</summary>
/// <param name="number">Its place among the vehicles, from 1.</param>
/// <param name="model">The <c>model</c> of its scenarios.</param>
[AttributeUsage(AttributeTargets.Struct)]
internal sealed class BuiltInAttribute(int number, string model) : Attribute
{
    public int Number { get; } = number;

    public string Model { get; } = model;
}

/// <summary>Marks a struct of real numbers that has one key, one unit and one range, as a vector or a quaternion does.</summary>
/// <param name="name">The name in C, after <c>seco_</c>.</param>
[AttributeUsage(AttributeTargets.Struct)]
internal sealed class VectorAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>Marks an optional number that is zero in a scenario which leaves it out, whatever the default problem holds.</summary>
[AttributeUsage(AttributeTargets.Field)]
internal sealed class ExampleOnlyAttribute : Attribute;
