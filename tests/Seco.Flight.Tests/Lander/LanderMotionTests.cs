using CsCheck;
using Seco.Discretization;
using Seco.Simd;
using Seco.Tests;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed unsafe class LanderMotionTests
{
    [Test]
    public void Rates_match_the_judges_and_Jacobians_match_their_derivative(
        [Values(0, 0.01)] double spin, [Values(0, 2e4)] double radius, [Values(0, 0.1)] double density) =>
        Uniform(-1, 1).Array[16].Holds(50, u =>
    {
        LanderProblem problem = LanderProblem.Mars;
        problem.Environment.Rotation = new() { X = spin * u[10], Y = spin * u[11], Z = spin * u[12] };
        problem.Environment.Wind = new() { X = 5 * u[13], Y = 30 * u[14], Z = 30 * u[15] };
        (problem.Environment.PlanetRadius, problem.Environment.AirDensity) = (radius, density);
        (problem.Environment.ScaleHeight, problem.Vehicle.DragArea) = (3000, 20);
        double[] point =
            [1800 + 200 * u[0], .. u[1..4].Select(x => 1e3 * x), .. u[4..7].Select(x => 80 * x), .. u[7..10].Select(x => 9e3 * x)];
        double[] rates = new double[7];
        fixed (double* input = point, output = rates)
        {
            Integrator.Rates<LanderProblem, Scalar>(problem, (Scalar*)input, 0.0, (Scalar*)output);
        }

        Assert.That(rates, Is.EqualTo(LanderJudge.Rates(problem, point[..7], point[7..])).Within(density > 0 ? 1e-10 : 1e-12));
        Assert.That(JacobianChecker.Compare(problem, point).Error, Is.LessThan(1e-8));
        DeclaredZeros.Check(problem, point, 0);
    });
}
