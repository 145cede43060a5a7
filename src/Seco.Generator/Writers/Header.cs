namespace Seco.Generator;

/// <summary>Writes the vehicles' sections of a C header.</summary>
internal static class Header
{
    /// <summary>The calls are explained for the first vehicle, and the others refer to it.</summary>
    public static string Sections(IReadOnlyList<Vehicle> vehicles)
    {
        HashSet<Type> declared = [typeof(Hold), typeof(Profile), typeof(Status)];
        return Text.Paragraphs(vehicles.SelectMany(vehicle => (IEnumerable<string>)
        [
            $"/* ---- {vehicle.Title} ----\n{Text.CommentBody(Comments.Of(vehicle.Problem.Shape.Type, "remarks"))} */",
            .. new CTypes(vehicle, declared).Write(),
            .. Call.OfVehicle.Select(call =>
                Text.Comment($"{Summary(call, vehicle, vehicles[0])} Threads: {call.Threads}.") + call.Prototype(vehicle)),
        ]));
    }

    private static string Summary(Call call, Vehicle vehicle, Vehicle first) =>
        call.Name == "defaults" && vehicle.DefaultsProperty is { } defaults && Comments.Of(defaults) is { Length: > 0 } summary
            ? $"Fills in {char.ToLowerInvariant(summary[0])}{summary[1..]}"
        : vehicle == first ? call.Summary
        : $"As {first.Prefix}_{call.Name}.";
}
