using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Seco.Benchmarks;

/// <summary>What the figures are measured on.</summary>
internal static class Machine
{
    /// <summary>The width that the shipped library uses here.</summary>
    public static int Bits => Vector256.IsHardwareAccelerated ? 256 : 128;

    public static void Describe()
    {
        string[] info = File.ReadAllLines("/proc/cpuinfo");
        string? Field(string name) => Array.Find(info, line => line.Split(':')[0].Trim() == name)?.Split(':')[1].Trim();
        string processor = Field("model name") is { } model
            ? $"{model} (family {Field("cpu family")}, model {Field("model")})"
            : $"{RuntimeInformation.OSArchitecture} (part {Field("CPU part")})";
        string runtime =
            $"{RuntimeInformation.FrameworkDescription}, {(RuntimeFeature.IsDynamicCodeCompiled ? "JIT" : "NativeAOT")}";
        var table = new Table("machine", "Processor", "Cores", "Load at the start", "System", "Runtime", "ECOS");
        table.Note("processor", processor);
        table.Note("runtime", runtime);
        double load =
            double.Parse(File.ReadAllText("/proc/loadavg").Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);
        table.Row(
            processor, table.Figure("cores", Environment.ProcessorCount, "F0"), table.Figure("load", load, "F1"),
            RuntimeInformation.OSDescription, runtime, EcosLibrary.Version);
        table.Publish();
    }
}
