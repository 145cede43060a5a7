using System.IO.Compression;
using System.Reflection;
using System.Text.Json;

namespace Seco.Flight.Hil;

/// <summary>
/// A flight as JSON Lines: a header, its cycles and commands, its solves, and an end. Each line is <c>{"kind": {...}}</c>.
/// </summary>
internal static class FlightLog
{
    private const int LargestMebibytes = 64;

    /// <summary>The release and commit of the solver in this harness.</summary>
    public static string SecoVersion { get; } =
        typeof(Settings).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static string NameOf(Flight flight) => $"{flight.Vehicle.Name}-{Json.NameOf(flight.Mode)}-{flight.Number:D4}.jsonl";

    /// <param name="path">Replaced whole or not at all.</param>
    /// <param name="flight">As far as it got.</param>
    /// <param name="agent">What flew it. The first release's agent has another solver, so its log states no version.</param>
    /// <param name="error">Why it was cut short, if it was.</param>
    public static void Write(string path, Flight flight, Agent agent, string? error) => OutputFile.Replace(
        path,
        writer =>
        {
            void Line(object record) => writer.WriteLine(JsonSerializer.Serialize(record, Json.Compact));

            Line(new
            {
                Header = new
                {
                    Json.FormatVersion,
                    SecoVersion = agent.IsFirstRelease ? null : SecoVersion,
                    Board = agent.Description,
                    Vehicle = flight.Vehicle.Name,
                    flight.Mode,
                    flight.Seed,
                    flight.Number,
                    flight.Plant.Dispersion,
                    flight.Orders,
                    ProblemFields = flight.Vehicle.Fields,
                },
            });
            var commands = flight.Commands.ToLookup(command => command.Cycle);
            foreach (var (index, cycle) in flight.Cycles.Index())
            {
                Line(new { Cycle = cycle });
                commands[index].ToList().ForEach(command => Line(new { Command = command }));
            }

            flight.Solves.ForEach(solve => Line(new { Solve = solve }));
            Line(new { End = new { Error = error, flight.Plant.Touchdown, flight.DeadlineMisses, flight.Digest } });
        },
        durable: error is not null);

    /// <summary>
    /// Reads a log's solves, and the version that wrote it if it says. Kinds of line and members that it does not know are
    /// passed over.
    /// </summary>
    public static (string? SecoVersion, List<SolveRecord> Solves) Read(string path)
    {
        using MemoryStream contents = Contents(path);
        using StreamReader reader = InputFile.Decode(contents);
        string? version = null;
        List<SolveRecord> solves = [];
        int number = 0;
        bool ended = false;
        while (reader.ReadLine() is { } text)
        {
            string origin = $"{path}:{++number}";
            Entry entry = text.Trim() == "" ? new Entry() : Json.Parse<Entry>(origin, text);
            if (number == 1 && entry.Header?.FormatVersion != Json.FormatVersion)
            {
                throw new BadInputException(origin, "header.format_version", $"must be {Json.FormatVersion}");
            }

            if (entry.Solve is { } solve)
            {
                solves.Add(Checked(origin, solve));
            }

            version ??= entry.Header?.SecoVersion;
            ended |= entry.End is not null;
        }

        return ended ? (version, solves) : throw new BadInputException(path, "the log has been cut short: it has no end line");
    }

    private static MemoryStream Contents(string path)
    {
        using FileStream file = InputFile.Open(path);
        using Stream source = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
            ? new GZipStream(file, CompressionMode.Decompress)
            : file;
        byte[] bytes = GC.AllocateUninitializedArray<byte>((LargestMebibytes << 20) + 1);
        try
        {
            int length = file.CanSeek ? source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) : bytes.Length;
            return length < bytes.Length
                ? new MemoryStream(bytes, 0, length)
                : throw new BadInputException(path, $"a log must be an ordinary file of at most {LargestMebibytes} MiB");
        }
        catch (InvalidDataException)
        {
            throw new BadInputException(path, "the name ends in .gz, but this is not an undamaged gzip file");
        }
    }

    private static SolveRecord Checked(string origin, SolveRecord solve)
    {
        SolveRequest request = solve.Request;
        Moment? shape = Array.Find(Vehicle.All, vehicle => vehicle.Id == request.Vehicle)?.NoMoment;
        (string Field, string Cause)? fault =
            shape is null ? ("vehicle", "must be 1, 2 or 3")
            : request.Now.State.Length != shape.State.Length ? ("now.state", $"must hold {shape.State.Length} numbers")
            : request.Now.Controls.Length != shape.Controls.Length ? ("now.controls", $"must hold {shape.Controls.Length} numbers")
            : null;
        return fault is var (field, cause) ? throw new BadInputException(origin, $"solve.request.{field}", cause) : solve;
    }

    private sealed record Header(int FormatVersion, string? SecoVersion = null);

    private sealed record Entry(Header? Header = null, SolveRecord? Solve = null, JsonElement? End = null);
}
