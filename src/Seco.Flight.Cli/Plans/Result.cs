using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Seco.Flight.Cli;

/// <summary>The start of a phase, or touchdown.</summary>
internal sealed record FlightEvent(
    string Name, double TimeS, double AltitudeM, [property: JsonPropertyName("speed_m_s")] double Speed, double MassKg);

/// <summary>What a solve or a replan gave. Its public properties are the members of the JSON result, in order.</summary>
internal sealed class Result(Scenario scenario, Planner planner, Outcome outcome, bool replanned, bool verbose)
{
    public int FormatVersion { get; } = Cli.FormatVersion.Current;

    public string Status => JsonOutput.NameOf(outcome.Report.Status);

    public string Message => outcome.Report.Status != Seco.Status.BestEffort ? Explain(outcome.Report) : string.Join(
        "; ", Checks.Where(check => !check.Passed && check != Unmet).Select(check => check.Sentence).Prepend(Explain(outcome.Report)));

    public string[] Notices { get; } = Cli.Notices.Of(scenario, planner, outcome);

    /// <summary>Whether there is a verified plan, which there can be after a budget ends.</summary>
    public bool HasPlan => outcome.Report.HasNewPlan;

    public bool Replanned => replanned;

    public double? PropellantKg => HasPlan ? outcome.Report.Cost : null;

    public double SolveTimeMs => outcome.Milliseconds;

    public int OuterIterations => outcome.Report.OuterIterations;

    public int InnerIterations => outcome.Report.InnerIterations;

    public string[] Solvers =>
        [.. Enum.GetValues<SolverKinds>().Where(solver => (outcome.Report.Solvers & solver) != 0).Select(JsonOutput.NameOf)];

    /// <summary>The share of the propellant that is estimated to be left to gain.</summary>
    public double? Optimality => HasPlan && double.IsFinite(outcome.Report.Optimality) ? outcome.Report.Optimality : null;

    public LimitCheck? Unmet => LimitCheck.From(outcome.Report.Unmet);

    public LimitCheck? StartViolation => LimitCheck.From(outcome.Report.StartViolation);

    public LimitCheck[] Checks => LimitCheck.From(outcome.Checks);

    public FlightEvent[] Events => !HasPlan ? [] :
    [
        EventAt(Plan[0], "start"),
        .. Plan.PhaseStarts().Skip(1)
            .Select(node => EventAt(node, scenario.Vehicle.Events.ElementAtOrDefault(node.Phase) ?? node.Word(PlanPoint.PhaseKey))),
        EventAt(Plan[^1], "touchdown"),
    ];

    public JsonObject[] Nodes => [.. Plan.Select(node => node.ToJson([]))];

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IterationRow[]? History => verbose ? Iterations : null;

    public JsonObject Scenario => scenario.ToJson();

    /// <summary>
    /// The new plan's nodes. After a failed replan the planner still holds the old plan, which is not this result's.
    /// </summary>
    internal ValueSet[] Plan { get; } = outcome.Report.HasNewPlan ? planner.Nodes : [];

    internal IterationRow[] Iterations => [.. outcome.History.Select(IterationRow.From)];

    /// <summary>The outcome in a sentence, without the status.</summary>
    public static string Explain(Report report)
    {
        LimitCheck? unmet = LimitCheck.From(report.Unmet);
        string ending = report.Status == Seco.Status.TimeLimit ? "the deadline passed"
            : report.HasNewPlan ? "the search ran out of iterations or stopped making progress"
            : "the iteration budget ran out";
        return report.Status switch
        {
            Seco.Status.Converged => "the plan met every tolerance when flown open loop",
            Seco.Status.Infeasible or Seco.Status.BestEffort => unmet is null
                ? "the iterations settled on a path that does not land"
                : LimitWording.Cause((Limit)report.Unmet.Label, unmet.Amount),
            Seco.Status.NumericalError => "the arithmetic left the finite numbers",
            _ when report.HasNewPlan => $"{ending}; the plan is verified, but may not be optimal",
            _ when unmet is null || report.OuterIterations == 0 => $"{ending} before any plan was verified",
            _ => $"{ending} before any plan was verified; in the last iterate {unmet.Sentence}",
        };
    }

    private FlightEvent EventAt(ValueSet node, string name) =>
        new(name, node.Time, scenario.Vehicle.Altitude(scenario.Values, node), scenario.Vehicle.Speed(node), node.Mass);
}

/// <summary>The state of the solve after one subproblem. The defect and the gap are in scaled units.</summary>
internal sealed record IterationRow(double PropellantKg, double Defect, double Gap, int InnerIterations)
{
    public static IterationRow From(Iteration iteration) =>
        new(iteration.Cost, iteration.Defect, iteration.Gap, iteration.InnerIterations);
}
