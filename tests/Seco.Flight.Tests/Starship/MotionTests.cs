using CsCheck;
using Seco.Discretization;
using Seco.Flight.Starship;
using Seco.Simd;
using Seco.Tests;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed unsafe class MotionTests
{
    private static readonly Gen<double[]> Points = Uniform(-1, 1).Array[9].Select(u =>
        new[] { 95e3 + 9e3 * u[0], 600 + 500 * u[1], 300 * u[2], -40 + 60 * u[3], 40 * u[4], 2 * u[5], u[6], 3e6 + 2e6 * u[7],
            0.2 * u[8] });

    /// <summary>Wind, an exponential atmosphere, and a table of one cell.</summary>
    public static StarshipProblem Weathered()
    {
        StarshipProblem problem = StarshipProblem.Paper;
        (problem.Environment.Wind, problem.Environment.ScaleHeight) = (6, 8500);
        ref AeroTable table = ref problem.Aerodynamics;
        (table.AngleCount, table.Angles[0], table.Angles[1], table.SpeedCount, table.Speeds[0], table.Speeds[1]) =
            (2, 1, 3, 2, 10, 90);
        (table.Axial[0], table.Axial[1], table.Axial[AeroTable.MaxSpeeds], table.Axial[AeroTable.MaxSpeeds + 1]) =
            (0.04, 0.05, 0.08, 0.1);
        (table.Normal[0], table.Normal[1], table.Normal[AeroTable.MaxSpeeds], table.Normal[AeroTable.MaxSpeeds + 1]) =
            (0.4, 0.45, 0.3, 0.33);
        return problem;
    }

    [Test]
    public void Rates_match_the_judges_and_Jacobians_match_its_finite_differences([Values] bool isWeathered) =>
        Points.Holds(300, point =>
    {
        StarshipProblem problem = isWeathered ? Weathered() : StarshipProblem.Paper;
        var rates = new Scalar[7];
        var jacobian = new Scalar[63];
        Linearize(problem, [.. point.Select(value => (Scalar)value)], rates, jacobian);

        double[] Rates(double[] v) => StarshipJudge.Rates(problem, v[..7], v[7], v[8], 10);
        Assert.That(rates.Select(rate => rate.Value), Is.EqualTo(Rates(point)).Within(1e-10));
        for (int j = 0; j < 9; j++)
        {
            double size = 1 + Math.Abs(point[j]);
            double[] slopes = Slopes(step => Rates([.. point.Select((value, i) => i == j ? value + step * size : value)]));
            Assert.That(jacobian[(7 * j)..(7 * j + 7)].Select(entry => entry.Value * size), Is.EqualTo(slopes).Within(1e-4));
        }

        Assert.That(JacobianChecker.Compare(problem, point, 10).Error, Is.LessThan(1e-8));
        DeclaredZeros.Check(problem, point, 10);
    });

    /// <summary>
    /// The state transition matrices only steer, so by default they are integrated coarsely; refining them removes that error.
    /// </summary>
    [TestCase(1, 0.12, 0.02)]
    [TestCase(2, 0.12, 2.4e-3)]
    [TestCase(4, 0.12, 2.4e-3)]
    [TestCase(64, 1e-4, 2e-6)]
    public void The_discretization_matches_finite_differences(int steps, double tolerance, double defectTolerance)
    {
        using var bench = new Bench<StarshipProblem>(StarshipProblem.Paper, 256, subproblemsToSkip: 5);
        bench.Inspector.Workspace->Policy.Terms.IntegrationSteps = steps;
        Assert.That(bench.Inspector.BeginNext());
        (Modeling.Trajectory path, Shape shape) = (bench.Transcription.Path, bench.Subproblem->Shape);
        double[] scales = bench.Transcription.Problem.Scales[..9].ToArray();
        for (int k = 0; k < path.Intervals; k++)
        {
            double[] columns = [.. new Span<double>(path[k], 9), path.Length(k), path[k + 1][7], path[k + 1][8]];
            double[] columnScales = [.. scales, bench.Transcription.Placement.Dilations[path.Phases[k]].Scale, scales[7], scales[8]];
            var start = new StarshipPoint
            {
                Phase = (StarshipPhase)path.Phases[k],
                Hold = path.IsHeld[k] ? Hold.ZeroOrder
                : Hold.FirstOrder
            };
            double[] End(double[] v) => [.. StarshipJudge
                .Fly(StarshipProblem.Paper, v[..7], start with { Thrust = v[7], Gimbal = v[8] },
                    new() { Time = v[9], Thrust = v[10], Gimbal = v[11] })
                .Last().State.Zip(scales, (value, scale) => value / scale)];

            IEnumerable<double> defects = End(columns).Select((value, i) => value - path[k + 1][i] / scales[i]);
            Assert.That(Enumerable.Range(0, 7).Select(i => (double)bench.Subproblem->Dynamics.Defects[i * shape.Stride + k]),
                Is.EqualTo(defects).Within(defectTolerance));
            for (int c = 0; c < columns.Length; c++)
            {
                double[] slopes = Slopes(step =>
                    End([.. columns.Select((value, i) => i == c ? value + step * columnScales[c] : value)]));
                double within = tolerance * Math.Max(slopes.Max(Math.Abs), 1);
                Assert.That(Enumerable.Range(0, 7).Select(i => bench.Entry(k, i, c) + (i == c ? 1 : 0)),
                    Is.EqualTo(slopes).Within(within), $"{k}, {c}");
            }
        }
    }

    [Test]
    public void The_coast_passes_the_papers_ignition_altitude_at_the_papers_speed()
    {
        var computer = StarshipComputer.Solved(StarshipProblem.Paper);
        (double early, double late) = (0, computer.Plan[1].Time);
        for (int i = 0; i < 40; i++)
        {
            double middle = (early + late) / 2;
            (early, late) = computer.Guidance.Sample(middle).State.Altitude > 490.34 ? (middle, late) : (early, middle);
        }

        Assert.That(computer.Guidance.Sample(early).State.VerticalVelocity, Is.EqualTo(-86.28).Within(0.005));
    }

    [Test]
    public void A_table_passes_through_its_knots_smoothly_and_keeps_its_edges()
    {
        var table = new AeroTable { AngleCount = 5, SpeedCount = 1 };
        double[] knots = [0.5, 0.8, 1.5, 1.7, 2.9], values = [1, 3, 2, 2.5, 0.5];
        for (int i = 0; i < knots.Length; i++)
        {
            (table.Angles[i], table.Axial[i * AeroTable.MaxSpeeds]) = (knots[i], values[i]);
        }

        double At(double angle) =>
            AeroInterpolation.Coefficients<Scalar>(table, 30 * Math.Cos(angle), -30 * Math.Sin(angle)).Axial.Value;
        Assert.That(knots.Select(At), Is.EqualTo(values).Within(1e-10));
        Assert.That((At(0.1), At(3.1)), Is.EqualTo((1, 0.5)).Within(1e-10));

        // Each side of a knot has the slope of the chord between its neighbours, or none at an edge.
        double[] chords = [0, 1 / 1.0, -0.5 / 0.9, -1.5 / 1.4, 0];
        Assert.That(knots.Select(knot => (At(knot + 1e-6) - At(knot)) / 1e-6), Is.EqualTo(chords).Within(1e-3));
        Assert.That(knots.Select(knot => (At(knot) - At(knot - 1e-6)) / 1e-6), Is.EqualTo(chords).Within(1e-3));
    }

    private static double[] Slopes(Func<double, double[]> function) =>
        [.. function(1e-6).Zip(function(-1e-6), (up, down) => (up - down) / 2e-6)];

    private static void Linearize<TModel>(TModel model, Scalar[] point, Scalar[] rates, Scalar[] jacobian)
        where TModel : unmanaged, IModel<TModel> => TModel.Linearize<Scalar>(model, point, 10.0, rates, jacobian);
}
