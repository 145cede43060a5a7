using System.Net;

namespace Seco.Flight.Hil.Tests;

internal sealed class LinkLocalTests : Bench
{
    private static readonly IPAddress[] Own = [IPAddress.Loopback, IPAddress.Parse("fe80::a%7"), IPAddress.Parse("fe80::b%8")];

    // Linux numbers the interface lo as 1. The first release's agent names its own interface, here lo or end0.
    [TestCase("fe80::1", "pi@board.local", "fe80::b%end0", "fe80::1%8")]
    [TestCase("fe80::1%lo", "board", "fe80::a%lo", "fe80::1%7")]
    [TestCase("fe80::1%end0", "pi@fe80::1%lo", "fe80::b%end0", "fe80::1%1")]
    [TestCase("fe80::1", "ssh://pi@[fe80::1%9]:2222", "fe80::b", "fe80::1%9")]
    [TestCase("::1", "board", "::1", "::1")]
    [TestCase("127.0.0.1", null, null, "127.0.0.1")]
    public void The_interface_is_the_hosts_not_the_boards(string board, string? destination, string? client, string reached) =>
        Assert.That(LinkLocal.Reach(board, destination, client, Own).ToString(), Is.EqualTo(reached));

    [Test]
    public void A_link_beyond_a_jump_host_is_a_clear_error() => Assert.That(
        () => LinkLocal.Reach("fe80::1", "board", "fe80::c%end0", Own),
        Throws.TypeOf<AgentException>().With.Message.Contain("fe80::1 is link-local"));

    [Test]
    public void The_agent_names_an_interface_that_it_lacks()
    {
        var (code, output) = Execute(NativeAgent, "--bind", "fe80::1%missing0");
        Assert.That((code, output.Contains("'missing0'")), Is.EqualTo((2, true)), output);
    }
}
