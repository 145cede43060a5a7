using System.Net;
using System.Net.Sockets;

namespace Seco.Flight.Hil;

/// <summary>A frame to a datagram. The socket is connected, so the kernel drops what others send.</summary>
internal sealed class UdpTransport : ITransport
{
    private readonly Socket _socket;
    private readonly byte[] _buffer = new byte[Frame.MaxBytes + 1];

    public UdpTransport(IPEndPoint agent)
    {
        _socket = new Socket(agent.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        _socket.Connect(agent);
        IsLocal = IPAddress.IsLoopback(agent.Address) || agent.Address.Equals(((IPEndPoint)_socket.LocalEndPoint!).Address);
    }

    /// <summary>Whether the agent's address is one of this machine's own.</summary>
    public bool IsLocal { get; }

    // Errors here and below are the network's reports of lost packets. The link gives up if they last.
    public void Send(byte[] packet) => _socket.Send(packet, SocketFlags.None, out _);

    public byte[]? Receive(TimeSpan patience) =>
        _socket.Poll(patience, SelectMode.SelectRead) && _socket.Receive(_buffer, SocketFlags.None, out _) is > 0 and int length
            ? _buffer[..length]
            : null;

    public void Dispose() => _socket.Dispose();
}
