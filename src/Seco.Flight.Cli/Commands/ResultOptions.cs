using System.CommandLine;

namespace Seco.Flight.Cli;

/// <summary>The options that say where the result of a solve or a replan goes.</summary>
internal sealed class ResultOptions(SecoCommand command)
{
    private const double DefaultRate = 10;

    private readonly Option<bool> _json = command.AddJsonFlag();
    private readonly Option<bool> _verbose =
        command.AddFlag("--verbose", "Show the cost, defect, gap and inner iterations of each subproblem.");
    private readonly Option<string?> _out =
        command.AddOption<string?>("--out", "FILE.json", "Also write the JSON result to a file.");
    private readonly Option<string?> _report = command.AddOption<string?>("--report", "FILE.html", "Write a page of charts.");
    private readonly Option<string?> _csv = command.AddOption<string?>("--csv", "FILE.csv", "Write the plan, sampled at --rate.");
    private readonly Option<double?> _rate = command.AddRate($"Rows a second for --csv. Default: {DefaultRate}.");
    private readonly Option<string?> _dump =
        command.AddOption<string?>("--dump-subproblems", "DIR", "Write each subproblem and its solution in standard conic form.");

    public SubproblemFolder? Dump(ParseResult parsed) =>
        parsed.GetValue(_dump) is { } path ? new SubproblemFolder(OutputFile.CheckFolder(_dump.Name, path)) : null;

    /// <summary>Refuses outputs that cannot be written, or would replace one of <paramref name="inputs"/> or each other.</summary>
    public void Check(ParseResult parsed, params string?[] inputs)
    {
        if (parsed.GetValue(_rate) is not null && parsed.GetValue(_csv) is null)
        {
            throw new BadInputException(_rate.Name, "it has no effect without --csv");
        }

        List<string> taken = [.. inputs.OfType<string>()];
        foreach (Option<string?> option in new[] { _out, _report, _csv })
        {
            if (parsed.GetValue(option) is { } path)
            {
                OutputFile.Check(option.Name, path, taken);
                taken.Add(path);
            }
        }
    }

    /// <summary>Prints the result, writes the files that were asked for, and gives the exit code.</summary>
    public int Deliver(ParseResult parsed, Scenario scenario, Planner planner, Outcome outcome, bool replanned)
    {
        var result = new Result(scenario, planner, outcome, replanned, parsed.GetValue(_verbose));
        Terminal terminal = command.Terminal;
        bool converged = outcome.Report.Status == Status.Converged;
        if (parsed.GetValue(_json))
        {
            terminal.Output.Write(JsonOutput.Text(result));
            if (!converged)
            {
                terminal.Tell($"{result.Status}: {result.Message}");
            }
        }
        else
        {
            ResultText.Write(terminal.Output, result);
        }

        terminal.Output.Flush();
        if (parsed.GetValue(_out) is { } json)
        {
            OutputFile.Replace(json, JsonOutput.Text(result));
        }

        if (parsed.GetValue(_report) is { } page)
        {
            OutputFile.Replace(page, ResultPage.Render(result, scenario, planner));
        }

        if (parsed.GetValue(_csv) is { } csv)
        {
            if (result.HasPlan)
            {
                OutputFile.Replace(csv, writer => PlanCsv.Write(writer, planner, parsed.GetValue(_rate) ?? DefaultRate));
            }
            else
            {
                terminal.Tell($"there is no plan, so {csv} is not written");
            }
        }

        return converged ? ExitCode.Success : ExitCode.NoPlan;
    }
}
