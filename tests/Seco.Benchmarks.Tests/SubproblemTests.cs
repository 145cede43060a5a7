using Seco.Condensed;
using Seco.Conic;
using Seco.Sequential;
using Seco.Simd;

namespace Seco.Benchmarks.Tests;

/// <summary>PIPG and the active-set finish against ECOS, on the subproblems that real solves meet.</summary>
public unsafe class SubproblemTests
{
    /// <summary>In scaled units, where 1 is a large change of a variable, or the whole propellant.</summary>
    private const double StepTolerance = 2e-3;
    private const double CostTolerance = 1e-4;

    /// <summary>Enough for the slowest subproblems, which are the lander's along its glideslope.</summary>
    private const int LongRun = 100_000;

    [Test]
    public void The_paper_profile_solves_each_subproblem_as_ecos_does() =>
        CompareAlong(StarshipProblem.Paper, Profile.Paper, furtherIterations: 0);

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
    public void Pipg_run_on_agrees_with_ecos_in_the_paper_profile() => CompareAlong(StarshipProblem.Paper, Profile.Paper, LongRun);

    [Test]
    public void Pipg_run_on_agrees_with_ecos_in_the_default_profile() =>
        CompareAlong(StarshipProblem.Paper, Profile.Default, LongRun);

    /// <summary>
    /// The tableau's regularization holds the duals back a little, so the finish is exact only once it starts from its own.
    /// </summary>
    [Test]
    public void The_finish_run_on_agrees_with_ecos([Values(0, 17, 42, 99)] int offset)
    {
        StarshipProblem problem = StarshipProblem.Paper;
        (problem.Initial.Downrange, problem.Initial.Altitude) = (100 + offset, 1000 + 3 * offset);
        using Rig<StarshipProblem> rig = new(problem, 128), copy = new(problem, 128);
        int count = 0;
        for (Inspector<StarshipProblem> inspector = rig.Begin(); inspector.SolveNext();)
        {
            rig.Bytes.CopyTo(copy.Bytes);
            Workspace* workspace = copy.Inspector.Workspace;
            Assert.That(workspace->Form.IsCondensed);
            if (workspace->Condensed.Strategy.UsesPipg)
            {
                continue;
            }

            for (int again = 0; again < 10; again++)
            {
                ref Condenser condenser = ref workspace->Condensed.Condenser;
                for (int i = 0; i < condenser.Limits.Count; i++)
                {
                    condenser.Limits.List[i].Dual = condenser.Dense.Duals[i];
                }

                workspace->Progress.Stage = Stage.Precondition;
                copy.Inspector.SolveNext();
            }

            Compare(ConicProgram.From(copy.Inspector), $"subproblem {count++} of the finish");
        }

        Assert.That(count, Is.GreaterThan(1));
    }

    [TestCaseSource(typeof(LanderCases), nameof(LanderCases.Names))]
    public void Pipg_run_on_agrees_with_ecos_for_the_lander(string name) =>
        CompareAlong(LanderCases.Named(name), Profile.Default, LongRun);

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

    /// <summary>PIPG runs on in a copy of the workspace, so that the solve itself goes its usual way.</summary>
    private static void CompareAlong<TModel>(in TModel model, Profile profile, int furtherIterations)
        where TModel : unmanaged, IModel<TModel>
    {
        using Rig<TModel> rig = new(model, 128, profile, isStaged: true), copy = new(model, 128, profile);
        Inspector<TModel> inspector = rig.Begin();
        int count = 0;
        using (Assert.EnterMultipleScope())
        {
            for (; inspector.SolveNext(); count++)
            {
                rig.Bytes.CopyTo(copy.Bytes);
                for (int done = 0; done < furtherIterations; done += 100)
                {
                    Pipg.Iterate<Lane128>(&copy.Inspector.Workspace->Subproblem, 100);
                    Pipg.FlushTinyValues<Lane128>(&copy.Inspector.Workspace->Subproblem);
                    copy.Inspector.Conclude();
                }

                Compare(ConicProgram.From(copy.Inspector), $"subproblem {count}");
            }

            Assert.That(count, Is.GreaterThan(1));
        }
    }

    private static void Compare(ConicProgram program, string name)
    {
        using var ecos = new EcosSolver();
        double[] ours = [.. program.Variables.Select(variable => variable.Pipg)];
        double[] theirs = ecos.Solve(program, new()) ?? throw new AssertionException($"ECOS did not solve {name}.");
        double Cost(double[] point) =>
            program.Variables.Zip(point, (variable, z) => (0.5 * variable.Quadratic * z + variable.Linear) * z).Sum();
        double distance =
            program.Variables.Index().Max(entry => entry.Item.IsGap ? 0 : Math.Abs(ours[entry.Index] - theirs[entry.Index]));
        Assert.That(distance, Is.LessThan(StepTolerance), name);
        Assert.That(Cost(ours), Is.EqualTo(Cost(theirs)).Within(CostTolerance), name);
    }
}
