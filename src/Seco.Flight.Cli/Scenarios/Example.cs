namespace Seco.Flight.Cli;

/// <summary>A built-in scenario: the library's example for a vehicle, with some keys changed.</summary>
internal sealed record Example(string Name, string Summary, Vehicle Vehicle, params string[] Changes)
{
    private static readonly Vehicle Lander = Vehicle.All.OfType<Lander>().Single();
    private static readonly Rocket Rocket = Vehicle.All.OfType<Rocket>().Single();

    /// <summary>What commands use when they are given no scenario.</summary>
    public static Example Default { get; } =
        new("starship", "The SeCO paper's four-phase Starship landing.", Vehicle.All.OfType<Starship>().Single(),
            "grid.intervals=[1, 5, 5, 4]", "grid.min_interval_s=0.6", "grid.max_interval_s=10");

    public static IReadOnlyList<Example> All { get; } =
    [
        Default,
        new("mars-free", "The Mars landing of Acikmese and Ploen (2007) in 72 s, with no path limit.", Lander,
            "grid.flight_time_s=72"),
        new("mars-ground", "The Mars landing of Acikmese and Ploen (2007) in 75 s, staying above the ground.", Lander,
            "grid.flight_time_s=75", "limits.stay_above_target=true"),
        new("mars-glideslope", "The Mars landing of Acikmese and Ploen (2007) in 81 s, 4 degrees or more above the horizon.", Lander,
            "grid.flight_time_s=81", "limits.min_elevation_deg=4"),
        new("lunar-descent", "A 15 t lander's descent from 15 km above a round Moon at orbital speed, ending upright.", Lander,
            "vehicle.dry_mass_kg=7000", "vehicle.specific_impulse_s=310", "vehicle.min_thrust_n=5000", "vehicle.max_thrust_n=45000",
            "environment.gravity_m_s2=1.622", "environment.standard_gravity_m_s2=9.80665", "environment.planet_radius_m=1737400",
            "initial.mass_kg=15000", "initial.position_m=[-44712, -453554, 0]", "initial.velocity_m_s=[438, 1634, 0]",
            "initial.thrust_direction=[-0.26, -0.97, 0]", "target.velocity_m_s=[-1, 0, 0]", "target.max_pointing_deg=2",
            "limits.stay_above_target=true", "limits.max_turn_rate_deg_s=5", "limits.max_throttle_rate_n_s=10000",
            "terminal_descent.intervals=4", "terminal_descent.trigger_altitude_m=100", "terminal_descent.max_pointing_deg=15",
            "terminal_descent.min_elevation_deg=45", "terminal_descent.max_speed_m_s=10"),
        new("coast-and-burn", "A 27 t stage that falls through wind and air, and chooses when to light its engine.", Lander,
            "vehicle.dry_mass_kg=22000", "vehicle.specific_impulse_s=280", "vehicle.min_thrust_n=48e4", "vehicle.max_thrust_n=85e4",
            "vehicle.drag_area_m2=15", "environment.gravity_m_s2=9.81", "environment.standard_gravity_m_s2=9.80665",
            "environment.air_density_kg_m3=1.225", "environment.scale_height_m=8500", "environment.wind_m_s=[0, 6, -4]",
            "initial.mass_kg=27000", "initial.position_m=[4500, -500, 100]", "initial.velocity_m_s=[-270, 35, -5]",
            "initial.may_coast=true", "initial.thrust_direction=[1, -0.1, 0]", "target.max_pointing_deg=1",
            "limits.max_pointing_deg=15", "limits.min_elevation_deg=45", "limits.max_turn_rate_deg_s=6",
            "limits.max_throttle_rate_n_s=400000"),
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
