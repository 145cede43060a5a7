using System.Runtime.InteropServices;
using Calls = Seco.Flight.Native.VehicleCalls<
    Seco.Flight.LanderProblem, Seco.Flight.LanderPoint,
    Seco.Flight.Native.SecoLanderProblem, Seco.Flight.Native.SecoLanderPoint>;

namespace Seco.Flight.Native;

/// <summary>The <c>seco_lander_</c> functions. An export cannot be generic, so each vehicle lists its own.</summary>
internal static unsafe class LanderExports
{
    private static Calls Lander => new(VehicleKind.Lander);

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_defaults")]
    public static Error Defaults(SecoLanderProblem* problem) => Sized.Write(problem, new(LanderProblem.Mars)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_workspace_size")]
    public static Error WorkspaceSize(SecoLanderProblem* problem, nuint* bytes, SecoFault* fault) =>
        Calls.WorkspaceSize(problem, bytes, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_setup")]
    public static Error Setup(
        Workspace* workspace, nuint bytes, SecoLanderProblem* problem, SecoSettings* settings, SecoFault* fault) =>
        Lander.Setup(workspace, bytes, problem, settings, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_update")]
    public static Error Update(Workspace* workspace, SecoLanderProblem* problem, SecoFault* fault) =>
        Lander.Update(workspace, problem, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_begin_replan")]
    public static Error BeginReplan(Workspace* workspace, SecoLanderPoint* now, SecoFault* fault) =>
        Lander.BeginReplan(workspace, now, fault);

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_get_node")]
    public static Error GetNode(Workspace* workspace, int index, SecoLanderPoint* node) =>
        Lander.GetNode(workspace, index, node);

    [UnmanagedCallersOnly(EntryPoint = "managed_lander_sample")]
    public static Error Sample(Workspace* workspace, double time, SecoLanderPoint* point) =>
        Lander.Sample(workspace, time, point);
}
