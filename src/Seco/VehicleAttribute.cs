namespace Seco;

/// <summary>Marks a model for which C structs and calls are generated.</summary>
/// <param name="name">The name in C, in lower case, such as <c>moon</c>.</param>
[AttributeUsage(AttributeTargets.Struct)]
public sealed class VehicleAttribute(string name) : Attribute
{
    /// <summary>The name in C.</summary>
    public string Name { get; } = name;

    /// <summary>The model's static property that the <c>defaults</c> call returns. Without one, the defaults are zeros.</summary>
    public string? Defaults { get; set; }

    /// <summary>A struct with a double for each of the model's states, in order. It names them in C.</summary>
    public Type? State { get; set; }

    /// <summary>The same for the controls.</summary>
    public Type? Control { get; set; }
}
