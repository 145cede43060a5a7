using System.Runtime.Intrinsics;
using Seco.Discretization;
using Seco.Simd;
using Seco.Solvers;

namespace Seco.Tests;

/// <summary>The three solvers share no method, so each checks the others on the subproblems of a nonlinear chain.</summary>
internal sealed unsafe class AgreementTests
{
    private static readonly SolverRequest Exactly = new(200_000, Accuracy: 1e-8, ExpectedStep: 0.1, StepRatio: 200);

    /// <summary>Every remainder of the widest vector twice over, and the largest grids.</summary>
    private static IEnumerable<int> IntervalCounts => [.. Enumerable.Range(1, 34), 63, 64, 255, 511];

    [TestCaseSource(nameof(IntervalCounts))]
    public void Every_solver_gives_the_same_bits_at_every_width(int intervals)
    {
        foreach (SolverKinds solver in (SolverKinds[])[SolverKinds.Pipg, SolverKinds.ActiveSet, SolverKinds.InteriorPoint])
        {
            if (solver != SolverKinds.ActiveSet || intervals < 20)
            {
                CompareWidths(new Chain<Three>(intervals), solver);
                CompareWidths(new Chain<Nine>(intervals), solver);
            }
        }
    }

    [Test]
    public void Pipg_run_on_agrees_with_the_interior_point_method([Values(1, 4, 7, 15, 22)] int intervals) =>
        Agree(new Chain<Nine>(intervals), SolverKinds.Pipg, 2e-3);

    [Test]
    public void The_active_set_method_agrees_with_the_interior_point_method([Range(1, 16)] int intervals) =>
        Agree(new Chain<Nine>(intervals), SolverKinds.ActiveSet, 2e-3);

    private static void Agree<TModel>(TModel model, SolverKinds solver, double tolerance)
        where TModel : unmanaged, IModel<TModel>
    {
        double[] steps = Solve<TModel, Lane128>(model, solver, solver, Exactly);
        Assert.That(steps.Max(Math.Abs), Is.GreaterThan(10 * tolerance));
        Assert.That(steps, Is.EqualTo(Solve<TModel, Lane128>(model, solver, SolverKinds.InteriorPoint, Exactly)).Within(tolerance));
    }

    private static void CompareWidths<TModel>(TModel model, SolverKinds solver)
        where TModel : unmanaged, IModel<TModel>
    {
        SolverRequest briefly = Exactly with { MostIterations = solver == SolverKinds.InteriorPoint ? 5 : 25 };
        double[] narrow = Solve<TModel, Lane128>(model, solver, solver, briefly);
        Assert.That(narrow.Max(Math.Abs), Is.InRange(1e-3, 1e3));
        if (Vector256.IsHardwareAccelerated)
        {
            Assert.That(Solve<TModel, Lane256>(model, solver, solver, briefly), Is.EqualTo(narrow));
        }

        if (Vector512.IsHardwareAccelerated)
        {
            Assert.That(Solve<TModel, Lane512>(model, solver, solver, briefly), Is.EqualTo(narrow));
        }
    }

    /// <summary>Solves the first subproblem, weighed as one solver needs it, with that solver or another.</summary>
    private static double[] Solve<TModel, T>(TModel model, SolverKinds weighedFor, SolverKinds solver, SolverRequest request)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        using var bench = new Bench<TModel>(model, 32 * T.Count, profile: Profile.Default);
        bench.Parts.TrustRegion.Weigh<T>(1, weighedFor == SolverKinds.ActiveSet ? 0 : 1, momentum: 0, ref *bench.Subproblem);
        bench.Subproblem->Rows.Compliance = 1e3f;
        Assume.That(solver != SolverKinds.ActiveSet || bench.Parts.Solvers.FinishFor(bench.Subproblem) == solver);
        long work = long.MaxValue;
        bench.Parts.Solvers.Current = SolverKinds.None;
        bench.Parts.Solvers.Begin<T>(solver, bench.Subproblem, request);
        Assert.That(
            bench.Parts.Solvers.Run<T>(bench.Subproblem, ref work, ref bench.Parts.Solution), Is.EqualTo(SolverState.Solved));
        Shape shape = bench.Subproblem->Shape;
        return
        [
            .. Enumerable.Range(0, shape.Nodes * shape.Variables).Select(i =>
                (double)bench.Parts.Solution.Steps[i % shape.Variables * shape.Stride + i / shape.Variables]),
            .. Enumerable.Range(0, bench.Subproblem->Dilations.EndPhase).Select(p => bench.Parts.Solution.Dilations[p]),
        ];
    }
}
