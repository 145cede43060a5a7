using System.Runtime.CompilerServices;
using static Seco.Flight.Cli.Binding<Seco.Flight.Cli.Tests.ListOfTablesTests.Flight>;

namespace Seco.Flight.Cli.Tests;

/// <summary>Scenarios of a vehicle with up to three named phases, whose keys are as the generator writes them.</summary>
public sealed class ListOfTablesTests : CommandTest
{
    private const string TwoPhases = """
        [[phase]]
        name = 'a "quoted", \ é'
        [[phase]]
        name = "burn"
        axis_deg = [0, 90]
        """;

    private static readonly KeyTable Keys = new([.. Enumerable.Range(0, 3).SelectMany(i => new[]
    {
        Text((ref p) => p.Phases[i].Name).Key($"phase[{i}].name", "", Need.WithTable),
        List((ref p) => ref p.Phases[i].X, (ref p) => ref p.Phases[i].Y).Key($"phase[{i}].axis", "rad", Need.Optional),
    })]);

    [Test]
    public void Tables_are_numbered_in_order_and_options_reach_their_keys()
    {
        ValueSet values = Read(TwoPhases, "phase[1].axis_deg[0]=180", "phase[2].name=flare").Values;
        Flight flight = values.WriteOver(default(Flight));

        Assert.That(values.CountOf("phase"), Is.EqualTo(3));
        Assert.That((flight.Phases[0].X, flight.Phases[1].X, flight.Phases[1].Y), Is.EqualTo((0.0, Math.PI, Math.PI / 2)));
        Assert.That(flight.Phases[2].Name[..6].ToArray(), Is.EqualTo("flare\0"u8.ToArray()));
    }

    [Test]
    public void Written_as_TOML_or_JSON_they_read_back_the_same()
    {
        Scenario scenario = Read(TwoPhases);
        string json = scenario.Values.ToJson([]).ToJsonString();
        string toml = string.Join('\n', ScenarioToml.Text(scenario, "").Split('\n').Skip(3));
        var stored = new JsonFile(new InputFile("stored.json", json));

        Assert.That(stored.Root.GetProperty("phase").EnumerateArray().Select(phase => phase.GetProperty("name").GetString()),
            Is.EqualTo(new[] { "a \"quoted\", \\ é", "burn" }));
        Assert.That(Read(toml).Values.ToJson([]).ToJsonString(), Is.EqualTo(json));
        Assert.That(Read("").With(stored.Entries(stored.Root)).Values.ToJson([]).ToJsonString(), Is.EqualTo(json));
    }

    [Test]
    public void A_name_stays_text_in_C()
    {
        var export = new StringWriter();
        CInitializer.Write(export, Read(TwoPhases), "x");
        Assert.That(export.ToString(), Does.Contain(@".phase[0].name = ""a \042quoted\042\054 \134 \303\251"","));
    }

    [TestCase("[phase]", ":1: phase is a list of tables, so it must have double brackets")]
    [TestCase("[[phases]]", "did you mean phase?")]
    [TestCase("[[phase]]", "phase[0].name is missing")]
    [TestCase("\"phase[1]\".name = 'b'", "phase[0].name is missing")]
    [TestCase("[[phase]]\n[[phase]]\n[[phase]]\n[[phase]]", ":4: phase must number at most 3")]
    [TestCase("[[phase]]\nname = 1", ":2: phase[0].name must be one line of text")]
    [TestCase("[[phase]]\naxis = [1, 2]", "did you mean phase[0].axis_deg?")]
    public void A_slip_is_refused(string toml, string message) =>
        Assert.That(Assert.Throws<BadInputException>(() => Read(toml))!.Message, Does.Contain(message));

    private static Scenario Read(string toml, params string[] options) =>
        new Scenario(Vehicle.All[0], new ValueSet(Keys, "x.toml", new ValueSet(Keys, "default").ReadFrom(default(Flight))), [])
            .With([.. TomlFile.Read(new InputFile("x.toml", toml)), .. options.Select(option => Entry.FromOption("--set", option))]);

    internal struct Flight
    {
        public InlineArray3<Stage> Phases;
    }

    internal struct Stage
    {
        public InlineArray16<byte> Name;
        public double X;
        public double Y;
    }
}
