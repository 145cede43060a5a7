using System.CommandLine;
using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

internal sealed class ReplanCommand : SecoCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly Option<string?> _plan;
    private readonly Option<double?> _at;
    private readonly Option<string?> _state;
    private readonly Option<string[]> _now;
    private readonly ResultOptions _result;

    public ReplanCommand(Terminal terminal) : base("replan", "Plan the rest of a flight from the present moment.", terminal)
    {
        _plan = AddOption<string?>("--plan", "RESULT.json", "The plan being flown, as the warm start.");
        _at = AddTime("Take the present moment from that plan at this time.");
        _state = AddOption<string?>("--state", "FILE.json", "Take the present moment from a file like those that sample prints.");
        _now = AddOption<string[]>("--now", "KEY=VALUE", "Give or override a key of the present moment. May be repeated.");
        _scenario = new ScenarioOptions(this, "the one recorded with --plan, or else the paper's landing");
        _result = new ResultOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        _result.Check(parsed, _scenario.Path(parsed), parsed.GetValue(_plan), parsed.GetValue(_state));
        JsonFile? file = parsed.GetValue(_plan) is { } path ? new JsonFile(Read(path)) : null;
        Scenario? recorded = file is null ? null : StoredPlan.ScenarioIn(file);
        Scenario scenario = _scenario.Read(parsed, recorded);

        // The old plan flies to the old target, so it is loaded in its own scenario before a divert replaces that.
        StoredPlan? plan = file is null ? null : StoredPlan.Read(file, scenario);
        Planner planner = plan?.Fly(recorded ?? scenario) ?? Planner.For(scenario);
        ValueSet now = PresentMoment(parsed, scenario.Vehicle.PointKeysOf(scenario.Values), plan, planner);
        if (recorded is null || plan!.PredatesGroundChecks || !JsonNode.DeepEquals(recorded.ToJson(), scenario.ToJson()))
        {
            // An update makes the replan solve cold too.
            planner.Update(scenario);
        }

        return _result.Deliver(parsed, scenario, planner, planner.Replan(now, _result.Dump(parsed)), replanned: true);
    }

    private ValueSet PresentMoment(ParseResult parsed, KeyTable keys, StoredPlan? plan, Planner planner)
    {
        ValueSet now = (parsed.GetValue(_at), parsed.GetValue(_state)) switch
        {
            (not null, not null) => throw new BadInputException(_at.Name, "it cannot be combined with --state"),
            ({ } time, _) =>
                planner.Sample(plan?.RequireWithin(_at.Name, time) ?? throw new BadInputException(_at.Name, "it needs --plan")),
            (_, { } path) => ReadState(new JsonFile(Read(path)), keys),
            _ => new ValueSet(keys, "the present moment (--at, --state or --now)"),
        };
        foreach (string assignment in parsed.GetValue(_now)!)
        {
            now.Assign(Entry.FromOption(_now.Name, assignment));
        }

        // A replan ignores the hold, so nobody should have to give one.
        now.Set(new Slot(keys[PlanPoint.HoldKey]), 0, now.Source);
        now.RequireComplete();
        return now;
    }

    private static ValueSet ReadState(JsonFile file, KeyTable keys)
    {
        var state = new ValueSet(keys, file.Name);
        file.Entries(file.Root).Where(entry => entry.Name != FormatVersion.Key).ToList().ForEach(state.Assign);
        return state;
    }
}
