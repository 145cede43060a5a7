namespace Seco.Flight.Cli;

/// <summary>A built-in scenario: the library's example for a vehicle, with some keys changed.</summary>
internal sealed record Example(string Name, string Summary, Vehicle Vehicle, params string[] Changes)
{
    private static readonly Vehicle Lander = Vehicle.All.OfType<Lander>().Single();
    private static readonly Rocket Rocket = Vehicle.All.OfType<Rocket>().Single();

    /// <summary>What commands use when they are given no scenario.</summary>
    public static Example Default { get; } =
        new("starship", "The SeCO paper's four-phase Starship landing.", Vehicle.All.OfType<Starship>().Single());

    public static IReadOnlyList<Example> All { get; } =
    [
        Default,
        new("mars-free", "The Mars landing of Acikmese and Ploen (2007) in 72 s, with no path limit.", Lander,
            "grid.flight_time_s=72"),
        new("mars-ground", "The Mars landing of Acikmese and Ploen (2007) in 75 s, staying above the ground.", Lander,
            "grid.flight_time_s=75", "limits.stay_above_target=true"),
        new("mars-glideslope", "The Mars landing of Acikmese and Ploen (2007) in 81 s, 4 degrees or more above the horizon.", Lander,
            "grid.flight_time_s=81", "limits.min_elevation_deg=4"),
        OfRocket("starship-3d", "The SeCO paper's landing as a rigid body in three dimensions.", () => RocketExamples.Starship),
        OfRocket("lunar", "The lunar landing of Elango et al. (2024), from a free attitude.", () => RocketExamples.Lunar),
        OfRocket("lunar-scan", "A lunar lander that holds a lidar on its site between two altitudes.", () => RocketExamples.LunarScan),
        OfRocket("booster", "A booster that falls tail first and cannot hover.", () => RocketExamples.Booster),
        OfRocket("hopper", "A small test vehicle that crosses from a hover to a pad.", () => RocketExamples.Hopper),
    ];

    public Scenario Scenario
    {
        get
        {
            var values = new ValueSet(Vehicle.Defaults.Keys, Name, Vehicle.Defaults);
            ValueSet own = Fill(values.Copy());
            bool Differs(Key key) => !own[key].Numbers.SequenceEqual(Vehicle.Defaults[key].Numbers);
            foreach (var table in values.Keys.All.GroupBy(key => key.Table))
            {
                bool isUsed = table.Any(Differs);
                foreach (Key key in table.Where(
                    key => key.Need == Need.Always || Differs(key) || (key.Need == Need.WithTable && isUsed)))
                {
                    values.Set(key, own[key], Name);
                }
            }

            return new Scenario(Vehicle, values, []).With(Changes.Select(change => Entry.FromOption(Name, change)));
        }
    }

    /// <summary>Reads a problem of the library's over the vehicle's defaults.</summary>
    private Func<ValueSet, ValueSet> Fill { get; init; } = values => values;

    private static Example OfRocket(string name, string summary, Func<RocketProblem> problem) =>
        new(name, summary, Rocket) { Fill = values => values.ReadFrom(problem()) };
}
