using Examples;

namespace Seco.Tests;

internal sealed class MoonLandingTests
{
    [TestCase(10, -2, 1.5, 3)]
    [TestCase(100, 5, 1.62, 4)]
    [TestCase(2000, -40, 3.71, 12)]
    [TestCase(0.5, 0, 9.81, 15)]
    public void The_example_matches_its_closed_form(double height, double velocity, double gravity, double thrust)
    {
        // Energy fixes the speed at the switch: the free fall gains what the burn then takes off.
        double braking = thrust - gravity, speed = Math.Sqrt((velocity * velocity + 2 * gravity * height) * braking / thrust);
        double switchTime = (speed + velocity) / gravity, burn = speed / braking;

        var landing = new MoonLanding(height, velocity, gravity, thrust);
        var solver = new Solver<MoonLanding>(new byte[Solver<MoonLanding>.WorkspaceSize(landing)]);
        solver.Setup(landing, Settings.Default with { OptimalityTolerance = 1e-5 });

        Assert.That(solver.Solve(), Is.EqualTo(Status.Converged));
        Assert.That(solver.Node(1, new double[4])!.Value.Time, Is.EqualTo(switchTime).Within(0.1).Percent);
        Assert.That(solver.Node(2, new double[4])!.Value.Time, Is.EqualTo(switchTime + burn).Within(0.1).Percent);
        Assert.That(solver.Report.Cost, Is.EqualTo(thrust * burn).Within(0.1).Percent);
    }

    [Test]
    public void The_manual_shows_the_example_as_it_is_compiled()
    {
        static string Read(string name) => File.ReadAllText(Path.Join(AppContext.BaseDirectory, "manual", name));
        Assert.That(Read("own-vehicle.md"), Does.Contain(Read("MoonLanding.cs")).And.Contain(Read("Program.cs")));
        Assert.That((Read("MoonLanding.cs") + Read("Program.cs")).Count(c => c == '\n'), Is.LessThan(100));
    }
}
