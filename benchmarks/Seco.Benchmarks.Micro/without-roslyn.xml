<!-- BenchmarkDotNet can build benchmarks with the C# compiler, which is never asked for here and would take minutes to compile. -->
<linker>
  <assembly fullname="BenchmarkDotNet">
    <type fullname="BenchmarkDotNet.Toolchains.Roslyn.Builder">
      <method body="remove" signature="BenchmarkDotNet.Toolchains.Results.BuildResult Build(BenchmarkDotNet.Toolchains.Results.GenerateResult,BenchmarkDotNet.Running.BuildPartition,BenchmarkDotNet.Loggers.ILogger)" />
    </type>
  </assembly>
</linker>
