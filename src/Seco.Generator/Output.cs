namespace Seco.Generator;

/// <summary>Writes files whole or not at all.</summary>
internal static class Output
{
    /// <summary>Leaves a file that is already right alone, so that nothing is rebuilt for it. Says whether it wrote.</summary>
    public static bool Write(string path, string text)
    {
        bool differs = !File.Exists(path) || File.ReadAllText(path) != text;
        if (differs)
        {
            Replace(path, draft => File.WriteAllText(draft, text));
        }

        return differs;
    }

    public static void Replace(string path, Action<string> write)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        write($"{path}.new");
        File.Move($"{path}.new", path, overwrite: true);
    }
}
