using System.Reflection;
using Seco.Generator;

// Run by `make generate`. Every file is worked out before any is written, so a mistake leaves them all as they were.
try
{
    if (args is not ["repository", var assembly, var root])
    {
        Console.Error.WriteLine("usage: Seco.Generator repository ASSEMBLY ROOT");
        return 2;
    }

    foreach (var (name, text) in Repository.Files(root, Vehicle.In(Assembly.LoadFrom(assembly))).ToList())
    {
        string path = Path.Join(root, name);
        if (!File.Exists(path) || File.ReadAllText(path) != text)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllText(path, text);
            Console.WriteLine($"wrote {name}");
        }
    }

    return 0;
}
catch (DeclarationException mistake)
{
    // MSBuild and editors know this form.
    Console.Error.WriteLine($"Seco : error SECO1: {mistake.Message}");
    return 1;
}
