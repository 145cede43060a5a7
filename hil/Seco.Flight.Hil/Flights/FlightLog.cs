using System.Text.Json;

namespace Seco.Flight.Hil;

/// <summary>
/// A flight as JSON Lines: a header, its cycles and commands, its solves, and an end. Each line is <c>{"kind": {...}}</c>.
/// </summary>
internal static class FlightLog
{
    private const int LargestMebibytes = 64;

    public static string NameOf(Flight flight) => $"{flight.Vehicle.Name}-{Json.NameOf(flight.Mode)}-{flight.Number:D4}.jsonl";

    /// <param name="path">Replaced whole or not at all.</param>
    /// <param name="flight">As far as it got.</param>
    /// <param name="board">What flew it.</param>
    /// <param name="error">Why it was cut short, if it was.</param>
    public static void Write(string path, Flight flight, string board, string? error) => OutputFile.Replace(
        path,
        writer =>
        {
            void Line(object record) => writer.WriteLine(JsonSerializer.Serialize(record, Json.Compact));

            Line(new
            {
                Header = new
                {
                    Json.FormatVersion,
                    Board = board,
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

    /// <summary>Reads a log's solves. Kinds of line and members that it does not know are passed over.</summary>
    public static List<SolveRecord> ReadSolves(string path)
    {
        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek || file.Length > LargestMebibytes << 20)
        {
            throw new BadInputException(path, $"a log must be an ordinary file of at most {LargestMebibytes} MiB");
        }

        using StreamReader reader = InputFile.Decode(file);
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

            ended |= entry.End is not null;
        }

        return ended ? solves : throw new BadInputException(path, "the log has been cut short: it has no end line");
    }

    private static SolveRecord Checked(string origin, SolveRecord solve)
    {
        SolveRequest request = solve.Request;
        (string Field, string Cause)? fault =
            !Vehicle.All.Any(vehicle => vehicle.Id == request.Vehicle) ? ("vehicle", "must be 1 or 2")
            : request.Now.State.Length != Moment.States ? ("now.state", $"must hold {Moment.States} numbers")
            : request.Now.Controls.Length != Moment.ControlCount ? ("now.controls", $"must hold {Moment.ControlCount} numbers")
            : null;
        return fault is var (field, cause) ? throw new BadInputException(origin, $"solve.request.{field}", cause) : solve;
    }

    private sealed record Header(int FormatVersion);

    private sealed record Entry(Header? Header = null, SolveRecord? Solve = null, JsonElement? End = null);
}
