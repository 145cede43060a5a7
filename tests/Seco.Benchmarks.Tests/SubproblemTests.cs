using Seco.Sequential;
using Seco.Simd;
using Seco.Solvers;

namespace Seco.Benchmarks.Tests;

/// <summary>The solvers against ECOS, on the subproblems that real solves meet.</summary>
public unsafe class SubproblemTests
{
    /// <summary>In scaled units, where 1 is a large change of a variable, or the whole propellant.</summary>
    private const double StepTolerance = 2e-3;
    private const double CostTolerance = 1e-4;

    [Test]
    public void The_paper_profile_solves_each_subproblem_as_ecos_does() =>
        CompareAlong(StarshipProblem.Paper, Profile.Paper, runsOn: false);

    [Test]
    public void The_paper_profile_ends_with_the_same_propellant_whichever_solves_its_subproblems()
    {
        using var rig = new Rig<StarshipProblem>(StarshipProblem.Paper, 128, Profile.Paper);
        Report ours = rig.Solve();
        Attempt theirs = Attempt.InPaperLoop(StarshipProblem.Paper, ours.Cost, Recipe.Untuned);
        Assert.That(ours.Status, Is.EqualTo(Status.Converged));
        Assert.That(theirs.Propellant, Is.EqualTo(ours.Cost).Within(0.02).Percent);
        Assert.That(theirs.Succeeded);
    }

    [Test]
    public void Pipg_run_on_agrees_with_ecos_in_the_paper_profile() =>
        CompareAlong(StarshipProblem.Paper, Profile.Paper, runsOn: true);

    [Test]
    public void The_default_profile_agrees_with_ecos([Values(0, 17, 42, 99)] int offset, [Values(1, 4)] int parts)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        (problem.Initial.Downrange, problem.Initial.Altitude) = (100 + offset, 1000 + 3 * offset);
        (problem.Grid.HighThrust, problem.Grid.LowThrust, problem.Grid.MinInterval) = (5 * parts, 5 * parts, 0.6 / parts);
        CompareAlong(problem, Profile.Default, runsOn: true);
    }

    /// <summary>Many of its rows end a twentieth of their tolerance out, where the active-set method lets them stand.</summary>
    [TestCaseSource(typeof(LanderCases), nameof(LanderCases.Names))]
    public void The_default_profile_agrees_with_ecos_for_the_lander(string name) =>
        CompareAlong(LanderCases.Named(name), Profile.Default, runsOn: true, slack: 5);

    [Test]
    public void Ecos_lands_in_its_own_loop_near_the_best_known_plan([Values] bool isHard)
    {
        const double bestKnown = 6774.9;
        var recipe = new Recipe { Softness = isHard ? Softness.None : Softness.All, SoftStart = 1 };
        Attempt attempt = Attempt.InOwnLoop(StarshipProblem.Paper, bestKnown * 1.0025, recipe);
        Assert.That(attempt.Succeeded);
        Assert.That(attempt.Propellant, Is.EqualTo(bestKnown).Within(0.25).Percent);
    }

    [Test]
    public void Ecos_is_not_credited_with_a_plan_that_takes_too_much() =>
        Assert.That(Attempt.InOwnLoop(StarshipProblem.Paper, propellant: 6500, new()).Succeeded, Is.False);

    /// <summary>A solver runs on in a copy of the workspace, so that the solve itself goes its usual way.</summary>
    private static void CompareAlong<TModel>(in TModel model, Profile profile, bool runsOn, double slack = 1)
        where TModel : unmanaged, IModel<TModel>
    {
        using Rig<TModel> rig = new(model, 128, profile), copy = new(model, 128, profile);
        Inspector<TModel> inspector = rig.Begin();
        int count = 0;
        using (Assert.EnterMultipleScope())
        {
            for (; inspector.SolveNext() && !inspector.Workspace->Parts.Subproblem.Hessian.IsUsed; count++)
            {
                rig.Bytes.CopyTo(copy.Bytes);
                Parts* parts = &copy.Inspector.Workspace->Parts;

                // The active-set method's regularization holds the duals back a little, so it is exact once it starts from its own.
                for (int again = !runsOn ? 0 : parts->Solvers.Current == SolverKinds.ActiveSet ? 10 : 1; again > 0; again--)
                {
                    for (int r = 0; r < parts->Subproblem.Rows.Count; r++)
                    {
                        parts->Subproblem.Rows.List[r].Dual = parts->Solution.Duals[r];
                    }

                    SolverRequest request =
                        inspector.Workspace->Policy.Terms.Request with { MostIterations = 100_000, Accuracy = 1e-9 };
                    parts->Solvers.Begin<Lane128>(parts->Solvers.Current, &parts->Subproblem, request);
                    long work = long.MaxValue;
                    parts->Solvers.Run<Lane128>(&parts->Subproblem, ref work, ref parts->Solution);
                }

                Compare(ConicProgram.From(copy.Inspector), $"subproblem {count}, by {parts->Solvers.Current}", slack);
            }

            Assert.That(count, Is.GreaterThan(1));
        }
    }

    private static void Compare(ConicProgram program, string name, double slack)
    {
        using var ecos = new EcosSolver();
        double[] ours = [.. program.Variables.Select(variable => variable.Ours)];
        double[] theirs = ecos.Solve(program, new()) ?? throw new AssertionException($"ECOS did not solve {name}.");

        // Stiff rows magnify single precision's rounding into their gaps, so those are left out.
        double Cost(double[] point) => program.Variables.Zip(
            point, (variable, z) => variable.IsGap ? 0 : (0.5 * variable.Quadratic * z + variable.Linear) * z).Sum();
        double distance =
            program.Variables.Index().Max(entry => entry.Item.IsGap ? 0 : Math.Abs(ours[entry.Index] - theirs[entry.Index]));
        Assert.That(distance, Is.LessThan(slack * StepTolerance), name);
        Assert.That(Cost(ours), Is.EqualTo(Cost(theirs)).Within(CostTolerance), name);
    }
}
