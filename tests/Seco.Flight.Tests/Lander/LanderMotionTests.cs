using CsCheck;
using Seco.Discretization;
using Seco.Simd;
using Seco.Tests;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed unsafe class LanderMotionTests
{
    [Test]
    public void Rates_match_the_judges_and_Jacobians_match_their_derivative([Values(0, 0.01)] double spin) =>
        Uniform(-1, 1).Array[13].Holds(200, u =>
    {
        LanderProblem problem = LanderProblem.Mars;
        problem.Environment.Rotation = new() { X = spin * u[10], Y = spin * u[11], Z = spin * u[12] };
        double[] point =
            [1800 + 200 * u[0], .. u[1..4].Select(x => 1e3 * x), .. u[4..7].Select(x => 80 * x), .. u[7..10].Select(x => 9e3 * x)];
        double[] rates = new double[7];
        fixed (double* input = point, output = rates)
        {
            Integrator.Rates<LanderProblem, Scalar>(problem, (Scalar*)input, 0.0, (Scalar*)output);
        }

        Assert.That(rates, Is.EqualTo(LanderJudge.Rates(problem, point[..7], point[7..])).Within(1e-12));
        Assert.That(JacobianChecker.Compare(problem, point).Error, Is.LessThan(1e-8));
        DeclaredZeros.Check(problem, point, 0);
    });
}
