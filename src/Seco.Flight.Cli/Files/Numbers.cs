using System.Globalization;

namespace Seco.Flight.Cli;

/// <summary>Numbers as text. The program runs with the invariant culture, whatever the user's locale.</summary>
internal static class Numbers
{
    /// <summary>The shortest text that reads back as the same number, in TOML, JSON, CSV and C alike.</summary>
    public static string Exact(double value) => value == 0 ? "0" : value.ToString("R");

    /// <summary>Four significant digits for reading, with no exponent on large values.</summary>
    public static string Brief(double value) =>
        value == 0 ? "0" : Math.Abs(value) is >= 1000 and < 1e12 ? value.ToString("F0") : value.ToString("g4");

    /// <summary>A fixed count of decimals, and no minus sign on a value that rounds to zero.</summary>
    public static string Fixed(double value, int decimals) => (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}");

    public static double RoundToDigits(double value, int significantDigits) =>
        double.Parse(value.ToString($"G{significantDigits}"));

    /// <summary>Reads a finite number with a decimal point. Commas are refused: the default would read 1,5 as 15.</summary>
    public static bool TryParse(string text, out double value) =>
        double.TryParse(text.Replace('\u2212', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && double.IsFinite(value);

    public static double Length(IEnumerable<double> vector) => Math.Sqrt(vector.Sum(component => component * component));
}
