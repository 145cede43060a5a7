using nietras.SeparatedValues;

namespace Seco.Flight.Cli;

/// <summary>Joins the shards of a campaign into the folder that a single run would have written.</summary>
internal static class ShardMerger
{
    /// <summary>Opens the shards in order, refusing any set but all of one campaign's, each complete and given once.</summary>
    public static CampaignFolder[] Open(IEnumerable<string> paths)
    {
        CampaignFolder[] shards = [.. paths.Select(CampaignFolder.Open).OrderBy(folder => folder.Shard.Index)];
        CampaignFolder first = shards[0];
        foreach (var (before, folder) in shards.Zip(shards.Skip(1)))
        {
            string? difference = folder.Manifest.DifferenceFrom(first.Manifest)
                ?? (folder.Shard.Count != first.Shard.Count ? "number of shards" : null);
            if (difference is not null)
            {
                throw new BadInputException(folder.Path, $"its campaign has a different {difference} from that of {first.Path}");
            }

            if (folder.Shard == before.Shard)
            {
                throw new BadInputException(folder.Path, $"shard {folder.Shard} is given twice; the other is {before.Path}");
            }
        }

        if (shards.Length < first.Shard.Count)
        {
            var missing = Enumerable.Range(1, first.Shard.Count).Except(shards.Select(folder => folder.Shard.Index));
            throw new BadInputException("merge",
                $"of {first.Shard.Count} shards, these are missing: {UserText.Shorten(string.Join(", ", missing.Take(40)))}");
        }

        foreach (CampaignFolder folder in shards)
        {
            if (folder.Results().LongCount() is var done && done < folder.CaseCount)
            {
                throw new BadInputException(
                    folder.Path, $"shard {folder.Shard} has {done} of its {folder.CaseCount} cases; run it again to finish it");
            }
        }

        return shards;
    }

    public static void Merge(CampaignFolder[] shards, CampaignFolder whole) =>
        OutputFile.Replace(whole.PathOf(CampaignFolder.ResultsName), text => Interleave(shards, text));

    private static void Interleave(CampaignFolder[] shards, TextWriter text)
    {
        using SepWriter writer = Csv.Writer(text);
        writer.WriteRow(shards[0].Header);
        var readers = shards.Select(shard => shard.Results().GetEnumerator()).ToList();
        try
        {
            // The cases were dealt in turn, so taking them in turn restores their order.
            for (int turn = 0; readers[turn].MoveNext(); turn = (turn + 1) % readers.Count)
            {
                writer.WriteRow(readers[turn].Current.Cells);
            }
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }
    }
}
