using System.Text;

namespace Seco.Flight.Cli;

/// <summary>A text file as read, with line feeds for line ends. All input is decoded here.</summary>
internal sealed record InputFile(string Name, string Text)
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    /// <summary>What a byte that is not valid in the file's encoding reads as.</summary>
    public const char Undecodable = '\uFFFD';

    private const int MaxBytes = 1 << 20;

    /// <summary>Reads a whole file, or standard input, giving up as soon as it passes the size limit.</summary>
    public static InputFile Read(string path, Stream standardInput)
    {
        using Stream? file = path == StandardInput ? null : Open(path);
        string name = file is null ? "<stdin>" : path;
        byte[] bytes = new byte[MaxBytes + 1];
        int length = (file ?? standardInput).ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        if (length > MaxBytes)
        {
            throw new BadInputException(name, "the file is larger than the limit of 1 MiB");
        }

        using var reader = Decode(new MemoryStream(bytes, 0, length));
        string text = reader.ReadToEnd().Replace("\r\n", "\n").Replace('\r', '\n').Trim('\uFEFF', '\u001A');
        RequireText(name, text);
        return new InputFile(name, text);
    }

    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(path, Directory.Exists(path) ? "this is a folder, not a file" : "there is no such file");
        }

        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
    }

    /// <summary>
    /// Reads a seekable stream from its start as UTF-8, or as the UTF-16 or UTF-32 that its first bytes show.
    /// Legacy code pages agree with UTF-8 on everything that keys and numbers are made of.
    /// </summary>
    public static StreamReader Decode(Stream stream)
    {
        stream.Position = 0;
        (int first, int second) = (stream.ReadByte(), stream.ReadByte());
        stream.Position = 0;
        Encoding unmarked = (first, second) switch
        {
            ( > 0, 0) => Encoding.Unicode,
            (0, > 0) => Encoding.BigEndianUnicode,
            _ => Encoding.UTF8,
        };
        return new StreamReader(stream, unmarked, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
    }

    public static void RequireText(string name, string text)
    {
        if (text.Contains('\0'))
        {
            throw new BadInputException(name, "this is not a text file; save it as plain text");
        }
    }
}
