namespace Seco.Flight.Cli;

/// <summary>Writes each case that did not land as a scenario that <c>seco solve</c> reruns.</summary>
internal static class FailureFiles
{
    /// <summary>The path within the campaign's folder. It is made of the case's number, never of the user's name for it.</summary>
    public static string NameOf(CampaignFolder folder, Case run) =>
        $"{CampaignFolder.FailuresName}/case-{run.Number.ToString().PadLeft(folder.Manifest.Cases.ToString().Length, '0')}.toml";

    /// <summary>Files that are already there stay, with any edits that were made to them.</summary>
    public static void Write(CampaignFolder folder, int most)
    {
        Directory.CreateDirectory(folder.PathOf(CampaignFolder.FailuresName));
        foreach (CaseResult failure in folder.Results().Where(result => !result.Landed).Take(most))
        {
            Case run = failure.Case;
            string path = folder.PathOf(NameOf(folder, run));
            if (!File.Exists(path))
            {
                string heading =
                    $"Case {run.Number}{(run.Name == "" ? "" : $" ({run.Name})")}, {failure.Status}: {failure.Message}.";
                string toml = ScenarioToml.Text(run.Apply(folder.Scenario, folder.Varied), heading);
                OutputFile.Replace(path, file => file.Write(toml), durable: false);
            }
        }
    }
}
