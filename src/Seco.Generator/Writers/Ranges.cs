namespace Seco.Generator;

/// <summary>Writes the checks of each field's own range. Flight code builds no text, so every name and reason is a literal.</summary>
internal sealed class Ranges
{
    /// <summary>Each distinct range becomes one function, numbered by its place here.</summary>
    private readonly List<string> _functions = [];

    public static string File(Vehicle vehicle)
    {
        var ranges = new Ranges();

        // A built-in vehicle's own validation calls these. A user's assembly cannot, so its mirrors do.
        string modifiers = vehicle.IsBuiltIn ? "static partial" : "public static";
        string problem = ranges.Method(modifiers, vehicle.Problem), point = ranges.Method(modifiers, vehicle.Point);
        var functions = ranges._functions.Select((body, index) => $"private static string? Range{index}{body};");
        return Text.CSharpFile($"Seco.Flight.{(vehicle.IsBuiltIn ? vehicle.Title : "Native")}", $$"""
            internal static partial class Validation
            {
            {{Text.Lines([Text.Paragraphs([problem, point, .. functions])], 4)}}

                private static void Note(ref InputError error, string field, string? reason)
                {
                    if (reason is not null && !error.Failed)
                    {
                        error = new InputError(field, reason);
                    }
                }
            }
            """);
    }

    /// <summary>For a slot in a list, the C# condition that its element lies beyond the list's count.</summary>
    public static string? Unused(Slot slot) =>
        slot.ListElement is { } element ? $"{element.Parent!.Counts[0].In("value")} <= {element.Index}" : null;

    private string Method(string modifiers, Layout layout) => $$"""
        {{modifiers}} void CheckRanges(in {{Text.TypeName(layout.Shape.Type)}} value, ref InputError error)
        {
        {{Text.Lines(layout.Inputs.SelectMany(input => Statements(layout, input)), 4)}}
        }
        """;

    private IEnumerable<string> Statements(Layout layout, Slot input)
    {
        string value = input.In("value");
        string Note(string reason) => $"Note(ref error, {Text.Literal(layout.FieldOf(input))}, "
            + $"{(Unused(input) is { } unused ? $"{unused} ? null : " : "")}{reason});";

        if (input.Counted?.Shape.Capacity is int most)
        {
            double least = Math.Max(0, input.Member.Field.AtLeast);
            string span = least > 0 ? $"from {least} to {most}" : $"at most {most}";
            return [Note($"{value} is >= {least} and <= {most} ? null : \"must number {span}\"")];
        }

        switch (input.Shape.Kind)
        {
            // The solver checks a point's phase against the problem, and ignores its hold.
            case Kind.Choice when !layout.IsPoint:
                string values = string.Join(" or ", input.Shape.Choices.Select(choice => choice.GetRawConstantValue()).Distinct());
                string names = string.Join(" or ", input.Shape.Choices.Select(choice => Text.Snake(choice.Name)));
                return [Note($"(int){value} is {values} ? null : \"must be {names}\"")];
            case Kind.Text:
                return [Note($"((ReadOnlySpan<byte>){value}).Contains((byte)0) ? null "
                    + $": \"must be at most {input.Shape.Capacity - 1} bytes long\"")];
            case Kind.Flag or Kind.Choice:
            case var _ when !input.Member.Range.Tests.Any():
                return [];
        }

        string range = Function(input.Member.Range);
        string Loop(char index, int axis) =>
            $"for (int {index} = 0; {index} < Math.Min({input.Counts[axis].In("value")}, {input.Dimensions[axis]}); {index}++)";
        return input.Counts.Length switch
        {
            0 => input.Children.DefaultIfEmpty(input).Select(item => Note($"{range}({item.In("value")})")),
            1 => [Loop('i', 0), $"    {Note($"{range}({value}[i])")}"],
            _ => [Loop('i', 0), $"    {Loop('j', 1)}", $"        {Note($"{range}({value}[i * {input.Dimensions[1]} + j])")}"],
        };
    }

    private string Function(Range range)
    {
        string tests = string.Concat(range.Tests.Select(test => $"\n    !({test.Condition}) ? {Text.Literal(test.Reason)} :"));
        string body = $"(double x) =>{tests} null";
        if (!_functions.Contains(body))
        {
            _functions.Add(body);
        }

        return $"Range{_functions.IndexOf(body)}";
    }
}
