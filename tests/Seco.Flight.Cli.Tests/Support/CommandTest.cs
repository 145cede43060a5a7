using System.Diagnostics;
using System.Text;

[assembly: Parallelizable(ParallelScope.Fixtures)]

namespace Seco.Flight.Cli.Tests;

/// <summary>What a command left behind.</summary>
public sealed record Exit(int Code, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public Exit Succeeded()
    {
        Assert.That(Code, Is.Zero, Error + Output[..Math.Min(Output.Length, 200)]);
        return this;
    }

    /// <summary>Asserts bad input: exit code 2, no result, and one line that has each of <paramref name="fragments"/>.</summary>
    public void Refused(params string[] fragments)
    {
        Assert.That((Code, Output), Is.EqualTo((2, "")), Error);
        Assert.That(Error.TrimEnd(), Does.StartWith("seco: ").And.Not.Contain("\n"));
        foreach (string fragment in fragments)
        {
            Assert.That(Error, Does.Contain(fragment));
        }
    }
}

/// <summary>Gives each test an empty folder, and runs seco as a user does.</summary>
public abstract class CommandTest
{
    protected static readonly string Repository = FindRepository(AppContext.BaseDirectory);
    protected static readonly string NativeSeco = Path.Join(Repository, "build/bin/seco");
    protected static readonly string PaperScenario = Path.Join(Repository, "tests/data/starship.toml");

    /// <summary>
    /// The best known plan for the paper's landing, from an independent nonlinear program that holds limits at the nodes.
    /// </summary>
    protected static readonly string BestKnownPlan = Path.Join(Repository, "tests/data/starship-optimum.json");

    protected string Folder { get; private set; } = "";

    [SetUp]
    public void CreateFolder() => Folder = Directory.CreateTempSubdirectory("seco-test-").FullName;

    [TearDown]
    public void DeleteFolder() => Directory.Delete(Folder, recursive: true);

    /// <summary>A file or folder that release 0.1.0 wrote.</summary>
    protected static string Released(string name) => Path.Join(Repository, "tests/data/released", name);

    protected static Exit Run(params string[] arguments) => Pipe("", arguments);

    protected static Exit Pipe(string input, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        int code = CommandLine.Run(arguments, new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error));
        return new Exit(code, output.ToString(), error.ToString());
    }

    protected static string[] Set(params string[] assignments) =>
        [.. assignments.SelectMany(assignment => new[] { "--set", assignment })];

    /// <summary>The rows of a CSV text that has no quoted cell before its last two, by column name.</summary>
    protected static Dictionary<string, string>[] Table(string csv)
    {
        string[][] lines = [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    protected string PathOf(string name) => Path.Join(Folder, name);

    protected string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    protected string Read(string name) => File.ReadAllText(PathOf(name));

    protected string WriteExample(string name) => Write($"{name}.toml", Run("example", name).Succeeded().Output);

    /// <summary>Starts a program in the test's folder, with the native seco and the unpacked tools first on its path.</summary>
    protected Process Start(string program, params string[] arguments)
    {
        Assert.That(NativeSeco, Does.Exist, "Run make build first.");
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["PATH"] = $"{Path.GetDirectoryName(NativeSeco)}:{Repository}/build/tools/bin:{start.Environment["PATH"]}";
        start.Environment["HOME"] = Folder;
        return Process.Start(start)!;
    }

    protected Exit Execute(string program, params string[] arguments)
    {
        using Process process = Start(program, arguments);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Exit(process.ExitCode, output, error.Result);
    }

    protected Exit Shell(string script) => Execute("bash", "-euo", "pipefail", "-c", script);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Join(folder, "Seco.Flight.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}
