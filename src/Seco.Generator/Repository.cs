using System.Text.RegularExpressions;

namespace Seco.Generator;

/// <summary>The files of this repository that are generated from the built-in vehicles, whole or between two marks.</summary>
internal static class Repository
{
    /// <summary>Each file's path under <paramref name="root"/>, and what it should hold.</summary>
    public static IEnumerable<(string Path, string Text)> Files(string root, Vehicle[] vehicles)
    {
        foreach (Vehicle vehicle in vehicles)
        {
            yield return ($"src/Seco.Flight/{vehicle.Title}/Validation.g.cs", Ranges.File(vehicle));
            yield return ($"src/Seco.Flight.Native/Exports/{vehicle.Title}.g.cs", Mirrors.File(vehicle));
            yield return ($"src/Seco.Flight.Cli/Vehicles/{vehicle.Title}/{vehicle.Title}.g.cs", Keys.File(vehicle));
        }

        yield return ("src/Seco.Flight.Native/Exports/Dispatch.g.cs", Mirrors.Dispatch(vehicles));
        yield return ("hil/Seco.Flight.Hil/Protocol/ProblemLayouts.g.cs", HilLayouts.Harness(vehicles));
        yield return ("hil/agent/vehicles/layouts.g.h", HilLayouts.Agent(vehicles));
        yield return ("python/seco/_vehicles.py", Python.Vehicles(vehicles));
        yield return ("python/seco/_shared.py", Python.SharedTypes(File.ReadAllText(Path.Join(root, "native/include/seco.h"))));
        yield return Fill(root, "native/include/seco.h",
            ("vehicles", $"/* clang-format off */\n\n{Header.Sections(vehicles)}\n\n/* clang-format on */"));
        yield return Fill(root, "native/include/seco.hpp",
            ("vehicles", Text.Lines(vehicles.Select(vehicle => $"SECO_DEFINE_VEHICLE({vehicle.Title}, {vehicle.Name});"))));
        yield return Fill(root, "docs/scenario.md", [.. vehicles.Select(vehicle => (vehicle.Model!, $"\n{Manual.Table(vehicle)}\n"))]);
    }

    /// <summary>Replaces what lies between the lines that say <c>Begin generated: NAME</c> and <c>End generated</c>.</summary>
    private static (string, string) Fill(string root, string path, params (string Name, string Text)[] regions)
    {
        string text = File.ReadAllText(Path.Join(root, path));
        foreach (var (name, content) in regions)
        {
            Match marks = Regex.Match(text, $@"Begin generated: {Regex.Escape(name)}(?![\w-]).*\n((?:.*\n)*?).*End generated");
            Group old = marks.Success
                ? marks.Groups[1]
                : throw new DeclarationException(path, $"needs comments that say \"Begin generated: {name}\" and \"End generated\"");
            text = $"{text[..old.Index]}{content}\n{text[(old.Index + old.Length)..]}";
        }

        return (path, text);
    }
}
