namespace Seco.Generator;

/// <summary>Writes the command's side of a vehicle: its keys, and how they fill its problem.</summary>
internal static class Keys
{
    public static string File(Vehicle vehicle)
    {
        string name = vehicle.Title;
        string problem = Text.TypeName(vehicle.Problem.Shape.Type), point = Text.TypeName(vehicle.Point.Shape.Type);
        Slot[] derived = [.. vehicle.Problem.Inputs.Where(input => input.IsDerived)];

        // The lists of the default problem are an example, and lend no values to a scenario's.
        var cleared = vehicle.Problem.Slots.Where(slot => slot.Shape.Kind == Kind.List || slot.Member.IsExampleOnly)
            .Select(slot => $"{slot.In("p")} = default;");
        var switches = derived.Where(input => input.Counted?.Shape.Kind != Kind.Array).Select(input => input.Counted is null
            ? $"{input.In("p")} = scenario.HasTable({Text.Literal(input.Parent!.Path)});"
            : $"{input.In("p")} = scenario.CountOf({Text.Literal(input.Name)});");
        var fields = derived.Select(input =>
            $"({Text.Literal(input.CPath)}, {input.In("p")}{(input.Counted is null ? " ? 1 : 0" : "")}),");
        string[] listing = derived.Length == 0
            ? ["return [];"]
            : [$"{problem} p = ProblemOf(scenario);", "return", "[", Text.Lines(fields, 4), "];"];
        return Text.CSharpFile("Seco.Flight.Cli", $$"""
            internal static class {{name}}Keys
            {
                public static readonly KeyTable Scenario = new(
                [
            {{Text.Lines(Key.Of(vehicle.Problem).Select(key => Row(vehicle, key, "InProblem", withNote: true)), 8)}}
                    .. SettingsKeys.All,
                ]);

                public static readonly KeyTable Point = new(
                [
            {{Text.Lines(Key.Of(vehicle.Point).Select(key => Row(vehicle, key, "InPoint", withNote: false)), 8)}}
                ]);
            }

            internal sealed partial class {{name}} : Vehicle
            {
                public override string Model => {{Text.Literal(vehicle.Model!)}};

                public override string CStruct => "{{vehicle.CNameOf(vehicle.Problem)}}";

                public override ValueSet Defaults { get; } =
                    new ValueSet({{name}}Keys.Scenario, "default").ReadFrom(DefaultProblem()).ReadFrom(Settings.Default);

                public override KeyTable PointKeys => {{name}}Keys.Point;

                public static {{problem}} ProblemOf(ValueSet scenario)
                {
            {{Text.Lines([$"{problem} p = scenario.WriteOver(DefaultProblem());", .. switches], 8)}}
                    return p;
                }

                public override Planner CreatePlanner() => new Planner<{{problem}}, {{point}}>(ProblemOf, PointKeysOf);

                public override IEnumerable<(string Member, int Value)> DerivedFields(ValueSet scenario)
                {
            {{Text.Lines(listing, 8)}}
                }

                private static {{problem}} DefaultProblem()
                {
            {{Text.Lines([$"{problem} p = {vehicle.DefaultsExpression};", .. cleared], 8)}}
                    return p;
                }
            }
            """,
            $"using InPoint = Seco.Flight.Cli.Binding<{vehicle.Point.Shape.Type.FullName}>;",
            $"using InProblem = Seco.Flight.Cli.Binding<{vehicle.Problem.Shape.Type.FullName}>;");
    }

    private static string Row(Vehicle vehicle, Key key, string binding, bool withNote)
    {
        Slot input = key.First;
        string Refs(IEnumerable<Slot> slots) => string.Join(", ", slots.Select(slot => $"(ref p) => ref {slot.In("p")}"));
        string span = $"(ref p) => {input.In("p")}", item = Text.TypeName(input.Shape.Item.Type);
        string bound = input switch
        {
            { Shape.Kind: Kind.Text } => $"Text({span})",
            { Shape.Kind: Kind.Flag } => $"Flag({Refs([input])})",
            { Shape.Kind: Kind.Choice } => $"Choice({Refs([input])}, \"{CTypes.PrefixOf(vehicle.CNameOf(input.Shape))}\")",
            { Shape.VectorName: "quaternion" } => $"Attitude({Refs(key.Items)})",
            { Counts: [_] } => $"Array<{item}>({span}, {Refs(input.Counts)})",
            { Counts: [_, _] } => $"Matrix<{item}>({span}, {input.Dimensions[1]}, {Refs(input.Counts)}, "
                + $"{string.Join(", ", input.Counts.Select(count => Text.Literal(new Key(count.Name, [count.Counted!]).Name)))})",
            _ => $"{(input.Shape.IsScalar && key.Inputs.Length == 1 ? "Number" : "List")}({Refs(key.Items)})",
        };
        string[] arguments =
        [
            Text.Literal(key.Field), Text.Literal(input.Member.Field.Unit), $"Need.{key.Need}",
            .. withNote ? [Text.Literal(key.Summary)] : Array.Empty<string>(),
            .. withNote && input.CPath != key.Field ? key.Inputs.Select(slot => Text.Literal(slot.CPath)) : [],
        ];
        return $"{binding}.{bound}.Key({string.Join(", ", arguments)}),";
    }
}
