using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

/// <summary>A Starship landing, with the least propellant known for it, or null if it has none.</summary>
internal sealed record Case(string Name, StarshipProblem Problem, double? BestPropellant);

internal static partial class Cases
{
    public const double Degree = Math.PI / 180;

    /// <summary>The paper's vehicle from anywhere in the ranges that the dispersed cases were drawn from.</summary>
    public static Gen<StarshipProblem> Dispersed { get; } = Uniform(0, 1).Array[7].Select(u => StarshipProblem.Paper with
    {
        Initial = new()
        {
            Mass = 95_000 + 15_000 * u[0],
            Altitude = 650 + 750 * u[1],
            Downrange = -50 + 350 * u[2],
            VerticalVelocity = -100 + 30 * u[3],
            HorizontalVelocity = -15 + 30 * u[4],
            Tilt = (75 + 25 * u[5]) * Degree,
            TiltRate = (-1 + 2 * u[6]) * Degree,
        },
    });

    /// <summary>The same landing with so many times the intervals in each burn.</summary>
    public static StarshipProblem Refined(StarshipProblem problem, int fineness)
    {
        ref StarshipGrid grid = ref problem.Grid;
        (grid.HighThrust, grid.LowThrust, grid.TerminalDescent) =
            (fineness * grid.HighThrust, fineness * grid.LowThrust, fineness * grid.TerminalDescent);
        grid.MinInterval /= fineness;
        return problem;
    }

    public static Case[] Read(string file) => [.. File.ReadLines(Path.Join(AppContext.BaseDirectory, "data", file)).Select(Parse)];

    /// <summary>A copy of a struct with one field, given by its path of names, replaced.</summary>
    public static object With(object value, ReadOnlySpan<FieldInfo> path, object replacement)
    {
        path[0].SetValue(value, path.Length == 1 ? replacement : With(path[0].GetValue(value)!, path[1..], replacement));
        return value;
    }

    /// <summary>The path to every double in a struct, but for the aerodynamic table's.</summary>
    public static IEnumerable<FieldInfo[]> Doubles(Type type) =>
        type.GetFields(BindingFlags.Public | BindingFlags.Instance).SelectMany(
        field => field.FieldType == typeof(double) ? [[field]]
            : field.FieldType.IsPrimitive || field.FieldType.IsEnum ? []
                : Doubles(field.FieldType).Select(rest => (FieldInfo[])[field, .. rest]));

    public static string Snake(string name) => Capital().Replace(name, "_$0").ToLowerInvariant().TrimStart('_');

    private static Case Parse(string line)
    {
        JsonNode entry = JsonNode.Parse(line)!;
        StarshipProblem problem = StarshipProblem.Paper;
        foreach ((string key, JsonNode? value) in entry["set"]!.AsObject())
        {
            if (value is JsonArray counts)
            {
                problem.Grid = problem.Grid with
                {
                    Coast = (int)counts[0]!,
                    HighThrust = (int)counts[1]!,
                    LowThrust = (int)counts[2]!,
                    TerminalDescent = (int)counts[3]!
                };
                continue;
            }

            string[] names = Unit().Replace(key, "").Split('.');
            FieldInfo table = typeof(StarshipProblem).GetFields().Single(field => Snake(field.Name) == names[0]);
            FieldInfo member = table.FieldType.GetFields().Single(field => Snake(field.Name) == names[1]);
            object number = member.FieldType == typeof(int) ? (int)value!
                : (object)((double)value! * (key.Contains("_deg") ? Degree : 1));
            problem = (StarshipProblem)With(problem, [table, member], number);
        }

        return new((string)entry["name"]!, problem, (double?)entry["best_propellant_kg"]);
    }

    [GeneratedRegex("(_(kg|m|m2|m3|s|n|deg))+$")]
    private static partial Regex Unit();

    [GeneratedRegex("[A-Z]")]
    private static partial Regex Capital();
}
