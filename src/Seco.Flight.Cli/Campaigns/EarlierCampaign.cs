using System.Text.Json.Nodes;

namespace Seco.Flight.Cli;

/// <summary>
/// A campaign that another version of seco ran. It can be summed up but not continued, which would mix two solvers' results.
/// </summary>
internal static class EarlierCampaign
{
    /// <summary>The tables whose defaults belong to the solver, and may change with it.</summary>
    private static readonly string[] SolverTables = ["grid", "tolerances", "settings"];

    /// <summary>The manifest that the folder's version would have written for the campaign that is now asked for.</summary>
    public static Manifest Restate(Manifest asked, Scenario scenario, CampaignFolder folder) => asked with
    {
        SecoVersion = folder.Manifest.SecoVersion,
        Scenario = IsSame(scenario, folder.Scenario) ? folder.Manifest.Scenario : asked.Scenario,
    };

    public static void RequireFinished(CampaignFolder folder, Terminal terminal)
    {
        string version = UserText.Shorten(UserText.OneLine(folder.Manifest.SecoVersion));
        long done = File.Exists(folder.PathOf(CampaignFolder.ResultsName)) ? folder.Results().LongCount() : 0;
        if (done < folder.CaseCount)
        {
            throw new BadInputException(
                folder.Path,
                $"seco {version} ran {done} of its {folder.CaseCount} cases; finish it with that version, or choose another --out");
        }

        terminal.Tell($"summing up the results of seco {version}; to solve the cases again, choose another --out");
    }

    /// <summary>Both are written out afresh, so that keys added since then stand in both with their defaults.</summary>
    private static bool IsSame(Scenario asked, Scenario stored)
    {
        if (asked.Vehicle != stored.Vehicle)
        {
            return false;
        }

        ValueSet values = asked.Values.Copy();
        foreach (Key key in values.Keys.All.Where(key => SolverTables.Contains(key.Table) && !asked.Values.Has(key)))
        {
            values.Set(key, stored.Values[key], stored.Values.Source);
        }

        return JsonNode.DeepEquals((asked with { Values = values }).ToJson(), stored.ToJson());
    }
}
