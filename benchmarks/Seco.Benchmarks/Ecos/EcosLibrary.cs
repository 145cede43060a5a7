using System.Runtime.InteropServices;

namespace Seco.Benchmarks;

/// <summary>
/// ECOS as Debian builds it for R, with 64-bit integers. It is under the GPL, so it is loaded at run time and never linked or
/// shipped.
/// </summary>
internal static unsafe class EcosLibrary
{
    /// <summary>The version whose structs have the layout below.</summary>
    public const string Version = "2.0.7";

    private static readonly nint Handle = Load();

    public static readonly delegate* unmanaged<
        long, long, long, long, long, long*, long,
        double*, long*, long*, double*, long*, long*, double*, double*, double*, Work*> Setup = (delegate* unmanaged<
        long, long, long, long, long, long*, long,
        double*, long*, long*, double*, long*, long*, double*, double*, double*, Work*>)Export("ECOS_setup");

    public static readonly delegate* unmanaged<Work*, double*, double*, double*, double*, double*, void> UpdateData =
        (delegate* unmanaged<Work*, double*, double*, double*, double*, double*, void>)Export("ECOS_updateData");

    public static readonly delegate* unmanaged<Work*, long> Solve =
        (delegate* unmanaged<Work*, long>)Export("ECOS_solve");

    public static readonly delegate* unmanaged<Work*, long, void> Cleanup =
        (delegate* unmanaged<Work*, long, void>)Export("ECOS_cleanup");

    private static nint Export(string name) => NativeLibrary.GetExport(Handle, name);

    private static nint Load()
    {
        string path = Environment.GetEnvironmentVariable("ECOS_LIBRARY") ?? "/usr/lib/R/site-library/ECOSolveR/libs/ECOSolveR.so";
        if (!NativeLibrary.TryLoad(path, out nint handle))
        {
            throw new DllNotFoundException(
                $"Cannot load {path}. Install r-cran-ecosolver, or set ECOS_LIBRARY to its ECOSolveR.so.");
        }

        string? version = Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)NativeLibrary.GetExport(handle, "ECOS_ver"))());
        return version == Version ? handle : throw new NotSupportedException($"{path} is ECOS {version}, not {Version}.");
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Work
    {
        [FieldOffset(32)] public double* Solution;
        [FieldOffset(456)] public Statistics* Statistics;
        [FieldOffset(464)] public Options* Options;
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Statistics
    {
        [FieldOffset(120)] public long Iterations;
    }

    [StructLayout(LayoutKind.Explicit)]
    public struct Options
    {
        [FieldOffset(24)] public double FeasibilityTolerance;
        [FieldOffset(32)] public double AbsoluteGap;
        [FieldOffset(40)] public double RelativeGap;
        [FieldOffset(72)] public long Refinements;
        [FieldOffset(88)] public long Verbose;
    }
}
