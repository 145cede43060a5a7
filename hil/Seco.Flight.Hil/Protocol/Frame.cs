using System.IO.Hashing;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Seco.Flight.Hil;

internal enum FrameVerdict { Whole, Truncated, Corrupt }

/// <summary>A frame as docs/hil-protocol.md defines it.</summary>
/// <param name="Type">A <see cref="MessageType"/>.</param>
/// <param name="Sequence">Counts the sender's frames.</param>
/// <param name="Request">Counts the harness's requests; a reply echoes it.</param>
/// <param name="Payload">The message.</param>
/// <param name="Version">The sender's version of the protocol.</param>
internal sealed record Frame(MessageType Type, uint Sequence, uint Request, byte[] Payload, byte Version = Frame.CurrentVersion)
{
    public const byte CurrentVersion = 1;
    public const int MaxBytes = 1400;

    private const int HeaderBytes = 16;
    private const int Overhead = HeaderBytes + sizeof(uint);

    private static ReadOnlySpan<byte> Magic => "SH"u8;

    public static FrameVerdict Decode(ReadOnlySpan<byte> bytes, out Frame? frame)
    {
        frame = null;
        if (bytes.Length < Overhead)
        {
            return FrameVerdict.Truncated;
        }

        int length = Overhead + ReadUInt16LittleEndian(bytes[4..]);
        if (!bytes.StartsWith(Magic) || length > MaxBytes || bytes.Length > length)
        {
            return FrameVerdict.Corrupt;
        }

        if (bytes.Length < length)
        {
            return FrameVerdict.Truncated;
        }

        if (Crc32.HashToUInt32(bytes[..^4]) != ReadUInt32LittleEndian(bytes[^4..]))
        {
            return FrameVerdict.Corrupt;
        }

        frame = new Frame(
            (MessageType)bytes[3], ReadUInt32LittleEndian(bytes[8..]), ReadUInt32LittleEndian(bytes[12..]),
            bytes[HeaderBytes..^4].ToArray(), bytes[2]);
        return FrameVerdict.Whole;
    }

    public byte[] Encode()
    {
        byte[] bytes = new byte[Overhead + Payload.Length];
        Magic.CopyTo(bytes);
        (bytes[2], bytes[3]) = (Version, (byte)Type);
        WriteUInt16LittleEndian(bytes.AsSpan(4), (ushort)Payload.Length);
        WriteUInt32LittleEndian(bytes.AsSpan(8), Sequence);
        WriteUInt32LittleEndian(bytes.AsSpan(12), Request);
        Payload.CopyTo(bytes, HeaderBytes);
        WriteUInt32LittleEndian(bytes.AsSpan(^4), Crc32.HashToUInt32(bytes.AsSpan(..^4)));
        return bytes;
    }
}
