namespace Seco.Flight.Cli;

/// <summary>
/// A campaign on disk. Its only state is results.csv, which grows a line at a time in the order of the cases,
/// so that whatever a kill leaves is a correct beginning and at most one torn line.
/// </summary>
internal sealed class CampaignFolder
{
    public const string ManifestName = "campaign.json";
    public const string ResultsName = "results.csv";
    public const string SummaryName = "summary.json";
    public const string PageName = "report.html";
    public const string FailuresName = "failures";

    private CampaignFolder(string path)
    {
        Path = path;
        var file = new JsonFile(InputFile.Read(PathOf(ManifestName), Stream.Null));
        Manifest = Manifest.Read(file);
        Scenario = StoredPlan.ScenarioIn(file)!;
        Shard = Shard.Parse(file.Name, Manifest.Shard);
        Varied = [.. Manifest.Varied.Select(name => Scenario.Values.Keys.FindNumber(new Entry(name, null, file.Name)))];
    }

    public string Path { get; }

    public Manifest Manifest { get; }

    public Scenario Scenario { get; }

    public Shard Shard { get; }

    public Slot[] Varied { get; }

    /// <summary>How many cases the folder holds when it is complete.</summary>
    public long CaseCount => Shard.ShareOf(Manifest.Cases);

    public string[] Header => CaseResult.Header(Manifest.Varied);

    public static CampaignFolder? Find(string path) =>
        File.Exists(System.IO.Path.Join(path, ManifestName)) ? new CampaignFolder(path) : null;

    public static CampaignFolder Open(string path) =>
        Find(path) ?? throw new BadInputException(path, $"this is not a campaign's folder: it has no {ManifestName}");

    /// <summary>
    /// Keeps other runs out of a folder, which it creates. The system releases the lock however the process ends.
    /// </summary>
    public static IDisposable Lock(string path)
    {
        string file = System.IO.Path.Join(Directory.CreateDirectory(path).FullName, ".lock");
        try
        {
            return new FileStream(file, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(file))
        {
            throw new BadInputException(path, "another seco is working in this folder");
        }
    }

    /// <summary>
    /// Starts a campaign in a folder, or finds the same one there. Anything else in the way is refused and left whole.
    /// </summary>
    public static CampaignFolder Claim(string path, Manifest manifest)
    {
        string manifestPath = System.IO.Path.Join(path, ManifestName);
        if (!File.Exists(manifestPath))
        {
            string? taken = new[] { ResultsName, SummaryName, PageName, FailuresName }
                .FirstOrDefault(name => System.IO.Path.Exists(System.IO.Path.Join(path, name)));
            if (taken is not null)
            {
                throw new BadInputException(path, taken, "is here already; choose another --out");
            }

            OutputFile.Replace(manifestPath, JsonOutput.Text(manifest));
        }

        var folder = new CampaignFolder(path);
        string? difference = manifest.DifferenceFrom(folder.Manifest) ?? (manifest.Shard != folder.Manifest.Shard ? "shard" : null);
        return difference is null
            ? folder
            : throw new BadInputException(path, $"it holds a campaign with a different {difference}; choose another --out");
    }

    public string PathOf(string name) => System.IO.Path.Join(Path, name);

    /// <summary>The whole rows of results.csv, each checked to be the case that is due.</summary>
    public IEnumerable<CaseResult> Results()
    {
        string path = PathOf(ResultsName);
        using FileStream file = InputFile.Open(path);
        bool endsTorn = WholeLength(file) < file.Length;
        using StreamReader text = InputFile.Decode(file);
        if (text.ReadLine() != string.Join(',', Header))
        {
            throw Edited(1);
        }

        var rows = Csv.Read(path, text);
        long done = 0;
        foreach (var (line, cells) in endsTorn ? rows.SkipLast(1) : rows)
        {
            CaseResult? result = CaseResult.Parse(cells, Varied.Length);
            yield return done < CaseCount && result?.Case.Number == Shard.CaseAfter(done++) ? result : throw Edited(line + 1);
        }

        BadInputException Edited(int line) =>
            new($"{path}:{line}", "this line is not as seco wrote it; restore the file, or delete it to start again");
    }

    /// <summary>Opens results.csv after its last whole line, and says how many cases it holds.</summary>
    public (FileStream File, long Done) Resume()
    {
        string path = PathOf(ResultsName);
        if (!File.Exists(path))
        {
            OutputFile.Replace(path, string.Join(',', Header) + "\n");
        }

        long done = Results().LongCount();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        long whole = WholeLength(file);
        file.SetLength(whole > 0 ? whole : throw new BadInputException(path, "its header is cut short; delete it to start again"));
        file.Position = whole;
        return (file, done);
    }

    private static long WholeLength(FileStream file)
    {
        for (long end = file.Length; end > 0; end--)
        {
            file.Position = end - 1;
            if (file.ReadByte() == '\n')
            {
                return end;
            }
        }

        return 0;
    }
}
