namespace Seco.Flight.Cli;

/// <summary>How one case ended: a row of results.csv.</summary>
/// <param name="Case">The case.</param>
/// <param name="Status">A solve's status, or <see cref="Invalid"/>.</param>
/// <param name="Propellant">In kg, or NaN without a verified plan.</param>
/// <param name="OuterIterations">Subproblems solved.</param>
/// <param name="InnerIterations">Iterations of all solvers, over all subproblems.</param>
/// <param name="UnmetLimit">The limit that stood in the way, if any.</param>
/// <param name="Message">Why it did not converge.</param>
/// <param name="Milliseconds">The solve's time, or NaN. It comes last, as the one cell that differs between runs.</param>
internal sealed record CaseResult(
    Case Case, string Status, double Propellant, int OuterIterations, int InnerIterations,
    string UnmetLimit, string Message, double Milliseconds)
{
    /// <summary>The status of a case whose values the library refuses.</summary>
    public const string Invalid = "invalid";

    private static readonly string Converged = JsonOutput.NameOf(Seco.Status.Converged);

    public bool Landed => Status == Converged;

    public string[] Cells =>
    [
        $"{Case.Number}", Csv.AsText(Case.Name), .. Case.Values.Select(Cell),
        Status, Cell(Propellant), $"{OuterIterations}", $"{InnerIterations}", UnmetLimit, Message, Cell(Milliseconds),
    ];

    public static string[] Header(IEnumerable<string> varied) =>
    [
        "case", "name", .. varied,
        "status", "propellant_kg", "outer_iterations", "inner_iterations", "unmet_limit", "message", "solve_time_ms",
    ];

    public static CaseResult Solve(Case run, Scenario scenario, Planner planner)
    {
        try
        {
            scenario.Values.RequireComplete();
            scenario.Vehicle.Translate(scenario.Values);
            planner.Setup(scenario);
        }
        catch (BadInputException refusal)
        {
            return new CaseResult(run, Invalid, double.NaN, 0, 0, "", refusal.Cause, double.NaN);
        }

        Outcome outcome = planner.Solve();
        Report report = outcome.Report;
        return new CaseResult(
            run,
            JsonOutput.NameOf(report.Status),
            report.HasNewPlan ? report.Cost : double.NaN,
            report.OuterIterations,
            report.InnerIterations,
            LimitCheck.From(report.Unmet)?.Limit ?? "",
            report.Status == Seco.Status.Converged ? "" : Result.Explain(report),
            outcome.Milliseconds);
    }

    /// <summary>Reads what <see cref="Cells"/> wrote, or gives null if the row is anything else.</summary>
    public static CaseResult? Parse(string[] cells, int variedCount)
    {
        if (cells is not [var number, var name, .. var values,
            var status, var propellant, var outer, var inner, var limit, var message, var time]
            || values.Length != variedCount)
        {
            return null;
        }

        try
        {
            var run = new Case(long.Parse(number), Csv.FromText(name), [.. values.Select(Number)]);
            return new CaseResult(
                run, status, Number(propellant), int.Parse(outer), int.Parse(inner), limit, message, Number(time));
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }

    private static string Cell(double value) => double.IsNaN(value) ? "" : Numbers.Exact(value);

    private static double Number(string cell) =>
        cell == "" ? double.NaN : Numbers.TryParse(cell, out double value) ? value : throw new FormatException();
}
