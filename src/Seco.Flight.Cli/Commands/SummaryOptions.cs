using System.CommandLine;

namespace Seco.Flight.Cli;

/// <summary>The options that say where a campaign goes and how it is summed up, for running one and for merging one.</summary>
internal sealed class SummaryOptions
{
    private readonly Terminal _terminal;
    private readonly Option<string> _out;
    private readonly Option<string?> _map;
    private readonly Option<double?> _failureFiles;
    private readonly Option<bool> _json;

    public SummaryOptions(SecoCommand command)
    {
        _terminal = command.Terminal;
        _out = command.AddOption<string>("--out", "DIR", "The folder for the results, summary, report and failures.");
        _out.Required = true;
        _map = command.AddOption<string?>(
            "--map", "KEY[,KEY]", "The axes of the reachable region. Default: the first two varied keys.");
        _failureFiles =
            command.AddWholeNumber("--max-failure-files", "Write only the first N failures as scenarios.", 0, int.MaxValue);
        _json = command.AddJsonFlag();
    }

    /// <summary>The campaign that the folder already holds, if any.</summary>
    public CampaignFolder? Existing(ParseResult parsed) =>
        CampaignFolder.Find(OutputFile.CheckFolder(_out.Name, parsed.GetRequiredValue(_out)));

    /// <summary>Locks the folder, lets <paramref name="fill"/> complete its results, and sums them up.</summary>
    public int Deliver(ParseResult parsed, Manifest manifest, Action<CampaignFolder> fill)
    {
        int[] mapColumns = MapColumns(parsed.GetValue(_map), manifest.Varied);
        string path = OutputFile.CheckFolder(_out.Name, parsed.GetRequiredValue(_out));
        using IDisposable exclusive = CampaignFolder.Lock(path);
        CampaignFolder folder = CampaignFolder.Claim(path, manifest);
        fill(folder);

        var summary = new Summary(folder, mapColumns);
        FailureFiles.Write(folder, (int)(parsed.GetValue(_failureFiles) ?? int.MaxValue));
        OutputFile.Replace(folder.PathOf(CampaignFolder.PageName), CampaignPage.Render(folder, summary));
        OutputFile.Replace(folder.PathOf(CampaignFolder.SummaryName), JsonOutput.Text(summary));
        if (parsed.GetValue(_json))
        {
            _terminal.Output.Write(JsonOutput.Text(summary));
        }
        else
        {
            SummaryText.Write(_terminal.Output, summary);
        }

        _terminal.Output.Flush();
        _terminal.Tell($"the map and the failures are in {folder.PathOf(CampaignFolder.PageName)}");
        return ExitCode.Success;
    }

    private int[] MapColumns(string? keys, string[] varied)
    {
        string[] names = keys?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries) ?? [.. varied.Take(2)];
        return names.Length <= 2 && names.All(varied.Contains)
            ? [.. names.Distinct().Select(name => Array.IndexOf(varied, name))]
            : throw new BadInputException(_map.Name, $"give one or two of the varied keys: {string.Join(", ", varied)}");
    }
}
