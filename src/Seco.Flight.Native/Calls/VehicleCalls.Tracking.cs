using System.Runtime.CompilerServices;

namespace Seco.Flight.Native;

// The tracker's calls. Its memory begins with its solver's, so the calls that read a workspace read it too.
internal readonly unsafe partial struct VehicleCalls<TProblem, TPoint, TCProblem, TCPoint, TExported>
{
    public static Error TrackerSize(TCProblem* caller, nuint* bytes, SecoFault* fault)
    {
        int bodyBytes = 0;
        Outcome outcome = SecoFault.Check(fault)
            && (bytes is null ? Outcome.Null("bytes") : default)
            && MeasureTracker(caller, out _, out bodyBytes);
        if (outcome.Accepted)
        {
            *bytes = Workspace.TotalBytes(bodyBytes);
        }

        return SecoFault.Tell(fault, outcome);
    }

    public Error TrackerSetup(
        Workspace* workspace, nuint bytes, TCProblem* caller, TCPoint* callerNoise, SecoTracking* tracking, SecoFault* fault)
    {
        TProblem problem = default;
        TPoint noise = default;
        TrackerSettings settings = TrackerSettings.Default;
        int bodyBytes = 0;
        Outcome outcome = SecoFault.Check(fault)
            && Workspace.CheckAddress(workspace)
            && MeasureTracker(caller, out problem, out bodyBytes)
            && ReadUnchecked(callerNoise, "noise", out noise)
            && (tracking is null ? default : SecoTracking.Read(tracking, out settings))
            && CheckRoom(bytes, bodyBytes)
            && TExported.TrackerSetup(Workspace.Body(workspace, bodyBytes), problem, noise, settings);
        if (outcome.Accepted)
        {
            workspace->Seal(vehicle, bodyBytes);
        }

        return SecoFault.Tell(fault, outcome);
    }

    public Error TrackerUpdate(Workspace* workspace, TCProblem* caller, SecoFault* fault)
    {
        Outcome inputs = SecoFault.Check(fault) & OpenTracker(workspace, out var body) & Read(caller, "problem", out TProblem problem);
        return SecoFault.Tell(fault, inputs && new Tracker<TProblem>(body).Update(problem));
    }

    public Error Track(Workspace* workspace, double time, TCPoint* callerFix, TCPoint* callerCommand, SecoHealth* health)
    {
        TPoint fix = default, command = default;
        return (OpenTracker(workspace, out var body)
            && (callerFix is null ? default : ReadUnchecked(callerFix, "fix", out fix))
            && Sized.Check(callerCommand, "command")
            && Sized.Check(health, "health")
            && TExported.Track(body, time, callerFix is null ? null : fix, out command)
            && Sized.Write(callerCommand, TCPoint.From(command))
            && Sized.Write(health, new SecoHealth(new Tracker<TProblem>(body).Health))).Error;
    }

    public Error LookAhead(Workspace* workspace, SecoHealth* health)
    {
        Outcome outcome = OpenTracker(workspace, out var body) && (health is null ? default : Sized.Check(health, "health"));
        if (outcome.Accepted)
        {
            var tracker = new Tracker<TProblem>(body);
            tracker.LookAhead();
            Sized.Write(health, new SecoHealth(tracker.Health));
        }

        return outcome.Error;
    }

    public Error GetSolve(Workspace* workspace, TCProblem* problem, SecoSettings* settings, TCPoint* start, int* isReplan)
    {
        Outcome outcome = OpenTracker(workspace, out var body)
            && Sized.Check(problem, "problem")
            && Sized.Check(settings, "settings")
            && Sized.Check(start, "start")
            && (isReplan is null ? Outcome.Null("is_replan") : default);
        if (outcome.Accepted)
        {
            var solver = new Solver<TProblem>(body);
            TPoint? from = TExported.ReplanStart(body);
            Sized.Write(problem, TCProblem.From(solver.Model));
            Sized.Write(settings, new SecoSettings(solver.Settings));
            Sized.Write(start, TCPoint.From(from.GetValueOrDefault()));
            *isReplan = from is null ? 0 : 1;
        }

        return outcome.Error;
    }

    /// <summary>A fix that is out of range is the tracker's to report, and a noise level has no state's range.</summary>
    private static Outcome ReadUnchecked(TCPoint* caller, string name, out TPoint point)
    {
        Outcome outcome = Sized.Read(caller, name, out TCPoint given);
        _ = given.To(out point);
        return outcome;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Outcome MeasureTracker(TCProblem* caller, out TProblem problem, out int bodyBytes)
    {
        Outcome outcome = Read(caller, "problem", out problem) && Tracker<TProblem>.Validate(problem);
        bodyBytes = outcome.Accepted ? Tracker<TProblem>.MemorySize(problem) : 0;
        return outcome;
    }

    private Outcome OpenTracker(Workspace* workspace, out Span<byte> body) =>
        Open(workspace, out body)
        && (new Tracker<TProblem>(body).IsSetUp ? default
        : new Outcome(Error.NotSetUp, "workspace", "has not been set up for tracking"));
}
