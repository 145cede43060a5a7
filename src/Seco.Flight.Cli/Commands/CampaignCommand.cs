using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class CampaignCommand : SecoCommand
{
    private readonly Option<double?> _cases;
    private readonly Option<double?> _seed;
    private readonly Option<string[]> _sweep;
    private readonly Option<string?> _rows;
    private readonly Option<string?> _shard;
    private readonly Option<double?> _threads;
    private readonly SummaryOptions _summary;
    private readonly ScenarioOptions _scenario;

    public CampaignCommand(Terminal terminal)
        : base("campaign", "Solve many cases. The same command resumes a run that was stopped.", terminal)
    {
        _cases = AddWholeNumber("--cases", "Draw this many cases from the scenario's [dispersions].", 1, CaseSource.MaxCases);
        _seed = AddWholeNumber("--seed", "The seed of those draws. Default: 0.", 0, uint.MaxValue);
        _sweep = AddOption<string[]>("--sweep", "KEY=FIRST:LAST:COUNT", "Or step a key evenly. Give it twice for a grid.");
        _rows = AddOption<string?>("--rows", "FILE.csv", "Or take a case from each row of a file whose header names keys.");
        _shard = AddOption<string?>("--shard", "I/N", "Run only part I of N, counted from 1, for seco merge to join.");
        _threads = AddWholeNumber("--threads", "Default: one for each core.", 1, 1024);
        _summary = new SummaryOptions(this);
        _scenario = new ScenarioOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        Scenario scenario = _scenario.Read(parsed);
        CaseSource source = SourceOf(parsed, scenario);
        Shard shard = parsed.GetValue(_shard) is { } text ? Shard.Parse(_shard.Name, text) : Shard.Whole;
        int threads = (int)(parsed.GetValue(_threads) ?? Environment.ProcessorCount);

        // A fault that every case would share is bad input, and not a campaign of failures.
        Planner.For(scenario);
        new Case(0, "", new double[source.Varied.Length]).Apply(scenario, source.Varied).Values.RequireComplete();
        if (scenario.Settings.Deadline > 0)
        {
            Terminal.Tell("with a deadline, results depend on the machine and its load");
        }

        Manifest manifest = Manifest.Of(scenario, source, shard);
        if (_summary.Existing(parsed) is { } earlier && earlier.Manifest.SecoVersion != manifest.SecoVersion)
        {
            return _summary.Deliver(
                parsed, EarlierCampaign.Restate(manifest, scenario, earlier),
                folder => EarlierCampaign.RequireFinished(folder, Terminal));
        }

        return _summary.Deliver(parsed, manifest, folder =>
        {
            (FileStream results, long done) = folder.Resume();
            using (results)
            {
                if (done > 0)
                {
                    Terminal.Tell($"resuming after {done} of {folder.CaseCount} cases");
                }

                IEnumerable<Case> cases = source.Read(number => shard.Owns(number) && number >= shard.CaseAfter(done));
                ProgressBar.Show(
                    Terminal, done, folder.CaseCount, advance => CampaignRunner.Run(folder, cases, results, threads, advance));
                results.Flush(flushToDisk: true);
            }
        });
    }

    private CaseSource SourceOf(ParseResult parsed, Scenario scenario) =>
        (parsed.GetValue(_cases), parsed.GetValue(_seed), parsed.GetValue(_sweep)!, parsed.GetValue(_rows)) switch
        {
            ({ } count, var seed, [], null) => DispersedCases.From(scenario, (long)count, (long)(seed ?? 0)),
            (null, null, [_, ..] sweeps, null) => SweptCases.From(scenario.Values.Keys, sweeps),
            (null, null, [], { } path) => ListedCases.From(path, scenario.Values.Keys, Terminal.Tell),
            _ => throw new BadInputException(Name, "give exactly one of --cases (with an optional --seed), --sweep and --rows"),
        };
}
