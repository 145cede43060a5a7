using System.IO.Ports;

namespace Seco.Flight.Hil;

/// <summary>Frames in SLIP over a serial port, with 8 data bits, no parity and one stop bit.</summary>
internal sealed class SerialTransport : ITransport
{
    private readonly SerialPort _port;
    private readonly Slip _slip = new();
    private readonly Queue<byte[]> _packets = [];
    private readonly byte[] _buffer = new byte[4096];

    public SerialTransport(string device, int baud)
    {
        _port = new SerialPort(device, baud) { WriteTimeout = 1000 };
        _port.Open();
        _port.DiscardInBuffer();
    }

    public void Send(byte[] packet) => Use(() =>
    {
        byte[] line = Slip.Encode(packet);
        _port.Write(line, 0, line.Length);
    });

    public byte[]? Receive(TimeSpan patience)
    {
        if (_packets.Count == 0)
        {
            Use(() => Read(patience));
        }

        return _packets.TryDequeue(out byte[]? packet) ? packet : null;
    }

    public void Dispose() => _port.Dispose();

    private void Read(TimeSpan patience)
    {
        _port.ReadTimeout = Math.Max(1, (int)patience.TotalMilliseconds);
        foreach (byte item in _buffer.AsSpan(0, _port.Read(_buffer, 0, _buffer.Length)))
        {
            if (_slip.Decode(item) is { } packet)
            {
                _packets.Enqueue(packet);
            }
        }
    }

    private void Use(Action transfer)
    {
        try
        {
            transfer();
        }
        catch (TimeoutException)
        {
            // Silence is for the link to judge.
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or OperationCanceledException)
        {
            throw new AgentException($"the serial line {_port.PortName} hung up: {error.Message}");
        }
    }
}
