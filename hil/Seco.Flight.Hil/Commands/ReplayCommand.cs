using System.CommandLine;

namespace Seco.Flight.Hil;

internal sealed class ReplayCommand : System.CommandLine.Command
{
    private readonly Argument<string[]> _logs =
        new("LOGS") { Description = "Flight logs, plain or .gz.", Arity = ArgumentArity.OneOrMore };

    public ReplayCommand() : base("replay", "Repeat logged flights' solves on this host, and check that the plans are the same.")
    {
        Add(_logs);
        SetAction(parsed =>
        {
            bool[] same = Array.ConvertAll(parsed.GetValue(_logs)!, log => Replay(log, parsed.InvocationConfiguration.Output));
            return same.Contains(false) ? 1 : 0;
        });
    }

    private static bool Replay(string log, TextWriter output)
    {
        var (version, solves) = FlightLog.Read(log);
        if (solves.Count == 0)
        {
            throw new BadInputException(log, "the log holds no solves to repeat");
        }

        HostGuidance host = Vehicle.All.First(vehicle => vehicle.Id == solves[0].Request.Vehicle).CreateGuidance();
        (SolveOutcome Logged, SolveOutcome Replayed)[] pairs =
            [.. solves.Select(solve => (solve.Outcome, host.Solve(solve.Request)))];
        int first = Array.FindIndex(pairs, pair => pair.Logged != pair.Replayed);
        if (first < 0)
        {
            output.WriteLine($"{log}: all {solves.Count} solves give the same plans");
            return true;
        }

        // Only the version that wrote a log owes it the same bits.
        if (version != FlightLog.SecoVersion)
        {
            string writer = version is null ? "an earlier seco" : $"seco {UserText.Shorten(UserText.OneLine(version))}";
            output.WriteLine($"{log}: the solver has changed since {writer} wrote this log. {Compare(pairs)}");
            return true;
        }

        var (logged, replayed) = pairs[first];
        output.WriteLine($"{log}: solve {first + 1} differs: logged {Describe(logged)}, replayed {Describe(replayed)}");
        return false;
    }

    private static string Compare((SolveOutcome Logged, SolveOutcome Replayed)[] pairs)
    {
        double[] changes =
        [
            .. pairs.Where(pair => pair.Logged.HasNewPlan && pair.Replayed.HasNewPlan)
                .Select(pair => pair.Replayed.Propellant - pair.Logged.Propellant),
        ];
        return $"Of {pairs.Length} solves, {pairs.Count(pair => pair.Logged.HasNewPlan)} gave a plan then and "
            + $"{pairs.Count(pair => pair.Replayed.HasNewPlan)} do now"
            + (changes.Length == 0 ? "" : $"; their propellant changes by {changes.Min():F1} to {changes.Max():F1} kg");
    }

    private static string Describe(SolveOutcome outcome) =>
        $"{Json.NameOf(outcome.Status)} in {outcome.Iterations} iterations with plan {outcome.PlanChecksum}";
}
