using System.Reflection;
using Seco.Generator;

try
{
    switch (args)
    {
        // Run by `make generate`. Every file is worked out before any is written, so a mistake leaves them all as they were.
        case ["repository", var assembly, var root]:
            foreach (var (name, text) in Repository.Files(root, Vehicle.In(Assembly.LoadFrom(assembly))).ToList())
            {
                if (Output.Write(Path.Join(root, name), text))
                {
                    Console.WriteLine($"wrote {name}");
                }
            }

            return 0;

        // Run by the package's FlightLibrary target.
        case ["library", var assemblies, var rid, var output]:
            return new Library(File.ReadAllLines(assemblies), rid, output).Build() ? 0 : 1;

        default:
            Console.Error.WriteLine("usage: Seco.Generator repository ASSEMBLY ROOT | library ASSEMBLY-LIST RID OUTPUT");
            return 2;
    }
}
catch (Exception mistake)
    when (mistake is DeclarationException or TargetInvocationException or IOException or UnauthorizedAccessException)
{
    string cause = mistake is TargetInvocationException { InnerException: { } thrown }
        ? $"a vehicle's defaults could not be read: {thrown.Message}"
        : mistake.Message;

    // MSBuild and editors know this form.
    Console.Error.WriteLine($"Seco : error SECO1: {cause}");
    return 1;
}
