namespace Seco.Flight;

/// <summary>Opens a workspace as one of the vehicles.</summary>
public static class Guidance
{
    /// <summary>Views <paramref name="workspace"/> as Starship guidance.</summary>
    public static Guidance<StarshipProblem, StarshipPoint> Starship(Span<byte> workspace) => new(workspace);

    /// <summary>Views <paramref name="workspace"/> as lander guidance.</summary>
    public static Guidance<LanderProblem, LanderPoint> Lander(Span<byte> workspace) => new(workspace);
}

/// <summary>A landing problem that <see cref="Guidance{TProblem, TPoint}"/> can solve. Only this library implements it.</summary>
/// <typeparam name="TSelf">The problem.</typeparam>
/// <typeparam name="TPoint">A moment of its flight.</typeparam>
public interface IVehicle<TSelf, TPoint>
    where TSelf : unmanaged, IVehicle<TSelf, TPoint>
    where TPoint : unmanaged
{
}

public partial struct StarshipProblem : IVehicle<StarshipProblem, StarshipPoint>;
public partial struct LanderProblem : IVehicle<LanderProblem, LanderPoint>;

#pragma warning disable
/// <summary>
/// Landing guidance in a workspace that the caller owns. This view holds no state of its own, so it can be
/// made anew for each call, and a copy of the workspace's bytes is a copy of the guidance.
/// </summary>
public readonly ref struct Guidance<TProblem, TPoint>(Span<byte> workspace)
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
{
    /// <summary>Finds the first field that is out of range.</summary>
    public static InputError Validate(in TProblem problem) => default;

    /// <summary>The bytes of workspace that the problem's grid needs, or zero if the problem is invalid. Align them to 64 for speed.</summary>
    public static int WorkspaceSize(in TProblem problem) => 0;

    /// <summary>Whether the workspace has been set up for this vehicle. Until then, calls are refused (field "workspace") and properties are empty.</summary>
    public bool IsSetUp => false;

    /// <summary>The current problem.</summary>
    public ref readonly TProblem Problem => throw null!;

    /// <summary>The outcome of the latest solve.</summary>
    public Report Report => default;

    /// <summary>One entry for each limit label: the new plan's open-loop errors or, without one, the last iterate's.</summary>
    public ReadOnlySpan<Check> Checks => default;

    /// <summary>One entry for each of the latest solve's first 256 subproblems.</summary>
    public ReadOnlySpan<Iteration> History => default;

    /// <summary>Nodes in the last good plan, or zero if there is none.</summary>
    public int NodeCount => 0;

    /// <summary>Lays out the workspace and stores the problem. Any earlier plan is forgotten, unless the call is refused.</summary>
    public InputError Setup(in TProblem problem, in Settings settings) => default;

    /// <summary>Replaces the problem (a new target, wind or margins) and keeps the plan. The interval counts must stay. A running solve is abandoned.</summary>
    public InputError Update(in TProblem problem) => default;

    /// <summary>Replaces the settings and keeps the plan. A running solve is abandoned.</summary>
    public InputError Configure(in Settings settings) => default;

    /// <summary>Begins a cold solve from the problem's initial state, abandoning a running one.</summary>
    public InputError BeginSolve() => default;

    /// <summary>Begins to plan the rest of the flight from <paramref name="now"/> (fields "now.mass", "now.phase", ...), warm-started from the last good plan if there is one.</summary>
    public InputError BeginReplan(in TPoint now) => default;

    /// <summary>Does about <paramref name="iterations"/> PIPG iterations' worth of the begun solve. Slicing does not change the result.</summary>
    public Status Step(int iterations) => default;

    /// <summary>Runs the begun solve to its end.</summary>
    public Status Finish() => default;

    /// <summary>A cold solve in one call.</summary>
    public Status Solve() => default;

    /// <summary>A node of the last good plan, with the state that its controls really reach. Default if out of range.</summary>
    public TPoint Node(int index) => default;

    /// <summary>The last good plan at any time, which is clamped to the plan's span. Default if there is no plan.</summary>
    public TPoint Sample(double time) => default;

    /// <summary>
    /// Flies a stored plan's controls open loop from its first node and fills <see cref="Checks"/>. If all pass, it becomes the
    /// last good plan, with the flown states, and <see cref="Report"/> says HasNewPlan and Converged; otherwise Infeasible and Unmet.
    /// With <paramref name="replanned"/> false the nodes must be the problem's whole grid, flown from its initial state.
    /// </summary>
    public InputError Load(ReadOnlySpan<TPoint> nodes, bool replanned) => default;
}
