using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Seco.Flight.Hil;

/// <summary>
/// The <c>seco-hil</c> command. It exits with 0, with 1 if the agent failed or two results differ, or with 2 on bad input.
/// </summary>
internal static class CommandLine
{
    public static int Run(string[] arguments, TextWriter output, TextWriter error)
    {
        var root = new System.CommandLine.Command(
            "seco-hil", "Flies libseco in closed loop on a board, and reports accuracy and latency.")
        {
            new HelpOption { Recursive = true }, new FlyCommand(), new LatencyCommand(), new ReplayCommand(),
        };
        ParseResult parsed = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Action is ParseErrorAction
                ? throw new BadInputException(parsed.CommandResult.Command.Name, $"{parsed.Errors[0].Message} See --help.")
                : parsed.Invoke(new()
                {
                    Output = output,
                    Error = error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                });
        }
        catch (Exception failure)
            when (failure is AgentException or BadInputException or IOException or UnauthorizedAccessException)
        {
            error.WriteLine($"seco-hil: {UserText.OneLine(failure.Message)}");
            return failure is AgentException ? 1 : 2;
        }
    }
}
