using System.Text;

namespace Seco.Flight.Cli.Tests;

/// <summary>The ways in which editors and spreadsheets save the same text.</summary>
internal static class SavedForms
{
    private static readonly Dictionary<string, Func<string, byte[]>> Forms = new()
    {
        ["UTF-8 with a mark"] = text => Encoding.UTF8.GetBytes('\uFEFF' + text),
        ["UTF-16LE with a mark"] = text => Encoding.Unicode.GetBytes('\uFEFF' + text),
        ["UTF-16BE with a mark"] = text => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        ["UTF-16LE"] = Encoding.Unicode.GetBytes,
        ["UTF-16BE"] = Encoding.BigEndianUnicode.GetBytes,
        ["UTF-32 with a mark"] = text => Encoding.UTF32.GetBytes('\uFEFF' + text),
        ["Latin-1"] = Encoding.Latin1.GetBytes,
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
        ["no last line end"] = text => Encoding.UTF8.GetBytes(text.TrimEnd('\n')),
        ["DOS end of file"] = text => Encoding.UTF8.GetBytes(text + '\u001A'),
    };

    public static IEnumerable<string> Names => Forms.Keys;

    public static byte[] Save(string form, string text) => Forms[form](text);
}
