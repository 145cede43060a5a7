namespace Seco.Flight.Cli.Tests;

public sealed class RowsTests : CampaignTest
{
    private const string Clean = "name,initial.altitude_m,initial.tilt_deg\nlow,950.5,88.125\nhigh,1100,\n";

    private static readonly string[] Expected = ["1 low 950.5 88.125", "2 high 1100 NaN"];

    [TestCaseSource(typeof(SavedForms), nameof(SavedForms.Names))]
    public void Any_encoding_and_line_end_gives_the_same_cases(string form) =>
        Assert.That(Cases(Write("rows.csv", SavedForms.Save(form, "Übersicht\n" + Clean))), Is.EqualTo(Expected));

    [TestCase(Clean)]
    [TestCase("name;initial.altitude_m;initial.tilt_deg\nlow;950,5;88,125\nhigh;1100;\n")]
    [TestCase("sep=;\nname;initial.altitude_m;initial.tilt_deg\nlow;950.5;88.125\nhigh;1.1E+03;\n")]
    [TestCase("name\tinitial.altitude_m\tinitial.tilt_deg\nlow\t950,5\t88,125\nhigh\t1100\t\n")]
    [TestCase("Entry cases, \"draft\n,,\n\n Name , Initial.Altitude_M ,INITIAL.TILT_DEG,,\n\n"
        + "low , 950.5 ,+88.125,,\n,,,,\nhigh,1100.0,\n\n")]
    [TestCase("\"name\",\"initial.altitude_m\",\"initial.tilt_deg\"\n\"low\",\"950,5\",\"88,125\"\n\"high\",\"1100\",\"\"\n")]
    [TestCase("name,\"# why, really\",initial.altitude_m,initial.tilt_deg\nlow,\"gust, late\",950.5,88.125\nhigh,,1100,\n")]
    [TestCase("name,remarks,initial.altitude_m,initial.tilt_deg\nlow,\"gust,\n\n\"\"late\"\"\r\n1,2\",950.5,88.125\nhigh,,1100,\n")]
    [TestCase("\"Entry\ncases\"\n\"Remarks\n(any)\";name;initial.altitude_m;initial.tilt_deg\n;low;950,5;88,125\n;high;1100;\n")]
    public void Spreadsheets_layouts_give_the_same_cases(string csv) =>
        Assert.That(Cases(Write("rows.csv", csv)), Is.EqualTo(Expected));

    [TestCase("initial.altitude_m\n950,5\n", "1  950.5")]
    [TestCase("initial.tilt_deg\n88.125\n", "1  88.125")]
    public void A_lone_column_may_have_either_decimal_mark(string csv, string expected) =>
        Assert.That(Cases(Write("rows.csv", csv)), Is.EqualTo(new[] { expected }));

    [TestCase("name;initial.altitude_m\na;1.100\n", ":2: initial.altitude_m is ambiguous as \"1.100\"")]
    [TestCase("name,initial.altitude_m\na,\"1,100\"\n", ":2: initial.altitude_m is ambiguous as \"1,100\"")]
    [TestCase("name;initial.altitude_m\na;1.100\nb;950,5\n", "rows.csv:3 has 950,5")]
    [TestCase("name;initial.altitude_m\na;1.100,5\n",
        ":2: initial.altitude_m must be a finite number with no unit and no thousands separator")]
    [TestCase("Title\n\nname,initial.altitude_m\n\na,900\nb,900 m\n", ":6: initial.altitude_m must be a finite number")]
    [TestCase("name,initial.altitude_m\na,NaN\n", ":2: initial.altitude_m must be a finite number")]
    [TestCase("name,initial.altitude_m\na,950,5\n", ":2: \"5\" is in a column that has no header")]
    [TestCase("initial.altitude_m,initial.tilt_deg\n950\n", ":2: the row has 1 cells, but the header has 2")]
    [TestCase("initial.altitude_m,name\n950,5\" fins\n960,b\n", ":2: a cell runs over several lines")]
    [TestCase("initial.altitude_m,initial.tilt\n1,2\n", ":1: initial.tilt is not a known key; did you mean initial.tilt_deg?")]
    [TestCase("Title\ninitial.altitde_m\n1\n", ":2: initial.altitde_m is not a known key; did you mean initial.altitude_m?")]
    [TestCase("initial.mass_kg,Initial.Mass_kg\n1,2\n", ":1: initial.mass_kg is given twice")]
    [TestCase("vehicle.low_thrust_engines\n1.5\n", ":2: vehicle.low_thrust_engines must be a whole number")]
    [TestCase("initial.mass_kg,initial.colour\n1,a\n", ":1: initial.colour is not a known key. To keep a column of your own")]
    [TestCase("initial.mass_kg,Altitude (ft)\n1,2\n", "did you mean initial.altitude_m?")]
    [TestCase("initial.mass_kg,wind\n1,2\n", "did you mean environment.wind_m_s?")]
    [TestCase("initial.mass_kg,Initial tilt\n1,2\n", "did you mean initial.tilt_deg?")]
    [TestCase("initial.altitude_m,name\n950,5\" fins\n960,6\" fins\n", ":2: a cell runs over several lines")]
    [TestCase("name,initial.altitude_m\n\"a,950\n\"b\",960\n", ":2: a cell runs over several lines")]
    [TestCase("Title\nname,initial.altitude_m\n\"a\r\nb\nc\",950\nd,high\n", ":6: initial.altitude_m must be a finite number")]
    [TestCase("name,initial.mass_kg\na,1\nb,2\nTotal,3\n", ":4: name is \"Total\", as in a row of sums")]
    [TestCase("initial.mass_kg\n\n", "there are no rows")]
    [TestCase("a,b\n1,2\n", "lines is a header")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_line(string csv, string message) =>
        Campaign("run", "--rows", Write("rows.csv", csv)).Refused("rows.csv", message);

    [Test]
    public void A_name_in_a_legacy_code_page_is_read_with_a_notice()
    {
        // In Windows-1252, unlike Latin-1, the byte 0x96 is a dash.
        string rows = Write("rows.csv", SavedForms.Save("Latin-1", Clean.Replace("high", "Böe \u0096 spät")));
        Assert.That(Campaign("run", "--rows", rows).Succeeded().Error, Does.Contain("names are read as Windows-1252"));
        Assert.That(Table(Read("run/results.csv"))[1]["name"], Is.EqualTo("Böe – spät"));

        Write("rows.csv", Clean.Replace("high", "Böe – spät"));
        Assert.That(Campaign("run", "--rows", rows).Succeeded().Error, Does.Contain("after 2 of 2").And.Not.Contain("1252"));
    }

    [Test]
    public void A_column_that_resembles_no_key_is_passed_over_with_a_notice()
    {
        string[] own = ["remarks", "id", "date", "author", "notes", "run no.", "status", "notes"];
        string rows =
            Write("rows.csv", $"{string.Join(',', own)},#mass,name,initial.altitude_m\n,,,,,,,,1,\"two\r\nlines\",950\n");
        string notices = Campaign("run", "--rows", rows).Succeeded().Error;

        Assert.That(own, Is.All.Matches<string>(name => notices.Contains($"rows.csv:1: the column \"{name}\" is not a key")));
        Assert.That(notices, Does.Not.Contain("#mass"));
        Assert.That(Read("run/results.csv"), Does.StartWith("case,name,initial.altitude_m,status").And.Contain("\n1,two lines,950,"));
    }

    [Test]
    public void Names_stay_text_in_the_results_and_in_failures()
    {
        string[] names = ["=1+1", "@SUM(A1)", "-2", "+3", "'quoted", "../../escape"];
        string rows = string.Concat(names.Select(name => $"{name},200000\n"));
        Campaign("run", "--rows", Write("rows.csv", "name,vehicle.dry_mass_kg\n" + rows)).Succeeded();

        Assert.That(Table(Read("run/results.csv")).Select(row => row["name"]),
            Is.EqualTo(new[] { "'=1+1", "'@SUM(A1)", "'-2", "'+3", "''quoted", "../../escape" }));
        Assert.That(names.Select((_, index) => Read($"run/failures/case-{index + 1}.toml").Split("), invalid")[0]),
            Is.EqualTo(names.Select((name, index) => $"# Case {index + 1} ({name}")));
    }

    [Test]
    public void A_row_gives_what_solve_gives_and_an_empty_cell_keeps_the_scenarios_value()
    {
        Campaign("run", "--rows", Write("rows.csv", Clean)).Succeeded();
        double alone = Run(["solve", "--json", .. Set("initial.altitude_m=1100")]).Json.Number("propellant_kg");

        Assert.That(double.Parse(Table(Read("run/results.csv"))[1]["propellant_kg"]), Is.EqualTo(alone));
    }

    private static IEnumerable<string> Cases(string path) =>
        ListedCases.From(path, StarshipKeys.Scenario, _ => { }).Read(_ => true)
            .Select(run => $"{run.Number} {run.Name} {string.Join(' ', run.Values)}");
}
