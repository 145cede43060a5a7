namespace Seco.Flight.Hil;

internal enum MessageType : byte
{
    Status = 1,
    Start = 2,
    Navigation = 3,
    Journal = 4,
    Solve = 5,
    Quit = 6,
    Update = 7,

    /// <summary>Added to the type of the request.</summary>
    Reply = 0x80,
    Refusal = 0xFF,
}

/// <summary>
/// The actuators' response: lags in s, the throttle's rate in greatest thrusts per second, the steering's in rad/s.
/// </summary>
internal sealed record Actuators(double EngineLag, double ThrottleRate, double SteeringLag, double SteeringRate);

/// <summary>All that the agent is told before a flight. The dispersions are not among it.</summary>
internal sealed record FlightOrders(
    byte Vehicle, bool RealTime, bool Feedback, int SliceIterations, double Cycle, double ReplanPeriod,
    Actuators Actuators, double[] Problem, double[] Noise)
{
    public byte[] Encode() => Payload.Write(writer =>
    {
        writer.Write(Vehicle);
        writer.Write(RealTime);
        writer.Write(Feedback);
        writer.Write(SliceIterations);
        writer.Write(Cycle);
        writer.Write(ReplanPeriod);
        writer.Write(Actuators.EngineLag);
        writer.Write(Actuators.ThrottleRate);
        writer.Write(Actuators.SteeringLag);
        writer.Write(Actuators.SteeringRate);
        writer.WriteList(Problem);
        writer.WriteList(Noise);
    });
}

/// <summary>A fix. A flight's first also has the controls at which the actuators stand.</summary>
internal sealed record Navigation(double Time, double[] State, double[]? Controls = null)
{
    public byte[] Encode() => Payload.Write(writer =>
    {
        writer.Write(Time);
        writer.WriteList(State);
        writer.WriteList(Controls ?? []);
    });
}

/// <param name="Phase">The phase being flown.</param>
/// <param name="Engines">How many are lit.</param>
/// <param name="Plan">How many plans the flight has had.</param>
/// <param name="ControlNs">How long the agent took to decide it.</param>
/// <param name="WakeUpNs">The delay of the agent's last timer, or zero.</param>
/// <param name="Controls">In the order of the library's point.</param>
/// <param name="Conditions">The tracker's. The first release's agent sends neither this nor the next.</param>
/// <param name="LookAheadNs">How long the agent planned after the command before.</param>
internal sealed record Command(
    byte Phase, byte Engines, uint Plan, uint ControlNs, uint WakeUpNs, double[] Controls, uint Conditions = 0, uint LookAheadNs = 0)
{
    public static Command Decode(byte[] payload) => Payload.Read(payload, reader => new Command(
        reader.ReadByte(), reader.ReadByte(), reader.ReadUInt32(), reader.ReadUInt32(), reader.ReadUInt32(), reader.ReadList(),
        reader.Has(4) ? reader.ReadUInt32() : 0, reader.Has(4) ? reader.ReadUInt32() : 0));
}

/// <summary>A moment of any vehicle's plan, with the state in the order of the library's struct.</summary>
internal sealed record Moment(byte Phase, double Time, double[] State, double[] Controls)
{
    /// <summary>Of Starship, whose third control is zero, and of the lander.</summary>
    public static Moment None { get; } = new(0, 0, new double[7], new double[3]);

    public static Moment Read(BinaryReader reader) =>
        new(reader.ReadByte(), reader.ReadDouble(), reader.ReadList(), reader.ReadList());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Phase);
        writer.Write(Time);
        writer.WriteList(State);
        writer.WriteList(Controls);
    }
}

/// <summary>Everything that decides a solve, apart from the solves before it.</summary>
internal sealed record SolveRequest(
    byte Vehicle, bool Replan, int MaxIterations, Moment Now, double[] Problem, bool BestEffort = false)
{
    public static SolveRequest Decode(byte[] payload) => Payload.Read(payload, reader =>
        new SolveRequest(
            reader.ReadByte(), reader.ReadBoolean(), reader.ReadInt32(), Moment.Read(reader), reader.ReadList(),
            reader.Has(1) && reader.ReadBoolean()));

    public byte[] Encode() => Payload.Write(writer =>
    {
        writer.Write(Vehicle);
        writer.Write(Replan);
        writer.Write(MaxIterations);
        Now.Write(writer);
        writer.WriteList(Problem);
        writer.Write(BestEffort);
    });
}

/// <summary>How a solve ended, which is the same on every machine. The checksum is of the last good plan.</summary>
internal sealed record SolveOutcome(
    Status Status, bool HasNewPlan, Limit UnmetLimit, uint Iterations, uint PlanChecksum, double Propellant);

internal sealed record SolveRecord(SolveRequest Request, SolveOutcome Outcome, ulong DurationNs)
{
    public static SolveRecord Decode(byte[] payload) => Payload.Read(payload, reader => new SolveRecord(
        SolveRequest.Decode(reader.ReadBytes(reader.ReadUInt16())),
        new SolveOutcome(
            (Status)reader.ReadByte(), reader.ReadBoolean(), (Limit)reader.ReadByte(), reader.ReadUInt32(), reader.ReadUInt32(),
            reader.ReadDouble()),
        reader.ReadUInt64()));
}
