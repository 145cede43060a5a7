using System.Runtime.CompilerServices;

namespace Seco.Flight.Native;

/// <summary>The calls that each vehicle exports under its own name, written once.</summary>
/// <param name="vehicle">The number that marks its workspaces.</param>
internal readonly unsafe partial struct VehicleCalls<TProblem, TPoint, TCProblem, TCPoint, TExported>(int vehicle)
    where TProblem : unmanaged, IModel<TProblem>
    where TPoint : unmanaged
    where TCProblem : unmanaged, IMirror<TCProblem, TProblem>
    where TCPoint : unmanaged, IMirror<TCPoint, TPoint>
    where TExported : struct, IExported<TProblem, TPoint>
{
    public static Error Defaults(TCProblem* caller) => Sized.Write(caller, TCProblem.From(TExported.Defaults)).Error;

    public static Error WorkspaceSize(TCProblem* caller, nuint* bytes, SecoFault* fault)
    {
        int bodyBytes = 0;
        Outcome outcome = SecoFault.Check(fault)
            && (bytes is null ? Outcome.Null("bytes") : default)
            && Measure(caller, out _, out bodyBytes);
        if (outcome.Accepted)
        {
            *bytes = Workspace.TotalBytes(bodyBytes);
        }

        return SecoFault.Tell(fault, outcome);
    }

    public Error Setup(Workspace* workspace, nuint bytes, TCProblem* caller, SecoSettings* callerSettings, SecoFault* fault)
    {
        TProblem problem = default;
        Settings settings = Settings.Default;
        int bodyBytes = 0;
        Outcome outcome = SecoFault.Check(fault)
            && Workspace.CheckAddress(workspace)
            && Measure(caller, out problem, out bodyBytes)
            && (callerSettings is null ? default : SecoSettings.Read(callerSettings, out settings))
            && CheckRoom(bytes, bodyBytes)
            && new Solver<TProblem>(Workspace.Body(workspace, bodyBytes)).Setup(problem, settings);
        if (outcome.Accepted)
        {
            workspace->Seal(vehicle, bodyBytes);
        }

        return SecoFault.Tell(fault, outcome);
    }

    public Error Update(Workspace* workspace, TCProblem* caller, SecoFault* fault)
    {
        Outcome inputs = SecoFault.Check(fault) & Open(workspace, out var body) & Read(caller, "problem", out TProblem problem);
        return SecoFault.Tell(fault, inputs && new Solver<TProblem>(body).Update(problem));
    }

    public Error BeginReplan(Workspace* workspace, TCPoint* caller, SecoFault* fault)
    {
        Outcome inputs = SecoFault.Check(fault) & Open(workspace, out var body) & Read(caller, "now", out TPoint now);
        return SecoFault.Tell(fault, inputs && TExported.BeginReplan(body, now));
    }

    public Error GetNode(Workspace* workspace, int index, TCPoint* node) =>
        (OpenPlan(workspace, out var body)
            && ((uint)index < NodeCount(body) ? Sized.Write(node, TCPoint.From(TExported.Node(body, index))) : Error.Index)).Error;

    public Error Sample(Workspace* workspace, double time, TCPoint* point) =>
        (OpenPlan(workspace, out var body)
            && (double.IsFinite(time) ? Sized.Write(point, TCPoint.From(TExported.Sample(body, time))) : Error.InvalidInput)).Error;

    // A problem is kilobytes long. Out of line, these three give their copies' stack back before the solver needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Read<TMirror, TValue>(TMirror* caller, string name, out TValue value)
        where TMirror : unmanaged, IMirror<TMirror, TValue> =>
        Sized.Read(caller, name, out TMirror given) & given.To(out value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Validate(in TProblem problem) => Solver<TProblem>.Validate(problem);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Measure(TCProblem* caller, out TProblem problem, out int bodyBytes)
    {
        Outcome outcome = Read(caller, "problem", out problem) && Validate(problem);
        bodyBytes = outcome.Accepted ? Solver<TProblem>.WorkspaceSize(problem) : 0;
        return outcome;
    }

    private static Outcome CheckRoom(nuint bytes, int bodyBytes) => bytes >= Workspace.TotalBytes(bodyBytes)
        ? default
        : new Outcome(Error.ShortWorkspace, "workspace", "is smaller than the problem's workspace size");

    private static int NodeCount(Span<byte> body) => new Solver<TProblem>(body).NodeCount;

    private Outcome Open(Workspace* workspace, out Span<byte> body) => Workspace.Open<TProblem>(workspace, vehicle, out body);

    private Outcome OpenPlan(Workspace* workspace, out Span<byte> body) =>
        Open(workspace, out body) && (NodeCount(body) > 0 ? Error.Ok : Error.NoPlan);
}
