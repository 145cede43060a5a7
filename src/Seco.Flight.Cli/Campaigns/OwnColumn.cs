using System.Text.RegularExpressions;

namespace Seco.Flight.Cli;

/// <summary>Tells a column of the user's own, such as remarks, from a key that is written wrongly.</summary>
internal static partial class OwnColumn
{
    [GeneratedRegex(@"[\W_]+")]
    private static partial Regex Gaps { get; }

    /// <summary>Refuses a header that is no key but resembles one, since passing it over would solve the wrong cases.</summary>
    public static void Require(Entry header, KeyTable keys)
    {
        string? likely = keys.Suggest(header.Name) ?? InOtherWords(Gaps.Replace(header.Name, "_").Trim('_'), keys);
        if (likely is not null || keys.All.Any(key => header.Name.StartsWith($"{key.Table}.", StringComparison.Ordinal)))
        {
            string offer = likely is null ? "." : UserText.Offer(likely);
            throw header.Refuse($"is not a known key{offer} To keep a column of your own, start its header with #");
        }
    }

    /// <summary>Finds a key without its table, with another unit or none, or with spaces: "Altitude (ft)".</summary>
    private static string? InOtherWords(string words, KeyTable keys)
    {
        string? near = UserText.Closest(words, keys.All.Select(key => key.Leaf));
        return keys.All
            .FirstOrDefault(key => key.Leaf == near || StartsWith(key.Field) || StartsWith(key.Field.Split('.')[^1]))?.Name;

        bool StartsWith(string field) => $"{words}_".StartsWith($"{field.Replace('.', '_')}_", StringComparison.Ordinal);
    }
}
