using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Seco.Flight.Cli.Tests;

public sealed class KeyTableTests : CommandTest
{
    [Test]
    public void Each_key_writes_the_field_that_it_is_named_after_and_every_field_has_a_key()
    {
        string[] derived = ["ignition.enabled"];
        Assert.That(FieldsWritten<StarshipProblem>(StarshipKeys.Scenario, ""),
            Is.EquivalentTo(Fields(default(StarshipProblem), "").Keys.Except(derived)));
        Assert.That(
            FieldsWritten<LanderProblem>(LanderKeys.Scenario, ""), Is.EquivalentTo(Fields(default(LanderProblem), "").Keys));
        Assert.That(FieldsWritten<Settings>(LanderKeys.Scenario, "settings."),
            Is.EquivalentTo(Fields(default(Settings), "settings.").Keys));
    }

    [Test]
    public void The_papers_file_and_the_example_both_give_the_librarys_problem_to_the_bit()
    {
        foreach (string path in new[] { PaperScenario, WriteExample("starship") })
        {
            StarshipProblem problem = Starship.ProblemOf(Load(path).Values);
            Assert.That(Fields(problem, ""), Is.EquivalentTo(Fields(StarshipProblem.Paper, "")), path);
        }
    }

    [TestCase("mars-free", 72, false, 0)]
    [TestCase("mars-ground", 75, true, 0)]
    [TestCase("mars-glideslope", 81, false, 4)]
    public void The_Mars_examples_are_the_published_problems(string name, double flightTime, bool aboveGround, double elevation)
    {
        LanderProblem expected = LanderProblem.Mars;
        (expected.Grid.FlightTime, expected.Limits.StayAboveTarget) = (flightTime, aboveGround);
        expected.Limits.MinElevation = elevation * (Math.PI / 180);

        Assert.That(Fields(Lander.ProblemOf(Load(WriteExample(name)).Values), ""), Is.EquivalentTo(Fields(expected, "")));
        Assert.That(Run("example").Output, Does.Contain(name));
    }

    [Test]
    public void An_examples_commented_keys_are_its_defaults([Values("starship", "mars-free")] string name)
    {
        string[] lines = Run("example", name).Output.Split('\n');
        string uncommented = Write("all.toml", string.Join('\n', lines.Skip(1).Select(line => line.TrimStart('#'))));

        Assert.That(Load(uncommented).Values.HasTable("tolerances"));
        Assert.That(Load(uncommented).ToJson().ToJsonString(), Is.EqualTo(Load(WriteExample(name)).ToJson().ToJsonString()));
    }

    [Test]
    public void Every_limit_has_a_unit_and_words() =>
        Assert.That(Enum.GetValues<Limit>().Skip(1).Select(limit => LimitWording.Of(limit).Unit.Symbol), Has.None.Empty);

    private static Scenario Load(string path) => Scenario.From(InputFile.Read(path, Stream.Null));

    /// <summary>Writes ones through each key in turn, and finds by reflection which fields changed.</summary>
    private static List<string> FieldsWritten<T>(KeyTable keys, string prefix)
        where T : struct
    {
        var written = new List<string>();
        var blank = Fields(default(T), prefix);
        foreach (BoundKey<T> key in keys.All.OfType<BoundKey<T>>())
        {
            T target = default;
            key.Write(ref target, new Value([.. Enumerable.Repeat(1.0, Math.Max(1, key.Shape.Most))]));
            string[] changed = [.. Fields(target, prefix).Except(blank).Select(field => field.Key)];
            string[] named = key.Members.Length > 1 ? key.Members : [key.Field];
            Assert.That(
                changed.Where(field => !field.EndsWith("_count", StringComparison.Ordinal)), Is.EquivalentTo(named), key.Name);
            written.AddRange(changed);
        }

        return written;
    }

    /// <summary>Each field's dotted snake_case name and its exact value. Vectors and arrays count as one field.</summary>
    private static Dictionary<string, string> Fields(object value, string prefix) => value.GetType()
        .GetFields(BindingFlags.Public | BindingFlags.Instance)
        .Select(field => (Name: prefix + NameOf(field), Value: field.GetValue(value)!))
        .SelectMany(field => Exact(field.Value) is { } text ? new() { [field.Name] = text } : Fields(field.Value, field.Name + "."))
        .ToDictionary();

    private static string NameOf(FieldInfo field) => field.GetCustomAttribute<FieldAttribute>()?.Key is { } key && key.Contains('.')
        ? key
        : JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name);

    private static string? Exact(object value) => value switch
    {
        double or int or bool or Enum => value.ToString(),
        Vector3D vector => Doubles(vector),
        AeroTable.AngleArray array => Doubles(array),
        AeroTable.SpeedArray array => Doubles(array),
        AeroTable.CoefficientArray array => Doubles(array),
        _ => null,
    };

    private static string Doubles<T>(T block) =>
        string.Join(' ', MemoryMarshal.CreateSpan(ref Unsafe.As<T, double>(ref block), Unsafe.SizeOf<T>() / sizeof(double))
            .ToArray());
}
