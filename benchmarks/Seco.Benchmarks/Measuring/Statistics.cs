namespace Seco.Benchmarks;

internal static class Statistics
{
    /// <summary>Interpolates between the two nearest ranks. NaN if there are no values.</summary>
    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        double rank = share * (sorted.Length - 1);
        return sorted.Length == 0 ? double.NaN : double.Lerp(sorted[(int)rank], sorted[(int)Math.Ceiling(rank)], rank % 1);
    }

    public static double Median(this IEnumerable<double> values) => values.Quantile(0.5);

    /// <summary>A draw from the normal distribution, by the Box–Muller transform.</summary>
    public static double Normal(this Random random, double deviation) =>
        deviation * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
}
