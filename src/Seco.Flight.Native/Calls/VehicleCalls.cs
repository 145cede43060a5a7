using System.Runtime.CompilerServices;

namespace Seco.Flight.Native;

/// <summary>The calls that each vehicle exports under its own name, written once.</summary>
internal readonly unsafe struct VehicleCalls<TProblem, TPoint, TCProblem, TCPoint>(VehicleKind vehicle)
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
    where TCProblem : unmanaged, IMirror<TCProblem, TProblem>
    where TCPoint : unmanaged, IMirror<TCPoint, TPoint>
{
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
            && new Guidance<TProblem, TPoint>(Workspace.Body(workspace, bodyBytes)).Setup(problem, settings);
        if (outcome.Accepted)
        {
            workspace->Seal(vehicle, bodyBytes);
        }

        return SecoFault.Tell(fault, outcome);
    }

    public Error Update(Workspace* workspace, TCProblem* caller, SecoFault* fault)
    {
        Outcome inputs = SecoFault.Check(fault) & Open(workspace, out var guidance) & Read(caller, "problem", out TProblem problem);
        return SecoFault.Tell(fault, inputs && guidance.Update(problem));
    }

    public Error BeginReplan(Workspace* workspace, TCPoint* caller, SecoFault* fault)
    {
        Outcome inputs = SecoFault.Check(fault) & Open(workspace, out var guidance) & Read(caller, "now", out TPoint now);
        return SecoFault.Tell(fault, inputs && guidance.BeginReplan(now));
    }

    public Error GetNode(Workspace* workspace, int index, TCPoint* node) =>
        (OpenPlan(workspace, out var guidance)
            && ((uint)index < guidance.NodeCount ? Sized.Write(node, TCPoint.From(guidance.Node(index))) : Error.Index)).Error;

    public Error Sample(Workspace* workspace, double time, TCPoint* point) =>
        (OpenPlan(workspace, out var guidance)
            && (double.IsFinite(time) ? Sized.Write(point, TCPoint.From(guidance.Sample(time))) : Error.InvalidInput)).Error;

    // A problem is kilobytes long. Out of line, these three give their copies' stack back before the solver needs it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Read<TMirror, TValue>(TMirror* caller, string name, out TValue value)
        where TMirror : unmanaged, IMirror<TMirror, TValue> =>
        Sized.Read(caller, name, out TMirror given) & given.To(out value);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Validate(in TProblem problem) => Guidance<TProblem, TPoint>.Validate(problem);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome Measure(TCProblem* caller, out TProblem problem, out int bodyBytes)
    {
        Outcome outcome = Read(caller, "problem", out problem) && Validate(problem);
        bodyBytes = outcome.Accepted ? Guidance<TProblem, TPoint>.WorkspaceSize(problem) : 0;
        return outcome;
    }

    private static Outcome CheckRoom(nuint bytes, int bodyBytes) => bytes >= Workspace.TotalBytes(bodyBytes)
        ? default
        : new Outcome(Error.ShortWorkspace, "workspace", "is smaller than the problem's workspace size");

    private Outcome Open(Workspace* workspace, out Guidance<TProblem, TPoint> guidance) =>
        Workspace.Open(workspace, vehicle, out guidance);

    private Outcome OpenPlan(Workspace* workspace, out Guidance<TProblem, TPoint> guidance) =>
        Open(workspace, out guidance) && (guidance.NodeCount > 0 ? Error.Ok : Error.NoPlan);
}
