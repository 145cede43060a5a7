using Fastenshtein;

namespace Seco.Flight.Cli;

/// <summary>Handles text that came from a user and goes back into a message or a comment.</summary>
internal static class UserText
{
    private const int LongestQuote = 80;

    public static string Shorten(string text) => text.Length <= LongestQuote ? text : text[..LongestQuote] + "...";

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    /// <summary>Removes line breaks and escape codes, which would end a comment or drive the terminal.</summary>
    public static string OneLine(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    /// <summary>The candidate that is fewest edits away, unless even that is too far for a slip.</summary>
    public static string? Closest(string text, IEnumerable<string> candidates)
    {
        var typed = new Levenshtein(Shorten(text));
        return candidates
            .Where(candidate => typed.DistanceFrom(candidate) <= Math.Max(2, candidate.Length / 3))
            .MinBy(typed.DistanceFrom);
    }

    /// <summary>The end of a message about an unknown name, which offers <paramref name="suggestion"/> if there is one.</summary>
    public static string Offer(string? suggestion) => suggestion is null ? "" : $"; did you mean {suggestion}?";
}
