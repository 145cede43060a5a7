using System.Runtime.InteropServices;

namespace Seco.Flight.Native;

/// <summary>The functions of seco.h that serve every vehicle. Each is reached through its gate in native/link/gates.c.</summary>
/// <remarks>The libraries of users' vehicles are compiled from this file, Abi/ and Calls/ too, without Seco.Flight.</remarks>
internal static unsafe class CommonExports
{
    /// <summary>The gate has checked the processor, and there is nothing to start.</summary>
    [UnmanagedCallersOnly(EntryPoint = "managed_init")]
    public static Error Init() => Error.Ok;

    [UnmanagedCallersOnly(EntryPoint = "managed_settings_defaults")]
    public static Error SettingsDefaults(SecoSettings* settings) =>
        Sized.Write(settings, new SecoSettings(Settings.Default)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_tracking_defaults")]
    public static Error TrackingDefaults(SecoTracking* tracking) =>
        Sized.Write(tracking, new SecoTracking(TrackerSettings.Default)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_configure")]
    public static Error Configure(Workspace* workspace, SecoSettings* settings, SecoFault* fault) =>
        SecoFault.Tell(fault, SecoFault.Check(fault) && Workspace.Dispatch(workspace, new Configure(settings)));

    [UnmanagedCallersOnly(EntryPoint = "managed_solve")]
    public static Error Solve(Workspace* workspace, SecoReport* report) =>
        (Clear(report) && Workspace.Dispatch(workspace, new BeginSolve()) && Advance(workspace, null, report)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_begin_solve")]
    public static Error BeginSolve(Workspace* workspace) => Workspace.Dispatch(workspace, new BeginSolve()).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_step")]
    public static Error Step(Workspace* workspace, int iterations, SecoReport* report) =>
        (Clear(report) && Advance(workspace, iterations, report)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_finish")]
    public static Error Finish(Workspace* workspace, SecoReport* report) =>
        (Clear(report) && Advance(workspace, null, report)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_get_report")]
    public static Error GetReport(Workspace* workspace, SecoReport* report) =>
        (Clear(report) && Workspace.Dispatch(workspace, new GetReport(report))).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_get_check")]
    public static Error GetCheck(Workspace* workspace, int index, SecoCheck* check) =>
        Workspace.Dispatch(workspace, new GetCheck(index, check)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_get_iteration")]
    public static Error GetIteration(Workspace* workspace, int index, SecoIteration* iteration) =>
        Workspace.Dispatch(workspace, new GetIteration(index, iteration)).Error;

    /// <summary>Comes first, so that a refused call cannot leave an earlier success in the caller's report.</summary>
    private static Outcome Clear(SecoReport* report) => Sized.Write(report, default);

    private static Outcome Advance(Workspace* workspace, int? iterations, SecoReport* report) =>
        Workspace.Dispatch(workspace, new Advance(iterations)) && Workspace.Dispatch(workspace, new GetReport(report));
}
