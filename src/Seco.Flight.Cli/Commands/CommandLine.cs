using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Seco.Flight.Cli;

/// <summary>
/// Where a command reads and writes: results go to <paramref name="Output"/> and messages to <paramref name="Error"/>.
/// </summary>
internal sealed record Terminal(Stream Input, TextWriter Output, TextWriter Error, bool IsInteractive = false)
{
    public void Tell(string message) => Error.WriteLine($"seco: {UserText.OneLine(message)}");
}

internal static class ExitCode
{
    public const int Success = 0;
    public const int NoPlan = 1;
    public const int BadInput = 2;
}

/// <summary>The <c>seco</c> command.</summary>
internal static class CommandLine
{
    public static Command Root(Terminal terminal) => new("seco", "Rocket-landing guidance by sequential conic optimization.")
    {
        new HelpOption { Recursive = true },
        new VersionOption(),
        new SolveCommand(terminal),
        new ReplanCommand(terminal),
        new VerifyCommand(terminal),
        new SampleCommand(terminal),
        new CampaignCommand(terminal),
        new MergeCommand(terminal),
        new ExportCommand(terminal),
        new ExampleCommand(terminal),
    };

    public static int Run(string[] arguments, Terminal terminal)
    {
        // Without response files, a name that starts with @ is just a name.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = Root(terminal).Parse(arguments is [] ? ["--help"] : arguments, configuration);
        try
        {
            if (parsed.Action is ParseErrorAction)
            {
                throw UsageError(parsed);
            }

            int exitCode = parsed.Invoke(
                new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            terminal.Output.Flush();
            return exitCode;
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Tell(error.Message);
            return ExitCode.BadInput;
        }
    }

    /// <summary>The parser takes an unknown option for a file name, so those are looked for first.</summary>
    public static void RefuseUnknownWords(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string? unknown = command.Arguments
            .SelectMany(argument => parsed.GetResult(argument)?.Tokens ?? [])
            .Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .Concat(parsed.UnmatchedTokens)
            .FirstOrDefault();
        if (unknown is not null)
        {
            var known = command.Options.Select(option => option.Name)
                .Concat(command.Subcommands.Select(subcommand => subcommand.Name));
            throw new BadInputException(
                UserText.Shorten(unknown), $"not expected here{UserText.Offer(UserText.Closest(unknown, known))}");
        }
    }

    private static BadInputException UsageError(ParseResult parsed)
    {
        RefuseUnknownWords(parsed);
        return new BadInputException(parsed.CommandResult.Command.Name, $"{parsed.Errors[0].Message} See --help.");
    }
}
