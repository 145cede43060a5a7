using System.IO.Hashing;

namespace Seco.Flight.Hil;

/// <summary>Repeats the agent's solves with the managed library, on the host.</summary>
internal abstract class HostGuidance
{
    /// <summary>The last good plan.</summary>
    public abstract IReadOnlyList<Moment> Nodes { get; }

    public abstract Moment Sample(double time);

    public abstract SolveOutcome Solve(SolveRequest request);

    protected uint PlanChecksum() => Crc32.HashToUInt32([.. Nodes.SelectMany(node => Payload.Write(node.Write))]);
}

internal sealed class HostGuidance<TProblem, TPoint>(
    ProblemLayout<TProblem> layout, Func<Moment, TPoint> toPoint, Func<TPoint, Moment> toMoment) : HostGuidance
    where TProblem : unmanaged, IVehicle<TProblem, TPoint>
    where TPoint : unmanaged
{
    private byte[] _workspace = [];

    public override IReadOnlyList<Moment> Nodes =>
        [.. Enumerable.Range(0, Guidance.NodeCount).Select(index => toMoment(Guidance.Node(index)))];

    private Guidance<TProblem, TPoint> Guidance => new(_workspace);

    public override Moment Sample(double time) => toMoment(Guidance.Sample(time));

    public override SolveOutcome Solve(SolveRequest request)
    {
        if (!Begin(request))
        {
            return new SolveOutcome(Status.Unsolved, HasNewPlan: false, Limit.None, Iterations: 0, PlanChecksum(), Propellant: 0);
        }

        Guidance.Finish();
        Report report = Guidance.Report;
        return new SolveOutcome(
            report.Status, report.HasNewPlan, (Limit)report.Unmet.Label, (uint)report.InnerIterations, PlanChecksum(), report.Cost);
    }

    private bool Begin(SolveRequest request)
    {
        TProblem problem = layout.Unpack("solve.request", request.Problem);
        Settings settings = Settings.Default with { MaxInnerIterations = request.MaxIterations, BestEffort = request.BestEffort };
        if (request.Replan)
        {
            return !Guidance.Configure(settings).Failed && !Guidance.Update(problem).Failed
                && !Guidance.BeginReplan(toPoint(request.Now)).Failed;
        }

        Array.Resize(ref _workspace, Math.Max(_workspace.Length, Guidance<TProblem, TPoint>.WorkspaceSize(problem)));
        return !Guidance.Setup(problem, settings).Failed && !Guidance.BeginSolve().Failed;
    }
}
