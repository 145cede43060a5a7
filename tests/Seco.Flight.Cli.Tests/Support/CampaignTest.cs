using System.Text.RegularExpressions;

namespace Seco.Flight.Cli.Tests;

public abstract class CampaignTest : CommandTest
{
    /// <summary>Dispersions under which some cases land and some run short of propellant.</summary>
    protected static readonly string[] Dispersed =
        Set("dispersions.vehicle.dry_mass_kg.uniform=[90000, 95000]", "dispersions.initial.downrange_m.sigma=20");

    protected Exit Campaign(string folder, params string[] options) =>
        Run(["campaign", "--out", PathOf(folder), "--json", .. options]);

    /// <summary>All that a campaign wrote, but for its page and the solve times.</summary>
    protected string[] Findings(string folder)
    {
        JsonObject summary = JsonNode.Parse(Read($"{folder}/summary.json"))!.AsObject();
        summary.Remove("solve_time_ms");
        return
        [
            Read($"{folder}/campaign.json"),
            Regex.Replace(Read($"{folder}/results.csv"), ",[^,\n]*\n", "\n"),
            summary.ToJsonString(),
            .. Directory.GetFiles(PathOf($"{folder}/failures")).Order()
                .Select(path => Path.GetFileName(path) + File.ReadAllText(path)),
        ];
    }
}
