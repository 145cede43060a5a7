namespace Seco.Flight.Cli;

/// <summary>A built-in scenario: the library's example for a vehicle, with some keys changed.</summary>
internal sealed record Example(string Name, string Summary, Vehicle Vehicle, params string[] Changes)
{
    private static readonly Vehicle Lander = Vehicle.All.OfType<Lander>().Single();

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
    ];

    public Scenario Scenario
    {
        get
        {
            var values = new ValueSet(Vehicle.Defaults.Keys, Name, Vehicle.Defaults);
            foreach (Key key in values.Keys.All.Where(key => key.Need == Need.Always))
            {
                values.Set(key, values[key], Name);
            }

            return new Scenario(Vehicle, values, []).With(Changes.Select(change => Entry.FromOption(Name, change)));
        }
    }
}
