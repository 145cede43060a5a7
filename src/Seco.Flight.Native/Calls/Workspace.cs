namespace Seco.Flight.Native;

/// <summary>A call that is the same for every vehicle.</summary>
internal interface ICommonCall
{
    Outcome Run<TModel>(Solver<TModel> solver)
        where TModel : unmanaged, IModel<TModel>;
}

/// <summary>
/// <c>seco_workspace</c>: a header that lets a bare pointer say whose it is and how long, followed, one alignment
/// later, by the solver's workspace.
/// </summary>
internal unsafe partial struct Workspace
{
    private const int Alignment = 64;

    /// <summary>Arbitrary. It is mixed with the other fields, so that damage to any of them reads as not set up.</summary>
    private const long Signature = 0x5EC0_F119_47A3_D26B;

    private long _seal;
    private int _vehicle;
    private int _bodyBytes;

    private readonly long ExpectedSeal => Signature ^ ((long)_vehicle << 32) ^ _bodyBytes;

    public static nuint TotalBytes(int bodyBytes) => Alignment + (((nuint)bodyBytes + Alignment - 1) / Alignment * Alignment);

    public static Span<byte> Body(Workspace* workspace, int bodyBytes) => new((byte*)workspace + Alignment, bodyBytes);

    public static Outcome CheckAddress(Workspace* workspace) =>
        workspace is null ? Outcome.Null("workspace")
        : (nuint)workspace % Alignment != 0 ? new Outcome(Error.Misaligned, "workspace", "must be aligned to 64 bytes")
        : default;

    public void Seal(int vehicle, int bodyBytes)
    {
        _vehicle = vehicle;
        _bodyBytes = bodyBytes;
        _seal = ExpectedSeal;
    }

    public static Outcome Open<TModel>(Workspace* workspace, int vehicle, out Span<byte> body)
        where TModel : unmanaged, IModel<TModel>
    {
        Outcome outcome = CheckHeader(workspace) && (workspace->_vehicle == vehicle ? default : WrongVehicle);
        body = outcome.Accepted ? Body(workspace, workspace->_bodyBytes) : default;
        return outcome && (new Solver<TModel>(body).IsSetUp ? default : NotSetUp);
    }

    /// <summary>Runs a call on whichever vehicle the workspace holds.</summary>
    public static Outcome Dispatch<TCall>(Workspace* workspace, TCall call)
        where TCall : struct, ICommonCall => CheckHeader(workspace) && RunOnVehicle(workspace, call);

    private static Outcome NotSetUp => new(Error.NotSetUp, "workspace", "has not been set up");

    private static Outcome WrongVehicle => new(Error.WrongVehicle, "workspace", "was set up for another vehicle");

    private static Outcome CheckHeader(Workspace* workspace) =>
        CheckAddress(workspace) && (workspace->_seal == workspace->ExpectedSeal && workspace->_bodyBytes > 0 ? default : NotSetUp);

    private static Outcome Run<TModel, TCall>(Workspace* workspace, TCall call)
        where TModel : unmanaged, IModel<TModel>
        where TCall : struct, ICommonCall =>
        Open<TModel>(workspace, workspace->_vehicle, out Span<byte> body) && call.Run(new Solver<TModel>(body));
}
