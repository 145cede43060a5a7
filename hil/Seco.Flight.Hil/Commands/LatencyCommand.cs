using System.CommandLine;

namespace Seco.Flight.Hil;

internal sealed class LatencyCommand : AgentCommand
{
    private const int ReplansPerCase = 8;

    /// <summary>How far each replan starts from the plan, at most, in the order of Starship's state.</summary>
    private static readonly double[] Disturbance =
        [0, 0.5, 0.5, 0.2, 0.2, double.DegreesToRadians(0.2), double.DegreesToRadians(0.2)];

    private readonly Argument<string[]> _files =
        new("CASES") { Description = "Case files, as in tests/data.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<double> _repeat;

    public LatencyCommand() : base("latency", "Time cold solves and replans of the cases in files, with no flying.")
    {
        Add(_files);
        _repeat = AddNumber("--repeat", "Times to run each case.", 1, 1, 10_000);
    }

    protected override Func<Run, Summary> Prepare(ParseResult parsed)
    {
        List<double[]> cases = [.. parsed.GetValue(_files)!.SelectMany(CaseFile.Read)];
        int repeat = (int)parsed.GetValue(_repeat);
        return run =>
        {
            var tally = new CaseSummary(0, 0, 0, 0);
            Summary summary = run.Conduct(() =>
            {
                var progress = new Progress(parsed.InvocationConfiguration.Error, TimeProvider.System, repeat * cases.Count);
                for (int number = 0; number < repeat * cases.Count; number++)
                {
                    tally = Time(run, cases[number % cases.Count], new Dice(seed: 1, number, "replans"), tally);
                    progress.Advance($"{number + 1} of {repeat * cases.Count} cases", 1);
                }
            });
            return summary with { Cases = tally };
        };
    }

    /// <summary>The host makes the same solves, which gives it the plan to replan along and checks the agent's answers.</summary>
    private static CaseSummary Time(Run run, double[] problem, Dice dice, CaseSummary tally)
    {
        HostGuidance host = Vehicle.Starship.CreateGuidance();
        bool Solve(Moment? from)
        {
            var request =
                new SolveRequest(Vehicle.Starship.Id, Replan: from is not null, MaxIterations: 0, from ?? Moment.None, problem);
            var record = SolveRecord.Decode(run.Agent.Link.Ask(MessageType.Solve, request.Encode()));
            run.Time(record);
            bool same = host.Solve(request) == record.Outcome;
            tally = tally with { Solves = tally.Solves + 1, SameAsHost = tally.SameAsHost + (same ? 1 : 0) };
            return record.Outcome.HasNewPlan;
        }

        bool planned = Solve(from: null);
        double spacing = host.Nodes is [.., Moment last] ? last.Time / (ReplansPerCase + 1) : 0;
        for (int replan = 1; planned && replan <= ReplansPerCase; replan++)
        {
            Moment now = host.Sample(replan * spacing);
            Solve(now with { State = [.. now.State.Zip(Disturbance, (value, most) => value + dice.PlusOrMinus(most))] });
        }

        return tally with { Count = tally.Count + 1, Planned = tally.Planned + (planned ? 1 : 0) };
    }
}
