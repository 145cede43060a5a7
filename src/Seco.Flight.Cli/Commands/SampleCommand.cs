using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class SampleCommand : SecoCommand
{
    private readonly Argument<string?> _result;
    private readonly Option<double?> _at;
    private readonly Option<double?> _rate;
    private readonly Option<string?> _scenario;

    public SampleCommand(Terminal terminal) : base("sample", "Print the state, controls and phase along a stored plan.", terminal)
    {
        _result = AddArgument("RESULT", "A JSON result, or - for standard input.", required: true);
        _at = AddTime("Print this moment as JSON.");
        _rate = AddRate("Print the whole plan as CSV, with this many rows a second.");
        _scenario =
            AddOption<string?>("--scenario", "FILE.toml", "The scenario to fly it in. Default: the one recorded in the result.");
    }

    protected override int Run(ParseResult parsed)
    {
        (double? time, double? rate) = (parsed.GetValue(_at), parsed.GetValue(_rate));
        if (time.HasValue == rate.HasValue)
        {
            throw new BadInputException(Name, "give either --at or --rate");
        }

        var file = new JsonFile(Read(parsed.GetValue(_result)!));
        Scenario scenario = parsed.GetValue(_scenario) is { } path
            ? Scenario.From(Read(path))
            : StoredPlan.ScenarioIn(file)
                ?? throw new BadInputException(file.Name, "the file records no scenario; give one with --scenario");
        StoredPlan plan = StoredPlan.Read(file, scenario);
        Planner planner = plan.Fly(scenario);
        if (time.HasValue)
        {
            ValueSet point = planner.Sample(plan.RequireWithin(_at.Name, time.Value));
            Terminal.Output.Write(JsonOutput.Text(point.ToJson(new() { [FormatVersion.Key] = FormatVersion.Current })));
        }
        else
        {
            PlanCsv.Write(Terminal.Output, planner, rate!.Value);
        }

        return ExitCode.Success;
    }
}
