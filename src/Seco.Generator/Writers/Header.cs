namespace Seco.Generator;

/// <summary>Writes the vehicles' sections of seco.h.</summary>
internal static class Header
{
    public static string Sections(IReadOnlyList<Vehicle> vehicles)
    {
        HashSet<Type> declared = [];
        return Text.Paragraphs(vehicles.SelectMany(vehicle => (IEnumerable<string>)
        [
            Heading(vehicle),
            .. new CTypes(vehicle, declared).Write(),
            .. Call.OfVehicle.Select(call => Text.Comment(Summary(call, vehicle, vehicles[0])) + call.Prototype(vehicle)),
        ]));
    }

    /// <summary>The remarks on a problem are where it states its frames.</summary>
    public static string Heading(Vehicle vehicle) => Comments.Of(vehicle.Problem.Shape.Type, "remarks") is { Length: > 0 } remarks
        ? $"/* ---- {vehicle.Title} ----\n{Text.CommentBody(remarks)} */"
        : $"/* ---- {vehicle.Title} ---- */";

    /// <summary>The calls are explained for the <paramref name="first"/> vehicle, and the others refer to it.</summary>
    public static string Summary(Call call, Vehicle vehicle, Vehicle first)
    {
        string threads = call.Summary[call.Summary.IndexOf("Threads:", StringComparison.Ordinal)..];
        string defaults = vehicle.DefaultsProperty is { } property ? Comments.Of(property) : "";
        return call.Name == "defaults" && defaults is [var initial, .. var rest]
            ? $"Fills in {char.ToLowerInvariant(initial)}{rest} {threads}"
            : vehicle == first ? call.Summary : $"As {first.Prefix}_{call.Name}. {threads}";
    }
}
