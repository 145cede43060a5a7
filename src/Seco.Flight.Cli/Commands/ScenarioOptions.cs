using System.CommandLine;

namespace Seco.Flight.Cli;

/// <summary>The scenario argument of a command, and the options that override its keys.</summary>
internal sealed class ScenarioOptions
{
    private readonly SecoCommand _command;
    private readonly Argument<string?> _path;
    private readonly Option<string[]> _set;
    private readonly List<(Option<string?> Option, string Key)> _shorthands = [];

    /// <param name="command">The command to add them to.</param>
    /// <param name="fallback">What stands in for the scenario when it is left out, or null if it is required.</param>
    /// <param name="budgets">Whether the command solves, so that budgets mean something.</param>
    public ScenarioOptions(SecoCommand command, string? fallback = "the paper's landing", bool budgets = true)
    {
        _command = command;
        string otherwise = fallback is null ? "" : $" Default: {fallback}.";
        _path = command.AddArgument("SCENARIO", $"A TOML file, or - for standard input.{otherwise}", required: fallback is null);
        _set = command.AddOption<string[]>("--set", "TABLE.KEY=VALUE", "Override a key of the scenario. May be repeated.");
        AddShorthand("--profile", "default|paper", SettingsKeys.Profile, "The formulation; paper checks limits at the nodes only.");
        if (budgets)
        {
            AddShorthand("--max-iterations", "N", SettingsKeys.MaxInnerIterations, "The budget of inner iterations for a solve.");
            AddShorthand("--deadline", "SECONDS", SettingsKeys.Deadline, "The wall-clock limit for a solve.");
        }
    }

    public string? Path(ParseResult parsed) => parsed.GetValue(_path);

    /// <summary>The scenario with its overrides, which may supply keys that the file lacks.</summary>
    public Scenario Read(ParseResult parsed, Scenario? fallback = null) => Path(parsed) is { } path
        ? Scenario.From(_command.Read(path), Overrides(parsed))
        : (fallback ?? Example.Default.Scenario).With(Overrides(parsed));

    private IEnumerable<Entry> Overrides(ParseResult parsed) =>
    [
        .. parsed.GetValue(_set)!.Select(assignment => Entry.FromOption(_set.Name, assignment)),
        .. _shorthands
            .Where(shorthand => parsed.GetValue(shorthand.Option) is not null)
            .Select(shorthand => Entry.FromOption(shorthand.Option.Name, $"{shorthand.Key}={parsed.GetValue(shorthand.Option)}")),
    ];

    private void AddShorthand(string name, string placeholder, string key, string description) =>
        _shorthands.Add((_command.AddOption<string?>(name, placeholder, description), key));
}
