using Seco.Memory;

namespace Seco.Conic;

/// <summary>A row of three columns, such as a rate limit, which a tile would only slow.</summary>
internal unsafe struct NarrowRow
{
    private const int Size = 3;

    public int FirstNode;
    public int EndNode;

    /// <summary>Where the row begins among the coefficients, and in an array with one entry for each row and node.</summary>
    public int Coefficients;
    public int Start;

    /// <summary>Where each of its columns begins in an array with a row for each column, and in the lead.</summary>
    public fixed int Columns[Size];
    public fixed int Leads[Size];

    public NarrowRow(in Shape shape, in Row row, int number)
    {
        (FirstNode, EndNode) = (row.FirstNode, row.EndNode);
        (Coefficients, Start) = (number * shape.Columns * shape.Stride, number * shape.Stride);
        int place = 0;
        foreach (int column in new Bits(row.Columns))
        {
            Columns[place] = column * shape.Stride;
            Leads[place++] = shape.Offset(column);
        }
    }

    public static bool Fits(in Row row) => ulong.PopCount(row.Columns) == Size;
}
