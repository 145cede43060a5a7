namespace Seco.Flight.Cli;

/// <summary>A result in words and tables, for the terminal and for its page.</summary>
internal static class ResultText
{
    public static void Write(TextWriter output, Result result)
    {
        output.WriteLine($"{result.Status}: {result.Message}");
        foreach (string line in Facts(result))
        {
            output.WriteLine(line);
        }

        if (result.History is { } history)
        {
            History(history).Write(output);
        }

        if (result.HasPlan)
        {
            Events(result).Write(output);
        }

        if (result.Checks.Length > 0)
        {
            Checks(result.Checks).Write(output);
        }

        if (result.HasPlan)
        {
            Points(result.Plan).Write(output);
        }
    }

    public static IEnumerable<string> Facts(Result result)
    {
        foreach (string notice in result.Notices)
        {
            yield return $"notice: {notice}";
        }

        if (result.PropellantKg is { } propellant)
        {
            yield return $"propellant: {Numbers.Fixed(propellant, 2)} kg";
        }

        if (result.Optimality is { } optimality)
        {
            yield return $"left to gain: about {Numbers.Fixed(100 * optimality, 3)}%";
        }

        yield return $"iterations: {result.OuterIterations} outer, {result.InnerIterations} inner";
        yield return $"solvers: {string.Join(", ", result.Solvers)}";
        yield return $"solve time: {Numbers.Fixed(result.SolveTimeMs, 2)} ms";
        if (result.StartViolation is { } violation)
        {
            yield return $"at the start: {violation.Sentence}";
        }

        if (result.Status == JsonOutput.NameOf(Status.Infeasible))
        {
            yield return "This is a local method's finding, not a proof that no landing exists.";
        }
    }

    public static TextTable Events(Result result) => new(
        ["event", "time_s", "altitude_m", "speed_m_s", "mass_kg"],
        [.. result.Events.Select(moment => new[]
        {
            moment.Name, Numbers.Fixed(moment.TimeS, 3), Numbers.Fixed(moment.AltitudeM, 2),
            Numbers.Fixed(moment.Speed, 2), Numbers.Fixed(moment.MassKg, 1),
        })]);

    public static TextTable Checks(LimitCheck[] checks) => new(
        ["limit", "excess", "tolerance", "unit", "check"],
        [.. checks.Select(check => new[]
        {
            check.Limit, Numbers.Brief(check.Excess), Numbers.Brief(check.Tolerance), check.Unit, check.Passed ? "ok" : "FAILED",
        })]);

    /// <summary>The units have a row of their own, which keeps the columns narrow.</summary>
    public static TextTable Points(ValueSet[] points)
    {
        Slot[] columns = [.. points[0].Keys.Columns];
        return new TextTable(
            [.. columns.Select(column => column.Name.Replace(column.Key.Name, column.Key.Field).Replace("_velocity", ""))],
            [
                [.. columns.Select(column => column.Key.Unit.Symbol)],
                .. points.Select(point => columns.Select(column => Cell(column.Key, point[column])).ToArray()),
            ]);
    }

    private static string Cell(Key key, double value) =>
        key.Kind == Kind.Real ? Numbers.Fixed(value, key.Unit.Decimals) : key.Format(value);

    private static TextTable History(IterationRow[] history) => new(
        ["iteration", "propellant_kg", "defect", "gap", "inner_iterations"],
        [.. history.Select((row, index) => new[]
        {
            $"{index + 1}", Numbers.Fixed(row.PropellantKg, 2),
            $"{row.Defect:0.00e+0}", $"{row.Gap:0.00e+0}", $"{row.InnerIterations}",
        })]);
}
