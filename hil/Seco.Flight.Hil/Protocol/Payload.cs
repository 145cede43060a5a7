namespace Seco.Flight.Hil;

/// <summary>Writes and reads the little-endian fields of messages.</summary>
internal static class Payload
{
    public static byte[] Write(Action<BinaryWriter> write)
    {
        using var writer = new BinaryWriter(new MemoryStream());
        write(writer);
        return ((MemoryStream)writer.BaseStream).ToArray();
    }

    /// <summary>Bytes after the last known field are left unread: a later agent may append fields.</summary>
    public static T Read<T>(byte[] payload, Func<BinaryReader, T> read)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(payload));
            return read(reader);
        }
        catch (EndOfStreamException)
        {
            throw new AgentException($"the agent sent a {typeof(T).Name} that ends early");
        }
    }

    public static void WriteList(this BinaryWriter writer, double[] values)
    {
        writer.Write(checked((byte)values.Length));
        Array.ForEach(values, writer.Write);
    }

    /// <summary>Whether a field of so many bytes, which a later version appended, is there.</summary>
    public static bool Has(this BinaryReader reader, int bytes) => reader.BaseStream.Position + bytes <= reader.BaseStream.Length;

    public static double[] ReadList(this BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadByte()).Select(_ => reader.ReadDouble())];
}
