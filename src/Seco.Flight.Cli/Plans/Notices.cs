namespace Seco.Flight.Cli;

/// <summary>What a user should know about a result, although it breaks no limit.</summary>
internal static class Notices
{
    private const int Samples = 500;

    /// <summary>A dip of no more than this many metres is an error of touchdown, not a way through the ground.</summary>
    private const double Dip = 0.1;
    private const string GroundKey = "limits.stay_above_target";

    public static string[] Of(Scenario scenario, Planner planner, Outcome outcome) =>
        [.. OfGrid(scenario, outcome), .. OfGround(scenario, planner, outcome)];

    private static IEnumerable<string> OfGrid(Scenario scenario, Outcome outcome) =>
        from held in outcome.Held
        let key = held.IsLongest ? "grid.max_interval_s" : "grid.min_interval_s"
        where scenario.Values.Keys.Knows(key) && scenario.Values[key] > 0
        where held.IsLongest || !scenario.Vehicle.MaySkip(held.Phase)
        let phase = scenario.Vehicle.PointKeys[PlanPoint.PhaseKey].Format(held.Phase).Replace('_', ' ')
        select $"the {phase} is held by {key}";

    private static IEnumerable<string> OfGround(Scenario scenario, Planner planner, Outcome outcome)
    {
        if (!outcome.Report.HasNewPlan || !scenario.Values.Keys.Knows(GroundKey) || scenario.Values[GroundKey] != 0)
        {
            yield break;
        }

        ValueSet[] nodes = planner.Nodes;
        double Height(ValueSet point) =>
            scenario.Vehicle.Altitude(scenario.Values, point) - scenario.Vehicle.Altitude(scenario.Values, nodes[^1]);
        ValueSet lowest = Enumerable.Range(0, Samples)
            .Select(index => planner.Sample(double.Lerp(nodes[0].Time, nodes[^1].Time, (double)index / Samples)))
            .MinBy(Height)!;
        if (Height(lowest) < -Dip)
        {
            yield return $"the plan passes {Numbers.Brief(-Height(lowest))} m below the target at {Numbers.Fixed(lowest.Time, 1)} s; "
                + $"{GroundKey} = true forbids that";
        }
    }
}
