namespace Seco.Flight.Cli;

/// <summary>Writes files so that a reader, a crash or a full disk finds either the old content or all of the new.</summary>
internal static class OutputFile
{
    /// <summary>
    /// Refuses, before any work is done, a path that cannot be written or that names one of <paramref name="others"/>.
    /// </summary>
    public static void Check(string option, string path, IEnumerable<string> others)
    {
        string? cause =
            path is "" or InputFile.StandardInput ? "needs the name of a file"
            : Directory.Exists(path) ? "is a folder"
            : !Directory.Exists(Path.GetDirectoryName(Resolve(path))) ? "is in a folder that does not exist"
            : others.Any(other => other != "" && Resolve(other) == Resolve(path)) ? "is another input or output of this command"
            : null;
        if (cause is not null)
        {
            throw new BadInputException(option, UserText.Quote(path), cause);
        }
    }

    /// <summary>Refuses a path that cannot be a folder.</summary>
    public static string CheckFolder(string option, string path) =>
        path == "" || File.Exists(path) ? throw new BadInputException(option, UserText.Quote(path), "must be a folder") : path;

    public static void Replace(string path, string text) => Replace(path, writer => writer.Write(text));

    /// <param name="path">The file to create or replace.</param>
    /// <param name="write">Writes the content.</param>
    /// <param name="durable">Whether to wait for the disk, which is too slow for thousands of files.</param>
    public static void Replace(string path, Action<TextWriter> write, bool durable = true)
    {
        using (FileStream? existing = File.Exists(path) ? new(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite) : null)
        {
            // Renaming over a pipe or a device would destroy it.
            if (existing is not null && (!existing.CanSeek || IsDevice(path) || IsDevice(Resolve(path))))
            {
                Write(existing, write);
                return;
            }
        }

        string target = Resolve(path);
        string temporary = Path.Join(Path.GetDirectoryName(target), $".seco-{Path.GetRandomFileName()}");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
                }

                Write(stream, write);
                stream.Flush(durable);
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
        }
    }

    private static void Write(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }

    private static bool IsDevice(string path) => Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev" or "/dev/fd";

    /// <summary>Follows a symbolic link, so that the file is replaced and the link stays.</summary>
    private static string Resolve(string path)
    {
        var file = new FileInfo(Path.GetFullPath(path));
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }
}
