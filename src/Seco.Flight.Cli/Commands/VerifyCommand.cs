using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class VerifyCommand : SecoCommand
{
    private readonly ScenarioOptions _scenario;
    private readonly Argument<string?> _result;
    private readonly Option<bool> _json;

    public VerifyCommand(Terminal terminal)
        : base("verify", "Fly a stored plan open loop and check it against a scenario.", terminal)
    {
        _scenario = new ScenarioOptions(this, fallback: null, budgets: false);
        _result = AddArgument("RESULT", "A JSON result, or - for standard input.", required: true);
        _json = AddJsonFlag();
    }

    protected override int Run(ParseResult parsed)
    {
        Scenario scenario = _scenario.Read(parsed);
        StoredPlan plan = StoredPlan.Read(new JsonFile(Read(parsed.GetValue(_result)!)), scenario);
        Verdict verdict = Verdict.Of(plan, plan.AsPromised(scenario));
        if (parsed.GetValue(_json))
        {
            Terminal.Output.Write(JsonOutput.Text(verdict));
        }
        else
        {
            Terminal.Output.WriteLine(verdict.Passed
                ? $"verified: the plan lands, on {Numbers.Fixed(verdict.PropellantKg!.Value, 2)} kg of propellant"
                : $"failed: {string.Join("; ", verdict.Checks.Where(check => !check.Passed).Select(check => check.Sentence))}");
            ResultText.Checks(verdict.Checks).Write(Terminal.Output);
        }

        if (verdict.Passed && plan.PredatesGroundChecks && !Verdict.Of(plan, scenario).Passed)
        {
            Terminal.Tell("the plan predates the checks of touchdown height and contact speed, and would fail one: solve it again");
        }

        if (!verdict.Passed
            && Verdict.Of(plan, plan.AsPromised(scenario).With([new Entry(SettingsKeys.Profile, "paper", Name)])).Passed)
        {
            Terminal.Tell("the limits hold at the nodes, which is all that --profile paper checks");
        }

        return verdict.Passed ? ExitCode.Success : ExitCode.NoPlan;
    }
}
