using Seco.Tests;
using static Seco.Flight.Tests.Cases;

namespace Seco.Flight.Tests;

/// <summary>Cold solves. The best known figures come from an independent nonlinear program; see tests/data/README.md.</summary>
internal sealed class LandingTests
{
    private const double BestKnown = 6774.87;

    [Test]
    public void The_papers_landing_is_within_a_quarter_percent_of_the_best_known() =>
        Assert.That(Land(StarshipProblem.Paper).Report.Cost, Is.EqualTo(BestKnown).Within(0.25).Percent);

    [Test]
    public void The_paper_profile_flies_and_keeps_its_limits_at_the_nodes()
    {
        var computer = StarshipComputer.Solved(StarshipProblem.Paper, Settings.Default with { Profile = Profile.Paper });
        Assert.That(new StarshipJudge(StarshipProblem.Paper, computer.Plan, nodesOnly: true).Faults, Is.Empty);
    }

    [Test]
    public void Ignition_pinned_at_the_papers_altitude_has_the_papers_speed()
    {
        var computer =
            Land(StarshipProblem.Paper with { Ignition = new() { Enabled = true, MinAltitude = 490.34, MaxAltitude = 490.34 } });
        Assert.That(computer.Plan[1].State.Altitude, Is.EqualTo(490.34).Within(0.05));
        Assert.That(computer.Plan[1].State.VerticalVelocity, Is.EqualTo(-86.28).Within(0.005));
        Assert.That(computer.Report.Cost, Is.LessThan(7310));
    }

    [TestCase("dispersed.jsonl", 100)]
    [TestCase("varied.jsonl", 40)]
    public void Every_case_lands_near_its_best_known(string file, int count)
    {
        double[] excess = [.. Read(file).Select(entry => 100 * (Land(entry.Problem).Report.Cost / entry.BestPropellant!.Value - 1))];
        Assert.That(excess, Has.Length.EqualTo(count));
        Assert.That(excess.Quantile(0.5), Is.LessThan(0.3));
        Assert.That(excess.Quantile(0.95), Is.LessThan(1));
    }

    [Test]
    public void Other_draws_from_the_dispersed_ranges_land() => Dispersed.Holds(300, problem => Land(problem));

    [Test]
    public void Every_impossible_case_names_a_limit_and_an_amount()
    {
        Case[] cases = Read("impossible.jsonl");
        Assert.That(cases, Has.Length.EqualTo(6));
        foreach (Case entry in cases)
        {
            var computer = new StarshipComputer(entry.Problem);
            Assert.That(computer.Guidance.Solve(), Is.EqualTo(Status.Infeasible), entry.Name);
            Assert.That((Limit)computer.Report.Unmet.Label, Is.Not.EqualTo(Limit.None), entry.Name);
            Assert.That(computer.Report.Unmet.Excess, Is.InRange(computer.Report.Unmet.Tolerance, 1e6), entry.Name);
            Assert.That(computer.Plan, Is.Empty);
        }
    }

    [Test]
    public void A_shortage_of_propellant_is_reported_in_kilograms([Values(30, 1000, 5000)] double shortage)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        problem.Vehicle.DryMass = problem.Initial.Mass - BestKnown + shortage;
        var computer = new StarshipComputer(problem);
        Assert.That((computer.Guidance.Solve(), (Limit)computer.Report.Unmet.Label),
            Is.EqualTo((Status.Infeasible, Limit.Propellant)));
        Assert.That(computer.Report.Unmet.Excess, Is.EqualTo(shortage).Within(0.0025 * BestKnown));
    }

    [Test]
    public void A_load_that_barely_suffices_lands()
    {
        StarshipProblem problem = StarshipProblem.Paper;
        problem.Vehicle.DryMass = problem.Initial.Mass - 1.0005 * BestKnown;
        Assert.That(Land(problem).Report.Cost, Is.LessThan(1.0005 * BestKnown));
    }

    [Test]
    public void Margins_are_left_unused_and_cost_propellant() => Assert.That(
        Land(StarshipProblem.Paper with { Margins = new() { Thrust = 0.1, Gimbal = 0.2, GimbalRate = 0.1 } }).Report.Cost,
            Is.GreaterThan(1.01 * BestKnown));

    [Test]
    public void A_plan_for_wind_thin_air_and_a_table_flies_in_them_and_not_without()
    {
        StarshipPoint[] plan = Land(MotionTests.Weathered()).Plan;
        Assert.That(new StarshipJudge(StarshipProblem.Paper, plan).Faults, Does.ContainKey("miss"));
    }

    [Test]
    public void A_constant_table_gives_the_papers_result()
    {
        StarshipProblem problem = MotionTests.Weathered() with { Environment = StarshipProblem.Paper.Environment };
        ((Span<double>)problem.Aerodynamics.Axial).Fill(problem.Vehicle.AxialCoefficient);
        ((Span<double>)problem.Aerodynamics.Normal).Fill(problem.Vehicle.NormalCoefficient);
        Assert.That(Land(problem).Plan, Is.EqualTo(Land(StarshipProblem.Paper).Plan));
    }

    [TestCase(1, 2, 2, 3)]
    [TestCase(3, 15, 15, 12)]
    [TestCase(4, 15, 15, 12)]
    [TestCase(10, 50, 50, 49)]
    [TestCase(11, 200, 150, 150)]
    public void Coarse_and_fine_grids_land(int coast, int high, int low, int descent)
    {
        StarshipGrid grid = new()
        {
            Coast = coast,
            HighThrust = high,
            LowThrust = low,
            TerminalDescent = descent,
            MinInterval = 3.0 / Math.Max(high, low),
            MaxInterval = 10
        };
        var computer = Land(StarshipProblem.Paper with { Grid = grid });
        Assert.That(computer.Plan, Has.Length.EqualTo(coast + high + low + descent + 1));
        Assert.That(computer.Report.Cost, Is.LessThan(low > 5 ? BestKnown : 1.4 * BestKnown));
    }

    [Test]
    public void Mirroring_the_scenario_mirrors_the_plan() => Dispersed.Holds(25, problem =>
    {
        static StarshipState Mirror(StarshipState s) =>
            s with
            {
                Downrange = -s.Downrange + 0.0,
                HorizontalVelocity = -s.HorizontalVelocity + 0.0,
                Tilt = -s.Tilt + 0.0,
                TiltRate = -s.TiltRate + 0.0
            };
        (StarshipComputer left, StarshipComputer right) = (Land(problem), Land(problem with { Initial = Mirror(problem.Initial) }));
        Assert.That(right.Report.Cost, Is.EqualTo(left.Report.Cost).Within(1e-3).Percent);
        Assert.That(right.Plan.SelectMany(node => StarshipJudge.Values(Mirror(node.State))[1..]),
            Is.EqualTo(left.Plan.SelectMany(node => StarshipJudge.Values(node.State)[1..])).Within(0.01));
    });

    /// <summary>
    /// The two references differ by the rounding of doubles. In one landing of six that tips a rounding to single precision, and
    /// in one of 400 the plans then end a millimetre or more apart. Lanes that measured from the frame's origin would move them all.
    /// </summary>
    [Test]
    public void Moving_the_target_and_the_start_together_moves_the_plan()
    {
        const double Up = 1374.5, Across = -4200.25;
        var differences = new List<(double CostShare, double Distance)>();
        Dispersed.Holds(40, problem =>
        {
            StarshipProblem moved = problem;
            (moved.Initial.Altitude, moved.Initial.Downrange) = (problem.Initial.Altitude + Up, problem.Initial.Downrange + Across);
            (moved.Target.Altitude, moved.Target.Downrange, moved.TerminalDescent.TriggerAltitude) = (Up, Across, 100 + Up);
            (StarshipComputer here, StarshipComputer there) = (Land(problem), Land(moved));
            differences.Add((Math.Abs(there.Report.Cost / here.Report.Cost - 1), here.Plan.Zip(there.Plan).Max(pair => double.Hypot(
                pair.Second.State.Altitude - Up - pair.First.State.Altitude,
                pair.Second.State.Downrange - Across - pair.First.State.Downrange))));
        });
        Assert.That(differences.Count(difference => difference.Distance < 1e-8), Is.AtLeast(25));
        Assert.That(differences.Count(difference => difference.CostShare < 1e-6 && difference.Distance < 1e-2), Is.AtLeast(37));
        Assert.That(differences.Max(difference => difference.CostShare), Is.LessThan(1e-4));
    }

    private static StarshipComputer Land(in StarshipProblem problem)
    {
        var computer = StarshipComputer.Solved(problem);
        Assert.That(new StarshipJudge(problem, computer.Plan).Faults, Is.Empty);
        Assert.That(computer.Report.Cost, Is.EqualTo(problem.Initial.Mass - computer.Plan[^1].State.Mass));
        return computer;
    }
}
