using System.Runtime.InteropServices;

namespace Seco.Flight.Native;

/// <summary>The one function that libseco has and the libraries of users' vehicles do not.</summary>
internal static unsafe class HeapExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_get_heap_usage")]
    public static Error GetHeapUsage(SecoHeapUsage* usage) => Sized.Write(usage, new SecoHeapUsage(0, 0)).Error;
}
