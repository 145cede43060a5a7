using System.IO.Ports;

namespace Seco.Flight.Hil;

/// <summary>
/// Frames in SLIP over a serial port, with 8 data bits, no parity and one stop bit. Once a line has hung up, the port's
/// blocking calls may never return, whatever their time-outs, so every wait here has a bound of its own.
/// </summary>
internal sealed class SerialTransport : ITransport
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly SerialPort _port;
    private readonly Slip _slip = new();
    private readonly Queue<byte[]> _packets = [];
    private readonly byte[] _buffer = new byte[4096];
    private Task<int>? _reading;

    public SerialTransport(string device, int baud)
    {
        _port = new SerialPort(device, baud);
        _port.Open();
        _port.DiscardInBuffer();
    }

    public void Send(byte[] packet) => Use(() => _port.BaseStream.WriteAsync(Slip.Encode(packet)).AsTask().Wait(LongestWait));

    public byte[]? Receive(TimeSpan patience)
    {
        if (_packets.Count == 0)
        {
            Use(() => Read(patience));
        }

        return _packets.TryDequeue(out byte[]? packet) ? packet : null;
    }

    public void Dispose() => Task.WaitAny([Task.Run(_port.Dispose)], LongestWait);

    private void Read(TimeSpan patience)
    {
        _reading ??= _port.BaseStream.ReadAsync(_buffer).AsTask();
        if (!_reading.Wait(patience))
        {
            return;
        }

        foreach (byte item in _buffer.AsSpan(0, _reading.Result))
        {
            if (_slip.Decode(item) is { } packet)
            {
                _packets.Enqueue(packet);
            }
        }

        _reading = null;
    }

    private void Use(Action transfer)
    {
        try
        {
            transfer();
        }
        catch (Exception error) when (error is AggregateException or IOException or InvalidOperationException)
        {
            throw new AgentException($"the serial line {_port.PortName} hung up");
        }
    }
}
