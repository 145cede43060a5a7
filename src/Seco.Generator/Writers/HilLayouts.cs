namespace Seco.Generator;

/// <summary>Writes, for the harness and for the agent, which number of a frame's problem is which field.</summary>
internal static class HilLayouts
{
    public static string Harness(IEnumerable<Vehicle> vehicles) => Text.CSharpFile("Seco.Flight.Hil", $$"""
        internal static class ProblemLayouts
        {
        {{Text.Lines([Text.Paragraphs(vehicles.Select(HarnessLayout))], 4)}}
        }
        """);

    public static string Agent(IEnumerable<Vehicle> vehicles) => $$"""
        /* {{Text.Notice}} */
        #ifndef HIL_LAYOUTS_H
        #define HIL_LAYOUTS_H

        #include "vehicles/binding.h"

        /* clang-format off */
        {{Text.Paragraphs(vehicles.Select(AgentLayout))}}
        /* clang-format on */

        #endif

        """;

    /// <summary>
    /// The C struct's single numbers, in its order, but with a list's after the rest of their release's, so that its unused elements
    /// can be left off. Frames carry no text, and no array of varying length.
    /// </summary>
    private static IEnumerable<Slot> Values(Vehicle vehicle) =>
        vehicle.Problem.Leaves.Where(leaf => leaf.Shape.IsScalar && leaf.Counted?.Shape.Kind != Kind.Array)
            .OrderBy(leaf => leaf.IsAdded ? 2 : leaf.ListElement is null ? 0 : 1);

    private static string HarnessLayout(Vehicle vehicle)
    {
        var fields = Values(vehicle).Select(leaf =>
        {
            Slot input = leaf.Parent?.Shape.Kind is Kind.Vector or Kind.Array ? leaf.Parent : leaf;
            string name = input.Member.Field.Key?.Contains('.') == true ? input.Name + leaf.Path[input.Path.Length..] : leaf.Path;
            (string read, string write) = leaf.Shape.Kind switch
            {
                Kind.Real => (leaf.In("p"), "x"),
                Kind.Flag => ($"{leaf.In("p")} ? 1 : 0", "x != 0"),
                _ => ($"(int){leaf.In("p")}", $"({Text.TypeName(leaf.Shape.Type)})x"),
            };
            return $"new({Text.Literal(name)}, {Text.Literal(input.Member.Field.Unit)}, {IsWhole(leaf)}, {IsOptional(leaf)}, "
                + $"p => {read}, (ref p, x) => {leaf.Assign("p", write)}),";
        });
        string problem = Text.TypeName(vehicle.Problem.Shape.Type);
        return $$"""
            public static ProblemLayout<{{problem}}> {{vehicle.Title}} { get; } = new({{vehicle.DefaultsExpression}},
            [
            {{Text.Lines(fields, 4)}}
            ]);
            """;
    }

    private static string AgentLayout(Vehicle vehicle)
    {
        var fields = Values(vehicle).Select(leaf =>
            $"{{offsetof({vehicle.CNameOf(vehicle.Problem)}, {leaf.CPath}), {IsWhole(leaf)}, {IsOptional(leaf)}}},");
        return $"static const problem_field {vehicle.Name}_fields[] = {{\n{Text.Lines([.. fields, "{0}"], 4)}\n}};";
    }

    private static string IsOptional(Slot leaf) => leaf.IsAdded || leaf.ListElement is not null ? "true" : "false";

    private static string IsWhole(Slot leaf) => leaf.Shape.Kind == Kind.Real ? "false" : "true";
}
