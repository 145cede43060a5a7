using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class ExportCommand : SecoCommand
{
    private const string DefaultName = "landing";

    private readonly ScenarioOptions _scenario;
    private readonly Option<string?> _name;

    public ExportCommand(Terminal terminal) : base("export", "Print a scenario as C initializers for flight code.", terminal)
    {
        _scenario = new ScenarioOptions(this);
        _name = AddOption<string?>(
            "--name", "IDENTIFIER", $"Defines IDENTIFIER_problem and IDENTIFIER_settings. Default: {DefaultName}.");
    }

    protected override int Run(ParseResult parsed)
    {
        string name = parsed.GetValue(_name) ?? DefaultName;
        if (name == "" || !char.IsAsciiLetter(name[0]) || !name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_'))
        {
            throw new BadInputException(
                _name.Name, UserText.Quote(name), "must be a letter followed by letters, digits and underscores");
        }

        // What the library would refuse in flight is refused here.
        Scenario scenario = _scenario.Read(parsed);
        Planner.For(scenario);
        CInitializer.Write(Terminal.Output, scenario, name);
        return ExitCode.Success;
    }
}
