namespace Seco.Flight.Cli;

/// <summary>One side of the map: a key, and the edges of its bins in increasing order.</summary>
internal sealed record MapAxis(string Key, double[] Edges)
{
    /// <summary>Up to this many distinct values get a bin each, so that a sweep is mapped as it was run.</summary>
    private const int MostDistinct = 64;

    internal int Bins => Edges.Length - 1;

    /// <summary>Reads the values once and keeps few of them.</summary>
    public static MapAxis Over(string key, IEnumerable<double> values, int evenBins)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        var distinct = new SortedSet<double>();
        long count = 0;
        foreach (double value in values)
        {
            (least, most, count) = (Math.Min(least, value), Math.Max(most, value), count + 1);
            if (distinct.Count <= MostDistinct)
            {
                distinct.Add(value);
            }
        }

        double[] centres = [.. distinct];
        if (centres.Length == 1)
        {
            return new MapAxis(key, [least - 0.5, least + 0.5]);
        }

        if (centres.Length > MostDistinct || (centres.Length == count && count > evenBins))
        {
            return new MapAxis(
                key, [.. Enumerable.Range(0, evenBins + 1).Select(edge => double.Lerp(least, most, (double)edge / evenBins))]);
        }

        double[] between = [.. centres.Zip(centres.Skip(1), (lower, upper) => lower / 2 + upper / 2)];
        return new MapAxis(key, [least - (between[0] - least), .. between, most + (most - between[^1])]);
    }

    public int BinOf(double value)
    {
        int found = Array.BinarySearch(Edges, value);
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Bins - 1);
    }
}

/// <summary>The cases that fell in one bin of the map.</summary>
internal sealed record MapCell(int[] Bin)
{
    private double _propellant;

    public long Cases { get; private set; }

    public long Landed { get; private set; }

    public double? MeanPropellantKg => Landed > 0 ? _propellant / Landed : null;

    public void Add(CaseResult result)
    {
        Cases++;
        if (result.Landed)
        {
            (Landed, _propellant) = (Landed + 1, _propellant + result.Propellant);
        }
    }
}

/// <summary>The reachable region: where, over one or two of the varied keys, the cases landed. Empty bins are left out.</summary>
internal sealed record RegionMap(MapAxis[] Axes, MapCell[] Cells)
{
    /// <param name="folder">A complete campaign with at least one case.</param>
    /// <param name="columns">Which of the varied keys to map.</param>
    public static RegionMap Of(CampaignFolder folder, int[] columns)
    {
        // Over two keys, about eight cases to a bin.
        int evenBins =
            (int)Math.Clamp(columns.Length == 1 ? folder.CaseCount : Math.Sqrt(folder.CaseCount / 8.0), 4, 64 / columns.Length);
        MapAxis[] axes = [.. columns.Select(column =>
            MapAxis.Over(folder.Varied[column].Name, folder.Results().Select(result => ValueOf(result, column)), evenBins))];

        var cells = new SortedDictionary<(int, int), MapCell>();
        foreach (CaseResult result in folder.Results())
        {
            int[] bin = [.. axes.Zip(columns, (axis, column) => axis.BinOf(ValueOf(result, column)))];
            cells.TryAdd((bin[0], bin[^1]), new MapCell(bin));
            cells[(bin[0], bin[^1])].Add(result);
        }

        return new RegionMap(axes, [.. cells.Values]);

        double ValueOf(CaseResult result, int column) =>
            result.Case.Values[column] is var value && double.IsNaN(value) ? folder.Scenario.Values[folder.Varied[column]] : value;
    }
}
