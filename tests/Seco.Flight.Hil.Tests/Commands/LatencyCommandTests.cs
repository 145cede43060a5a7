namespace Seco.Flight.Hil.Tests;

internal sealed class LatencyCommandTests : Bench
{
    [Test]
    public void Cases_are_solved_and_replanned_by_the_agent_as_by_the_host()
    {
        string[] Cases(string name, int count) => [.. File.ReadLines(Path.Join(Root, $"tests/data/{name}.jsonl")).Take(count)];
        string file = Write("cases.jsonl", [.. Cases("dispersed", 2), "", .. Cases("varied", 2), .. Cases("impossible", 1)]);
        var (code, output, error) = Harness("latency", file, "--agent", NativeAgent, "--out", Folder, "--repeat", "2");

        Assert.That(code, Is.Zero, error);
        Assert.That(output, Does.Contain("8 of 10 cases gave a plan; 74 of 74 solves ended as on the host"));
        Assert.That((int)Summary["latency"]!["cold_solve"]!["count"]!, Is.EqualTo(10));
        Assert.That((int)Summary["latency"]!["replan"]!["count"]!, Is.EqualTo(8 * 8));
    }

    [Test]
    public void A_cases_keys_are_converted_to_the_librarys_units()
    {
        string file = Write(
            "case", """{"set": {"initial.tilt_deg": 45, "grid.intervals": [2, 3, 4, 5], "ignition.max_altitude_m": 500}}""");
        StarshipProblem problem = Starship.Layout.Unpack("", CaseFile.Read(file).Single());
        Assert.That(problem.Initial.Tilt, Is.EqualTo(Math.PI / 4).Within(1e-15));
        Assert.That((problem.Grid.Coast, problem.Grid.TerminalDescent, problem.Ignition.Enabled), Is.EqualTo((2, 5, true)));
    }

    [TestCase("""{"set": {"initial.tilt_rad": 1}}""", "initial.tilt_rad is not a known key; did you mean initial.tilt_deg?")]
    [TestCase("""{"set": {"initial.mass_kg": "heavy"}}""", "initial.mass_kg must be a number")]
    [TestCase("""{"set": {"vehicle.dry_mass_kg": -1}}""", "vehicle.dry_mass ")]
    [TestCase("""{"set": {"grid.intervals": [1, 2]}}""", "grid.intervals must be a list of 4")]
    [TestCase("""{"set": {"vehicle.high_thrust_engines": 2.5}}""", "vehicle.high_thrust_engines must be a whole number")]
    [TestCase("""{"set": 1}""", "set is incomplete or of the wrong type")]
    [TestCase("model = 1", "expected a JSON object")]
    public void A_bad_case_is_named_with_its_line(string line, string message)
    {
        var (code, _, error) = Harness("latency", Write("cases", """{"set": {}}""", line), "--agent", NativeAgent, "--out", Folder);
        Assert.That(code, Is.EqualTo(2));
        Assert.That(error, Does.Contain($"cases:2: {message}"));
    }
}
