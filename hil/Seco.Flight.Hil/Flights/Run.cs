namespace Seco.Flight.Hil;

/// <summary>Gathers what one agent does into a summary, and writes its flights' logs.</summary>
/// <param name="agent">Who flies.</param>
/// <param name="folder">Where the report and logs go.</param>
internal sealed class Run(Agent agent, string folder)
{
    private const int DrawnTrajectories = 25;
    private const int PointsPerTrajectory = 60;

    private readonly LatencyRecorder _wakeUp = new(), _control = new(), _lookAhead = new(), _roundTrip = new();
    private readonly LatencyRecorder _coldSolve = new(), _replan = new(), _landerColdSolve = new(), _landerReplan = new();
    private readonly LatencyRecorder _rocketColdSolve = new(), _rocketReplan = new();
    private readonly List<Series> _series = [];
    private int _deadlineMisses;
    private int _realTimeCycles;

    public Agent Agent => agent;

    /// <summary>
    /// Flies and records a flight. It is logged if that is asked for, if it should have landed and did not, or if the agent
    /// fails.
    /// </summary>
    public FlightResult Fly(Flight flight, bool log)
    {
        try
        {
            flight.Fly(agent.Link);
        }
        catch (AgentException failure)
        {
            string path = Path.Join(folder, WriteLog(flight, failure.Message));
            throw new AgentException($"{failure.Message} at {flight.Plant.Time:F2} s of a flight, whose log is {path}");
        }

        Touchdown touchdown = flight.Plant.Touchdown;
        log |= !touchdown.Landed && Series.ShouldLand(flight.Mode);
        int plans = flight.Solves.Count(solve => solve.Outcome.HasNewPlan);
        var result = new FlightResult(
            flight.Number, touchdown, plans, flight.Solves.Count - plans, flight.Digest, log ? WriteLog(flight, null) : null,
            flight.BurntKg, flight.Solves.Find(solve => solve.Outcome.HasNewPlan)?.Outcome.Propellant);
        Series series = SeriesOf(flight);
        series.Results.Add(result);
        if (series.Trajectories.Count < DrawnTrajectories)
        {
            int stride = 1 + (flight.Track.Count / PointsPerTrajectory);
            var points = flight.Track.Where((_, index) => (flight.Track.Count - 1 - index) % stride == 0 || index == 0);
            series.Trajectories.Add([.. points.Select(point => Array.ConvertAll(point, value => Math.Round(value, 2)))]);
        }

        Time(flight);
        return result;
    }

    /// <summary>A request that the library refused took no solving, and is left out.</summary>
    public void Time(SolveRecord solve)
    {
        var (cold, replan) = solve.Request.Vehicle == Vehicle.Starship.Id ? (_coldSolve, _replan)
            : solve.Request.Vehicle == Vehicle.Lander.Id ? (_landerColdSolve, _landerReplan)
            : (_rocketColdSolve, _rocketReplan);
        if (solve.Outcome.Status != Status.Unsolved)
        {
            (solve.Request.Replan ? replan : cold).Record(solve.DurationNs);
        }
    }

    /// <summary>Does the work and summarizes it, as far as it got if the agent fails.</summary>
    public Summary Conduct(Action work)
    {
        AgentStatus? last = null;
        string? error = null;
        try
        {
            work();
            last = agent.AskStatus();
        }
        catch (AgentException failure)
        {
            error = UserText.OneLine(failure.Message);
        }

        return new Summary
        {
            Board = agent.Description,
            Error = error,
            DeadlineMisses = _deadlineMisses,
            RealTimeCycles = _realTimeCycles,
            Machine = MachineSummary.Of(agent.Kind, agent.FirstStatus, last),
            Link = new LinkSummary(agent.Medium, agent.Link.Resent, agent.Link.Counts, last?.Counts, last?.Count("foreign")),
            Latency = new()
            {
                ["wake_up"] = _wakeUp.Summarize(),
                ["cold_solve"] = _coldSolve.Summarize(),
                ["replan"] = _replan.Summarize(),
                ["control"] = _control.Summarize(),
                ["look_ahead"] = _lookAhead.Summarize(),
                ["round_trip"] = _roundTrip.Summarize(),
                ["lander_cold_solve"] = _landerColdSolve.Summarize(),
                ["lander_replan"] = _landerReplan.Summarize(),
                ["rocket_cold_solve"] = _rocketColdSolve.Summarize(),
                ["rocket_replan"] = _rocketReplan.Summarize(),
            },
            Series = [.. _series.Select(series => series.Beside(_series))],
        };
    }

    private void Time(Flight flight)
    {
        // The other flights repeat these ones' first solves.
        if (Series.ShouldLand(flight.Mode))
        {
            flight.Solves.ForEach(Time);
            flight.Commands.ForEach(entry => _control.Record(entry.Command.ControlNs));
            flight.Commands.FindAll(entry => entry.Command.LookAheadNs > 0).ForEach(
                entry => _lookAhead.Record(entry.Command.LookAheadNs));
        }

        // In lockstep the agent never idles, and a round trip includes its planning in the cycle before.
        if (flight.Mode == FlightMode.RealTime)
        {
            flight.Commands.ForEach(entry => _roundTrip.Record(entry.RoundTripNs));
            flight.Commands.FindAll(entry => entry.Command.WakeUpNs > 0).ForEach(entry => _wakeUp.Record(entry.Command.WakeUpNs));
            _deadlineMisses += flight.DeadlineMisses;
            _realTimeCycles += flight.Cycles.Count;
        }
    }

    private Series SeriesOf(Flight flight)
    {
        if (_series.Find(series => series.Vehicle == flight.Vehicle.Name && series.Mode == flight.Mode) is not { } found)
        {
            _series.Add(found = new Series(flight.Vehicle.Name, flight.Mode));
        }

        return found;
    }

    private string WriteLog(Flight flight, string? error)
    {
        string name = Path.Join("logs", FlightLog.NameOf(flight));
        Directory.CreateDirectory(Path.Join(folder, "logs"));
        FlightLog.Write(Path.Join(folder, name), flight, agent, error);
        return name;
    }
}
