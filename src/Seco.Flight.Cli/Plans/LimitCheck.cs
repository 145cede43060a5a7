using System.Text.Json.Serialization;

namespace Seco.Flight.Cli;

/// <summary>How one limit fared, in the units of files. A negative excess is a margin.</summary>
internal sealed record LimitCheck(string Limit, double Excess, double Tolerance, string Unit, [property: JsonIgnore] string Fault)
{
    public bool Passed => Excess <= Tolerance;

    /// <summary>What is wrong and by how much, such as "propellant is short by 1020 kg".</summary>
    [JsonIgnore]
    public string Sentence => $"{Fault} by {Amount}";

    [JsonIgnore]
    public string Amount => $"{Numbers.Brief(Excess)} {Unit}";

    /// <summary>Null for a check that names no limit.</summary>
    public static LimitCheck? From(Check check)
    {
        if (check.Label == 0)
        {
            return null;
        }

        var limit = (Limit)check.Label;
        (Unit unit, string fault) = LimitWording.Of(limit);
        return new LimitCheck(
            JsonOutput.NameOf(limit), unit.FromLibrary(check.Excess), unit.FromLibrary(check.Tolerance), unit.Symbol, fault);
    }

    /// <summary>The checks of the limits that applied somewhere along the path.</summary>
    public static LimitCheck[] From(IEnumerable<Check> checks) =>
        [.. checks.Where(check => !double.IsNegativeInfinity(check.Excess)).Select(From).OfType<LimitCheck>()];
}
