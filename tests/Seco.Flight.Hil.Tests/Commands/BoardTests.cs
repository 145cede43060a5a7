using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Seco.Flight.Hil.Tests;

/// <summary><c>make hil BOARD=...</c>, against an ssh server on loopback that has keys of its own.</summary>
internal sealed class BoardTests : Bench
{
    private static readonly string Sshd = Path.Join(Root, "build/tools/bin/sshd");

    [Test]
    public void The_ARM64_agent_is_copied_run_collected_and_removed()
    {
        int port = FreePort();
        Execute("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", InFolder("key"));
        Write("known_hosts", $"[127.0.0.1]:{port} {File.ReadAllText(InFolder("key.pub"))}");
        string client = Write(
            "client", $"Port {port}", $"IdentityFile {InFolder("key")}", "IdentitiesOnly yes", "IdentityAgent none",
            "BatchMode yes",
            $"UserKnownHostsFile {InFolder("known_hosts")}");
        string boardFolder = Directory.CreateDirectory(InFolder("board")).FullName;
        using Process server = StartServer(port, boardFolder);
        try
        {
            var (code, output) = Execute(
                "make", "hil", $"BOARD={Environment.UserName}@127.0.0.1",
                $"HIL_FLAGS=--ssh-config {client} --emulator '{Qemu}' "
                    + $"--flights 1 --lander-flights 0 --rigid-flights 0 --real-time-flights 0 --out {Folder}");
            Assert.That(code, Is.Zero, output);
        }
        finally
        {
            server.Kill();
        }

        Assert.That((string?)Summary["board"], Does.StartWith("aarch64 agent").And.EndWith("@127.0.0.1 (emulated, no board)"));
        Assert.That(((int)Summary["landed"]!, (int)Summary["twin"]!["identical"]!), Is.EqualTo((1, 1)));
        Assert.That(Directory.GetLastWriteTimeUtc(boardFolder), Is.GreaterThan(File.GetLastWriteTimeUtc(InFolder("server"))));
        Assert.That(Directory.GetFileSystemEntries(boardFolder), Is.Empty);
        Assert.That(Harness("replay", InFolder("logs/starship-lockstep-0001.jsonl")).Code, Is.Zero);
    }

    [Test]
    public void A_board_that_cannot_be_reached_is_a_clear_error()
    {
        var (code, _, error) = FlyCommand(
            1, 0, 0, "--agent", Arm64Agent, "--board", "127.0.0.1", "--ssh-config", Write("client", $"Port {FreePort()}"));
        Assert.That(code, Is.EqualTo(1));
        Assert.That(error, Does.Contain("cannot start the agent on 127.0.0.1").And.Contain("Connection refused"));
    }

    [Test]
    public void The_boards_name_stays_text()
    {
        string touch = $"touch {InFolder("ran")}";
        var (code, output) = Execute("make", "hil", $"BOARD=\"; {touch}; `{touch}` $(shell {touch})", $"HIL_FLAGS=--out {Folder}");
        Assert.That(code, Is.Not.Zero);
        Assert.That(output, Does.Contain("must be user@host"));
        Assert.That(InFolder("ran"), Does.Not.Exist);
    }

    private static string[] Unpacked(string name) => Path.Join(Root, "build/tools/sshd") is var folder && Directory.Exists(folder)
        ? Directory.GetFiles(folder, name, SearchOption.AllDirectories)
        : [];

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private Process StartServer(int port, string boardFolder)
    {
        string[] settings =
        [
            $"ListenAddress 127.0.0.1:{port}", $"HostKey {InFolder("key")}", $"AuthorizedKeysFile {InFolder("key.pub")}",
            "AuthenticationMethods publickey", "StrictModes no", "PidFile none", $"SetEnv TMPDIR={boardFolder}",
            // Later versions run helpers, which an unpacked server would look for where they would have been installed.
            .. Unpacked("sshd-session").Select(path => $"SshdSessionPath {path}"),
            .. Unpacked("sshd-auth").Select(path => $"SshdAuthPath {path}"),
        ];
        var start = new ProcessStartInfo(
            File.ResolveLinkTarget(Sshd, returnFinalTarget: true)?.FullName ?? Sshd, ["-D", "-e", "-f", Write("server", settings)])
        {
            RedirectStandardError = true,
        };
        if (Environment.IsPrivilegedProcess)
        {
            // As root, sshd needs the empty folder and the user that installing it would make. The user exists for it alone.
            Directory.CreateDirectory("/run/sshd");
            start.Environment["LD_PRELOAD"] = Unpacked("libnss_wrapper.so").FirstOrDefault();
            start.Environment["NSS_WRAPPER_PASSWD"] =
                Write("passwd", $"root:x:0:0::{Folder}:/bin/sh", "sshd:x:65534:65534::/run/sshd:/bin/false");
            start.Environment["NSS_WRAPPER_GROUP"] = "/etc/group";
        }

        Process server = Process.Start(start)!;
        Assert.That(server.StandardError.ReadLine(), Does.StartWith("Server listening"));
        return server;
    }
}
