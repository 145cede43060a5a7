using System.Text.Json;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;
using Seco.Benchmarks;
using Seco.Benchmarks.Micro;

const string LogPath = $"{Table.Folder}/benchmarkdotnet.log";

// Running in this process is what makes the measured code NativeAOT's, built as the library is.
Job job = Job.Default.WithToolchain(InProcessNoEmitToolchain.Instance)
    .WithIterationTime(TimeInterval.FromMilliseconds(100)).WithWarmupCount(2).WithIterationCount(15);
using var log = new StreamLogger(LogPath);
IConfig config = ManualConfig.CreateEmpty().AddJob(job).AddDiagnoser(MemoryDiagnoser.Default).AddLogger(log)
    .AddColumnProvider(DefaultColumnProviders.Instance).WithArtifactsPath(Table.Folder).WithOptions(ConfigOptions.DisableLogFile);
Summary summary = BenchmarkRunner.Run<KernelBenchmarks>(config);
if (summary.Reports.IsEmpty || summary.Reports.Any(report => report.ResultStatistics is null))
{
    Console.Error.WriteLine($"BenchmarkDotNet failed; see {LogPath}.");
    return 1;
}

var table =
    new Table("kernels", $"At {Machine.Bits} bits", "Median, µs", "Interquartile range, µs", "Calls", "Bytes allocated in all");
foreach (BenchmarkReport report in summary.Reports)
{
    Descriptor method = report.BenchmarkCase.Descriptor;
    string key = $"kernel_{JsonNamingPolicy.SnakeCaseLower.ConvertName(method.WorkloadMethod.Name)}";
    table.Row(
        method.WorkloadMethodDisplayInfo.Trim('\''),
        table.Figure($"{key}_us", report.ResultStatistics!.Median / 1e3, "F3"),
        table.Figure($"{key}_spread_us", report.ResultStatistics.InterquartileRange / 1e3, "F3"),
        table.Figure($"{key}_calls", report.GcStats.TotalOperations, "F0"),
        table.Figure($"{key}_total_bytes",
            report.GcStats.GetTotalAllocatedBytes(excludeAllocationQuantumSideEffects: false) ?? double.NaN, "F0"));
}

table.Publish();
return 0;
