namespace Seco.Flight.Hil;

/// <summary>Carries packets to and from the agent, with no promise that they arrive.</summary>
internal interface ITransport : IDisposable
{
    void Send(byte[] packet);

    /// <summary>The next packet, or null if none has come. It may return before <paramref name="patience"/> is over.</summary>
    byte[]? Receive(TimeSpan patience);
}
