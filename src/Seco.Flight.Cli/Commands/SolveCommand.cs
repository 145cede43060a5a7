using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class SolveCommand : SecoCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly ResultOptions _result;

    public SolveCommand(Terminal terminal) : base("solve", "Plan a landing from the scenario's initial state.", terminal)
    {
        _scenario = new ScenarioOptions(this);
        _result = new ResultOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        _result.Check(parsed, _scenario.Path(parsed));
        Scenario scenario = _scenario.Read(parsed);
        Planner planner = Planner.For(scenario);
        return _result.Deliver(parsed, scenario, planner, planner.Solve(_result.Dump(parsed)), replanned: false);
    }
}
