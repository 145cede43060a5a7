using System.Runtime.InteropServices;

namespace Seco.Flight.Native;

/// <summary>The call that only vehicles with several engines have.</summary>
internal static unsafe class EngineFailure
{
    [UnmanagedCallersOnly(EntryPoint = "managed_starship_begin_engine_failure")]
    private static Error OfStarship(Workspace* workspace, SecoStarshipPoint* now, int enginesLost, SecoFault* fault) =>
        Begin<StarshipProblem, StarshipPoint, SecoStarshipPoint>(StarshipExports.Number, workspace, now, enginesLost, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_rocket_begin_engine_failure")]
    private static Error OfRocket(Workspace* workspace, SecoRocketPoint* now, int enginesLost, SecoFault* fault) =>
        Begin<RocketProblem, RocketPoint, SecoRocketPoint>(RocketExports.Number, workspace, now, enginesLost, fault);

    private static Error Begin<TProblem, TPoint, TCPoint>(
        int vehicle, Workspace* workspace, TCPoint* caller, int lost, SecoFault* fault)
        where TProblem : unmanaged, IVehicle<TProblem, TPoint>
        where TPoint : unmanaged
        where TCPoint : unmanaged, IMirror<TCPoint, TPoint>
    {
        Outcome inputs = SecoFault.Check(fault) & Workspace.Open<TProblem>(workspace, vehicle, out Span<byte> body)
            & Sized.Read(caller, "now", out TCPoint given) & given.To(out TPoint now);
        return SecoFault.Tell(fault, inputs && new Guidance<TProblem, TPoint>(body).BeginEngineFailure(now, lost));
    }
}
