using System.Reflection;

namespace Seco.Flight.Hil;

/// <summary>A problem struct as the list of numbers that frames and logs carry.</summary>
internal sealed class ProblemLayout<TProblem>
    where TProblem : struct
{
    private readonly TProblem _defaults;

    /// <param name="defaults">The library's own example.</param>
    /// <param name="tables">Each is a table's name and then its keys, in the protocol's order. New keys go at the very end.</param>
    public ProblemLayout(TProblem defaults, params string[] tables)
    {
        _defaults = defaults;
        Keys = [.. tables.Select(table => table.Split(' ')).SelectMany(words => words[1..].Select(key => $"{words[0]}.{key}"))];
        Fields = [.. Keys.Select(key => key[..^Unit.Of(key).Suffix.Length])];
    }

    /// <summary>The names in a case file, which may end in a unit. The values themselves are always in SI and radians.</summary>
    public string[] Keys { get; }

    /// <summary>The names in the library's errors.</summary>
    public string[] Fields { get; }

    public double[] Defaults => Pack(_defaults);

    public double[] Pack(TProblem problem) =>
    [
        .. Fields
            .Select(field => field.Split('.').Aggregate((object)problem, (owner, name) => Member(owner, name).GetValue(owner)!))
            .Select(value => Convert.ToDouble(value, null)),
    ];

    /// <summary>
    /// Fields past the end of <paramref name="values"/> keep their defaults. Errors are blamed on <paramref name="origin"/>.
    /// </summary>
    public TProblem Unpack(string origin, double[] values)
    {
        object problem = values.Length <= Fields.Length
            ? _defaults
            : throw new BadInputException(origin, "problem", $"must hold at most {Fields.Length} numbers");
        foreach (var (field, value) in Fields.Zip(values))
        {
            bool isWhole = double.IsInteger(value) && Math.Abs(value) <= int.MaxValue;
            Set(problem, field.Split('.'), type => type == typeof(double) || isWhole
                ? Convert.ChangeType(value, type, null)
                : throw new BadInputException(origin, field, "must be a whole number"));
        }

        return (TProblem)problem;
    }

    /// <summary>Reflection gives copies of nested structs, so each is put back after it is changed.</summary>
    private static object Set(object owner, ReadOnlySpan<string> path, Func<Type, object> convert)
    {
        FieldInfo member = Member(owner, path[0]);
        member.SetValue(owner, path.Length > 1 ? Set(member.GetValue(owner)!, path[1..], convert) : convert(member.FieldType));
        return owner;
    }

    private static FieldInfo Member(object owner, string name) =>
        owner.GetType().GetField(name.Replace("_", ""), BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase)!;
}
