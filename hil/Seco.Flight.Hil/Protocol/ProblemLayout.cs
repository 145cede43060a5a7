namespace Seco.Flight.Hil;

/// <summary>A problem struct as the list of numbers that frames and logs carry.</summary>
/// <param name="defaults">The library's own example.</param>
/// <param name="numbers">In the protocol's order, as generated from the vehicle's declaration.</param>
internal sealed class ProblemLayout<TProblem>(TProblem defaults, ProblemLayout<TProblem>.Number[] numbers)
    where TProblem : struct
{
    public delegate void Writer(ref TProblem problem, double value);

    /// <summary>The names in the library's errors.</summary>
    public string[] Fields { get; } = [.. numbers.Select(number => number.Field)];

    /// <summary>The units in a case file. The values themselves are always in SI and radians.</summary>
    public Unit[] Units { get; } = [.. numbers.Select(number => Unit.Declared(number.Unit))];

    /// <summary>The names in a case file.</summary>
    public string[] Keys => field ??= [.. Fields.Zip(Units, (name, unit) => name + unit.Suffix)];

    public double[] Defaults => [.. numbers.Select(number => number.Read(defaults))];

    /// <summary>
    /// Optional fields that are zero are left off the end, so that the rest fit a frame and an older agent reads them.
    /// </summary>
    public double[] Pack(TProblem problem) =>
        [.. numbers.Take(Array.FindLastIndex(numbers, number => !number.IsOptional || number.Read(problem) != 0) + 1)
            .Select(number => number.Read(problem))];

    /// <summary>
    /// Fields past the end of <paramref name="values"/> keep their defaults. Errors are blamed on <paramref name="origin"/>.
    /// </summary>
    public TProblem Unpack(string origin, double[] values)
    {
        TProblem problem = values.Length <= numbers.Length
            ? defaults
            : throw new BadInputException(origin, "problem", $"must hold at most {numbers.Length} numbers");
        foreach (var (number, value) in numbers.Zip(values))
        {
            bool fits = !number.IsWhole || (double.IsInteger(value) && Math.Abs(value) <= int.MaxValue);
            number.Write(ref problem, fits ? value : throw new BadInputException(origin, number.Field, "must be a whole number"));
        }

        return problem;
    }

    public sealed record Number(string Field, string Unit, bool IsWhole, bool IsOptional, Func<TProblem, double> Read, Writer Write);
}
