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
    /// Reads a seekable stream from its start as the UTF-8, UTF-16 or UTF-32 that its first bytes show, or else as
    /// <paramref name="otherwise"/>, which is UTF-8 by default.
    /// Legacy code pages agree with UTF-8 on everything that keys and numbers are made of.
    /// </summary>
    public static StreamReader Decode(Stream stream, Encoding? otherwise = null)
    {
        stream.Position = 0;
        (int first, int second) = (stream.ReadByte(), stream.ReadByte());
        stream.Position = 0;
        Encoding unmarked = (first, second) switch
        {
            ( > 0, 0) => Encoding.Unicode,
            (0, > 0) => Encoding.BigEndianUnicode,
            _ => otherwise ?? Encoding.UTF8,
        };
        return new StreamReader(stream, unmarked, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
    }

    /// <summary>Whether a seekable stream is marked as Unicode, or is valid UTF-8 to its end.</summary>
    public static bool IsUnicode(Stream stream)
    {
        using StreamReader text = Decode(stream, new UTF8Encoding(false, throwOnInvalidBytes: true));
        char[] block = new char[1 << 16];
        try
        {
            while (text.Read(block) > 0)
            {
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    public static void RequireText(string name, string text)
    {
        if (text.Contains('\0'))
        {
            throw new BadInputException(name, "this is not a text file; save it as plain text");
        }
    }
}
