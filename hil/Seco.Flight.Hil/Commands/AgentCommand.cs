using System.CommandLine;
using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Seco.Flight.Hil;

/// <summary>A command that works with an agent and writes a report.</summary>
internal abstract partial class AgentCommand : System.CommandLine.Command
{
    private readonly Option<string> _agent, _emulator, _board, _sshConfig, _connect, _serial, _out;
    private readonly Option<double> _baud, _faults, _timeout, _fifo, _cpu;
    private readonly Option<bool> _pty, _lockMemory;

    protected AgentCommand(string name, string description) : base(name, description)
    {
        _agent = AddText("--agent", "FILE", "Start this agent.");
        _emulator = AddText("--emulator", "COMMAND", "Run it under this command, which is split at spaces.");
        _board = AddText("--board", "USER@HOST", "Copy it there over ssh and run it there.");
        _sshConfig = AddText("--ssh-config", "FILE", "Give ssh this configuration.");
        Add(_pty = new("--pty") { Description = "Reach it over a pseudo-terminal instead of UDP." });
        _fifo = AddNumber("--fifo", "Have it ask for SCHED_FIFO at this priority.", null, 1, 99);
        _cpu = AddNumber("--cpu", "Have it keep to this CPU.", null, 0, 1023);
        Add(_lockMemory = new("--lock-memory") { Description = "Have it call mlockall." });
        _connect = AddText("--connect", "ADDRESS:PORT", "Use an agent that is already listening there.");
        _serial = AddText("--serial", "DEVICE", "Use an agent that is already running at the end of this serial line.");
        _baud = AddNumber("--baud", "The line's speed.", new AgentSetup().Baud, 115_200, 3_000_000);
        _faults = AddNumber("--faults", "Spoil this share of the frames, each way.", 0, 0, 0.5, whole: false);
        _timeout = AddNumber(
            "--timeout", "Seconds of silence that mean a dead agent.", new AgentSetup().Timeout.TotalSeconds, 0.1, 3600,
            whole: false);
        _out = AddText("--out", "FOLDER", "Write summary.json, report.html and logs/ here.");
        _out.DefaultValueFactory = _ => "build/hil";
        SetAction(Execute);
    }

    /// <summary>What ssh takes as a destination, less anything that it could take as an option or a shell as code.</summary>
    [GeneratedRegex(@"\A(ssh://)?(\w[\w.-]*@)?[\w\[:][\w.:%\[\]-]*\z")]
    private static partial Regex Destination { get; }

    /// <summary>Checks the command's own input before any agent starts, and returns the work to do.</summary>
    protected abstract Func<Run, Summary> Prepare(ParseResult parsed);

    protected Option<string> AddText(string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        option.Validators.Add(
            result => Require(result, result.Tokens.All(token => token.Value.Trim() != ""), $"{name} must not be empty."));
        Add(option);
        return option;
    }

    protected Option<double> AddNumber(string name, string description, double? usual, double least, double most, bool whole = true)
    {
        var option = new Option<double>(name) { HelpName = whole ? "N" : "X", Description = description };
        option.DefaultValueFactory = usual is null ? null : _ => usual.Value;
        option.CustomParser = result =>
        {
            bool valid = Numbers.TryParse(result.Tokens[0].Value, out double value) && value >= least && value <= most;
            Require(result, valid && (!whole || double.IsInteger(value)),
                $"{name} must be a {(whole ? "whole " : "")}number from {least} to {most}.");
            return value;
        };
        Add(option);
        return option;
    }

    /// <summary>An agent for the harness to start.</summary>
    protected static AgentSetup Launch(ParseResult parsed, Option<string> program, Option<string> emulator)
    {
        string path = parsed.GetValue(program)!;
        string[] words = parsed.GetValue(emulator)?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];
        return File.Exists(path)
            ? new AgentSetup { Program = path, Emulator = words }
            : throw new BadInputException(program.Name, $"there is no file {path}");
    }

    protected static void RequireWith(ParseResult parsed, Option needed, params Option[] dependents)
    {
        if (!IsGiven(parsed, needed) && dependents.FirstOrDefault(option => IsGiven(parsed, option)) is { } orphan)
        {
            throw new BadInputException(orphan.Name, $"it needs {needed.Name}");
        }
    }

    protected static bool IsGiven(ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    private static void Require(System.CommandLine.Parsing.SymbolResult result, bool holds, string complaint)
    {
        if (!holds)
        {
            result.AddError(complaint);
        }
    }

    private int Execute(ParseResult parsed)
    {
        AgentSetup setup = Setup(parsed);
        Func<Run, Summary> work = Prepare(parsed);
        string folder = parsed.GetValue(_out)!;
        string summaryPath = Path.Join(folder, "summary.json"), pagePath = Path.Join(folder, "report.html");
        if (File.Exists(folder))
        {
            throw new BadInputException(_out.Name, UserText.Quote(folder), "is a file, not a folder");
        }

        Directory.CreateDirectory(folder);
        OutputFile.Check(_out.Name, summaryPath, []);
        OutputFile.Check(_out.Name, pagePath, []);

        using var agent = new Agent(setup);
        Summary summary = work(new Run(agent, folder));
        OutputFile.Replace(summaryPath, JsonSerializer.Serialize(summary, Json.Indented) + "\n");
        OutputFile.Replace(pagePath, ReportPage.Render(summary));
        ReportText.Write(summary, parsed.InvocationConfiguration.Output);
        parsed.InvocationConfiguration.Output.WriteLine($"\nWrote {summaryPath} and {pagePath}");
        return ReportText.Failure(summary) is { } failure ? throw new AgentException(failure) : 0;
    }

    private AgentSetup Setup(ParseResult parsed)
    {
        if (new[] { _agent, _connect, _serial }.Count(option => IsGiven(parsed, option)) != 1)
        {
            throw new BadInputException(Name, "give exactly one of --agent, --connect and --serial");
        }

        RequireWith(parsed, _agent, _emulator, _board, _pty, _fifo, _cpu, _lockMemory);
        RequireWith(parsed, _board, _sshConfig);
        RequireWith(parsed, _serial, _baud);
        string? board = parsed.GetValue(_board), connect = parsed.GetValue(_connect);
        if (board is not null && (!Destination.IsMatch(board) || parsed.GetValue(_pty)))
        {
            throw new BadInputException(
                _board.Name, UserText.Quote(board), parsed.GetValue(_pty) ? "cannot go with --pty" : "must be user@host");
        }

        IPEndPoint? address = null;
        if (connect is not null && (!IPEndPoint.TryParse(connect, out address) || address.Port == 0))
        {
            throw new BadInputException(
                _connect.Name, UserText.Quote(connect), "must be a numeric address and a port, such as 127.0.0.1:7400");
        }

        string[] Forward(Option<double> option) => IsGiven(parsed, option) ? [option.Name, $"{parsed.GetValue(option)}"] : [];
        string[] Flag(Option<bool> option, params string[] words) => parsed.GetValue(option) ? words : [];
        string[] link = Flag(_pty, "--serial", "/dev/ptmx");
        return (IsGiven(parsed, _agent) ? Launch(parsed, _agent, _emulator) : new AgentSetup()) with
        {
            Arguments = [.. Forward(_fifo), .. Forward(_cpu), .. Flag(_lockMemory, _lockMemory.Name), .. link],
            Board = board,
            SshConfig = parsed.GetValue(_sshConfig),
            Address = address,
            Serial = parsed.GetValue(_serial),
            Baud = (int)parsed.GetValue(_baud),
            Faults = parsed.GetValue(_faults),
            Timeout = TimeSpan.FromSeconds(parsed.GetValue(_timeout)),
        };
    }
}
