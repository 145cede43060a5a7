using System.Diagnostics;
using System.Runtime.InteropServices;
using Seco.Inspection;

namespace Seco.Flight.Cli;

/// <summary>How a solve, a replan or the flight of a stored plan ended.</summary>
internal sealed record Outcome(Report Report, Check[] Checks, Iteration[] History, double Milliseconds, HeldPhase[] Held);

/// <summary>A phase, by its number in points, whose intervals are at their longest or else their shortest.</summary>
internal sealed record HeldPhase(int Phase, bool IsLongest);

/// <summary>The library's guidance and its workspace, spoken to in the keys and units of files.</summary>
internal abstract class Planner
{
    /// <summary>The nodes of the last good plan.</summary>
    public abstract ValueSet[] Nodes { get; }

    public static Planner For(Scenario scenario)
    {
        Planner planner = scenario.Vehicle.CreatePlanner();
        planner.Setup(scenario);
        return planner;
    }

    /// <summary>Checks the scenario and starts afresh with it.</summary>
    public abstract void Setup(Scenario scenario);

    /// <summary>Changes the scenario and keeps the plan.</summary>
    public abstract void Update(Scenario scenario);

    /// <param name="dump">Takes each subproblem with its solution. The time that this takes is not counted.</param>
    public abstract Outcome Solve(SubproblemFolder? dump = null);

    /// <inheritdoc cref="Solve"/>
    public abstract Outcome Replan(ValueSet now, SubproblemFolder? dump);

    /// <summary>Flies stored nodes open loop. They become the last good plan if every check passes.</summary>
    public abstract Outcome Load(StoredPlan plan);

    public abstract ValueSet Sample(double time);
}

internal sealed class Planner<TProblem, TPoint>(Func<ValueSet, TProblem> problemOf, Func<ValueSet, KeyTable> pointKeysOf) : Planner
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
{
    private const int Alignment = 64;
    private const string NowPrefix = "now.";

    private Memory<byte> _workspace;
    private KeyTable _pointKeys = new();

    public override ValueSet[] Nodes =>
        [.. Enumerable.Range(0, Guidance.NodeCount).Select(index => ValuesOf(Guidance.Node(index)))];

    private Guidance<TProblem, TPoint> Guidance => new(_workspace.Span);

    public override void Setup(Scenario scenario)
    {
        TProblem problem = problemOf(scenario.Values);
        Require(Guidance<TProblem, TPoint>.Validate(problem), scenario.Values);
        _pointKeys = pointKeysOf(scenario.Values);
        Reserve(Guidance<TProblem, TPoint>.WorkspaceSize(problem));
        Require(Guidance.Setup(problem, scenario.Settings), scenario.Values);
    }

    public override void Update(Scenario scenario)
    {
        Require(Guidance.Update(problemOf(scenario.Values)), scenario.Values);
        _pointKeys = pointKeysOf(scenario.Values);
        Require(Guidance.Configure(scenario.Settings), scenario.Values);
    }

    public override Outcome Solve(SubproblemFolder? dump = null)
    {
        var clock = Stopwatch.StartNew();
        Guidance.BeginSolve();
        return Finish(clock, dump);
    }

    public override Outcome Replan(ValueSet now, SubproblemFolder? dump)
    {
        TPoint point = now.WriteOver(default(TPoint));
        var clock = Stopwatch.StartNew();
        Require(Guidance.BeginReplan(point), now);
        return Finish(clock, dump);
    }

    public override Outcome Load(StoredPlan plan)
    {
        TPoint[] nodes = [.. plan.Nodes.Select(node => node.WriteOver(default(TPoint)))];
        var clock = Stopwatch.StartNew();
        Require(Guidance.Load(nodes, plan.Replanned), new ValueSet(_pointKeys, plan.Source));
        return OutcomeAt(clock.Elapsed);
    }

    public override ValueSet Sample(double time) => ValuesOf(Guidance.Sample(time));

    private static void Require(InputError error, ValueSet values)
    {
        if (error is { Field: { } field, Reason: { } reason })
        {
            throw values.Refuse(field.StartsWith(NowPrefix, StringComparison.Ordinal) ? field[NowPrefix.Length..] : field, reason);
        }
    }

    private ValueSet ValuesOf(in TPoint point) => new ValueSet(_pointKeys, "the plan").ReadFrom(point);

    private unsafe Outcome Finish(Stopwatch clock, SubproblemFolder? dump)
    {
        fixed (byte* workspace = _workspace.Span)
        {
            var inspector = new Inspector<TProblem>(workspace);
            while (dump is not null && inspector.SolveNext())
            {
                clock.Stop();
                var collector = new ConicCollector();
                inspector.Export(collector);
                dump.Add(collector.ToProblem());
                clock.Start();
            }
        }

        Guidance.Finish();
        Outcome outcome = OutcomeAt(clock.Elapsed);
        dump?.Close();
        return outcome;
    }

    private Outcome OutcomeAt(TimeSpan elapsed) =>
        new(Guidance.Report, Guidance.Checks.ToArray(), Guidance.History.ToArray(), elapsed.TotalMilliseconds,
            [.. Held(Guidance.HeldPhases.Shortest, isLongest: false), .. Held(Guidance.HeldPhases.Longest, isLongest: true)]);

    private IEnumerable<HeldPhase> Held(int places, bool isLongest) => Enumerable.Range(0, 8)
        .Where(place => (places >> place & 1) != 0)
        .Select(place => new HeldPhase(TProblem.PhaseNumber(Guidance.Problem, place), isLongest));

    /// <summary>Keeps a workspace that is large enough, so that a campaign allocates one for each thread.</summary>
    private void Reserve(int size)
    {
        if (_workspace.Length < size)
        {
            byte[] block = GC.AllocateArray<byte>(size + Alignment, pinned: true);
            int padding = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(block, 0) & (Alignment - 1));
            _workspace = block.AsMemory(padding, size);
        }
    }
}
