namespace Seco.Benchmarks.Tests;

/// <summary>The way to ECOS and back, on programs with closed-form solutions.</summary>
public class EcosSolverTests
{
    [Test]
    public void Finds_the_nearest_point_of_a_ball_in_a_plane([Values] bool conePerNode, [Values(0.1, 1)] double balance)
    {
        using var ecos = new EcosSolver();
        double[]? nearest = ecos.Solve(Nearest(3, 4), new() { ConePerNode = conePerNode, Balance = balance });
        Assert.That(nearest, Is.EqualTo(new[] { 0.6, 0.8, 0.6 }).Within(1e-3));
    }

    [Test]
    public void Sets_up_again_only_when_the_pattern_changes()
    {
        using var ecos = new EcosSolver();
        ecos.Solve(Nearest(3, 4), new());
        Assert.That(ecos.Solve(Nearest(-12, 5), new()), Is.EqualTo(new[] { -12 / 13.0, 5 / 13.0, -12 / 13.0 }).Within(1e-3));
        Assert.That(ecos.Setups, Is.EqualTo(1));

        // Holding y at zero leaves a cone of two rows, which becomes a pair of bounds.
        Assert.That(ecos.Solve(Nearest(-12, 5), new(), zeroed: [1]), Is.EqualTo(new[] { -1.0, 0, -1 }).Within(1e-3));
        Assert.That(ecos.Setups, Is.EqualTo(2));
    }

    [Test]
    public void Gives_nothing_for_an_infeasible_program()
    {
        ConicProgram program = Nearest(3, 4);
        program.Row(ConeKind.NonNegative, -2);
        program.Term(0, 1);
        using var ecos = new EcosSolver();
        Assert.That(ecos.Solve(program, new()), Is.Null);
    }

    /// <summary>The point of the unit disc nearest to (x, y), with a third variable that equals the first.</summary>
    private static ConicProgram Nearest(double x, double y)
    {
        var program = new ConicProgram();
        program.Variable(VariableRole.Step, 0, node: 0, quadratic: 1, linear: -x, 0);
        program.Variable(VariableRole.Step, 0, node: 1, quadratic: 1, linear: -y, 0);
        program.Variable(VariableRole.Step, 0, node: 2, quadratic: 0, linear: 0, 0);
        program.Row(ConeKind.Zero, 0);
        program.Term(0, 1);
        program.Term(2, -1);
        program.Row(ConeKind.SecondOrderHead, 1);
        for (int variable = 0; variable < 2; variable++)
        {
            program.Row(ConeKind.SecondOrderTail, 0);
            program.Term(variable, 1);
        }

        return program;
    }
}
