using System.Runtime.InteropServices;
using Calls = Seco.Flight.Native.VehicleCalls<
    Seco.Flight.StarshipProblem, Seco.Flight.StarshipPoint,
    Seco.Flight.Native.SecoStarshipProblem, Seco.Flight.Native.SecoStarshipPoint>;

namespace Seco.Flight.Native;

/// <summary>The <c>seco_starship_</c> functions. An export cannot be generic, so each vehicle lists its own.</summary>
internal static unsafe class StarshipExports
{
    private static Calls Starship => new(VehicleKind.Starship);

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_defaults")]
    public static Error Defaults(SecoStarshipProblem* problem) => Sized.Write(problem, new(StarshipProblem.Paper)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_workspace_size")]
    public static Error WorkspaceSize(SecoStarshipProblem* problem, nuint* bytes, SecoFault* fault) =>
        Calls.WorkspaceSize(problem, bytes, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_setup")]
    public static Error Setup(
        Workspace* workspace, nuint bytes, SecoStarshipProblem* problem, SecoSettings* settings, SecoFault* fault) =>
        Starship.Setup(workspace, bytes, problem, settings, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_update")]
    public static Error Update(Workspace* workspace, SecoStarshipProblem* problem, SecoFault* fault) =>
        Starship.Update(workspace, problem, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_begin_replan")]
    public static Error BeginReplan(Workspace* workspace, SecoStarshipPoint* now, SecoFault* fault) =>
        Starship.BeginReplan(workspace, now, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_get_node")]
    public static Error GetNode(Workspace* workspace, int index, SecoStarshipPoint* node) =>
        Starship.GetNode(workspace, index, node);

    [UnmanagedCallersOnly(EntryPoint = "managed_starship_sample")]
    public static Error Sample(Workspace* workspace, double time, SecoStarshipPoint* point) =>
        Starship.Sample(workspace, time, point);
}
