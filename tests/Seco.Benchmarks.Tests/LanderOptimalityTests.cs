namespace Seco.Benchmarks.Tests;

/// <summary>The lander's plans against the global optimum of a convex program.</summary>
public class LanderOptimalityTests
{
    [Test]
    public void The_convex_program_gives_the_published_propellant() =>
        Assert.That(ConvexLanding.Propellant(LanderCases.Named("mars-glideslope")), Is.EqualTo(399.5).Within(0.1).Percent);

    [TestCaseSource(typeof(LanderCases), nameof(LanderCases.Names))]
    public void The_lander_comes_within_half_a_percent_of_the_convex_optimum(string name)
    {
        LanderProblem problem = LanderCases.Named(name);
        using var rig = new Rig<LanderProblem>(problem, 128);
        Report report = rig.Solve();
        Assert.That(report.Status, Is.EqualTo(Status.Converged));
        Assert.That(report.Cost, Is.EqualTo(ConvexLanding.Propellant(problem)).Within(0.5).Percent);
    }

    [Test]
    public void The_rotating_case_would_show_a_wrong_sign_of_the_spin()
    {
        LanderProblem problem = LanderCases.Named("mars-rotating"), reversed = problem;
        Vector3D spin = problem.Environment.Rotation;
        reversed.Environment.Rotation = new() { X = -spin.X, Y = -spin.Y, Z = -spin.Z };
        Assert.That(ConvexLanding.Propellant(reversed), Is.Not.EqualTo(ConvexLanding.Propellant(problem)).Within(1).Percent);
    }
}
