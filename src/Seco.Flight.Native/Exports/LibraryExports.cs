using System.Runtime.InteropServices;

namespace Seco.Flight.Native;

/// <summary>The functions that libseco has and the libraries of users' vehicles do not.</summary>
internal static unsafe class LibraryExports
{
    private const double MaxAngle = 100;

    [UnmanagedCallersOnly(EntryPoint = "managed_get_heap_usage")]
    public static Error GetHeapUsage(SecoHeapUsage* usage) => Sized.Write(usage, new SecoHeapUsage(0, 0)).Error;

    [UnmanagedCallersOnly(EntryPoint = "managed_attitude_from_angles")]
    public static Error AttitudeFromAngles(double heading, double tilt, double roll, QuaternionD* attitude)
    {
        if (attitude is null)
        {
            return Error.Null;
        }

        if (!(Math.Abs(heading) <= MaxAngle && Math.Abs(tilt) <= MaxAngle && Math.Abs(roll) <= MaxAngle))
        {
            return Error.InvalidInput;
        }

        *attitude = QuaternionD.FromAngles(heading, tilt, roll);
        return Error.Ok;
    }
}
