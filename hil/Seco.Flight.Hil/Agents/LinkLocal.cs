using System.Net;
using System.Net.NetworkInformation;

namespace Seco.Flight.Hil;

/// <summary>A link-local IPv6 address means nothing without an interface, and each machine has its own names for those.</summary>
internal static class LinkLocal
{
    /// <summary>This machine's addresses. A link-local one has its interface's number as its scope.</summary>
    public static IEnumerable<IPAddress> OwnAddresses => NetworkInterface.GetAllNetworkInterfaces()
        .SelectMany(adapter => adapter.GetIPProperties().UnicastAddresses, (_, unicast) => unicast.Address);

    /// <summary>A board's address as this machine must write it.</summary>
    /// <param name="address">As the board wrote it.</param>
    /// <param name="destination">What ssh was given, which may name the interface.</param>
    /// <param name="client">The address from which the board saw ssh come. Otherwise its interface is the one.</param>
    /// <param name="own">This machine's addresses.</param>
    public static IPAddress Reach(string address, string? destination, string? client, IEnumerable<IPAddress> own)
    {
        IPAddress board = Unscoped(address) ?? throw new AgentException($"the agent listens on {UserText.Quote(address)}");
        if (!board.IsIPv6LinkLocal)
        {
            return board;
        }

        string? zone = destination?.Split('%') is [_, var rest] ? rest.Split(']')[0] : null;
        board.ScopeId = IPAddress.TryParse($"{board}%{zone}", out IPAddress? named) && named.ScopeId != 0
            ? named.ScopeId
            : own.FirstOrDefault(mine => mine.IsIPv6LinkLocal && new IPAddress(mine.GetAddressBytes()).Equals(Unscoped(client)))
                ?.ScopeId
                ?? throw new AgentException(
                    $"the board's address {board} is link-local, and ssh did not reach it from an interface of this machine");
        return board;
    }

    private static IPAddress? Unscoped(string? text) =>
        IPAddress.TryParse(text?.Split('%')[0], out IPAddress? parsed) ? parsed : null;
}
