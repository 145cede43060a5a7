namespace Seco.Generator;

/// <summary>Writes the C# side of a vehicle's C functions: its structs as C lays them out, and its exports.</summary>
internal static class Mirrors
{
    public static string File(Vehicle vehicle) => Text.CSharpFile(
        "Seco.Flight.Native",
        Text.Paragraphs([Mirror(vehicle, vehicle.Problem), Mirror(vehicle, vehicle.Point), Exports(vehicle)]),
        "using System.Runtime.InteropServices;",
        "using Calls = Seco.Flight.Native.VehicleCalls<",
        $"    {Text.FullName(vehicle.Problem.Shape.Type)}, {Text.FullName(vehicle.Point.Shape.Type)},",
        $"    Seco.Flight.Native.{NameOf(vehicle, vehicle.Problem)}, Seco.Flight.Native.{NameOf(vehicle, vehicle.Point)},",
        $"    Seco.Flight.Native.{vehicle.Title}Exports>;");

    /// <summary>Lets the calls that all vehicles share find the one that a workspace holds.</summary>
    public static string Dispatch(IEnumerable<Vehicle> vehicles) => Text.CSharpFile("Seco.Flight.Native", $$"""
        internal unsafe partial struct Workspace
        {
            private static Outcome RunOnVehicle<TCall>(Workspace* workspace, TCall call)
                where TCall : struct, ICommonCall => workspace->_vehicle switch
            {
        {{Text.Lines(vehicles.Select(vehicle =>
            $"{vehicle.Number} => Run<{Text.TypeName(vehicle.Problem.Shape.Type)}, TCall>(workspace, call),"), 8)}}
                _ => WrongVehicle,
            };
        }
        """);

    private static string NameOf(Vehicle vehicle, Layout layout) => $"Seco{vehicle.Title}{(layout.IsPoint ? "Point" : "Problem")}";

    private static string NameOf(Slot leaf) => "c_" + leaf.CPath.Replace("]", "").Replace('[', '.').Replace(".", "__");

    private static string Mirror(Vehicle vehicle, Layout layout)
    {
        string name = NameOf(vehicle, layout), type = Text.TypeName(layout.Shape.Type);
        var fields = layout.Leaves.Select(leaf =>
            $"[FieldOffset({leaf.Offset})] public {(IsFlag(leaf) ? "int" : Text.TypeName(leaf.Shape.Type))} {NameOf(leaf)};");
        var toC = layout.Leaves.Select(leaf => $"{NameOf(leaf)} = {leaf.In("value")}{(IsFlag(leaf) ? " ? 1 : 0" : "")},");
        var fromC = layout.Leaves.Select(leaf => leaf.Assign("value", NameOf(leaf) + (IsFlag(leaf) ? " != 0" : "")) + ";");
        var checks = layout.Leaves.Where(leaf => IsFlag(leaf) || leaf.Shape.Type == typeof(Hold))
            .Select(leaf => (Leaf: leaf, Check: $"Outcome.Flag((int){NameOf(leaf)}, {Text.Literal(layout.FieldOf(leaf))})"))
            .Select(flag => Ranges.Unused(flag.Leaf) is { } unused ? $"({unused} ? default : {flag.Check})" : flag.Check);
        if (!vehicle.IsBuiltIn)
        {
            fromC = [.. fromC, "InputError error = default;", "Validation.CheckRanges(value, ref error);"];
            checks = checks.Append("(Outcome)error");
        }

        return $$"""
            /// <summary><c>{{vehicle.CNameOf(layout)}}</c>.</summary>
            [StructLayout(LayoutKind.Explicit, Size = {{layout.Size}})]
            internal struct {{name}} : IMirror<{{name}}, {{type}}>
            {
                [FieldOffset(0)] public nuint Size;
            {{Text.Lines(fields, 4)}}

                public static ReadOnlySpan<int> EarlierSizes => [{{string.Join(", ", layout.EarlierSizes)}}];

                public static {{name}} From(in {{type}} value) => new()
                {
            {{Text.Lines(toC, 8)}}
                };

                public readonly Outcome To(out {{type}} value)
                {
                    value = default;
            {{Text.Lines(fromC, 8)}}
                    return {{string.Join("\n            & ", checks.DefaultIfEmpty("default"))}};
                }
            }
            """;
    }

    private static bool IsFlag(Slot leaf) => leaf.Shape.Kind == Kind.Flag;

    private static string Exports(Vehicle vehicle)
    {
        string problem = Text.TypeName(vehicle.Problem.Shape.Type), point = Text.TypeName(vehicle.Point.Shape.Type);
        string Target(Call call) => call.Parameters.Contains("seco_workspace") ? "new Calls(Number)" : "Calls";
        var exports = Call.OfVehicle.Select(call => $"""
            [UnmanagedCallersOnly(EntryPoint = "managed_{(vehicle.IsBuiltIn ? $"{vehicle.Name}_" : "")}{call.Name}")]
            private static Error Export{Text.Pascal(call.Name)}({string.Join(", ", call.ManagedParameters(vehicle))}) =>
                {Target(call)}.{Text.Pascal(call.Name)}({string.Join(", ", call.Arguments)});
            """);
        string guidance = $"new Guidance<{problem}, {point}>(body)", solver = $"new Solver<{problem}>(body)";
        (string replan, string node, string sample) = vehicle.IsBuiltIn
            ? ($"{guidance}.BeginReplan(now)", $"{guidance}.Node(index)", $"{guidance}.Sample(time)")
            : ($"now.BeginReplan({solver})", $"{point}.Node({solver}, index)", $"{point}.Sample({solver}, time)");
        string typed = $"new Tracker<{problem}, {point}>(body)", bare = $"new Tracker<{problem}>(body)";
        (string setup, string track, string start) = vehicle.IsBuiltIn
            ? ($"{typed}.Setup(problem, noise, settings)", $"{typed}.Track(time, fix, out command)", $"{typed}.ReplanStart")
            : ($"noise.Setup({bare}, problem, settings)", $"{point}.Track({bare}, time, fix, out command)",
            $"{point}.ReplanStart({bare})");
        return $$"""
            /// <summary>The <c>{{vehicle.Prefix}}_</c> functions. An export cannot be generic, so each vehicle has its own.</summary>
            internal readonly unsafe struct {{vehicle.Title}}Exports : IExported<{{problem}}, {{point}}>
            {
                public const int Number = {{vehicle.Number}};

                public static {{problem}} Defaults => {{vehicle.DefaultsExpression}};

                public static InputError BeginReplan(Span<byte> body, in {{point}} now) =>
                    {{replan}};

                public static {{point}} Node(Span<byte> body, int index) =>
                    {{node}};

                public static {{point}} Sample(Span<byte> body, double time) =>
                    {{sample}};

                public static InputError TrackerSetup(
                    Span<byte> body, in {{problem}} problem, in {{point}} noise, in TrackerSettings settings) =>
                    {{setup}};

                public static InputError Track(Span<byte> body, double time, in {{point}}? fix, out {{point}} command) =>
                    {{track}};

                public static {{point}}? ReplanStart(Span<byte> body) =>
                    {{start}};

            {{Text.Lines([Text.Paragraphs(exports)], 4)}}
            }
            """;
    }
}
