using Examples;

namespace Seco.Tests;

/// <summary>What an author of a model is told about a mistake.</summary>
internal sealed class MistakeTests
{
    private static readonly MoonLanding Landing = new(10, -2, 1.5, 3);

    private delegate void Slip(Problem problem);

    private static readonly (string Field, Slip Slip)[] Slips =
    [
        ("problem.set", problem => problem.Always.Keep(Set.Box(4, 0, 1))),
        ("problem.set", problem => problem.Always.Keep(Set.Box(0, 1, 0))),
        ("problem.set", problem => problem.Always.Keep(Set.Ball([0, 0], 1))),
        ("problem.set", problem => problem.Always.Keep(Set.Ball([0, 1], double.NaN))),
        ("problem.set", problem => problem.Always.Keep(Set.Fixed([0, 1], [1]))),
        ("problem.set", problem => problem.Always.Keep(Set.Cone([0, 1], 2))),
        ("problem.set", problem => problem.Always.Keep(Set.Rate(0, 1))),
        ("problem.set", problem => problem.Always.Keep(default)),
        ("problem.tolerance", problem => problem.Always.Keep(Set.Box(0, 0, 1), -1)),
        ("problem.scope", problem => problem.AtStartOf(2).Keep(Set.Box(0, 0, 1))),
        ("problem.trigger", problem => problem.When(0, Crossing.FallsTo, 1, 0, 0.1)),
        ("problem.trigger", problem => problem.When(3, Crossing.FallsTo, 1, 1, 0.1)),
        ("problem.scales", problem => problem.Scale(1, 1, 1)),
        ("problem.scales", problem => problem.Scale(1, 0, 1, 1)),
        ("problem.start", problem => problem.StartAt(1, double.NaN, 0)),
        ("problem.cost", problem => problem.Minimize(3, 1)),
        ("problem.phases", problem =>
            problem.Add(new Phase { Intervals = 510, MinInterval = 1, MaxInterval = 1, TypicalDuration = 1 })),
        ("problem.phase.min_interval", problem =>
            problem.Add(new Phase { Intervals = 1, MinInterval = 2, MaxInterval = 1, TypicalDuration = 1 })),
        ("problem.constraints", problem =>
        {
            for (int i = 0; i < 130; i++)
            {
                problem.Always.Keep(Set.Box(0, 0, 99));
            }
        }),
    ];

    [Test]
    public void A_slip_in_the_description_is_named()
    {
        IEnumerable<string?> named = Enumerable.Range(0, Slips.Length).Select(slip =>
            Solver<Careless>.Validate(new Careless(slip)).Field);
        Assert.That(named, Is.EqualTo(Slips.Select(slip => slip.Field)));
    }

    [Test]
    public void The_Jacobian_checker_points_at_the_wrong_entry()
    {
        Assert.That(JacobianChecker.Compare(Landing, [1, 2, 3, 4]).Error, Is.Zero);
        Assert.That(JacobianChecker.Compare(default(Careless), [1, 2, 3, 4]),
            Is.EqualTo((1.0 / 3, MoonLanding.Climb, MoonLanding.Thrust)).Within(1e-6));
        Assert.That(JacobianChecker.Compare(Landing, [1, 2, 3]).Error, Is.NaN);
    }

    [Test]
    public void A_workspace_that_is_short_or_not_set_up_is_refused()
    {
        var solver = new Solver<MoonLanding>(new byte[Solver<MoonLanding>.WorkspaceSize(Landing) - 1]);
        Assert.That(solver.Setup(Landing, Settings.Default).Field, Is.EqualTo("workspace"));
        Assert.That(solver.BeginSolve().Field, Is.EqualTo("workspace"));
        Assert.That(solver.Solve(), Is.EqualTo(Status.Unsolved));
        Assert.That(solver.Sample(0, new double[4]), Is.Null);
        Assert.That(default(Solver<MoonLanding>).Update(Landing).Field, Is.EqualTo("workspace"));
    }

    [Test]
    public void A_step_of_no_iterations_does_nothing([Values(0, -1, int.MinValue)] int iterations)
    {
        byte[] workspace = new byte[Solver<MoonLanding>.WorkspaceSize(Landing)];
        var solver = new Solver<MoonLanding>(workspace);
        solver.Setup(Landing, Settings.Default);
        solver.BeginSolve();
        do
        {
            byte[] before = [.. workspace];
            Assert.That(solver.Step(iterations), Is.EqualTo(Status.Running));
            Assert.That(workspace.SequenceEqual(before));
        }
        while (solver.Step(1) == Status.Running);
    }

    /// <summary>The moon landing, with one slip in its description and a factor of two in its Jacobian.</summary>
    private readonly record struct Careless(int Slip) : IModel<Careless>
    {
        public static int StateCount => 3;

        public static int ControlCount => 1;

        public static void Dynamics<T>(in Careless model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
            where T : unmanaged, IReal<T> => MoonLanding.Dynamics(Landing, variables, parameter, rates);

        public static void Linearize<T>(in Careless model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian)
            where T : unmanaged, IReal<T>
        {
            Dynamics(model, variables, parameter, rates);
            jacobian[MoonLanding.Climb * StateCount + MoonLanding.Altitude] = 1.0;
            jacobian[MoonLanding.Thrust * StateCount + MoonLanding.Climb] = 2.0;
            jacobian[MoonLanding.Thrust * StateCount + MoonLanding.Fuel] = 1.0;
        }

        public static void Describe(in Careless model, Problem problem)
        {
            MoonLanding.Describe(Landing, problem);
            Slips[model.Slip].Slip(problem);
        }
    }
}
