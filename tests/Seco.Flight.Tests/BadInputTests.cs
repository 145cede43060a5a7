using System.Reflection;
using CsCheck;
using Seco.Tests;
using static Seco.Flight.Tests.Cases;
using static Seco.Tests.Property;

namespace Seco.Flight.Tests;

internal sealed class BadInputTests
{
    [Test]
    public void A_number_that_is_not_finite_is_refused_by_name(
        [Values(double.NaN, double.PositiveInfinity, double.NegativeInfinity)] double bad)
    {
        void Each<T>(T good, Func<T, InputError> call, Func<FieldInfo[], IEnumerable<string>> name)
            where T : struct
        {
            Assert.That(Doubles(typeof(T)), Is.Not.Empty);
            foreach (FieldInfo[] path in Doubles(typeof(T)))
            {
                Assert.That(call((T)With(good, path, bad)).Field, Is.EqualTo(string.Join('.', name(path).Take(2).Select(Snake))));
            }
        }

        static IEnumerable<string> OfPoint(FieldInfo[] path) =>
            path.Select(field => field.Name).Where(name => name != "State").Prepend("Now");
        var starship = StarshipComputer.Solved(StarshipProblem.Paper);
        var lander = LanderComputer.Solved(LanderProblem.Mars);
        StarshipPoint[] plan = starship.Plan;
        Each(StarshipProblem.Paper, problem => starship.Guidance.Setup(problem, Settings.Default), path =>
            path.Select(field => field.Name));
        Each(LanderProblem.Mars, problem => lander.Guidance.Update(problem), path =>
            path[0].Name == "ThrustDirection" ? ["Initial", path[0].Name] : path.Select(field => field.Name));
        Each(Settings.Default, settings => starship.Guidance.Configure(settings), path => ["Settings", path[0].Name]);
        Each(plan[3], now => starship.Guidance.BeginReplan(now), OfPoint);
        Each(lander.Plan[3], now => lander.Guidance.BeginReplan(now), OfPoint);
        Assert.That(starship.Plan, Is.EqualTo(plan));
        Assert.That(starship.Report.Status, Is.EqualTo(Status.Converged));
    }

    [Test]
    public void The_usual_slips_are_refused_by_name()
    {
        StarshipProblem paper = StarshipProblem.Paper, table = MotionTests.Weathered();
        table.Aerodynamics.Angles[1] = 0.5;
        (StarshipProblem Problem, string Field)[] slips =
        [
            (paper with { Vehicle = paper.Vehicle with { DryMass = 1e5 } }, "vehicle.dry_mass"),
            (paper with { Vehicle = paper.Vehicle with { EngineMinThrust = 3e6 } }, "vehicle.engine_min_thrust"),
            (paper with { Vehicle = paper.Vehicle with { MaxGimbal = 10 } }, "vehicle.max_gimbal"),
            (paper with { Initial = paper.Initial with { Altitude = 90 } }, "initial.altitude"),
            (paper with { Ignition = new() { Enabled = true, MinAltitude = 500, MaxAltitude = 400 } }, "ignition.min_altitude"),
            (paper with { Margins = new() { Thrust = 0.5 } }, "margins.thrust"),
            (paper with { Grid = paper.Grid with { Coast = 0 } }, "grid.intervals"),
            (paper with { Grid = paper.Grid with { Coast = int.MaxValue } }, "grid.intervals"),
            (paper with { Grid = paper.Grid with { Coast = 2 } }, "grid.intervals"),
            (table, "aerodynamics.angles"),
        ];
        var computer = new StarshipComputer(paper);
        Assert.That(slips.Select(slip => computer.Guidance.Update(slip.Problem).Field), Is.EqualTo(slips.Select(slip => slip.Field)));
        Assert.That(computer.Guidance.BeginReplan(new() { Phase = (StarshipPhase)4, State = paper.Initial }).Field,
            Is.EqualTo("now.phase"));
    }

    [Test]
    public void Arbitrary_doubles_never_crash_hang_or_give_a_Starship_plan_that_does_not_fly() =>
        Disturb<StarshipProblem, StarshipPoint>(StarshipProblem.Paper, (problem, plan) => new StarshipJudge(problem, plan));

    [Test]
    public void Arbitrary_doubles_never_crash_hang_or_give_a_lander_plan_that_does_not_fly() =>
        Disturb<LanderProblem, LanderPoint>(LanderProblem.Mars, (problem, plan) => new LanderJudge(problem, plan));

    [Test]
    public void Arbitrary_doubles_never_crash_hang_or_give_a_rocket_plan_that_does_not_fly(
        [Values("starship-3d", "lunar-scan")] string name) =>
        Disturb<RocketProblem, RocketPoint>(
            Rockets.Named(name), (problem, plan) => new RocketJudge(problem, plan), draws: 120, PhaseChanges(Rockets.Named(name)));

    [Test]
    public void Arbitrary_doubles_in_the_present_state_never_give_a_plan_that_does_not_fly()
    {
        var solved = StarshipComputer.Solved(StarshipProblem.Paper);
        Gen.Select(Uniform(0, 19), Changes(typeof(StarshipPoint))).Holds(400, draw =>
        {
            var computer = solved.Copy();
            StarshipPoint now = draw.Item2.Apply(solved.Guidance.Sample(draw.Item1));
            if (!computer.Guidance.BeginReplan(now).Failed && computer.Guidance.Finish() != Status.Running
                && computer.Report.HasNewPlan)
            {
                Assert.That(new StarshipJudge(StarshipProblem.Paper, computer.Plan, isReplan: true).Faults, Is.Empty);
            }
            else
            {
                Assert.That(computer.Plan, Is.EqualTo(solved.Plan));
            }
        });
    }

    /// <summary>
    /// Any bit pattern, any power of ten, or a factor on the present value. Tolerances stay, since the judges have their own.
    /// </summary>
    private static Gen<Change> Changes(Type type) => Gen.Select(
        Gen.OneOfConst([.. Doubles(type).Where(path => path[0].Name != "Tolerances")]),
        Gen.OneOf(Gen.Long.Select(BitConverter.Int64BitsToDouble), Uniform(-13, 13).Select(x => Math.Pow(10, x)), Uniform(-3, 3),
            Gen.Const(0.0)),
        Gen.Bool,
        (path, value, isFactor) => new Change(path, value, isFactor));

    /// <summary>Reflection does not reach into an inline array, so every third draw changes a phase apart.</summary>
    private static Gen<RocketProblem> PhaseChanges(RocketProblem good) =>
        Gen.Select(Gen.Int[0, 3 * good.PhaseCount - 1], Changes(typeof(RocketPhase)), (phase, change) =>
        {
            RocketProblem problem = good;
            if (phase < good.PhaseCount)
            {
                problem.Phase[phase] = change.Apply(good.Phase[phase]);
            }

            return problem;
        });

    private static void Disturb<TProblem, TPoint>(
        TProblem good, Func<TProblem, TPoint[], Judge> judge, int draws = 1000, Gen<TProblem>? starts = null)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
    {
        var outcomes = new HashSet<Status>();
        var computer = new Computer<TProblem, TPoint>(good);
        Gen.Select(starts ?? Gen.Const(good), Changes(typeof(TProblem)).Array[1, 3]).Holds(draws, draw =>
        {
            (TProblem start, Change[] changes) = draw;
            TProblem problem = changes.Aggregate(start, (changed, change) => change.Apply(changed));
            InputError error = computer.Guidance.Update(problem);
            Assert.That(error.Field ?? "", Does.Not.StartWith("problem."), "a refusal names one of the caller's fields");
            outcomes.Add(error.Failed ? Status.Unsolved : computer.Guidance.Solve());
            if (!error.Failed && computer.Report.HasNewPlan)
            {
                Assert.That(judge(problem, computer.Plan).Faults, Is.Empty, string.Join<Change>(", ", changes));
            }
        });
        Assert.That(outcomes, Is.SupersetOf([Status.Unsolved, Status.Converged, Status.Infeasible]).And.No.Member(Status.Running));
    }

    private sealed record Change(FieldInfo[] Path, double Value, bool IsFactor)
    {
        public T Apply<T>(T target)
            where T : struct =>
            (T)With(target, Path, IsFactor ? Value * (double)Path.Aggregate((object)target, (value, field) => field.GetValue(value)!)
                : Value);

        public override string ToString() => $"{string.Join('.', Path.Select(field => field.Name))} {(IsFactor ? "×" : "=")} {Value}";
    }
}
