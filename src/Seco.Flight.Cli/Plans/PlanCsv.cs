namespace Seco.Flight.Cli;

/// <summary>Writes a plan as CSV, sampled at a steady rate from its start, with touchdown as the last row.</summary>
internal static class PlanCsv
{
    private const double MaxRows = 1e7;

    public static void Write(TextWriter output, Planner planner, double rate)
    {
        ValueSet[] nodes = planner.Nodes;
        (double start, double end) = (nodes[0].Time, nodes[^1].Time);

        // A sample within rounding error of touchdown would repeat the last row.
        double steps = Math.Max(1, Math.Ceiling((end - start) * rate - 1e-6));
        if (steps > MaxRows)
        {
            throw new BadInputException("--rate", $"{Numbers.Exact(rate)} Hz gives more than the limit of {MaxRows:N0} rows");
        }

        using var writer = Csv.Writer(output);
        Slot[] columns = [.. nodes[0].Keys.Columns];
        writer.WriteRow([.. columns.Select(column => column.Name)]);
        for (int step = 0; step <= steps; step++)
        {
            ValueSet point = step < steps ? planner.Sample(start + step / rate) : nodes[^1];
            writer.WriteRow([.. columns.Select(column => Cell(column.Key, point[column]))]);
        }
    }

    /// <summary>A phase may have a name of the user's.</summary>
    private static string Cell(Key key, double value) => key.Kind == Kind.Choice ? Csv.AsText(key.Format(value)) : key.Format(value);
}
