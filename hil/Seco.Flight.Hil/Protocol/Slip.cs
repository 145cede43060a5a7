namespace Seco.Flight.Hil;

/// <summary>SLIP (RFC 1055), which marks where frames end on a serial line. An instance decodes one stream.</summary>
internal sealed class Slip
{
    private const byte End = 0xC0;
    private const byte Escape = 0xDB;
    private const byte EscapedEnd = 0xDC;
    private const byte EscapedEscape = 0xDD;

    private readonly List<byte> _packet = [];
    private bool _escaped;

    public static byte[] Encode(byte[] packet) =>
    [
        End,
        .. packet.SelectMany<byte, byte>(item => item switch
        {
            End => [Escape, EscapedEnd],
            Escape => [Escape, EscapedEscape],
            _ => [item],
        }),
        End,
    ];

    /// <summary>Takes one byte, and returns the packet that it completes, if any.</summary>
    public byte[]? Decode(byte item)
    {
        bool escaped = _escaped;
        _escaped = item == Escape;
        if (item == End)
        {
            byte[]? packet = _packet.Count > 0 ? [.. _packet] : null;
            _packet.Clear();
            return packet;
        }

        // One byte past the limit is enough for an overlong packet to fail as a frame.
        if (!_escaped && _packet.Count <= Frame.MaxBytes)
        {
            _packet.Add(escaped && item == EscapedEnd ? End : escaped && item == EscapedEscape ? Escape : item);
        }

        return null;
    }
}
