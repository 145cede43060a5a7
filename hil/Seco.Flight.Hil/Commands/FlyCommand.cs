using System.CommandLine;

namespace Seco.Flight.Hil;

internal sealed class FlyCommand : AgentCommand
{
    private const int MostFlights = 100_000, UsualRigidFlights = 50;

    private readonly Option<double> _flights, _landerFlights, _rigidFlights, _realTimeFlights, _twinFlights;
    private readonly Option<double> _logs, _seed, _replanPeriod, _slice;
    private readonly Option<string> _series, _twin, _twinEmulator;

    public FlyCommand() : base("fly", "Fly dispersed landings.")
    {
        var usual = new FlightSettings();
        _flights = AddNumber(
            "--flights", "Starship flights in lockstep, each also flown without replanning and open loop.", 500, 0,
                MostFlights);
        _landerFlights = AddNumber("--lander-flights", "Lander flights, each also flown open loop.", 50, 0, MostFlights);
        _rigidFlights = AddNumber(
            "--rigid-flights", $"Flights in each series on MuJoCo. Default: {UsualRigidFlights}, or --flights if that is fewer.",
            null, 0, MostFlights);
        _realTimeFlights = AddNumber("--real-time-flights", "Starship flights in real time.", 3, 0, MostFlights);
        _series = AddText("--series", "NAME", "Fly only the series of this name.");
        _series.AcceptOnlyFromAmong([Vehicle.Starship.Name, Vehicle.Lander.Name, .. Rocket.Series.Select(series => series.Name)]);
        _seed = AddNumber("--seed", "Chooses the dispersions.", usual.Seed, 0, int.MaxValue);
        _replanPeriod =
            AddNumber("--replan-period", "Seconds between replans; 0 for none.", usual.ReplanPeriod, 0, 1000, whole: false);
        _slice = AddNumber(
            "--slice", $"Solver iterations in one cycle. Default: {usual.SliceIterations}, or fewer if a board measures slow.",
            null, 1, 1_000_000);
        _logs = AddNumber("--logs", "Log this many flights of each kind, besides the failures.", 3, 0, MostFlights);
        _twin = AddText("--twin", "FILE", "Fly the first flights again with this agent, on this host, and compare the bits.");
        _twinEmulator = AddText("--twin-emulator", "COMMAND", "Run the twin under this command.");
        _twinFlights = AddNumber("--twin-flights", "How many of each series.", 1, 0, MostFlights);
    }

    protected override Func<Run, Summary> Prepare(ParseResult parsed)
    {
        int Count(Option<double> option) => (int)parsed.GetValue(option);

        RequireWith(parsed, _twin, _twinEmulator, _twinFlights);
        AgentSetup? twin = parsed.GetValue(_twin) is null ? null : Launch(parsed, _twin, _twinEmulator);
        TextWriter notices = parsed.InvocationConfiguration.Error;
        var settings = new FlightSettings(Count(_seed), parsed.GetValue(_replanPeriod));
        int rigid = IsGiven(parsed, _rigidFlights) ? Count(_rigidFlights) : Math.Min(Count(_flights), UsualRigidFlights);
        if (rigid > 0)
        {
            RigidBody.RequireLibrary(_rigidFlights.Name);
        }

        (Vehicle Vehicle, FlightMode Mode, int Count)[] schedule =
        [
            (Vehicle.Starship, FlightMode.Lockstep, Count(_flights)),
            (Vehicle.Lander, FlightMode.Lockstep, Count(_landerFlights)),
            .. Rocket.Series.Select(series => ((Vehicle)series, FlightMode.Lockstep, rigid)),
            (Vehicle.Starship, FlightMode.NoReplan, Count(_flights)),
            .. Rocket.Series.Where(series => series.NeedsReplans).Select(series => ((Vehicle)series, FlightMode.NoReplan, rigid)),
            (Vehicle.Starship, FlightMode.OpenLoop, Count(_flights)),
            (Vehicle.Lander, FlightMode.OpenLoop, Count(_landerFlights)),
            (Vehicle.Starship, FlightMode.RealTime, Count(_realTimeFlights)),
        ];
        schedule = [.. schedule.Where(series => series.Vehicle.Name == (parsed.GetValue(_series) ?? series.Vehicle.Name))];

        double Seconds(bool paced) => schedule
            .Where(series => series.Mode == FlightMode.RealTime == paced)
            .Sum(series => series.Count * series.Vehicle.TypicalDuration);

        return run =>
        {
            List<(Flight Again, string Digest)> repeats = [];
            TwinSummary? comparison = null;
            Summary summary = run.Conduct(() =>
            {
                if (schedule.Any(series => series.Count > 0 && !run.Agent.Flies(series.Vehicle)))
                {
                    notices.WriteLine("This agent is from a release that has no rigid vehicles, so they are left out.");
                }

                schedule = [.. schedule.Where(series => series.Count > 0 && run.Agent.Flies(series.Vehicle))];
                int slice =
                    IsGiven(parsed, _slice) ? Count(_slice) : SliceFor(run.Agent, schedule.Select(series => series.Vehicle), notices);
                settings = settings with { SliceIterations = slice };
                var progress = new Progress(notices, TimeProvider.System, Seconds(paced: false), Seconds(paced: true));
                foreach (var (vehicle, mode, count) in schedule)
                {
                    notices.WriteLine($"Flying {vehicle.Name}, {ReportText.Words(mode)}: {count}");
                    for (int number = 1; number <= count; number++)
                    {
                        FlightResult result = run.Fly(new Flight(vehicle, mode, number, settings), log: number <= Count(_logs));
                        progress.Advance($"{number} of {count}", vehicle.TypicalDuration, paced: mode == FlightMode.RealTime);
                        if (mode == FlightMode.Lockstep && number <= Count(_twinFlights))
                        {
                            repeats.Add((new Flight(vehicle, mode, number, settings), result.Digest));
                        }
                    }
                }

                comparison = twin is null || repeats.Count == 0 ? null : Compare(twin, repeats);
            });
            return summary with { Settings = settings, Twin = comparison };
        };
    }

    /// <summary>Only a board is measured. The slice decides a flight's bits, which elsewhere should repeat.</summary>
    private static int SliceFor(Agent agent, IEnumerable<Vehicle> vehicles, TextWriter notices)
    {
        if (agent.Kind != MachineKind.Board || !vehicles.Any())
        {
            return new FlightSettings().SliceIterations;
        }

        int slice = SliceSize.Measure(
            vehicles.Distinct(), request => SolveRecord.Decode(agent.Link.Ask(MessageType.Solve, request.Encode())));
        notices.WriteLine($"Measured on the board: a slice of {slice} iterations. To repeat this run, give --slice {slice}.");
        return slice;
    }

    private static TwinSummary Compare(AgentSetup setup, List<(Flight Again, string Digest)> repeats)
    {
        using var twin = new Agent(setup);
        repeats.RemoveAll(repeat => !twin.Flies(repeat.Again.Vehicle));
        repeats.ForEach(repeat => repeat.Again.Fly(twin.Link));
        return new TwinSummary(twin.Description, repeats.Count, repeats.Count(repeat => repeat.Again.Digest == repeat.Digest));
    }
}
