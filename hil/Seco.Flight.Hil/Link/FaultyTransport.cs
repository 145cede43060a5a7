namespace Seco.Flight.Hil;

/// <summary>Loses, repeats, reorders, truncates or corrupts a share of the packets in each direction.</summary>
internal sealed class FaultyTransport(ITransport inner, double share, int seed) : ITransport
{
    private readonly Direction _outward = new(share, new Random(seed));
    private readonly Direction _inward = new(share, new Random(~seed));
    private readonly Queue<byte[]> _arrived = [];

    public void Send(byte[] packet) => Array.ForEach(_outward.Pass(packet), inner.Send);

    public byte[]? Receive(TimeSpan patience)
    {
        if (_arrived.Count == 0 && inner.Receive(patience) is { } packet)
        {
            Array.ForEach(_inward.Pass(packet), _arrived.Enqueue);
        }

        return _arrived.TryDequeue(out byte[]? next) ? next : null;
    }

    public void Dispose() => inner.Dispose();

    private sealed class Direction(double share, Random random)
    {
        /// <summary>A packet that is waiting to be overtaken.</summary>
        private byte[][] _held = [];

        public byte[][] Pass(byte[] packet)
        {
            byte[][] overtaken = _held;
            _held = [];
            return [.. random.NextDouble() < share ? Spoil(packet) : [packet], .. overtaken];
        }

        private byte[][] Spoil(byte[] packet)
        {
            switch (random.Next(5))
            {
                case 0:
                    return [];
                case 1:
                    return [packet, packet];
                case 2:
                    _held = [packet];
                    return [];
                case 3:
                    return [packet[..random.Next(1, packet.Length)]];
                default:
                    byte[] corrupt = [.. packet];
                    corrupt[random.Next(packet.Length)] ^= (byte)(1 << random.Next(8));
                    return [corrupt];
            }
        }
    }
}
