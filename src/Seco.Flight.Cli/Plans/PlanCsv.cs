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

        // Cells are numbers and the program's own words, so none needs quoting.
        Slot[] columns = [.. nodes[0].Keys.Columns];
        output.WriteLine(string.Join(',', columns.Select(column => column.Name)));
        for (int step = 0; step <= steps; step++)
        {
            ValueSet point = step < steps ? planner.Sample(start + step / rate) : nodes[^1];
            output.WriteLine(string.Join(',', columns.Select(column => column.Key.Format(point[column]))));
        }
    }
}
