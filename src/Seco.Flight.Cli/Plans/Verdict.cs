namespace Seco.Flight.Cli;

/// <summary>What re-flying a stored plan showed. Its properties are the members of the JSON output.</summary>
internal sealed record Verdict(int FormatVersion, bool Passed, double? PropellantKg, LimitCheck[] Checks)
{
    /// <summary>The share of the starting mass by which a stored mass may differ from the flown one: 2 kg in 100 t.</summary>
    private const double MassTolerance = 2e-5;

    public static Verdict Of(StoredPlan plan, Scenario scenario)
    {
        Planner planner = Planner.For(scenario);
        Outcome outcome = planner.Load(plan);
        bool flies = outcome.Report.HasNewPlan;
        ValueSet[] flown = flies ? planner.Nodes : [];
        LimitCheck[] checks = [.. LimitCheck.From(outcome.Checks), .. flies ? CompareWithFlown(plan, flown, scenario) : []];
        bool passed = flies && checks.All(check => check.Passed);
        return new Verdict(Cli.FormatVersion.Current, passed, flies ? Burnt(flown) : null, checks);
    }

    private static double Burnt(ValueSet[] nodes) => nodes[0].Mass - nodes[^1].Mass;

    /// <summary>
    /// The controls alone decide the flight, so the states and the propellant that a file claims are checked apart.
    /// </summary>
    private static IEnumerable<LimitCheck> CompareWithFlown(StoredPlan plan, ValueSet[] flown, Scenario scenario)
    {
        double massTolerance = MassTolerance * flown[0].Mass;
        yield return Difference("propellant", Math.Abs(plan.Propellant - Burnt(flown)), massTolerance, Unit.Kilogram);

        // A state is what the scenario gives an initial value, and it is held to the path tolerance in its own unit.
        KeyTable keys = scenario.Values.Keys;
        foreach (Key state in scenario.Vehicle.PointKeys.All.Where(key => keys.Knows($"initial.{key.Name}")))
        {
            Unit unit = state.IsAttitude ? Unit.Degree : state.Unit;
            Key? tolerance = keys.All.FirstOrDefault(
                key => key.Unit == unit && key.Name.StartsWith("tolerances.path_", StringComparison.Ordinal));
            double worst = plan.Nodes.Zip(flown, (stored, real) => Distance(state, stored[state], real[state])).Max();
            yield return Difference(
                state.Field, worst, tolerance is null ? massTolerance : scenario.Values[tolerance.Name], unit);
        }
    }

    private static double Distance(Key state, Value first, Value second) =>
        state.IsAttitude ? AnglesKey.Between(first, second) : Numbers.Length(first.Numbers.Zip(second.Numbers, (a, b) => a - b));

    private static LimitCheck Difference(string name, double difference, double tolerance, Unit unit) =>
        new($"stored_{name}", difference, tolerance, unit.Symbol,
            $"the stored {name.Replace('_', ' ')} differs from the flown one");
}
