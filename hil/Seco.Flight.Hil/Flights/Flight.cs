using System.IO.Hashing;

namespace Seco.Flight.Hil;

internal enum FlightMode
{
    /// <summary>The simulation waits for each command.</summary>
    Lockstep,

    /// <summary>In lockstep, with the first plan's controls and no feedback.</summary>
    OpenLoop,

    /// <summary>The simulation keeps to the clock, and a command acts from the moment it arrives.</summary>
    RealTime,

    /// <summary>In lockstep, tracking the first plan to the end.</summary>
    NoReplan,
}

/// <summary>What is common to a run's flights.</summary>
internal sealed record FlightSettings(int Seed = 1, double ReplanPeriod = 0.5, int SliceIterations = 1500)
{
    /// <summary>The control cycle, s.</summary>
    public const double Cycle = 0.02;
}

/// <summary>The start of a cycle: the plant's whole state, and the fix that the agent was sent.</summary>
internal sealed record CycleRecord(double Time, double[] Truth, double[] Navigation);

/// <summary>A command, with the cycle that it answers and the simulated time from which it acted.</summary>
internal sealed record CommandRecord(int Cycle, double AppliedAt, long RoundTripNs, Command Command);

/// <summary>One landing of a simulated vehicle by an agent, and all that happened in it.</summary>
internal sealed class Flight(Vehicle vehicle, FlightMode mode, int number, FlightSettings settings)
{
    private const double Cycle = FlightSettings.Cycle;

    /// <summary>Lockstep has time to fetch the solves on the way, so that a dead agent takes few of them with it.</summary>
    private const int CyclesBetweenCollections = 50;

    public Vehicle Vehicle => vehicle;

    public FlightMode Mode => mode;

    /// <summary>With the seed, it decides the dispersions, whatever the mode.</summary>
    public int Number => number;

    public int Seed => settings.Seed;

    public Plant Plant { get; } =
        vehicle.Disperse(new Dice(settings.Seed, number, "dispersions"), new Dice(settings.Seed, number, "noise"));

    public FlightOrders Orders => new(
        vehicle.Id, RealTime: mode == FlightMode.RealTime, Feedback: mode != FlightMode.OpenLoop, settings.SliceIterations, Cycle,
        mode == FlightMode.NoReplan ? 0 : settings.ReplanPeriod, vehicle.Actuators, vehicle.FlightProblem, Plant.NavigationNoise);

    public List<CycleRecord> Cycles { get; } = [];

    public List<CommandRecord> Commands { get; } = [];

    public List<SolveRecord> Solves { get; } = [];

    /// <summary>Downrange and altitude at the start of each cycle.</summary>
    public List<double[]> Track { get; } = [];

    public double BurntKg => Cycles[0].Truth[Plant.Mass] - Plant.State[Plant.Mass];

    /// <summary>Real-time cycles that ended before their command had come.</summary>
    public int DeadlineMisses { get; private set; }

    /// <summary>A hash of every true state, command and plan, and of nothing that was timed.</summary>
    public string Digest
    {
        get
        {
            byte[] bytes = Payload.Write(writer =>
            {
                Cycles.ForEach(cycle => writer.WriteList(cycle.Truth));
                Commands.ForEach(
                    entry => writer.WriteList([entry.Command.Phase, entry.Command.Engines, .. entry.Command.Controls]));
                Solves.ForEach(solve => writer.Write(solve.Outcome.PlanChecksum));
            });
            return Convert.ToHexStringLower(XxHash64.Hash(bytes));
        }
    }

    /// <summary>Flies to touchdown. If the agent fails, what had happened until then is kept.</summary>
    public void Fly(AgentLink link)
    {
        using Plant plant = Plant;
        link.Ask(MessageType.Start, Orders.Encode());
        var unanswered = new Dictionary<uint, (int Cycle, TimeSpan Sent)>();
        for (int cycle = 0; !Plant.IsDown && Plant.Time < vehicle.TimeLimit; cycle++)
        {
            if (plant.TakeNews() is { } problem)
            {
                link.Ask(MessageType.Update, Payload.Write(writer => writer.WriteList(problem)));
            }

            var fix = new Navigation(cycle * Cycle, Plant.Sense(Cycle), Commands.Count == 0 ? Plant.FirstControls : null);
            Cycles.Add(new CycleRecord(fix.Time, Plant.State, fix.State));
            Track.Add([Plant.Downrange, Plant.State[Plant.Altitude]]);
            if (mode == FlightMode.RealTime)
            {
                ApplyAsTheyCome(link, cycle, fix.Encode(), unanswered);
            }
            else
            {
                TimeSpan sent = link.Now;
                byte[] reply = link.Ask(MessageType.Navigation, fix.Encode());
                Apply(cycle, fix.Time, link.Now - sent, reply);
            }

            Plant.AdvanceTo((cycle + 1) * Cycle);
            if (mode != FlightMode.RealTime && cycle % CyclesBetweenCollections == 0)
            {
                CollectSolves(link);
            }
        }

        CollectSolves(link);
    }

    private void CollectSolves(AgentLink link)
    {
        while (link.Ask(MessageType.Journal, Payload.Write(writer => writer.Write(Solves.Count))) is { Length: > 0 } record)
        {
            Solves.Add(SolveRecord.Decode(record));
        }
    }

    /// <summary>
    /// A cycle is timed from its own fix, so that the agent is not charged for the host's lateness in sending it.
    /// </summary>
    private void ApplyAsTheyCome(AgentLink link, int cycle, byte[] fix, Dictionary<uint, (int Cycle, TimeSpan Sent)> unanswered)
    {
        TimeSpan start = link.Now, end = start + TimeSpan.FromSeconds(Cycle);
        unanswered.Add(link.Send(MessageType.Navigation, fix), (cycle, start));
        bool onTime = false;
        while (link.Receive(end) is { } reply)
        {
            TimeSpan arrival = link.Now;
            if (unanswered.Remove(reply.Request, out var asked))
            {
                onTime |= asked.Cycle == cycle && arrival <= end;
                double time = (cycle * Cycle) + Math.Min(Cycle, (arrival - start).TotalSeconds);
                Apply(asked.Cycle, time, arrival - asked.Sent, AgentLink.Answer(reply));
            }
        }

        DeadlineMisses += onTime ? 0 : 1;
    }

    private void Apply(int cycle, double time, TimeSpan roundTrip, byte[] reply)
    {
        var command = Command.Decode(reply);
        Plant.AdvanceTo(time);
        Plant.Apply(command);
        Commands.Add(new CommandRecord(cycle, time, (long)roundTrip.TotalNanoseconds, command));
    }
}
