using CsCheck;
using Seco.Discretization;
using Seco.Simd;
using Seco.Tests;
using static Seco.Flight.Tests.RocketJudge;
using static Seco.Flight.Tests.Rockets;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed unsafe class RocketMotionTests
{
    private const double Arm = 3;

    /// <summary>Every term of the equations is in use, and no two moments of inertia are alike.</summary>
    private static RocketProblem Lopsided => RocketExamples.Booster with
    {
        Vehicle =
            RocketExamples.Booster.Vehicle with { InertiaPerMass = VectorOf([2, 20, 31]), MaxTorque = VectorOf([1e4, 1e5, 1e5]) },
    };

    /// <summary>Any attitude, and a gimbal angle of up to 80°.</summary>
    private static Gen<double[]> Points => Uniform(-1, 1).Array[20].Select(u => (double[])
    [
        26e3 + 3e3 * u[0], .. u[1..4].Select(x => 3e3 * x), .. u[4..7].Select(x => 150 * x),
        .. u[7..11].Select(x => x / Distance(u[7..11], new double[4])), .. u[11..14], 6e5 + 2e5 * u[14], .. u[15..17],
        .. u[17..].Select(x => 1e4 * x),
    ]);

    [Test]
    public void Rates_match_the_judges() => Points.Holds(200, point =>
        Assert.That(RatesAt(Lopsided, point), Is.EqualTo(RocketJudge.Rates(Lopsided, Arm, point)).Within(1e-8)));

    [Test]
    public void Jacobians_match_their_derivative([Values] bool hasTable) => Points.Holds(200, point =>
    {
        RocketProblem problem = Lopsided with { Aerodynamics = hasTable ? MotionTests.Weathered().Aerodynamics : default };
        Assert.That(JacobianChecker.Compare(problem, Doubled(point), Arm).Error, Is.LessThan(1e-6));
    });

    [Test]
    public void In_a_plane_a_table_gives_the_forces_that_it_gives_Starship() => Uniform(-1, 1).Array[3].Holds(50, u =>
    {
        StarshipProblem planar = StarshipProblem.Paper with { Aerodynamics = MotionTests.Weathered().Aerodynamics };
        double tilt = 3 * u[0], climb = 120 * u[1], drift = 120 * u[2];
        double[] flat = [1e5, 500, 0, climb, drift, tilt, 0, 2e6, 0], expected = new double[7];
        fixed (double* input = flat, output = expected)
        {
            Integrator.Rates<StarshipProblem, Scalar>(planar, (Scalar*)input, Arm, (Scalar*)output);
        }

        double[] rates = RatesAt(
            RocketExamples.Starship with { Aerodynamics = planar.Aerodynamics },
            [1e5, 500, 0, 0, climb, 0, drift, Math.Cos(tilt / 2), 0, Math.Sin(tilt / 2), 0, 0, 0, 0, 2e6, 0, 0, 0, 0, 0]);
        Assert.That(new[] { rates[4], rates[6], rates[12] }, Is.EqualTo(new[] { expected[3], expected[4], expected[6] }).Within(1e-6));
    });

    [Test]
    public void Angles_lean_the_nose_as_described_and_come_back() => Uniform(-1, 1).Array[3].Holds(100, u =>
    {
        (double heading, double tilt, double roll) = (3 * u[0], 1.55 + 1.5 * u[1], 3 * u[2]);
        var attitude = QuaternionD.FromAngles(heading, tilt, roll);
        double[] nose = [Math.Cos(tilt), Math.Sin(tilt) * Math.Sin(heading), -Math.Sin(tilt) * Math.Cos(heading)];
        Assert.That(ToGround(Parts(attitude), [1, 0, 0]), Is.EqualTo(nose).Within(1e-12));
        Assert.That(attitude.ToAngles(), Is.EqualTo((heading, tilt, roll)).Within(1e-9));
    });

    /// <summary>The solver's state holds twice the quaternion.</summary>
    private static double[] Doubled(double[] point, double factor = 2) =>
        [.. point.Select((x, i) => i is >= 7 and < 11 ? factor * x : x)];

    private static double[] RatesAt(in RocketProblem problem, double[] point)
    {
        double[] rates = new double[14];
        fixed (double* input = Doubled(point), output = rates)
        {
            Integrator.Rates<RocketProblem, Scalar>(problem, (Scalar*)input, Arm, (Scalar*)output);
        }

        return Doubled(rates, 0.5);
    }
}
