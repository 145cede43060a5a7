using Seco.Sequential;

namespace Seco.Flight;

/// <summary>Opens a workspace as one of the vehicles.</summary>
public static class Guidance
{
    /// <summary>Views <paramref name="workspace"/> as Starship guidance.</summary>
    public static Guidance<StarshipProblem, StarshipPoint> Starship(Span<byte> workspace) => new(workspace);

    /// <summary>Views <paramref name="workspace"/> as lander guidance.</summary>
    public static Guidance<LanderProblem, LanderPoint> Lander(Span<byte> workspace) => new(workspace);

    /// <summary>Views <paramref name="workspace"/> as rocket guidance.</summary>
    public static Guidance<RocketProblem, RocketPoint> Rocket(Span<byte> workspace) => new(workspace);
}

/// <summary>
/// Landing guidance in a workspace that the caller owns: a <see cref="Solver{TModel}"/> that speaks in a vehicle's own terms.
/// This view holds no state of its own, so it can be made anew for each call, and a copy of the workspace's bytes is a copy
/// of the guidance. It allocates nothing and throws nothing.
/// </summary>
/// <typeparam name="TProblem">The vehicle's problem.</typeparam>
/// <typeparam name="TPoint">A moment of its flight.</typeparam>
/// <param name="workspace">At least <see cref="WorkspaceSize"/> bytes, aligned to 8, and to 64 for full speed.</param>
public readonly ref struct Guidance<TProblem, TPoint>(Span<byte> workspace)
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
{
    private readonly Solver<TProblem> _solver = new(workspace);

    /// <inheritdoc cref="Solver{TModel}.IsSetUp"/>
    public bool IsSetUp => _solver.IsSetUp;

    /// <summary>The current problem.</summary>
    public ref readonly TProblem Problem => ref _solver.Model;

    /// <inheritdoc cref="Solver{TModel}.Report"/>
    public Report Report => _solver.Report;

    /// <summary>
    /// One entry for each <see cref="Limit"/> that applies: the new plan's open-loop errors or, without one, the last iterate's.
    /// </summary>
    public ReadOnlySpan<Check> Checks => _solver.Checks;

    /// <inheritdoc cref="Solver{TModel}.History"/>
    public ReadOnlySpan<Iteration> History => _solver.History;

    /// <inheritdoc cref="Solver{TModel}.NodeCount"/>
    public int NodeCount => _solver.NodeCount;

    /// <inheritdoc cref="Solver{TModel}.HeldPhases"/>
    internal (int Shortest, int Longest) HeldPhases => _solver.HeldPhases;

    private static int VariableCount => TProblem.StateCount + TProblem.ControlCount;

    /// <summary>Finds the first field that is out of range.</summary>
    public static InputError Validate(in TProblem problem) => Solver<TProblem>.Validate(problem);

    /// <summary>The bytes of workspace that the problem's grid needs, or zero if the problem is invalid.</summary>
    public static int WorkspaceSize(in TProblem problem) => Solver<TProblem>.WorkspaceSize(problem);

    /// <summary>Lays out the workspace and stores the problem. Any earlier plan is forgotten, unless the call is refused.</summary>
    public InputError Setup(in TProblem problem, in Settings settings) => _solver.Setup(problem, settings);

    /// <summary>
    /// Replaces the problem (a new target, wind or margins) and keeps the plan. The interval counts must stay. A running solve is
    /// abandoned.
    /// </summary>
    public InputError Update(in TProblem problem) => _solver.Update(problem);

    /// <inheritdoc cref="Solver{TModel}.Configure"/>
    public InputError Configure(in Settings settings) => _solver.Configure(settings);

    /// <summary>Begins a cold solve from the problem's initial state, abandoning a running one.</summary>
    public InputError BeginSolve() => _solver.BeginSolve();

    /// <summary>
    /// Begins to plan the rest of the flight, warm-started from the last good plan if there is one.
    /// The new plan starts with exactly the time, state and controls of <paramref name="now"/>, but for whole turns of an angle.
    /// </summary>
    public InputError BeginReplan(in TPoint now)
    {
        InputError error = IsSetUp ? TProblem.ValidatePoint(Problem, now) : default;
        Span<double> variables = stackalloc double[VariableCount];
        Moment moment = TProblem.Unpack(now, variables);
        TProblem.Align(_solver, moment.Time, variables);
        return error.Failed ? error : _solver.BeginReplan(moment.Time, TProblem.PhasePlace(Problem, moment.Phase), variables);
    }

    /// <summary>
    /// Takes engines out of the problem for good, and begins a replan. The vehicle is taken to have as many as its busiest phase
    /// lights, and no phase then lights more than are left.
    /// </summary>
    /// <param name="now">The present moment, with the thrust of the engines that still run.</param>
    /// <param name="enginesLost">At least 1, and not all.</param>
    public InputError BeginEngineFailure(in TPoint now, int enginesLost)
    {
        TProblem crippled = Problem;
        if (IsSetUp && (enginesLost < 1 || !TProblem.LoseEngines(ref crippled, enginesLost)))
        {
            return new InputError("engines_lost", "must be at least 1, and leave an engine");
        }

        // The point is tried on the problem as it is, so that a refusal leaves that unchanged.
        var check = new InputCheck { Error = IsSetUp ? TProblem.ValidatePoint(crippled, now) : default };
        check.Take(check.Error.Failed ? default : BeginReplan(now));
        check.Take(check.Error.Failed ? default : Update(crippled));
        return check.Error.Failed ? check.Error : BeginReplan(now);
    }

    /// <inheritdoc cref="Solver{TModel}.Step"/>
    public Status Step(int iterations) => _solver.Step(iterations);

    /// <inheritdoc cref="Solver{TModel}.Finish"/>
    public Status Finish() => _solver.Finish();

    /// <inheritdoc cref="Solver{TModel}.Solve"/>
    public Status Solve() => _solver.Solve();

    /// <summary>
    /// A node of the last good plan, with the state that its controls really reach. Default if there is no such node.
    /// </summary>
    public TPoint Node(int index)
    {
        Span<double> variables = stackalloc double[VariableCount];
        return _solver.Node(index, variables) is { } moment ? PointAt(moment, variables) : default;
    }

    /// <summary>The last good plan at any time, which is clamped to the plan's span. Default if there is no plan.</summary>
    public TPoint Sample(double time)
    {
        Span<double> variables = stackalloc double[VariableCount];
        return _solver.Sample(time, variables) is { } moment ? PointAt(moment, variables) : default;
    }

    /// <summary>
    /// Flies a stored plan's controls open loop and fills <see cref="Checks"/>. If all pass, it becomes the last good plan, with
    /// the flown states, and <see cref="Report"/> says converged; otherwise infeasible, with the limit unmet. With
    /// <see cref="Settings.BestEffort"/>, a plan that breaks only limits that may be given up is stored too, as a best effort.
    /// </summary>
    /// <param name="nodes">The plan.</param>
    /// <param name="replanned">
    /// Whether to fly from the first node's state. If not, the nodes must be the problem's whole grid, and are flown from its
    /// initial state.
    /// </param>
    public InputError Load(ReadOnlySpan<TPoint> nodes, bool replanned) => _solver.Load(new NodeList(nodes, in Problem), replanned);

    internal TPoint PointAt(in Moment moment, scoped ReadOnlySpan<double> variables) =>
        TProblem.Pack(moment with { Phase = TProblem.PhaseNumber(Problem, moment.Phase) }, variables);

    private readonly ref struct NodeList(ReadOnlySpan<TPoint> nodes, ref readonly TProblem problem) : INodeList
    {
        private readonly ref readonly TProblem _problem = ref problem;
        private readonly ReadOnlySpan<TPoint> _nodes = nodes;

        public int Count => _nodes.Length;

        public Moment Read(int index, scoped Span<double> variables)
        {
            Moment moment = TProblem.Unpack(_nodes[index], variables);
            return moment with { Phase = TProblem.PhasePlace(_problem, moment.Phase) };
        }
    }
}
