using System.CommandLine;

namespace Seco.Flight.Hil;

internal sealed class ReplayCommand : System.CommandLine.Command
{
    private readonly Argument<string[]> _logs = new("LOGS") { Description = "Flight logs.", Arity = ArgumentArity.OneOrMore };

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
        List<SolveRecord> solves = FlightLog.ReadSolves(log);
        if (solves.Count == 0)
        {
            throw new BadInputException(log, "the log holds no solves to repeat");
        }

        HostGuidance host = Vehicle.All.First(vehicle => vehicle.Id == solves[0].Request.Vehicle).CreateGuidance();
        foreach (var (index, solve) in solves.Index())
        {
            SolveOutcome outcome = host.Solve(solve.Request);
            if (outcome != solve.Outcome)
            {
                output.WriteLine(
                    $"{log}: solve {index + 1} differs: logged {Describe(solve.Outcome)}, replayed {Describe(outcome)}");
                return false;
            }
        }

        output.WriteLine($"{log}: all {solves.Count} solves give the same plans");
        return true;
    }

    private static string Describe(SolveOutcome outcome) =>
        $"{Json.NameOf(outcome.Status)} in {outcome.Iterations} iterations with plan {outcome.PlanChecksum}";
}
