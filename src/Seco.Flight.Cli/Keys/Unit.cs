namespace Seco.Flight.Cli;

/// <summary>A unit that a key names in its suffix.</summary>
/// <param name="Suffix">The end of the key's name.</param>
/// <param name="Symbol">How tables and charts show it.</param>
/// <param name="Decimals">Decimals worth showing in a table.</param>
/// <param name="Scale">Its size in the library's units, which are SI and radians.</param>
internal sealed record Unit(string Suffix, string Symbol, int Decimals, double Scale = 1)
{
    public static readonly Unit None = new("", "", 3);
    public static readonly Unit Kilogram = new("_kg", "kg", 1);
    public static readonly Unit Metre = new("_m", "m", 2);
    public static readonly Unit MetrePerSecond = new("_m_s", "m/s", 2);
    public static readonly Unit Degree = new("_deg", "deg", 2, Math.PI / 180);
    public static readonly Unit DegreePerSecond = new("_deg_s", "deg/s", 2, Math.PI / 180);
    public static readonly Unit Newton = new("_n", "N", 0);
    public static readonly Unit Second = new("_s", "s", 3);

    private static readonly Unit[] Common = [None, Kilogram, Metre, MetrePerSecond, Degree, DegreePerSecond, Newton, Second];

    /// <summary>What files use for a unit that the library declares, such as <c>_deg_s2</c> for <c>rad/s^2</c>.</summary>
    public static Unit Declared(string unit)
    {
        bool isAngular = unit.Split('/', ' ')[0] == "rad";
        string symbol = (isAngular ? $"deg{unit[3..]}" : unit).Replace("^", "");
        return Common.FirstOrDefault(common => common.Symbol == symbol)
            ?? new($"_{symbol.ToLowerInvariant().Replace('/', '_').Replace(' ', '_')}", symbol, 3, isAngular ? Degree.Scale : 1);
    }

    public double ToLibrary(double value) => value * Scale;

    /// <summary>Prefers a short decimal that converts back exactly, so that 15 degrees never shows as 14.999999999999998.</summary>
    public double FromLibrary(double value)
    {
        if (Scale == 1)
        {
            return value;
        }

        double tidy = Numbers.RoundToDigits(value / Scale, 15);
        return ToLibrary(tidy) == value ? tidy : value / Scale;
    }
}
