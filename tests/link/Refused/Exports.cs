using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Refused;

/// <summary>Each export needs the runtime in another way, which the build must find.</summary>
internal static unsafe class Exports
{
    private static string? _lastText;

    [ThreadStatic]
    private static int _calls;

    private static int _initialized;

    [UnmanagedCallersOnly(EntryPoint = "managed_allocation")]
    public static int Allocation(int count) => Table.Call(Table.Allocate, count).Length;

    [UnmanagedCallersOnly(EntryPoint = "managed_gc_static")]
    public static int GcStatic(int count) => (_lastText = count > 0 ? "some" : _lastText)?.Length ?? 0;

    [UnmanagedCallersOnly(EntryPoint = "managed_class_constructor")]
    public static int ClassConstructor() => (int)Clock.Started;

    [UnmanagedCallersOnly(EntryPoint = "managed_thread_static")]
    public static int ThreadStatic() => ++_calls + _initialized;

    [UnmanagedCallersOnly(EntryPoint = "managed_libm")]
    public static int Libm(double angle) => (int)Math.Tan(angle);

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The link step must refuse it too.")]
    internal static void Initialize() => _initialized = (int)Stopwatch.GetTimestamp();

    /// <summary>Only data leads to the allocation: a delegate that the compiler has built.</summary>
    private static class Table
    {
        public static readonly Func<int, double[]> Allocate = NewArray;

        [MethodImpl(MethodImplOptions.NoInlining)]
        public static double[] Call(Func<int, double[]> function, int count) => function(count);

        private static double[] NewArray(int count) => new double[count];
    }

    private static class Clock
    {
        public static readonly long Started = Stopwatch.GetTimestamp();
    }
}
