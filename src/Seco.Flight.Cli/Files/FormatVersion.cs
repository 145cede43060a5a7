namespace Seco.Flight.Cli;

/// <summary>The version of the stored formats. It rises only when an older reader would misread a file.</summary>
internal static class FormatVersion
{
    public const string Key = "format_version";

    public const int Current = 1;

    /// <summary>Refuses any other version. A file that states none is read as this one.</summary>
    public static void Check(Entry? stated)
    {
        if (stated is { Content: not (double)Current })
        {
            throw stated.Refuse($"must be the number {Current}, the only version that this seco reads");
        }
    }
}
