using System.Text.Json.Serialization;

namespace Seco.Flight.Cli;

/// <summary>A subproblem as its file holds it: minimize ½ zᵀ(P + H)z + qᵀz, subject to b − Az in the cones.</summary>
internal sealed record ConicProblem(
    int FormatVersion,
    [property: JsonPropertyName("P")] SparseMatrix P,
    double[] Q,
    [property: JsonPropertyName("A")] SparseMatrix A,
    double[] B,
    ConeSizes Cones,
    ConicVariable[] Variables,
    double[] Solution,
    [property: JsonPropertyName("H"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] SparseMatrix? H);

/// <summary>How many rows lie in each kind of cone. The rows come in this order.</summary>
internal sealed record ConeSizes(int Zero, int Nonnegative, int[] SecondOrder);

/// <summary>What a variable stands for.</summary>
internal sealed record ConicVariable(string Role, int Index, int Node);

/// <summary>A matrix in compressed sparse columns, counted from zero.</summary>
internal sealed record SparseMatrix(int Rows, int Columns, int[] ColumnStarts, int[] RowIndices, double[] Values)
{
    /// <summary>Adds up entries that share a place, and leaves out zeros, which would only slow another solver.</summary>
    public static SparseMatrix From(int rows, int columns, IEnumerable<(int Row, int Column, double Value)> entries)
    {
        var sorted = entries
            .AggregateBy(entry => (entry.Column, entry.Row), 0.0, (sum, entry) => sum + entry.Value)
            .Where(entry => entry.Value != 0)
            .OrderBy(entry => entry.Key)
            .ToList();
        var counts = sorted.CountBy(entry => entry.Key.Column).ToDictionary();
        int[] starts = new int[columns + 1];
        for (int column = 0; column < columns; column++)
        {
            starts[column + 1] = starts[column] + counts.GetValueOrDefault(column);
        }

        return new SparseMatrix(
            rows, columns, starts, [.. sorted.Select(entry => entry.Key.Row)], [.. sorted.Select(entry => entry.Value)]);
    }
}
