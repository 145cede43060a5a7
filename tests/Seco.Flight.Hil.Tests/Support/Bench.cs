using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Seco.Flight.Hil.Tests;

/// <summary>The agents that <c>make hil-tools</c> builds, and a scratch folder for each test.</summary>
internal abstract class Bench
{
    protected const string Qemu = "qemu-aarch64 -cpu cortex-a53";

    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    protected static string NativeAgent { get; } =
        AgentFor(RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x64");

    protected static string Arm64Agent { get; } = AgentFor("arm64");

    protected static AgentSetup Native { get; } = new() { Program = NativeAgent };

    protected string Folder { get; private set; } = "";

    protected JsonNode Summary => JsonNode.Parse(File.ReadAllText(InFolder("summary.json")))!;

    [SetUp]
    public void CreateFolder() => Folder = Directory.CreateTempSubdirectory("seco-hil-test-").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    protected static (int Code, string Output, string Error) Harness(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (CommandLine.Run(arguments, output, error), output.ToString(), error.ToString());
    }

    /// <summary>Runs a program to its end, in the repository's root.</summary>
    protected static (int Code, string Output) Execute(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("MAKEFLAGS");
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + error.Result;
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    protected static Vehicle Named(string name) => Vehicle.All.Single(vehicle => vehicle.Name == name);

    protected static Flight Fly(
        Agent agent, Vehicle vehicle, FlightMode mode = FlightMode.Lockstep, int number = 1, FlightSettings? settings = null)
    {
        var flight = new Flight(vehicle, mode, number, settings ?? new FlightSettings());
        flight.Fly(agent.Link);
        return flight;
    }

    /// <summary>The <c>fly</c> command, with only the flights that are asked for. None is rigid unless an option says so.</summary>
    protected (int Code, string Output, string Error) FlyCommand(int starship, int lander, int realTime, params string[] options)
    {
        string[] counts = ["--flights", $"{starship}", "--lander-flights", $"{lander}", "--real-time-flights", $"{realTime}"];
        string[] rigid = options.Contains("--rigid-flights") ? [] : ["--rigid-flights", "0"];
        return Harness(["fly", "--out", Folder, .. counts, .. rigid, .. options]);
    }

    protected string InFolder(string name) => Path.Join(Folder, name);

    protected string Write(string name, params string[] lines)
    {
        File.WriteAllLines(InFolder(name), lines);
        return InFolder(name);
    }

    private static string AgentFor(string architecture) => Path.Join(Root, $"build/hil/linux-{architecture}/seco-agent");

    private static string FindRoot(string folder) =>
        File.Exists(Path.Join(folder, "Seco.Flight.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
