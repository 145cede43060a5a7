namespace Seco.Flight.Native;

/// <summary>The vehicles that a workspace can be set up for.</summary>
internal enum VehicleKind
{
    Starship = 1,
    Lander = 2,
}

/// <summary>A call that is the same for every vehicle.</summary>
internal interface ICommonCall
{
    Outcome Run<TProblem, TPoint>(Guidance<TProblem, TPoint> guidance)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged;
}

/// <summary>
/// <c>seco_workspace</c>: a header that lets a bare pointer say whose it is and how long, followed, one alignment
/// later, by the flight library's workspace.
/// </summary>
internal unsafe struct Workspace
{
    private const int Alignment = 64;

    /// <summary>Arbitrary. It is mixed with the other fields, so that damage to any of them reads as not set up.</summary>
    private const long Signature = 0x5EC0_F119_47A3_D26B;

    private long _seal;
    private VehicleKind _vehicle;
    private int _bodyBytes;

    private readonly long ExpectedSeal => Signature ^ ((long)_vehicle << 32) ^ _bodyBytes;

    public static nuint TotalBytes(int bodyBytes) => Alignment + (((nuint)bodyBytes + Alignment - 1) / Alignment * Alignment);

    public static Span<byte> Body(Workspace* workspace, int bodyBytes) => new((byte*)workspace + Alignment, bodyBytes);

    public static Outcome CheckAddress(Workspace* workspace) =>
        workspace is null ? Outcome.Null("workspace")
        : (nuint)workspace % Alignment != 0 ? new Outcome(Error.Misaligned, "workspace", "must be aligned to 64 bytes")
        : default;

    public void Seal(VehicleKind vehicle, int bodyBytes)
    {
        _vehicle = vehicle;
        _bodyBytes = bodyBytes;
        _seal = ExpectedSeal;
    }

    public static Outcome Open<TProblem, TPoint>(Workspace* workspace, VehicleKind vehicle, out Guidance<TProblem, TPoint> guidance)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
    {
        guidance = default;
        Outcome outcome = CheckHeader(workspace);
        if (!outcome.Accepted)
        {
            return outcome;
        }

        if (workspace->_vehicle != vehicle)
        {
            return new Outcome(Error.WrongVehicle, "workspace", "was set up for another vehicle");
        }

        guidance = new(Body(workspace, workspace->_bodyBytes));
        return guidance.IsSetUp ? default : NotSetUp;
    }

    /// <summary>Runs a call on whichever vehicle the workspace holds. A new vehicle adds one arm here.</summary>
    public static Outcome Dispatch<TCall>(Workspace* workspace, TCall call)
        where TCall : struct, ICommonCall =>
        CheckHeader(workspace) && workspace->_vehicle switch
        {
            VehicleKind.Starship => Run<StarshipProblem, StarshipPoint, TCall>(workspace, call),
            VehicleKind.Lander => Run<LanderProblem, LanderPoint, TCall>(workspace, call),
            _ => NotSetUp,
        };

    private static Outcome NotSetUp => new(Error.NotSetUp, "workspace", "has not been set up");

    private static Outcome CheckHeader(Workspace* workspace) =>
        CheckAddress(workspace) && (workspace->_seal == workspace->ExpectedSeal && workspace->_bodyBytes > 0 ? default : NotSetUp);

    private static Outcome Run<TProblem, TPoint, TCall>(Workspace* workspace, TCall call)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
        where TCall : struct, ICommonCall =>
        Open(workspace, workspace->_vehicle, out Guidance<TProblem, TPoint> guidance) && call.Run(guidance);
}
