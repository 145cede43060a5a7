using System.Text.RegularExpressions;

namespace Seco.Generator;

/// <summary>Writes the header of a user's vehicle. Its library has all of libseco's calls under its own name.</summary>
internal static partial class OwnHeader
{
    /// <summary>These concern libseco itself, or its vehicles' limits.</summary>
    private static readonly string[] LeftOut = ["get_heap_usage", "limit_text", "limit_unit"];

    /// <param name="vehicle">The vehicle.</param>
    /// <param name="common">The text of seco.h, whose calls for every vehicle are restated with their comments.</param>
    public static string File(Vehicle vehicle, string common)
    {
        string name = vehicle.Name, guard = $"SECO_VEHICLE_{name.ToUpperInvariant()}_H";
        (Call Call, string Result)[] shared =
        [
            .. Function.Matches(common[..common.IndexOf("Begin generated", StringComparison.Ordinal)])
                .Select(match => (Call: CallOf(match), Result: match.Groups["result"].Value))
                .Where(function => !LeftOut.Contains(function.Call.Name)),
        ];
        string[] renamed = ["workspace", .. shared.Select(function => function.Call.Name)];
        string Rename(string text) => Regex.Replace(text, $@"\bseco_({string.Join('|', renamed)})\b", $"{name}_$1");
        string Declare(Call call, string summary, string result = "seco_error ") =>
            Text.Comment(Rename(summary)) + (call with { Parameters = Rename(call.Parameters) }).Prototype(vehicle, result);

        var types = new CTypes(vehicle, []);
        Rules.RequireDistinct(vehicle.Problem.Shape.Type.Name, types.Names
            .Concat(renamed.Concat(Call.OfVehicle.Select(call => call.Name)).Select(call => $"{name}_{call}")));
        return $$"""
            /*
             * lib{{name}}: guidance for {{vehicle.Problem.Shape.Type.Name}}. Generated from its declaration in C#. Do not edit.
             *
             * seco.h has the types that all such libraries share, and the rules on memory, threads, errors and sizes. Its
             * functions are not needed. In a report, `propellant` is the model's cost, and a limit is the label that the model
             * gave a constraint.
             */
            #ifndef {{guard}}
            #define {{guard}}

            #include "seco.h"

            #ifdef __cplusplus
            extern "C" {
            #endif

            {{Header.Heading(vehicle)}}

            {{Text.Paragraphs(types.Write())}}

            /** The caller's memory, holding all of the guidance's state, as seco_workspace does. */
            typedef struct {{name}}_workspace {{name}}_workspace;

            {{Text.Paragraphs(Call.OfVehicle.Select(call => Declare(call, Header.Summary(call, vehicle, vehicle))))}}

            /* ---- As in libseco ---- */

            {{Text.Paragraphs(shared.Select(function => Declare(function.Call, function.Call.Summary, function.Result)))}}

            #ifdef __cplusplus
            }
            #endif

            #endif

            """;
    }

    [GeneratedRegex(@"^/\*\*(?<comment>(?:(?!\*/)[\s\S])*)\*/\n(?<result>[\w ]+[ *])seco_(?<name>\w+)\((?<parameters>[^)]*)\);",
        RegexOptions.Multiline)]
    private static partial Regex Function { get; }

    [GeneratedRegex(@"\s*\n\s*(\* )?")]
    private static partial Regex LineBreak { get; }

    private static Call CallOf(Match function)
    {
        string Part(string name) => LineBreak.Replace(function.Groups[name].Value, " ").Trim();
        return new Call(Part("name"), Part("parameters"), Part("comment"));
    }
}
