using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using System.Formats.Tar;

namespace Seco.Flight.Hil;

/// <summary>
/// An agent that the harness started, here or over ssh. It exits when its input closes, so it never outlives the harness.
/// </summary>
internal sealed class AgentProcess : IDisposable
{
    private const string Library = "libseco.so.1";
    private const string Greeting = "listening ";
    private const string ClientLine = "ssh client ";
    private const int KeptComplaints = 10;

    /// <summary>Long enough to type a password and to copy the files over a slow link.</summary>
    private static readonly TimeSpan StartPatience = TimeSpan.FromMinutes(2);

    private readonly Process _process;
    private readonly ConcurrentQueue<string> _complaints = [];

    public AgentProcess(AgentSetup setup)
    {
        string program = Path.GetFullPath(setup.Program!);
        string[] arguments = ["--follow-stdin", .. setup.Arguments];
        byte[] input = setup.Board is null ? [] : Archive(program);
        _process =
            Start(setup.Board is null ? [.. setup.Emulator, program, .. arguments] : OverSsh(setup, input.Length, arguments));
        _process.ErrorDataReceived += (_, line) => Remember(line.Data);
        _process.BeginErrorReadLine();

        Task<string?> greeting = Task.Run(() => Greet(input));
        string? location = greeting.Wait(StartPatience) ? greeting.Result : null;
        if (location is null)
        {
            string cause = _process.WaitForExit(TimeSpan.FromSeconds(5)) ? Obituary()! : "it did not say where it listens";
            Dispose();
            throw new AgentException($"cannot start the agent{(setup.Board is null ? "" : $" on {setup.Board}")}: {cause}");
        }

        Location = location.Split(' ');
    }

    /// <summary><c>udp</c>, an address and a port; or <c>serial</c> and a device.</summary>
    public string[] Location { get; }

    /// <summary>The address from which the board saw ssh come.</summary>
    public string? SshClient { get; private set; }

    public int Id => _process.Id;

    /// <summary>How the process ended and what it last said, or null while it runs.</summary>
    public string? Obituary()
    {
        if (!_process.HasExited)
        {
            return null;
        }

        // Only this overload waits for the last of its output, which a process that it left behind could hold up.
        Task.Run(_process.WaitForExit).Wait(TimeSpan.FromSeconds(1));
        return string.Join("; ", [$"the agent's process ended with status {_process.ExitCode}", .. _complaints]);
    }

    public void Dispose()
    {
        try
        {
            _process.StandardInput.Close();
        }
        catch (IOException)
        {
            // It has gone already.
        }

        if (!_process.WaitForExit(TimeSpan.FromSeconds(5)))
        {
            _process.Kill();
        }

        _process.Dispose();
    }

    private static Process Start(string[] command)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new AgentException($"cannot run {command[0]}: {new Win32Exception(error.NativeErrorCode).Message}");
        }
    }

    private static byte[] Archive(string program)
    {
        using var bytes = new MemoryStream();
        using (var archive = new TarWriter(bytes, TarEntryFormat.Ustar))
        {
            // The first release's agent needs the library that lies beside it.
            (string Name, string Path)[] files =
                [("seco-agent", program), (Library, Path.Join(Path.GetDirectoryName(program), Library))];
            foreach (var (name, path) in files.Where(file => File.Exists(file.Path)))
            {
                using FileStream content = File.OpenRead(path);
                archive.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name)
                {
                    DataStream = content,
                    Mode = UnixFileMode.UserRead | UnixFileMode.UserExecute,
                });
            }
        }

        return bytes.ToArray();
    }

    /// <summary>
    /// One connection unpacks, runs and cleans up. The agent listens on the address by which ssh reached the board.
    /// </summary>
    private static string[] OverSsh(AgentSetup setup, int archiveBytes, string[] arguments)
    {
        string script = $"""
            folder=$(mktemp -d) && trap 'rm -rf "$folder"' EXIT && head -c {archiveBytes} | tar -x -m -o -C "$folder" -f - &&
            set -- $SSH_CONNECTION && echo "{ClientLine}$1" &&
            {Quote(setup.Emulator)} "$folder/seco-agent" --bind "$3" {Quote(arguments)}
            """;
        string[] config = setup.SshConfig is null ? [] : ["-F", setup.SshConfig];
        return ["ssh", "-T", .. config, "--", setup.Board!, Quote("sh", "-c", script.ReplaceLineEndings(" "))];
    }

    private static string Quote(params string[] words) => string.Join(' ', words.Select(word => $"'{word.Replace("'", @"'\''")}'"));

    private string? Greet(byte[] input)
    {
        try
        {
            _process.StandardInput.BaseStream.Write(input);
            _process.StandardInput.BaseStream.Flush();
        }
        catch (IOException)
        {
            return null;
        }

        // A board's login scripts may print lines of their own first.
        while (_process.StandardOutput.ReadLine() is { } line)
        {
            if (line.StartsWith(ClientLine, StringComparison.Ordinal))
            {
                SshClient = line[ClientLine.Length..];
            }
            else if (line.StartsWith(Greeting, StringComparison.Ordinal))
            {
                return line[Greeting.Length..];
            }
        }

        return null;
    }

    private void Remember(string? complaint)
    {
        if (complaint is { Length: > 0 })
        {
            _complaints.Enqueue(complaint);
        }

        if (_complaints.Count > KeptComplaints)
        {
            _complaints.TryDequeue(out _);
        }
    }
}
