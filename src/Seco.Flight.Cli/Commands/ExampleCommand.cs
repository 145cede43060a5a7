using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class ExampleCommand : SecoCommand
{
    private readonly Argument<string?> _name;

    public ExampleCommand(Terminal terminal) : base("example", "Print a built-in scenario, or list them.", terminal) =>
        _name = AddArgument("NAME", "The scenario to print.", required: false);

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetValue(_name) is not { } name)
        {
            foreach (Example listed in Example.All)
            {
                Terminal.Output.WriteLine($"{listed.Name,-17}{listed.Summary}");
            }

            return ExitCode.Success;
        }

        Example example = Example.All.FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(
                Name, UserText.Quote(name), $"is not one of {string.Join(", ", Example.All.Select(known => known.Name))}");
        Terminal.Output.Write(ScenarioToml.Text(example.Scenario, example.Summary));
        return ExitCode.Success;
    }
}
