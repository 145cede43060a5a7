using System.Text.RegularExpressions;

namespace Seco.Flight.Cli.Tests;

/// <summary>Holds the manual to the program.</summary>
public sealed class ManualTests : CommandTest
{
    [Test]
    public void Every_shell_example_runs([Values("command-line.md", "scenario.md", "rocket.md")] string page)
    {
        string[] blocks =
            [.. Regex.Matches(Page(page), "```sh\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value)];

        Assert.That(blocks, Is.Not.Empty);
        foreach (string block in blocks)
        {
            Shell(block).Succeeded();
        }
    }

    [Test]
    public void Every_command_and_option_is_described()
    {
        var commands = CommandLine.Root(new Terminal(Stream.Null, TextWriter.Null, TextWriter.Null)).Subcommands;
        var names = commands.SelectMany(command => command.Options.Select(option => option.Name).Append($"seco {command.Name}"));

        Assert.That(names.Where(name => !Regex.IsMatch(Page("command-line.md"), $"`{name}[` ]")), Is.Empty);
    }

    [Test]
    public void Every_member_of_a_result_is_described() => Assert.That(
        Run("solve", "--json", "--verbose").Json.AsObject().Select(member => $"`{member.Key}`")
            .Where(name => !Page("command-line.md").Contains(name)),
        Is.Empty);

    [Test]
    public void The_scenario_page_lists_exactly_the_keys_and_their_defaults()
    {
        string[] sections = Page("scenario.md").Split("\n## ");
        foreach (Vehicle vehicle in Vehicle.All)
        {
            var listed = sections
                .Where(section =>
                    section.StartsWith($"`{vehicle.Model}`", StringComparison.Ordinal) || section.Split('\n')[0] == "Settings")
                .SelectMany(KeysIn)
                .ToDictionary();

            Key[] keys = [.. vehicle.Defaults.Keys.All.Where(key => Subscript.Split(key.Table).Index is null or 0)];
            Assert.That(listed.Keys, Is.EquivalentTo(keys.Select(key => key.Name)));
            foreach (Key key in keys.Where(key => key.Need == Need.Optional))
            {
                Assert.That(listed[key.Name], Is.EqualTo(key.ToJson(vehicle.Defaults[key]).ToJsonString()), key.Name);
            }
        }
    }

    private static string Page(string name) => File.ReadAllText(Path.Join(Repository, "docs", name));

    /// <summary>A row's table carries over to the rows below.</summary>
    private static IEnumerable<(string Key, string Default)> KeysIn(string section)
    {
        string table = "";
        foreach (Match row in Regex.Matches(section, @"^\| (?:`([\w\[\]]+)` )?\| (?:`(\w+)` )?\|(.*?)\|", RegexOptions.Multiline))
        {
            table = row.Groups[1].Success ? Regex.Replace(row.Groups[1].Value, @"\[\[(\w+)\]\]", "$1[0]") : table;
            if (row.Groups[2].Success)
            {
                yield return ($"{table}.{row.Groups[2]}", row.Groups[3].Value.Replace("`", "").Replace(" ", ""));
            }
        }
    }
}
