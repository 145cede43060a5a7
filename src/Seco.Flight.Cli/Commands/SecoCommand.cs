using System.CommandLine;

namespace Seco.Flight.Cli;

/// <summary>A subcommand of <c>seco</c>, with the kinds of option that several share.</summary>
internal abstract class SecoCommand : Command
{
    protected SecoCommand(string name, string description, Terminal terminal) : base(name, description)
    {
        Terminal = terminal;
        SetAction(parsed =>
        {
            CommandLine.RefuseUnknownWords(parsed);
            return Run(parsed);
        });
    }

    public Terminal Terminal { get; }

    public Argument<string?> AddArgument(string name, string description, bool required)
    {
        var argument = new Argument<string?>(name)
        {
            Description = description,
            Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
        };
        Add(argument);
        return argument;
    }

    public Option<T> AddOption<T>(string name, string? placeholder, string description)
    {
        var option = new Option<T>(name) { HelpName = placeholder, Description = description };
        Add(option);
        return option;
    }

    public Option<bool> AddFlag(string name, string description) => AddOption<bool>(name, null, description);

    /// <summary>An option whose value is a finite number that <paramref name="allows"/> accepts.</summary>
    public Option<double?> AddNumber(
        string name, string placeholder, string description, string expectation, Predicate<double> allows)
    {
        Option<double?> option = AddOption<double?>(name, placeholder, description);
        option.CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!Numbers.TryParse(text, out double value) || !allows(value))
            {
                result.AddError($"{name} must be {expectation}, not {UserText.Quote(text)}.");
            }

            return value;
        };
        return option;
    }

    public Option<double?> AddWholeNumber(string name, string description, double least, double most) => AddNumber(
        name, "N", description, $"a whole number from {least} to {most}",
        value => double.IsInteger(value) && value >= least && value <= most);

    public Option<double?> AddTime(string description) => AddNumber("--at", "SECONDS", description, "a number", _ => true);

    public Option<double?> AddRate(string description) =>
        AddNumber("--rate", "HZ", description, "a number above zero", rate => rate > 0);

    public Option<bool> AddJsonFlag() => AddFlag("--json", "Print JSON instead of text.");

    public InputFile Read(string path) => InputFile.Read(path, Terminal.Input);

    protected abstract int Run(ParseResult parsed);
}
