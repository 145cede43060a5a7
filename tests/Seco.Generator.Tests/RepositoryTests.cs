using System.Runtime.CompilerServices;
using Seco.Flight;

namespace Seco.Generator.Tests;

public sealed class RepositoryTests
{
    private static readonly Vehicle[] Vehicles = Vehicle.In(typeof(LanderProblem).Assembly);

    [Test]
    public void The_generated_files_are_current()
    {
        var files = Repository.Files(Root(), Vehicles).ToList();

        Assert.That(Vehicles.Select(vehicle => vehicle.Name), Is.SupersetOf(["starship", "lander"]));
        Assert.That(
            files.Where(file => File.ReadAllText(Path.Join(Root(), file.Path)) != file.Text).Select(file => file.Path),
            Is.Empty, "run make generate");
    }

    [Test]
    public void Every_field_is_described() => Assert.That(
        Vehicles.SelectMany(vehicle => vehicle.Problem.Slots.Concat(vehicle.Point.Slots))
            .Where(slot => slot.Member.Summary == "").Select(slot => slot.Member.FullName),
        Is.Empty);

    internal static string Root([CallerFilePath] string path = "") => Path.GetFullPath("../..", Path.GetDirectoryName(path)!);
}
