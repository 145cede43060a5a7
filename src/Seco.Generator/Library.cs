using System.Diagnostics;
using System.Runtime.Loader;

namespace Seco.Generator;

/// <summary>Builds a C library of each vehicle in a user's assembly. It works in the current folder.</summary>
/// <param name="assemblies">The user's, then those that it references.</param>
/// <param name="rid">The target.</param>
/// <param name="output">The folder for <c>include/</c> and <c>lib/</c>.</param>
internal sealed class Library(string[] assemblies, string rid, string output)
{
    private static readonly string Package = Path.GetFullPath("..", AppContext.BaseDirectory);

    /// <summary>False if the compiler or the linker failed, which has then said why. The output stays as it was.</summary>
    public bool Build()
    {
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            assemblies.FirstOrDefault(path => Path.GetFileNameWithoutExtension(path) == name.Name) is { } found
                ? context.LoadFromAssemblyPath(found)
                : null;
        Vehicle[] vehicles = Vehicle.In(AssemblyLoadContext.Default.LoadFromAssemblyPath(assemblies[0]));
        if (vehicles.Length == 0)
        {
            throw new DeclarationException(Path.GetFileName(assemblies[0]), "has no struct with the [Vehicle] attribute");
        }

        string common = File.ReadAllText(Path.Join(Package, "include/seco.h"));
        string[] headers = [.. vehicles.Select(vehicle => OwnHeader.File(vehicle, common))];
        if (!vehicles.All(Compile))
        {
            return false;
        }

        foreach (var (vehicle, header) in vehicles.Zip(headers))
        {
            Output.Write(Path.Join(output, "include", $"{vehicle.Name}.h"), header);
            Install(vehicle.Name);
        }

        Output.Write(Path.Join(output, "include/seco.h"), common);
        return true;
    }

    private bool Compile(Vehicle vehicle)
    {
        string folder = vehicle.Name, references = Path.Join(folder, "references");
        Output.Write(Path.Join(folder, "Library.csproj"), File.ReadAllText(Path.Join(Package, "calls/Library.proj")));
        Output.Write(Path.Join(folder, "Exports.g.cs"), Mirrors.File(vehicle));
        Output.Write(Path.Join(folder, "Dispatch.g.cs"), Mirrors.Dispatch([vehicle]));
        Output.Write(Path.Join(folder, "Validation.g.cs"), Ranges.File(vehicle));
        Array.ForEach(Directory.CreateDirectory(references).GetFiles(), stale => stale.Delete());
        Array.ForEach(assemblies, path => File.Copy(path, Path.Join(references, Path.GetFileName(path)), overwrite: true));

        var publish = new ProcessStartInfo(
            Environment.ProcessPath!,
            ["publish", "Library.csproj", "-r", rid, "-o", rid, "-v", "quiet", "--disable-build-servers", "-noAutoResponse"])
        {
            WorkingDirectory = folder,
            Environment = { ["SECO_PACKAGE"] = Package, ["FlightLibraryName"] = vehicle.Name },
        };
        using Process compiler = Process.Start(publish)!;
        compiler.WaitForExit();
        return compiler.ExitCode == 0;
    }

    private void Install(string name)
    {
        string shared = $"lib{name}.so.1", folder = Path.Join(output, "lib"), link = Path.Join(folder, $"lib{name}.so");
        foreach (string file in new[] { $"lib{name}.a", shared, $".debug/{shared}.debug", "LICENSE.TXT", "THIRD-PARTY-NOTICES.TXT" })
        {
            Output.Replace(Path.Join(folder, file), draft => File.Copy(Path.Join(name, rid, file), draft, overwrite: true));
        }

        File.Delete(link);
        File.CreateSymbolicLink(link, shared);
        Console.WriteLine($"{name} -> {Path.Join(folder, $"lib{name}.a")}");
    }
}
