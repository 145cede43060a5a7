using System.Text.RegularExpressions;

namespace Seco.Flight.Cli.Tests;

/// <summary>These read scenarios through <c>seco export</c>, which prints every value exactly and needs no solve.</summary>
public sealed class ScenarioReadingTests : CommandTest
{
    private static readonly string Clean = File.ReadAllText(PaperScenario);
    private static readonly string Expected = Run("export").Output;

    [TestCaseSource(typeof(SavedForms), nameof(SavedForms.Names))]
    public void Any_encoding_and_line_end_gives_the_same_scenario(string form) =>
        Assert.That(Run("export", Write("saved.toml", SavedForms.Save(form, "# Höhe in m, ±5°\n" + Clean))).Output,
            Is.EqualTo(Expected));

    [TestCase("dry_mass_kg = 85000", "DRY_Mass_KG = 85000")]
    [TestCase("[vehicle]", "[ Vehicle ]")]
    [TestCase("model = \"starship-planar\"", "Model = 'Starship-Planar'")]
    [TestCase("= 85000", "= 8.5e4")]
    [TestCase("= 85000", "=\t+85_000.0")]
    [TestCase("= 85000", "=\u00A085000")]
    [TestCase("= -90", "= \u221290")]
    [TestCase("engines = 3", "engines = 3.0")]
    [TestCase("radius_m", "\"radius_m\"")]
    [TestCase("[1, 5, 5, 4]", "[\n  1, 5.0, # burns\n  5, 4,\n]")]
    [TestCase("[vehicle]", "format_version = 1\nmargins = { thrust = 0 }\nenvironment.wind_m_s = 0\n[vehicle]")]
    public void Other_spellings_give_the_same_scenario(string clean, string other) =>
        Assert.That(Export(clean, other).Output, Is.EqualTo(Expected));

    [TestCase("dry_mass_kg", "dry_mas_kg", ":5: vehicle.dry_mas_kg is not a known key; did you mean vehicle.dry_mass_kg?")]
    [TestCase("dry_mass_kg", "dry_mass", "did you mean vehicle.dry_mass_kg?")]
    [TestCase("max_gimbal_rate_deg_s", "max_gimbal_rate_rad_s", "did you mean vehicle.max_gimbal_rate_deg_s?")]
    [TestCase("radius_m = 4.5", "radius_m = 4.5\nwind_m_s = 3",
        ":8: vehicle.wind_m_s is not a known key; did you mean environment.wind_m_s?")]
    [TestCase("[vehicle]", "[vehicel]", ":4: vehicel is not a table of starship-planar; did you mean vehicle?")]
    [TestCase("[vehicle]", "[[vehicle]]", ":4: vehicle must have single brackets")]
    [TestCase("model =", "modle =", ":2: modle is not a known key; did you mean model?")]
    [TestCase("model = \"starship-planar\"", "", "model is missing")]
    [TestCase("starship-planar", "falcon", ":2: model must be \"starship-planar\" or \"lander-3dof\"")]
    [TestCase("[vehicle]", "format_version = 2\n[vehicle]", ":4: format_version must be the number 1")]
    [TestCase("radius_m = 4.5", "", "vehicle.radius_m is missing")]
    [TestCase("[grid]", "[ignition]\nmin_altitude_m = 400\n[grid]", "ignition.max_altitude_m is missing")]
    [TestCase("radius_m = 4.5", "radius_m = 4.5\nRadius_M = 5", ":8: vehicle.radius_m is given twice; the first is at")]
    [TestCase("= 4.5", "= nan", ":7: vehicle.radius_m must be a finite number, not NaN")]
    [TestCase("= 4.5", "= -inf", ":7: vehicle.radius_m must be a finite number")]
    [TestCase("= 4.5", "= \"4.5\"", ":7: vehicle.radius_m must be a finite number, not the text \"4.5\"")]
    [TestCase("= 4.5", "= { value = 4.5 }", ":7: vehicle.radius_m must be a finite number, not a table")]
    [TestCase("= 4.5", "= 2020-01-01", ":7: vehicle.radius_m must be a finite number")]
    [TestCase("= 4.5", "= 4,5", ":7: cannot read \"radius_m = 4,5\": a number takes a decimal point and no commas")]
    [TestCase("= 4.5", "= 4.5 m", ":7: cannot read \"radius_m = 4.5 m\"")]
    [TestCase("engines = 3", "engines = 2.5", ":17: vehicle.high_thrust_engines must be a whole number")]
    [TestCase("engines = 3", "engines = 4294967299", ":17: vehicle.high_thrust_engines must be a whole number")]
    [TestCase("[1, 5, 5, 4]", "[1, 5, 5]", ":53: grid.intervals must be a list of 4 numbers")]
    public void A_slip_is_refused_with_its_file_line_key_and_cause(string clean, string slip, string message) =>
        Export(clean, slip).Refused("edited.toml", message);

    [TestCase("= 4.5", "= -4.5", @":7: vehicle\.radius_m must")]
    [TestCase("= 85000", "= 185000", @":(5: vehicle\.dry_mass_kg|28: initial\.mass_kg) must")]
    [TestCase("= 880000", "= 8800000", @":1[56]: vehicle\.engine_m.._thrust_n must")]
    [TestCase("altitude_m = 1000", "altitude_m = 50", @":(29: initial\.|45: terminal_descent\.trigger_)altitude_m must")]
    [TestCase("min_interval_s = 0.6", "min_interval_s = 60", @":5[45]: grid\.m.._interval_s must")]
    [TestCase("[1, 5, 5, 4]", "[1, 500, 500, 4]", @":53: grid\.intervals must")]
    public void The_librarys_refusals_are_traced_to_the_key_and_its_line(string clean, string slip, string pattern)
    {
        Exit exit = Export(clean, slip);
        exit.Refused();
        Assert.That(exit.Error, Does.Match(pattern));
    }

    [Test]
    public void No_key_of_either_vehicle_takes_an_absurd_value_without_being_named([Values("starship", "mars-free")] string example)
    {
        string path = WriteExample(example);
        string[] tablesOn = example == "starship"
            ? Set("ignition.min_altitude_m=300", "ignition.max_altitude_m=600")
            : Set("terminal_descent.intervals=3", "terminal_descent.trigger_altitude_m=50");
        KeyTable keys = example == "starship" ? StarshipKeys.Scenario : LanderKeys.Scenario;
        foreach (Slot slot in keys.Columns.Where(slot => slot.Key.Table != "aerodynamics"
            && slot.Key.Kind is Kind.Real or Kind.Integer))
        {
            string absurd = slot.Key.Kind == Kind.Real ? "1e300" : "-1";
            Run(["export", path, .. tablesOn, .. Set($"{slot.Name}={absurd}")]).Refused($"--set: {slot.Key.Name} must");
        }
    }

    [Test]
    public void Overrides_replace_values_and_elements_and_supply_missing_keys()
    {
        string incomplete = Write("incomplete.toml", Clean.Replace("radius_m = 4.5", ""));
        string output = Run(["export", incomplete, "--profile", "paper", "--deadline", ".5", "--max-iterations", "1e3",
            .. Set("Vehicle.Radius_m = 3", "grid.intervals=[2, 3, 4, 5]", "grid.intervals[3]=7")]).Succeeded().Output;

        Assert.That(Regex.Matches(output, @"\.(\S+) = (.*),").Select(match => $"{match.Groups[1]}={match.Groups[2]}"),
            Is.SupersetOf(new[]
        {
            "vehicle.radius=3", "grid.coast=2", "grid.low_thrust=4", "grid.terminal_descent=7",
            "profile=SECO_PROFILE_PAPER", "deadline=0.5", "max_inner_iterations=1000",
        }));
    }

    [TestCase("initial.altitude=900", "did you mean initial.altitude_m?")]
    [TestCase("initial.altitude_m", "must have the form key=value")]
    [TestCase("initial.altitude_m=1,500", "not the text \"1,500\"")]
    [TestCase("initial.altitude_m=1\nmodel='x'", "must be a finite number")]
    [TestCase("initial.altitude_m[0]=1", "cannot be set by element")]
    [TestCase("grid.intervals[4]=1", "must have an index from [0] to [3]")]
    [TestCase("settings.profile=fast", "must be one of default, paper")]
    [TestCase("model=lander-3dof", "cannot be overridden")]
    public void A_bad_override_is_refused(string assignment, string message) =>
        Run("export", "--set", assignment).Refused("--set", message);

    [TestCase("[[1, 2], [3, 4], [5, 6]]", "must have a row for each of the 2 angles, with a value for each of the 2 speeds")]
    [TestCase("[[1, 2], [3]]", "must have rows of equal length")]
    [TestCase("[1, 2, 3, 4]", "rows, each a list")]
    public void Coefficients_must_fill_their_table(string axial, string message) =>
        Run(["export", .. Set("aerodynamics.angles_deg=[0, 180]", "aerodynamics.speeds_m_s=[0, 100]",
            "aerodynamics.normal=[[1, 1], [1, 1]]", $"aerodynamics.axial={axial}")]).Refused("aerodynamics.axial", message);

    [Test]
    public void Files_that_are_not_scenarios_are_refused()
    {
        Run("solve", PathOf("absent.toml")).Refused("absent.toml: there is no such file");
        Run("solve", Folder).Refused("this is a folder");
        Run("solve", Write("binary.toml", [0x50, 0x4B, 3, 4, 0, 0, 0, 0])).Refused("not a text file");
        Run("solve", Write("large.toml", Clean + new string('#', 1 << 20))).Refused("limit of 1 MiB");
        Run("solve", "/dev/zero").Refused("limit of 1 MiB");
        Pipe("a = " + new string('[', 500_000), "solve", "-").Refused("<stdin>:1", "nest deeper than the limit of 16");
        Pipe(string.Concat(Enumerable.Repeat("a={", 300_000)), "solve", "-").Refused("nest deeper");
    }

    [Test]
    public void A_damaged_file_is_read_or_refused_and_never_crashes()
    {
        const string Letters = "[]{}=,.\"'#\n\\ -+e0_a\u001B\u00E9";
        var random = new Random(1);
        for (int trial = 0; trial < 1000; trial++)
        {
            int at = random.Next(Clean.Length - 4);
            string damaged = Clean.Remove(at, random.Next(4)).Insert(at, random.GetString(Letters, random.Next(4)));
            Exit exit = Pipe(trial % 4 == 0 ? damaged[..Math.Min(at + 3, damaged.Length)] : damaged, "export", "-");
            Assert.That(exit.Code, Is.AnyOf(0, 2), damaged);
            Assert.That(exit.Error.TrimEnd('\n').Any(char.IsControl), Is.False, exit.Error);
        }
    }

    private Exit Export(string clean, string edited)
    {
        Assert.That(Clean, Does.Contain(clean));
        return Run("export", Write("edited.toml", Clean.Replace(clean, edited)));
    }
}
