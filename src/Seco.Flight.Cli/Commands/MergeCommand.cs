using System.CommandLine;

namespace Seco.Flight.Cli;

internal sealed class MergeCommand : SecoCommand
{
    private readonly Argument<string[]> _shards =
        new("SHARD") { Description = "The folder of each shard.", Arity = ArgumentArity.OneOrMore };
    private readonly SummaryOptions _summary;

    public MergeCommand(Terminal terminal) : base("merge", "Join the shards of a campaign.", terminal)
    {
        Add(_shards);
        _summary = new SummaryOptions(this);
    }

    protected override int Run(ParseResult parsed)
    {
        CampaignFolder[] shards = ShardMerger.Open(parsed.GetRequiredValue(_shards));
        return _summary.Deliver(
            parsed, shards[0].Manifest with { Shard = Shard.Whole.ToString() }, whole => ShardMerger.Merge(shards, whole));
    }
}
